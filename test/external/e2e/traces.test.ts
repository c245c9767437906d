// What a session leaves behind, and what it does where it cannot work or has no time.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";
import { CONFIG, LOG } from "../../scripts/agent.js";
import { Client, type User } from "../client/client.js";
import { bash, delegate, say, write } from "../client/steps.js";
import { logged } from "./project.js";

const OLD = { "old.js": branchy("old", 12) };
const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd, encoding: "utf8" });
const located = (program: string) => execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim();

test("after a session, git status shows the agent's work and nothing of ours", async () => {
  const { root } = projectWith(OLD);
  await new Client().run(root, [write(join(root, "a.js"), branchy("a", 13))]);
  expect([LOG, CONFIG].map((path) => existsSync(join(root, path)))).toEqual([true, true]);
  expect(git(root, "status", "--porcelain", "-uall")).toBe("?? a.js\n");
});

test("the client removes the worktree and the branch of a subagent that changed nothing, log and all", async () => {
  const { root } = projectWith(OLD);
  const waitForLog = bash(`perl -e 'select undef, undef, undef, 0.1 until -e "${LOG}"'`);
  const hasWorktree = () => git(root, "worktree", "list").includes("agent-");
  let isAsked = false;
  const steps = [
    delegate("Look around", { isolation: "worktree", run_in_background: true }),
    async () => void (await vi.waitUntil(() => hasWorktree() && isAsked, 60_000)),
  ];
  const subagents = { "Look around": [bash("true"), () => void (isAsked = true), waitForLog] };
  await new Client().run(root, steps, { subagents, afterwards: (user) => user.waitsForTurns(2) });
  expect(hasWorktree()).toBe(false);
  expect(git(root, "branch", "--list", "worktree-*")).toBe("");
  expect(git(root, "status", "--porcelain", "-uall")).toBe("");
});

test("without Node on the PATH, the user gets one line and no hook fails", async () => {
  const { root } = projectWith(OLD);
  const PATH = folderWith();
  for (const program of ["git", "bash"]) symlinkSync(located(program), join(PATH, program));
  const steps = [write(join(root, "a.js"), "// A long text.\n".repeat(20_000)), say("Finished.")];
  const { notices } = await new Client({ PATH }).run(root, steps, { afterwards: (user) => user.types("And now?") });
  expect(notices).toEqual([expect.stringMatching(/^complexity-monitor: Node was not found.*PATH[^\n]*$/)]);
});

test("SessionEnd ends by itself although git hangs, and the next session's start takes up its work", async () => {
  const { root } = projectWith(OLD);
  const script = `#!/bin/sh\n[ -e "\${0%/*}/hang" ] && [ -n "$CLAUDE_PLUGIN_ROOT" ] && sleep 3\nexec '${located("git")}' "$@"\n`;
  const client = new Client();
  addFiles(client.bin, { git: script });
  chmodSync(join(client.bin, "git"), 0o755);
  // An interrupted turn has no Stop, which leaves its edit to SessionEnd.
  let user: User | undefined;
  const interrupt = async ({ editHooksEnded }) => {
    await editHooksEnded();
    addFiles(client.bin, { hang: "" });
    await user!.interrupts();
  };
  await client.run(root, [say("Ready."), write(join(root, "a.js"), branchy("a", 13)), interrupt], {
    afterwards: (given) => (user = given).types("Write it."),
  });
  expect(client.nodeRuns().filter((run) => run.startsWith("finalize-session"))).toHaveLength(2);
  expect(logged(root)).toEqual(["old 12"]);

  rmSync(join(client.bin, "hang"));
  await client.run(root, [() => expect(logged(root)).toEqual(["a 13", "old 12"])]);
});
