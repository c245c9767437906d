import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { vi } from "vitest";
import { folderWith } from "../../project/files/temporary-folder.js";
import { ScriptedModel } from "./model.js";
import { outcomeOf } from "./outcome.js";
import type { Step } from "./steps.js";

export const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url)).slice(0, -1);
const BINARY = fileURLToPath(new URL("../node_modules/@anthropic-ai/claude-code/bin/claude.exe", import.meta.url));
const TOOLS = "Bash,Write,Edit,Read,NotebookEdit";

export interface RunOptions {
  prompt?: string;
  /** Default: this checkout. `null` loads only what is installed. */
  pluginDir?: string | null;
  /** A script for each prompt that is handed to a subagent. */
  subagents?: Record<string, Step[]>;
  /** More arguments, such as `--resume`, `--mcp-config` or `--allowedTools`. */
  args?: string[];
  /** Plays the user after the first turn, in the same session. The session ends when this does. */
  afterwards?: (user: User) => Promise<unknown>;
  /** Plays the user at a permission dialog, which then opens for every command that writes. It is a shell command. */
  dialog?: string;
}

export interface User {
  /** Resolves when the turn has ended. */
  types: (prompt: string) => Promise<void>;
  /** Resolves when that many turns have ended, those that the client began by itself included. */
  waitsForTurns: (count: number) => Promise<void>;
  /** Presses Escape, and resolves when the turn has ended. */
  interrupts: () => Promise<void>;
}

/** The real Claude Code client in a home folder of its own, where it meets no account and no settings. */
export class Client {
  /** Holds a `node` that notes each run's script and exit code, since the client reports an async hook's end late. */
  readonly bin = folderWith({
    node: `#!/bin/sh\n'${process.execPath}' "$@"\nstatus=$?\necho "$2 $3 $status" >> "\${0%/*}/runs"\nexit $status\n`,
  });

  /** Create it inside a test. `env` is added to an otherwise empty environment. */
  constructor(
    private readonly env: Record<string, string> = {},
    readonly home = folderWith(),
  ) {
    chmodSync(join(this.bin, "node"), 0o755);
  }

  /** Runs `claude ARGS`, and rejects unless it exits 0. */
  async command(args: string[], cwd = this.home, env: Record<string, string> = {}) {
    const running = this.start(args, cwd, env);
    running.child.stdin!.end();
    return (await running).stdout;
  }

  private start(args: string[], cwd: string, env: Record<string, string>) {
    return promisify(execFile)(BINARY, args, {
      cwd,
      env: {
        PATH: `${this.bin}${delimiter}${process.env["PATH"]}`,
        HOME: this.home,
        CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
        ANTHROPIC_API_KEY: "not-a-key",
        ...this.env,
        ...env,
      },
      maxBuffer: Infinity,
      timeout: 280_000,
    });
  }

  private async converse(args: string[], cwd: string, env: Record<string, string>, options: RunOptions) {
    const { prompt = "go", afterwards } = options;
    if (!afterwards) return this.command(["-p", prompt, ...args], cwd, env);
    const running = this.start(["-p", "--input-format", "stream-json", ...args], cwd, env);
    const { stdin, stdout } = running.child;
    let printed = "";
    stdout!.on("data", (chunk) => (printed += chunk));
    const turns = () => printed.match(/"type":"result"/g)?.length ?? 0;
    const waitsForTurns = async (count: number) => void (await vi.waitUntil(() => turns() >= count, 90_000));
    const endTurnWith = (line: object) => {
      stdin!.write(`${JSON.stringify(line)}\n`);
      return waitsForTurns(turns() + 1);
    };
    const types = (content: string) => endTurnWith({ type: "user", message: { role: "user", content } });
    const interrupts = () =>
      endTurnWith({ type: "control_request", request_id: "1", request: { subtype: "interrupt" } });
    await types(prompt)
      .then(() => afterwards({ types, waitsForTurns, interrupts }))
      .finally(() => stdin!.end());
    // After an interrupted turn, the client exits 1.
    return (await running.catch((error) => (error.code === 1 && !error.stderr ? error : Promise.reject(error)))).stdout;
  }

  /** Runs one prompt. Fails if the script did not run to its end, or if a tool call or a hook failed. */
  async run(cwd: string, steps: Step[], options: RunOptions = {}) {
    const { pluginDir = CHECKOUT, subagents = {}, args = [], dialog } = options;
    writeFileSync(join(this.bin, "runs"), "");
    const model = new ScriptedModel(steps, subagents, (count) => this.waitForEditHooks(count));
    const output = ["--output-format", "stream-json", "--verbose", "--include-hook-events"];
    const hooks = { PermissionRequest: [{ hooks: [{ type: "command", command: dialog }] }] };
    const permissions = dialog
      ? ["--permission-mode", "default", "--settings", JSON.stringify({ hooks })]
      : ["--permission-mode", "acceptEdits", "--allowedTools", TOOLS];
    const plugin = pluginDir === null ? [] : ["--plugin-dir", pluginDir];
    const env = { ANTHROPIC_BASE_URL: await model.listen() };
    const all = [...output, ...permissions, ...plugin, ...args];
    const stdout = await this.converse(all, cwd, env, options).finally(() => model.close());
    const outcome = outcomeOf(stdout, model.requests);
    const faults = [...model.faults, ...outcome.hookErrors, ...this.swallowedErrors()];
    if (model.stepsLeft > 0) faults.push(`${model.stepsLeft} steps were not reached`);
    assert.deepEqual(faults, []);
    return outcome;
  }

  /** Each start of Node in the last run that has ended: its script, its option and its exit code. */
  nodeRuns() {
    return readFileSync(join(this.bin, "runs"), "utf8").split("\n").filter(Boolean);
  }

  private async waitForEditHooks(count: number) {
    const ended = () => this.nodeRuns().filter((run) => run === "check-complexity --batch-follows 0").length;
    await vi.waitUntil(() => ended() >= count, 30_000);
  }

  /** The hooks exit 0 whatever happens, and note their failures in the state folder. */
  private swallowedErrors() {
    const paths = readdirSync(this.home, { recursive: true, encoding: "utf8" });
    const logs = paths.filter((path) => /complexity-monitor[^/]*\/errors\.log$/.test(path));
    return logs.map((path) => readFileSync(join(this.home, path), "utf8"));
  }
}
