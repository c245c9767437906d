import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { addFiles } from "../../project/files/temporary-folder.js";
import { Agent, CONFIG, LOG } from "../../scripts/agent.js";
import { toldIn } from "../client/outcome.js";
import type { Step } from "../client/steps.js";

/** The log's cyclomatic findings as `name value`, then the mark if there is one. */
export const logged = (root: string) => new Agent(root).logged();

/** Every path that git sees as changed, new or ignored, but for the two files that the plugin is meant to write. */
export function changedPaths(root: string) {
  const status = execFileSync("git", ["status", "-z", "-uall", "--ignored"], { cwd: root, encoding: "utf8" });
  const paths = status.split("\0").map((entry) => entry.slice(3));
  return paths.filter((path) => path !== "" && path !== LOG && path !== CONFIG).sort();
}

/** Follows each finding's link, and gives the line of source that it leads to. */
export function linkedLines(root: string) {
  const links = readFileSync(join(root, LOG), "utf8").matchAll(/^- .*\[line \d+\]\((.+?)#L(\d+)\)/gm);
  return [...links].map(([, target, line]) => {
    const path = join(root, decodeURIComponent(target!));
    expect(existsSync(path), path).toBe(true);
    return readFileSync(path, "utf8").split("\n")[Number(line) - 1];
  });
}

/** A Python function whose cyclomatic complexity is as given. */
export function branchyPython(name: string, cyclomatic: number) {
  const branches = Array.from({ length: cyclomatic - 1 }, (_, at) => `    if code == ${at}:\n        return ${at}\n`);
  return `def ${name}(code):\n${branches.join("")}    return None\n`;
}

/** The plugin leaves a margin around each tool call, in which a change counts as the agent's. */
export const userSaves =
  (root: string, files: Record<string, string>): Step =>
  async () => {
    await sleep(1000);
    addFiles(root, files);
    await sleep(1000);
  };

/** The conversation so far holds exactly these messages of ours. */
export const expectTold =
  (...messages: RegExp[]): Step =>
  ({ request }) =>
    expect(toldIn(request)).toEqual(messages.map((message) => expect.stringMatching(message)));
