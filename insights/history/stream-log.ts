import { spawn } from "node:child_process";
import { UserError } from "../../project/user-error.js";
import { logArguments, LogParser, type LoggedCommit } from "./log-format.js";
import type { Repository } from "./repository.js";

/** Calls `onCommit` for each commit, no parent before its children. Git is already running when this returns. */
export function streamLog(
  repository: Repository,
  onCommit: (commit: LoggedCommit) => void,
  signal?: AbortSignal,
): Promise<void> {
  const child = spawn("git", [`--git-dir=${repository.gitFolder}`, ...logArguments(repository.filters)], {
    cwd: repository.top,
    // Flushed after each commit, the pipe is soon full of tiny writes, and git waits while we measure.
    // A partial clone would fetch each commit's files in a request of their own.
    env: { ...process.env, GIT_FLUSH: "0", GIT_NO_LAZY_FETCH: "1", GIT_TERMINAL_PROMPT: "0" },
    stdio: ["ignore", "pipe", "pipe"],
    windowsHide: true,
    signal,
  });
  const parser = new LogParser(onCommit);
  let complaint = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => parser.write(text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (complaint = (complaint + text).slice(-2000)));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (code) => (code === 0 ? resolve(parser.end()) : reject(failure(complaint))));
  });
}

function failure(complaint: string): UserError {
  if (/promisor|lazy fetch/.test(complaint)) {
    return new UserError("this partial clone lacks the old versions of its files", "clone again without --filter");
  }
  return new UserError(
    `git log failed: ${complaint.trim().split("\n").at(-1) || "it was stopped"}`,
    "git fsck may name the cause",
  );
}
