import { symlinkSync } from "node:fs";
import { join, win32 } from "node:path";
import { expect, test } from "vitest";
import { pathWithin, projectPath } from "../../../project/files/paths.js";
import { folderWith, isWindows } from "./temporary-folder.js";

test("names a file from the root, whether or not it exists", () => {
  const root = folderWith({ "src/a.js": "" });
  for (const path of ["src/a.js", "new/b/c.js", "..odd.js"]) expect(projectPath(root, join(root, path))).toBe(path);
  for (const path of [root, `${root}-old/a.js`, join(root, "../a.js")]) expect(projectPath(root, path)).toBeUndefined();
});

test.skipIf(isWindows)("sees through symlinks on either side", () => {
  const base = folderWith({ "real/a.js": "", "outside.js": "" });
  const [real, link] = [join(base, "real"), join(base, "link")];
  symlinkSync(real, link);
  symlinkSync("../outside.js", join(real, "out.js"));
  expect(projectPath(link, join(real, "a.js"))).toBe("a.js");
  expect(projectPath(real, join(link, "gone/b.js"))).toBe("gone/b.js");
  expect(projectPath(real, join(real, "out.js"))).toBeUndefined();
});

test("Windows paths", () => {
  expect(pathWithin("C:\\Work\\app", "c:/work/app/src\\A.js", win32)).toBe("src/A.js");
  expect(pathWithin("C:\\app", "D:\\app\\a.js", win32)).toBeUndefined();
  expect(pathWithin("C:\\app", "C:\\app2\\a.js", win32)).toBeUndefined();
});
