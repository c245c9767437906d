import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { addFiles, commitAll, folderWith, runGit } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli, unlikeBranchy } from "./run-cli.js";

const changes = (findings: any[]) => findings.map((finding) => `${finding.function} ${finding.change}`);

function branchFrom(files: Record<string, string>) {
  const project = projectWith(files);
  runGit(project.root, "branch", "-M", "main");
  runGit(project.root, "checkout", "-b", "feature");
  return project;
}

test("--only chooses among new, worse and touched findings, and improvements show", () => {
  const old = [
    branchy("same", 12),
    branchy("edited", 12),
    branchy("worse", 12),
    branchy("better", 13),
    branchy("fixed", 12),
  ];
  const { root, json, run } = branchFrom({ "a.js": old.join("") });
  const edited = old[1]!.replace("null", "undefined");
  addFiles(root, {
    "a.js": [
      unlikeBranchy("added", 11),
      old[0],
      edited,
      branchy("worse", 13),
      branchy("better", 12),
      branchy("fixed", 3),
    ].join(""),
  });
  const counted = (...args: string[]) => changes(json("check", "--since", "main", ...args).findings);
  expect(counted("--only", "new")).toEqual(["added new"]);
  expect(counted()).toEqual(["added new", "worse worse"]);
  expect(counted("--only", "touched")).toEqual(["added new", "edited unchanged", "worse worse", "better better"]);
  const { status, stdout } = run("check", "--since", "main");
  expect(status).toBe(1);
  expect(stdout).toContain("improved: Function 'better' has complexity 12 (threshold: 10) (better, was 13)");
  expect(stdout).toContain("a.js: resolved: Cyclomatic complexity of 'fixed' was 12");
});

test("what the other branch did after the merge base does not count", () => {
  const { root, run } = branchFrom({ "a.js": branchy("a", 12) });
  runGit(root, "checkout", "main");
  addFiles(root, { "a.js": branchy("a", 2) });
  commitAll(root);
  runGit(root, "checkout", "feature");
  expect(run("check", "--since", "main").status).toBe(0);
});

test.each(["committed", "untracked"])("a %s rename is followed, also when only the new path is asked for", (kind) => {
  const { root, json } = branchFrom({ "old name.js": branchy("a", 12) + branchy("b", 12) });
  renameSync(join(root, "old name.js"), join(root, "né w.js"));
  addFiles(root, { "né w.js": branchy("renamed", 12, "aInput") + branchy("b", 13) });
  if (kind === "committed") commitAll(root);
  const { findings, tolerated, resolved } = json("check", "né w.js", "--since", "main");
  expect([changes(findings), changes(tolerated), resolved]).toEqual([["b worse"], ["renamed unchanged"], []]);
});

test("a deleted file is resolved; one that can no longer be read, or is suppressed, is not", () => {
  const { root, json } = branchFrom({ "a.js": branchy("a", 12), "b.js": branchy("b", 12), "c.js": branchy("c", 12) });
  rmSync(join(root, "a.js"));
  addFiles(root, { "b.js": "\0\x01".repeat(99), "c.js": `// complexity-monitor: ignore\n${branchy("c", 12)}` });
  expect(json("check", "--since", "main")).toMatchObject({
    resolved: [{ function: "a" }],
    skipped: [{ path: "b.js" }],
    newlySuppressed: [{ function: "c" }],
    gate: { unchecked: 1 },
  });
});

test("a merge base that did not parse is told", () => {
  const { root, run } = branchFrom({ "a.js": branchy("a", 12).replace("return null;", "return ) = ;") });
  addFiles(root, { "a.js": branchy("a", 14) });
  expect(run("check", "--since", "main").stderr).toContain("a.js: partly parsed at the merge base");
  expect(run("check", "--since", "main", "--strict").status).toBe(1);
});

test("a project in a subfolder sees its own changes alone", () => {
  const { root, json } = branchFrom({ "app/a.js": branchy("a", 11), "other/b.js": "" });
  addFiles(root, { "app/a.js": branchy("a", 12), "other/b.js": branchy("b", 12), "other/c.js": branchy("c", 12) });
  expect(json("check", "--since", "main", "--root", "app").findings).toMatchObject([{ path: "a.js", before: 11 }]);
});

describe("never passes", () => {
  const failure = (mend: string) => ({ status: 2, stdout: "", stderr: expect.stringContaining(mend) });

  test.each([
    ["mian", "did you mean 'main'?"],
    ["--output=stolen", "is not a git ref"],
    ["", "is not a git ref"],
    ["main..HEAD", "not a range"],
    ["^main", "unknown git ref"],
    ["HEAD:a.js", "unknown git ref"],
  ])("with the ref %j", (ref, mend) => {
    expect(branchFrom({ "a.js": "" }).run("check", `--since=${ref}`)).toEqual(failure(mend));
  });

  test("with no repository, no commit or no git", () => {
    const root = folderWith({ "a.js": "" });
    expect(runCli(root, ["check", "--since", "main"])).toEqual(failure("not in a git repository"));
    runGit(root, "init");
    expect(runCli(root, ["check", "--since", "HEAD"])).toEqual(failure("no commits yet"));
    expect(runCli(root, ["check", "--since", "HEAD"], { env: { PATH: root } })).toEqual(failure("git was not found"));
  });

  test("in a clone that is too shallow", () => {
    const { root } = branchFrom({ "a.js": "" });
    runGit(root, "commit", "--allow-empty", "-m", "later");
    const clone = folderWith();
    runGit(clone, "clone", "--depth=1", "--no-single-branch", pathToFileURL(root).href, ".");
    expect(runCli(clone, ["check", "--since", "origin/main"])).toEqual(failure("git fetch --unshallow"));
    expect(runCli(clone, ["check", "--since", "HEAD~1"])).toEqual(failure("git fetch --unshallow"));
    expect(runCli(clone, ["check", "--since", "main"])).toEqual(failure("did you mean 'origin/main'?"));
  });
});
