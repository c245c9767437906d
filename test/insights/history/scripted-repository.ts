import { execFileSync } from "node:child_process";
import { defaultConfig } from "../../../project/config/schema.js";
import { addFiles, folderWith, runGit } from "../../project/files/temporary-folder.js";

/** Long and distinct enough for git to recognize after a rename. Its cyclomatic complexity is `branches + 1`. */
export function source(name: string, branches = 9) {
  const body = Array.from({ length: branches }, (_, at) => `  if (${name}Input === ${at}) return "${name} ${at}";\n`);
  return `function ${name}(${name}Input) {\n${body.join("")}}\n`;
}

/** A repository whose commits are a day apart from 2024-01-01, unless they name a date. */
export function scriptedRepository() {
  const root = folderWith();
  const git = (...args: string[]) => runGit(root, ...args);
  git("init", "--initial-branch=main");
  let day = 0;
  const commit = (files: Record<string, string> = {}, date = new Date(Date.UTC(2024, 0, ++day, 12)).toISOString()) => {
    addFiles(root, files);
    git("add", "-A");
    const settings = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
    const env = { ...process.env, GIT_COMMITTER_DATE: date };
    execFileSync("git", [...settings, "commit", "--allow-empty", "-m", "change"], { cwd: root, env, stdio: "pipe" });
  };
  const merge = (branch: string) => {
    git("merge", "--no-ff", "--no-commit", branch);
    commit();
  };
  return { root, git, commit, merge, project: { root, config: defaultConfig() } };
}
