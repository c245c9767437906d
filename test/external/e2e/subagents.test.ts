import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { addFiles } from "../../project/files/temporary-folder.js";
import { configFile, LOG } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { appendWithBash, bash, delegate, write, type Step } from "../client/steps.js";
import { expectTold, logged, userSaves } from "./project.js";

const OLD = { "old.js": branchy("old", 12) };
const TASK = "Write the new module";
const WRITE_WITH_BASH = appendWithBash("shell.js", branchy("byShell", 13));

const waitFor = (path: string) => async () => void (await vi.waitUntil(() => existsSync(path), 60_000));

test("advice reaches the subagent that made the change before its next step, and not the main agent", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "advise" }) });
  const subagent = [
    write(join(root, "tool.js"), branchy("byTool", 11)),
    expectTold(/"byTool"/),
    WRITE_WITH_BASH,
    expectTold(/"byTool"/, /"byShell"/),
  ];
  const { told } = await new Client().run(root, [delegate(TASK), bash("true")], { subagents: { [TASK]: subagent } });
  expect(logged(root)).toEqual(["old 12", "byShell 13 new", "byTool 11 new"]);
  expect(told).toEqual([]);
});

test("of two agents whose commands overlap, each hears of its own change", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "advise" }) });
  const until = (name: string) => `perl -e 'select undef, undef, undef, 0.1 until -e "${name}"'`;
  const subagent = [
    bash(`${until("began")}\n${WRITE_WITH_BASH.input.command}\n${until("heard")}`),
    expectTold(/"byShell"/),
  ];
  const steps = [
    delegate(TASK, { run_in_background: true }),
    bash(
      `touch began; ${until("shell.js")}; sleep 1\n${appendWithBash("main.js", branchy("byMain", 14)).input.command}`,
    ),
    expectTold(/^(?!.*byShell).*"byMain"/s),
    bash("touch heard"),
  ];
  await new Client().run(root, steps, { subagents: { [TASK]: subagent } });
  expect(logged(root)).toEqual(["byMain 14 new", "old 12", "byShell 13 new"]);
});

test("Stop does not block for a file that a running subagent is writing, and does once that has ended", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "enforce" }) });
  const subagents = { [TASK]: [WRITE_WITH_BASH, bash("touch written"), waitFor(join(root, "go on"))] };
  const steps = [delegate(TASK, { run_in_background: true }), waitFor(join(root, "written"))];
  const outcome = await new Client().run(root, steps, {
    subagents,
    afterwards: async (user) => {
      expect(logged(root)).toEqual(["old 12", "byShell 13 new"]);
      addFiles(root, { "go on": "" });
      await user.waitsForTurns(2);
    },
  });
  expect(outcome.stops).toEqual(["passed", "blocked", "passed"]);
});

test("what a background subagent writes is the session's although a prompt follows, and the user's save is not", async () => {
  const { root } = projectWith(OLD);
  const subagents = {
    [TASK]: [waitFor(join(root, LOG)), () => sleep(1000), WRITE_WITH_BASH, waitFor(join(root, "go on"))],
  };
  await new Client().run(root, [delegate(TASK, { run_in_background: true })], {
    subagents,
    afterwards: async (user) => {
      await waitFor(join(root, "shell.js"))();
      await sleep(1500);
      addFiles(root, { "old.js": branchy("old", 15) });
      await user.types("How is it going?");
      addFiles(root, { "go on": "" });
      await user.waitsForTurns(3);
    },
  });
  expect(logged(root)).toEqual(["old 15", "byShell 13 new"]);
});

test.each(["silent", "enforce"])("%s: a workflow's agents and worktrees count like subagents", async (feedback) => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback }) });
  // The prompts are in halves, so that the scripted model does not take the main agent for a subagent.
  const script = `export const meta = { name: "parts", description: "Two parts" };
    await agent("In" + " place"); await agent("In a" + " worktree", { isolation: "worktree" });`;
  const heard = (name: RegExp) => (feedback === "silent" ? expectTold() : expectTold(name));
  const subagents = {
    "In place": [
      waitFor(join(root, LOG)),
      appendWithBash("here.js", branchy("here", 14)),
      heard(/"here"/),
      bash("touch written"),
    ],
    "In a worktree": [waitFor(join(root, "go on")), WRITE_WITH_BASH, heard(/"byShell"/)],
  };
  const { stops } = await new Client().run(root, [{ tool: "Workflow", input: { script } }], {
    subagents,
    args: ["--allowedTools", "Workflow"],
    afterwards: async (user) => {
      await waitFor(join(root, "written"))();
      await user.types("How is it going?");
      addFiles(root, { "go on": "" });
      await user.waitsForTurns(3);
    },
  });
  const [name] = readdirSync(join(root, ".claude/worktrees"));
  expect(logged(join(root, ".claude/worktrees", name!))).toEqual(["old 12", "byShell 13 new"]);
  expect(logged(root)).toEqual(["here 14 new", "old 12"]);
  expect(stops.slice(0, 3)).toEqual(["passed", "passed", feedback === "silent" ? "passed" : "blocked"]);
});

test("what a background subagent writes after the main agent has stopped is the session's", async () => {
  const { root } = projectWith(OLD);
  const waitForStop: Step = async () => {
    await vi.waitUntil(() => existsSync(join(root, LOG)), { timeout: 60_000 });
    await sleep(1000);
  };
  const subagents = { [TASK]: [waitForStop, WRITE_WITH_BASH] };
  await new Client().run(root, [delegate(TASK, { run_in_background: true })], { subagents });
  expect(logged(root)).toEqual(["old 12", "byShell 13 new"]);
});

test("the user's save after a subagent has finished is not the agent's", async () => {
  const { root } = projectWith(OLD);
  const steps = [delegate(TASK), userSaves(root, { "old.js": branchy("old", 15) })];
  await new Client().run(root, steps, { subagents: { [TASK]: [WRITE_WITH_BASH] } });
  expect(logged(root)).toEqual(["old 15", "byShell 13 new"]);
});

test("a subagent's Bash edit in a worktree of its own is logged there", async () => {
  const { root } = projectWith(OLD);
  await new Client().run(root, [delegate(TASK, { isolation: "worktree" })], {
    subagents: { [TASK]: [WRITE_WITH_BASH] },
  });
  const [name] = readdirSync(join(root, ".claude/worktrees"));
  expect(logged(join(root, ".claude/worktrees", name!))).toEqual(["old 12", "byShell 13 new"]);
  expect(logged(root)).toEqual(["old 12"]);
});
