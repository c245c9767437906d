import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { defaultConfig } from "../../../project/config/schema.js";
import { locateLog } from "../../../monitor/log/location.js";
import { folderWith, isWindows } from "../../project/files/temporary-folder.js";

const LOG = ".complexity-log.md";
const locate = (root: string, settings = {}, env = {}) => locateLog(root, { ...defaultConfig(), ...settings }, env);
const refusal = (reason: string) => ({ refused: expect.stringContaining(reason) });

test("the config, then each variable, then the root", () => {
  const [root, outside] = [folderWith(), folderWith()];
  const env = { COMPLEXITY_LOG_DIR: outside, CLAUDE_PLUGIN_OUTPUT_DIR: "logs" };
  expect(locate(root, { outputDirectory: "a\\b/" }, env)).toEqual({ path: join(root, "a/b", LOG) });
  expect(locate(root, { outputDirectory: join(root, "c") }, env)).toEqual({ path: join(root, "c", LOG) });
  expect(locate(root, {}, env)).toEqual({ path: join(outside, LOG) });
  expect(locate(root, {}, { ...env, COMPLEXITY_LOG_DIR: "" })).toEqual({ path: join(root, "logs", LOG) });
  expect(locate(root, {}, { COMPLEXITY_LOG_DIR: "~/x", HOME: outside })).toEqual({ path: join(outside, "x", LOG) });
  expect(locate(root, { logFile: "c.md" })).toEqual({ path: join(root, "c.md") });
});

test.each([
  ...["..", "a/../../b", "..\\b", "/elsewhere", "~/a"].map((path) => [
    { outputDirectory: path },
    "outside the project",
  ]),
  ...[".git", "sub/.GIT/hooks"].map((path) => [{ outputDirectory: path }, "inside .git"]),
  ...["../a.md", "a/b.md", "a\\b.md", "", "..", ".git", "a:b"].map((name) => [
    { logFile: name },
    "not a plain file name",
  ]),
  ...["README.md", "notes.md", "__init__.py"].map((name) => [{ logFile: name }, "not a complexity log"]),
  [{ logFile: "src" }, "not a regular file"],
  [{ outputDirectory: "README.md/a" }, "not a folder"],
] as [object, string][])("refuses %j", (settings, reason) => {
  const notes = "# Code Complexity Issues\n\nOur plan for this year.";
  const root = folderWith({ "README.md": "# App", "notes.md": notes, "__init__.py": "", "src/a.js": "" });
  expect(locate(root, settings)).toEqual(refusal(reason));
});

test("the project cannot name a start-up script in the user's folder", () => {
  expect(locate(folderWith(), { logFile: ".zshenv" }, { COMPLEXITY_LOG_DIR: folderWith() })).toEqual(
    refusal("must end"),
  );
});

test.each([
  readFileSync("fixtures/legacy/log-1.1.1.md", "utf8"),
  "# Code Complexity Log\n\nNo complexity issues found. Great job!\n",
  "<<<<<<< HEAD\r\n# Code Complexity Issues\r\n\r\nLast Updated: x\r\n",
  "",
])("takes over an existing log %#", (text) => {
  const root = folderWith({ [LOG]: text });
  expect(locate(root)).toEqual({ path: join(root, LOG) });
});

test.skipIf(isWindows)("refuses symlinks and FIFOs in the project, but not a symlinked root", () => {
  const [root, outside] = [folderWith(), folderWith()];
  symlinkSync(outside, join(root, "out"));
  symlinkSync(join(outside, "new.md"), join(root, "link.md"));
  symlinkSync(root, join(outside, "root"));
  execFileSync("mkfifo", [join(root, "pipe.md")]);
  expect(locate(root, { outputDirectory: "out/deeper" })).toEqual(refusal("is a symlink"));
  expect(locate(root, {}, { COMPLEXITY_LOG_DIR: "out" })).toEqual(refusal("is a symlink"));
  expect(locate(root, { logFile: "link.md" })).toEqual(refusal("is a symlink"));
  expect(locate(root, { logFile: "pipe.md" })).toEqual(refusal("not a regular file"));
  expect(locate(join(outside, "root"))).toEqual({ path: join(outside, "root", LOG) });
});
