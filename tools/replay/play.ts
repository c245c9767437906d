// Plays one commit as one turn of a session of its own, through the real hook scripts under `enforce`.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { GateFinding, GateResult } from "../../findings/gate/verdict.js";
import { CONFIG_PATH } from "../../project/config/load.js";
import { VERSION } from "../../project/version.js";
import { git, type Step } from "./history.js";

const LAUNCHER = fileURLToPath(new URL("../../hooks/launch.cjs", import.meta.url));

export interface Turn extends Step {
  /** How many measured files it changed. */
  files: number;
  advice: string | undefined;
  block: string | undefined;
  notice: string | undefined;
  /** Those of the changed files. */
  findings: GateFinding[];
}

interface Answer {
  reason?: string;
  systemMessage?: string;
  hookSpecificOutput?: { additionalContext?: string };
}

export function playTurn(root: string, state: string, step: Step): Turn {
  const env = { ...process.env, CLAUDE_PROJECT_DIR: root, CLAUDE_PLUGIN_DATA: state };
  const launch = (args: string[], input = ""): string =>
    spawnSync(process.execPath, [LAUNCHER, ...args], { cwd: root, env, input, encoding: "utf8", maxBuffer: Infinity })
      .stdout;
  const hook = (script: string, event: string, more: object = {}): Answer =>
    JSON.parse(
      launch([script], JSON.stringify({ session_id: step.commit, cwd: root, hook_event_name: event, ...more })) || "{}",
    );

  git(root, "checkout", "--quiet", "--force", "--detach", step.parent);
  mkdirSync(dirname(join(root, CONFIG_PATH)), { recursive: true });
  writeFileSync(join(root, CONFIG_PATH), JSON.stringify({ feedback: "enforce", _pluginVersion: VERSION }));
  hook("init-config", "SessionStart", { source: "startup" });
  hook("begin-turn", "UserPromptSubmit", { prompt: step.subject });
  // Writes the commit's files and leaves HEAD where it is, as an agent's shell command would.
  git(root, "read-tree", "--reset", "-u", step.commit);
  const advised = hook("check-complexity", "PostToolBatch", { tool_calls: [{ tool_name: "Bash", tool_input: {} }] });
  const first = hook("finalize-session", "Stop");
  // On a busy machine Stop can run out of time, and the next one then gives its verdict.
  const stopped = first.reason ? first : { ...first, ...hook("finalize-session", "Stop") };
  const result: GateResult = JSON.parse(launch(["cli", "check", "--session", step.commit, "--format", "json"]));
  return {
    ...step,
    files: result.summary.files,
    advice: advised.hookSpecificOutput?.additionalContext,
    block: stopped.reason,
    notice: stopped.systemMessage,
    findings: [...result.findings, ...result.tolerated],
  };
}
