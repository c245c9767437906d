import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { filesInPatch } from "../../scripts/hosts/patch.js";
import { branchy, cliEnvironment, projectWith, unlikeBranchy } from "../cli/run-cli.js";
import { addFiles, folderWith } from "../project/files/temporary-folder.js";
import { Agent, configFile, LAUNCHER } from "./agent.js";

/** Plays one session of another host, with the inputs that its real client sends. */
function sessionOf(host: string, files: Record<string, string>, home = folderWith()) {
  const { root } = projectWith({ ...configFile({ feedback: "enforce" }), ...files });
  const places = { XDG_CACHE_HOME: join(home, "cache"), CLAUDE_CONFIG_DIR: join(home, "claude") };
  const raw = (script: string, input: string) => {
    const options = { env: cliEnvironment(places), input, encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [LAUNCHER, script, "--host", host], options);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    return stdout === "" ? undefined : JSON.parse(stdout);
  };
  const run = (script: string, hook_event_name: string, input: object = {}) =>
    raw(script, JSON.stringify({ session_id: "one", cwd: root, hook_event_name, ...input }));
  run("init-config", "SessionStart");
  const tool = (event: string, input: object) => run("check-complexity", event, input);
  return { root, home, raw, run, tool, stop: () => run("finalize-session", "Stop") };
}

const patchCall = (...headers: string[]) => ({
  tool_name: "apply_patch",
  tool_use_id: "call_1",
  tool_input: { command: `*** Begin Patch\n${headers.map((header) => `*** ${header}\n`).join("")}*** End Patch\n` },
});

const textsUnder = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8"));

test("a patch names each of its files once, and none that only its content mentions", () => {
  const patch = [
    "*** Update File: a b.js\r",
    "*** Move to: c.js",
    " *** Add File: context.js",
    "+*** Add File: added.js",
    "*** Delete File: d.js",
    "*** Add File: d.js",
  ];
  expect(filesInPatch(patch.join("\n")).map(({ path }) => path)).toEqual(["a b.js", "c.js", "d.js"]);
});

test("a patch that moves a function to another file draws no advice and no block", () => {
  const { root, tool, stop } = sessionOf("codex", { "a.js": branchy("a", 20) });
  const call = patchCall("Add File: b.js", "Delete File: a.js");
  tool("PreToolUse", call);
  rmSync(join(root, "a.js"));
  addFiles(root, { "b.js": branchy("a", 20) });
  expect([tool("PostToolUse", call), stop()]).toEqual([undefined, undefined]);
  expect(new Agent(root).logged()).toEqual(["a 20"]);
});

test("what the user saved before a patch is not the agent's, in any file of the patch", () => {
  const { root, tool } = sessionOf("codex", { "a.js": "", "b.js": "" });
  addFiles(root, { "a.js": branchy("a", 20), "b.js": branchy("b", 30) });
  const call = patchCall("Update File: a.js", "Update File: b.js");
  tool("PreToolUse", call);
  addFiles(root, { "a.js": `${branchy("a", 20)}// More.\n`, "b.js": branchy("b", 30) + unlikeBranchy("own", 15) });
  const { hookSpecificOutput, ...rest } = tool("PostToolUse", call);
  expect(rest).toEqual({});
  expect(hookSpecificOutput.additionalContext.match(/"\w+" in/g)).toEqual(['"own" in']);
});

test("handing a task to a subagent does not end the turn, whose changes are still blocked", () => {
  const { root, run, tool, stop } = sessionOf("codex", {});
  run("begin-turn", "UserPromptSubmit");
  tool("PreToolUse", patchCall("Add File: a.js"));
  addFiles(root, { "a.js": branchy("a", 20) });
  tool("PostToolUse", patchCall("Add File: a.js"));
  run("begin-turn", "UserPromptSubmit", { agent_id: "helper" });
  expect(stop()).toMatchObject({ decision: "block" });
});

test("each of two edits that ran at once gets its advice", () => {
  const { root, tool } = sessionOf("copilot", {});
  const calls = ["a.js", "b.js"].map((path) => ({ tool_name: "Write", tool_input: { path } }));
  for (const call of calls) tool("PreToolUse", call);
  addFiles(root, { "a.js": branchy("a", 20), "b.js": unlikeBranchy("b", 15) });
  expect(calls.map((call) => tool("PostToolUse", call)?.additionalContext)).toEqual([
    expect.stringContaining('"a" in'),
    expect.stringContaining('"b" in'),
  ]);
});

test("in silent mode, the agent does not wait for an edit to be measured, and Stop logs it", () => {
  const { root, home, tool, stop } = sessionOf("codex", configFile({}));
  tool("PreToolUse", patchCall("Add File: a.js"));
  addFiles(root, { "a.js": branchy("a", 20) });
  tool("PostToolUse", patchCall("Add File: a.js"));
  const stored = () => readdirSync(join(home, "cache/complexity-monitor"), { recursive: true, encoding: "utf8" });
  const isMeasured = () => stored().some((path) => /cache|measure/.test(path));
  expect(isMeasured()).toBe(false);
  expect(stop()).toBeUndefined();
  expect(isMeasured()).toBe(true);
  expect(new Agent(root).logged()).toEqual(["a 20 new"]);
});

test("no copy is kept of a file that is not measured", () => {
  const { home, tool } = sessionOf("codex", { ".env": "KEY=secret", "a.js": "// source" });
  tool("PreToolUse", patchCall("Update File: .env", "Update File: a.js"));
  expect(textsUnder(home)).toContain("// source");
  expect(textsUnder(home).join()).not.toContain("KEY=secret");
});

test("a command that was denied does not claim the user's saves, and one that is repeated counts each time", async () => {
  const { root, tool, stop } = sessionOf("copilot", {});
  const call = { tool_name: "Bash", tool_input: { command: "make" } };
  tool("PreToolUse", call);
  await sleep(400);
  addFiles(root, { "users.js": branchy("users", 20) });
  await sleep(400);
  tool("PreToolUse", call);
  addFiles(root, { "own.js": unlikeBranchy("own", 15) });
  expect(tool("PostToolUse", call)).toEqual({ additionalContext: expect.stringContaining('"own"') });
  expect(stop().reason.match(/"\w+" in/g)).toEqual(['"own" in']);
});

test("an edit that failed in Gemini does not claim the file", () => {
  const { root, tool, stop } = sessionOf("gemini", { "a.js": "" });
  addFiles(root, { "a.js": branchy("users", 20) });
  const failed = { tool_name: "replace", tool_input: { file_path: "a.js" }, tool_response: { returnDisplay: "Error" } };
  expect([tool("AfterTool", failed), stop()]).toEqual([undefined, undefined]);
});

test("the state goes to the folder of Claude Code's installed plugin, if there is one", () => {
  const home = folderWith();
  const data = join(home, "claude/plugins/data");
  for (const name of ["inline", "team"]) mkdirSync(join(data, `complexity-monitor-${name}`), { recursive: true });
  sessionOf("codex", {}, home);
  expect(readdirSync(join(data, "complexity-monitor-team"))).toContain("projects");
  expect(readdirSync(join(data, "complexity-monitor-inline"))).toEqual([]);
});

test.each(["codex", "copilot", "gemini", "unknown"])("%s: input of the wrong shape is passed over", (host) => {
  const { raw, tool } = sessionOf(host, {});
  const event = host === "gemini" ? "AfterTool" : "PostToolUse";
  const tool_name = { codex: "apply_patch", copilot: "Edit" }[host] ?? "replace";
  expect(raw("check-complexity", "{")).toBeUndefined();
  expect(tool(event, { tool_name, tool_input: { path: 1, command: [] }, tool_response: null })).toBeUndefined();
});
