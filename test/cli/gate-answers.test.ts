import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addFiles, commitAll, folderWith, isWindows, runGit } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli, unlikeBranchy } from "./run-cli.js";

function commit(root: string, files: Record<string, string>) {
  addFiles(root, files);
  commitAll(root);
}

test("a parser that cannot start is exit 2, and leaves nothing behind", () => {
  const { root } = projectWith({ "a.js": branchy("a", 12) });
  const CLAUDE_PLUGIN_DATA = folderWith();
  for (const command of ["check", "baseline", "scan", "clones"]) {
    const { status, stderr } = runCli(root, [command], { env: { CLAUDE_PLUGIN_DATA, NODE_OPTIONS: "--jitless" } });
    expect([command, status]).toEqual([command, 2]);
    expect(stderr).toMatch(/cannot measure a\.js: .*WebAssembly/);
    expect(stderr).not.toContain("passed");
  }
  expect(existsSync(join(root, ".complexity-baseline.json"))).toBe(false);
  expect(runCli(root, ["check"], { env: { CLAUDE_PLUGIN_DATA } }).status).toBe(1);
});

/** On a branch that `theirs` has moved away from, with a finding. */
function diverged() {
  const project = projectWith({ "a.js": "" });
  runGit(project.root, "checkout", "-b", "theirs");
  commit(project.root, { "theirs.js": branchy("theirs", 12) });
  runGit(project.root, "checkout", "-");
  commit(project.root, { "a.js": "a();" });
  return project;
}

test("a merge in progress is blamed only for what neither side had", () => {
  const { root, run } = diverged();
  runGit(root, "merge", "--no-commit", "theirs");
  const gates = [
    ["--staged", "--since", "HEAD"],
    ["--since", "HEAD", "--only", "touched"],
    ["--since", "theirs"],
    ["--staged"],
  ];
  expect(gates.map((flags) => run("check", ...flags).status)).toEqual([0, 0, 0, 0]);
  addFiles(root, { "theirs.js": branchy("theirs", 13) });
  runGit(root, "add", "-A");
  expect(run("check", "--staged", "--since", "HEAD").stdout).toContain("(worse, was 12)");
});

test.skipIf(isWindows)("the same holds in git's pre-merge-commit hook", () => {
  const { root } = diverged();
  const cli = join(process.cwd(), "dist/cli.cjs");
  const hook = `#!/bin/sh\n"${process.execPath}" "${cli}" check --no-cache --staged --since HEAD 2> .git/said\n`;
  addFiles(root, { ".git/hooks/pre-merge-commit": hook });
  execFileSync("chmod", ["+x", join(root, ".git/hooks/pre-merge-commit")]);
  runGit(root, "merge", "--no-edit", "theirs");
  expect(readFileSync(join(root, ".git/said"), "utf8")).toContain("passed");
});

test.skipIf(isWindows)("code behind a clean and smudge filter is compared as code", () => {
  const top = commitAll(folderWith({ "p/.gitattributes": "/*.js filter=turn" }));
  for (const way of ["clean", "smudge"]) runGit(top, "config", `filter.turn.${way}`, "tr a-z n-za-m");
  commit(top, { "p/a.js": branchy("a", 12) });
  const check = (...flags: string[]) => runCli(top, ["check", "--root", "p", "--since", "HEAD", ...flags]);
  addFiles(top, { "p/a.js": `${branchy("a", 12)}// note\n` });
  expect(check().status).toBe(0);
  addFiles(top, { "p/a.js": branchy("a", 13) });
  runGit(top, "add", "-A");
  expect(check("--staged").stdout).toContain("(worse, was 12)");
  runGit(top, "config", "filter.turn.smudge", "false");
  runGit(top, "config", "filter.turn.required", "true");
  expect(check("--staged")).toMatchObject({ status: 2, stderr: expect.stringContaining("filter failed on a.js") });
});

test("check leaves git's index alone, and a touched file is no change", () => {
  const { root, json } = projectWith({ "a.js": branchy("a", 12), "dist/a.js": "" });
  for (const path of ["a.js", "dist/a.js"]) utimesSync(join(root, path), 1000, 1000);
  const index = readFileSync(join(root, ".git/index"));
  expect(json("check", "--since", "HEAD")).toMatchObject({ files: [], skipped: [] });
  expect(readFileSync(join(root, ".git/index"))).toEqual(index);
});

test("a committed change outside a sparse checkout is gated", () => {
  const { root, run } = projectWith({ "web/a.js": "" });
  commit(root, { "api/b.js": unlikeBranchy("b", 12) });
  runGit(root, "sparse-checkout", "set", "web");
  expect(run("check", "--since", "HEAD~1").status).toBe(1);
});

test("SARIF has GitHub's fingerprint, and since a commit it points at a changed line", () => {
  const { root, run } = projectWith({ "a.js": branchy("a", 11) });
  const result = (...args: string[]) => JSON.parse(run(...args, "-f", "sarif").stdout).runs[0].results[0];
  const before = result("scan");
  expect(before.locations[0].physicalLocation.region).toEqual({ startLine: 1, endLine: 13 });
  addFiles(root, { "a.js": `\n${branchy("a", 12)}` });
  const after = result("check", "--since", "HEAD");
  expect(after.locations[0].physicalLocation.region).toEqual({ startLine: 13 });
  expect(after.partialFingerprints.primaryLocationLineHash).toMatch(/^[\da-f]{16}:1$/);
  expect(after.partialFingerprints).toEqual(before.partialFingerprints);
});

test("a change on a further line of an untested statement fails the coverage gate", () => {
  const text = (amount: string) => `def bill(x):\n    return charge(\n        amount=${amount},\n    )\n`;
  const { root, json } = projectWith({ "fee.py": text("1") });
  addFiles(root, { "fee.py": text("x"), "lcov.info": "SF:fee.py\nDA:1,1\nDA:2,0\nend_of_record\n" });
  const { gate, files } = json("coverage", "lcov.info", "--since", "HEAD", "--min-coverage", "100");
  expect([gate.passed, files[0].changed.uncoveredLines]).toEqual([false, [3]]);
});
