import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addFiles, folderWith, runGit } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli } from "./run-cli.js";

const CONFIG = ".plugin-config/hook-complexity-monitor.json";

test("a warning is one line and exit 1; a value at the threshold is none", () => {
  const { run } = projectWith({ "src/a.js": branchy("fine", 10) + branchy("over", 11) });
  expect(run("check")).toMatchObject({
    status: 1,
    stdout: "src/a.js:13: warning: Function 'over' has complexity 11 (threshold: 10) [cyclomaticComplexity]\n",
  });
});

test.each([
  ["--threshold cyclomaticComplexity=12", 0],
  ["--threshold complexity=off", 0],
  ["--max-findings 2", 0],
  ["--max-findings 1", 1],
  ["--threshold complexity=off,functionLength=5", 0],
  ["--threshold complexity=off --threshold functionLength=5 --fail-on info", 1],
  ["--exclude *.js", 0],
])("%s exits %i", (options, status) => {
  const { run } = projectWith({ "a.js": branchy("a", 11) + branchy("b", 12) });
  expect(run("check", ...options.split(" ")).status).toBe(status);
});

test("--threshold wins over overrides", () => {
  const overrides = [{ files: ["*.js"], thresholds: { cyclomaticComplexity: 20 } }];
  const { run } = projectWith({ "a.js": branchy("a", 11), [CONFIG]: JSON.stringify({ overrides }) });
  expect([run("check").status, run("check", "--threshold", "cyclomaticComplexity=5").status]).toEqual([0, 1]);
});

test("--staged judges the staged text of the staged files", () => {
  const { root, run, json } = projectWith({ "old.js": branchy("old", 12), "a.js": "" });
  expect(run("check", "--staged")).toMatchObject({ status: 0, stderr: expect.stringContaining("nothing to measure") });
  addFiles(root, { "a.js": branchy("a", 11), "gone.js": branchy("gone", 13), "clean.js": "" });
  runGit(root, "add", ".");
  addFiles(root, { "a.js": "", "clean.js": branchy("unstaged", 14) });
  rmSync(join(root, "gone.js"));
  expect(json("check", "--staged").findings.map((finding: any) => finding.function)).toEqual(["a", "gone"]);
  expect(json("check", "--staged", "--since", "HEAD").findings.map((finding: any) => finding.function)).toEqual([
    "a",
    "gone",
  ]);
});

test("--staged works before the first commit", () => {
  const root = folderWith({ "a.js": branchy("a", 11) });
  runGit(root, "init");
  runGit(root, "add", ".");
  expect([
    runCli(root, ["check", "--staged"]).status,
    runCli(root, ["check", "--staged", "--since", "HEAD"]).status,
  ]).toEqual([1, 1]);
});

test("--staged works in the environment that git gives a hook, for a project in a subfolder", () => {
  const { root } = projectWith({ [`app/${CONFIG}`]: "{}", "app/a.js": "" });
  addFiles(root, { "app/a.js": branchy("a", 11) });
  runGit(root, "add", ".");
  const env = { GIT_DIR: join(root, ".git"), GIT_INDEX_FILE: join(root, ".git/index") };
  expect(runCli(root, ["check", "--staged", "--root", "app"], { env }).stdout).toMatch(/^a\.js:1: warning/);
});

test.each([
  ["partly parsed", "function broken( {\n  if (\n", "a.js: partly parsed"],
  ["unreadable", "\0\x01".repeat(99), "a.js: not measured: binary file"],
])("a file that is %s is named, and fails --strict", (_kind, text, told) => {
  const { run } = projectWith({ "a.js": text, "made.js": "// @generated\n" });
  const { status, stderr } = run("check");
  expect(status).toBe(0);
  expect(stderr).toContain(told);
  expect(stderr).toContain("1 file not fully checked");
  expect([run("check", "--strict").status, run("check", "--strict", "made.js").status]).toEqual([1, 0]);
});
