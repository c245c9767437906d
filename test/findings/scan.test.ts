import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defaultConfig } from "../../project/config/schema.js";
import { scanProject } from "../../findings/scan-result.js";
import { commitAll, folderWith, isWindows } from "../project/files/temporary-folder.js";

test.skipIf(isWindows)("a tracked file or folder that became a link out of the project is not read", async () => {
  const root = commitAll(folderWith({ "a.js": "", "lib/b.js": "", "own.js": "" }));
  const outside = folderWith({ "a.js": "", "lib/b.js": "" });
  for (const name of ["a.js", "lib"]) {
    rmSync(join(root, name), { recursive: true });
    symlinkSync(join(outside, name), join(root, name));
  }
  const { files, skipped } = await scanProject({ root, config: defaultConfig() }, { cache: false });
  expect(files.map(({ path }) => path)).toEqual(["own.js"]);
  expect(skipped).toEqual(["a.js", "lib/b.js"].map((path) => ({ path, reason: "a link out of the project" })));
});
