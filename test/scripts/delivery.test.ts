// Which hook gives the advice, as hooks.json starts them.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { branchy } from "../cli/run-cli.js";
import { isWindows } from "../project/files/temporary-folder.js";
import { Agent, configFile } from "./agent.js";

const { hooks } = JSON.parse(readFileSync("hooks/hooks.json", "utf8"));

/** Gives the advice of an edit's PostToolUse, and then of its PostToolBatch. */
function editThroughShell(agent: Agent, name: string, env: object) {
  const call = { ...agent.writeOnly(`${name}.js`, branchy(name, 14)), tool_use_id: name };
  return Object.entries({ PostToolUse: call, PostToolBatch: { tool_calls: [call] } }).map(([event, input]) => {
    const { status, stdout, stderr } = spawnSync("sh", ["-c", hooks[event][0].hooks[0].command], {
      env: { ...agent.env, CLAUDE_PLUGIN_ROOT: resolve("."), CLAUDE_CODE_SESSION_ID: undefined, ...env },
      input: JSON.stringify({ session_id: agent.id, hook_event_name: event, ...input }),
      encoding: "utf8",
    });
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    if (stdout === "") return undefined;
    const { hookEventName, additionalContext } = JSON.parse(stdout).hookSpecificOutput;
    expect(hookEventName).toBe(event);
    return /^- "(\w+)"/m.exec(additionalContext)![1];
  });
}

describe.skipIf(isWindows)("advice", () => {
  const CURRENT_CLIENT = { CLAUDE_CODE_SESSION_ID: "first" };

  test("is left to the hook that the agent waits for", () => {
    const agent = Agent.in(configFile({ feedback: "advise" }));
    expect(editThroughShell(agent, "a", CURRENT_CLIENT)).toEqual([undefined, "a"]);
  });

  test("comes from PostToolUse in a client that does not run that hook", () => {
    const agent = Agent.in(configFile({ feedback: "advise" }));
    expect(editThroughShell(agent, "a", {})).toEqual(["a", undefined]);
  });

  test("is not lost when it is turned on in the middle of a turn", () => {
    const agent = Agent.in({});
    agent.shell(configFile({ feedback: "advise" }));
    expect(editThroughShell(agent, "a", CURRENT_CLIENT)).toEqual(["a", undefined]);
    expect(editThroughShell(agent, "b", CURRENT_CLIENT)).toEqual([undefined, "b"]);
  });
});
