import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { branchy, cliEnvironment, projectWith } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith, runGit } from "../../project/files/temporary-folder.js";

const REPOSITORY = fileURLToPath(new URL("../../..", import.meta.url));
const INSTALL_TIME = { timeout: 1_200_000 };
const headOf = (cwd: string, ref = "HEAD") => execFileSync("git", ["rev-parse", ref], { cwd, encoding: "utf8" }).trim();

/** The manual's recipe for this file, pointed at this repository's last commit. */
function recipe(file: string) {
  const manual = readFileSync(join(REPOSITORY, "docs/ci.md"), "utf8");
  return manual
    .split(`\`\`\`yaml\n# ${file}\n`)[1]!
    .split("```")[0]!
    .replaceAll("REPOSITORY_URL", pathToFileURL(REPOSITORY).href.replace(/\/$/, ""))
    .replaceAll("v2.0.0", headOf(REPOSITORY));
}

/** Old code with two findings on origin/main, and a commit that makes one significantly worse. */
function pullRequest(files: Record<string, string> = {}) {
  const { root } = projectWith({ ...files, "old.js": branchy("old", 12), "a.js": branchy("a", 11) });
  runGit(root, "update-ref", "refs/remotes/origin/main", "HEAD");
  addFiles(root, { "a.js": branchy("a", 14) });
  return commitAll(root);
}

function run(cwd: string, [command, ...args]: string[], env: NodeJS.ProcessEnv) {
  const { status, stdout, stderr, error } = spawnSync(command!, args, {
    cwd,
    env: cliEnvironment(env),
    encoding: "utf8",
  });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

test("pre-commit stops a commit that makes a function significantly worse, and no other", INSTALL_TIME, () => {
  const config = recipe(".pre-commit-config.yaml");
  const root = pullRequest({ ".pre-commit-config.yaml": config });
  // pre-commit's Node environments do not work in a path with a space, which `folderWith` has.
  const env = { PRE_COMMIT_HOME: mkdtempSync(join(tmpdir(), "pre-commit-")) };
  onTestFinished(() => rmSync(env.PRE_COMMIT_HOME, { recursive: true, force: true }));
  expect(run(root, ["pre-commit", "install"], env).status).toBe(0);
  const commit = (text: string) => {
    addFiles(root, { "a.js": text });
    return run(
      root,
      ["git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-am", "edit"],
      env,
    );
  };
  expect(commit(`\n${branchy("a", 15)}`)).toEqual({ status: 0, output: expect.stringContaining("Passed") });
  expect(commit(branchy("a", 18))).toEqual({ status: 1, output: expect.stringContaining("(worse, was 15)") });
  addFiles(root, { ".pre-commit-config.yaml": config.replace("complexity-monitor-changes", "complexity-monitor") });
  expect(run(root, ["pre-commit", "run", "--all-files"], env)).toEqual({
    status: 1,
    output: expect.stringContaining("old.js:1: warning"),
  });
});

test("the GitHub workflow is valid, and its script annotates what got worse", INSTALL_TIME, () => {
  const workflow = recipe(".github/workflows/complexity.yml");
  expect(createRequire(import.meta.url)("@action-validator/core").validateWorkflow(workflow).errors).toEqual([]);
  const temporary = folderWith();
  const env = { RUNNER_TEMP: temporary, GITHUB_BASE_REF: "main", GITHUB_STEP_SUMMARY: join(temporary, "summary.md") };
  const { status, output } = run(
    pullRequest(),
    ["bash", "-e", "-c", parse(workflow).jobs.complexity.steps[1].run],
    env,
  );
  expect(output.match(/^::warning file=[^,]*/gm), output).toEqual(["::warning file=a.js"]);
  expect(status).toBe(1);
  expect(readFileSync(env.GITHUB_STEP_SUMMARY, "utf8")).toContain("11 → 14");
});

test("the GitLab job fails on what got worse, and reports every finding", INSTALL_TIME, () => {
  const root = pullRequest({ ".gitlab-ci.yml": recipe(".gitlab-ci.yml") });
  const variables = [
    "CI_PIPELINE_SOURCE=merge_request_event",
    `CI_MERGE_REQUEST_DIFF_BASE_SHA=${headOf(root, "HEAD~1")}`,
  ];
  // gitlab-ci-local needs Node 22, and rsync.
  const runner = ["node-22/bin/node", "gitlab-ci-local/dist/index.js"].map((path) =>
    join(REPOSITORY, "test/external/node_modules", path),
  );
  const { status, output } = run(
    root,
    [...runner, "--force-shell-executor", ...variables.map((variable) => `--variable=${variable}`)],
    {},
  );
  expect(output).toContain("(worse, was 11)");
  expect(status).toBe(1);
  expect(JSON.parse(readFileSync(join(root, "gl-code-quality-report.json"), "utf8"))).toHaveLength(2);
});
