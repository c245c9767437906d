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
}

/** The real Claude Code client in a home folder of its own, where it meets no account and no settings. */
export class Client {
  readonly home = folderWith();
  /** Holds a `node` that notes each run's script and exit code, since the client reports an async hook's end late. */
  private readonly bin = folderWith({
    node: `#!/bin/sh\n'${process.execPath}' "$@"\nstatus=$?\necho "$2 $status" >> "\${0%/*}/runs"\nexit $status\n`,
  });

  /** Create it inside a test. `env` is added to an otherwise empty environment. */
  constructor(private readonly env: Record<string, string> = {}) {
    chmodSync(join(this.bin, "node"), 0o755);
  }

  /** Runs `claude ARGS`, and rejects unless it exits 0. */
  async command(args: string[], cwd = this.home, env: Record<string, string> = {}) {
    const running = promisify(execFile)(BINARY, args, {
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
    running.child.stdin!.end();
    return (await running).stdout;
  }

  /** Runs one prompt. Fails if the script did not run to its end, or if a tool call or a hook failed. */
  async run(cwd: string, steps: Step[], options: RunOptions = {}) {
    const { prompt = "go", pluginDir = CHECKOUT, subagents = {}, args = [] } = options;
    writeFileSync(join(this.bin, "runs"), "");
    const model = new ScriptedModel(steps, subagents, (count) => this.waitForEditHooks(count));
    const output = ["--output-format", "stream-json", "--verbose", "--include-hook-events"];
    const permissions = ["--permission-mode", "acceptEdits", "--allowedTools", TOOLS];
    const plugin = pluginDir === null ? [] : ["--plugin-dir", pluginDir];
    const stdout = await this.command(["-p", prompt, ...output, ...permissions, ...plugin, ...args], cwd, {
      ANTHROPIC_BASE_URL: await model.listen(),
    }).finally(() => model.close());
    const outcome = outcomeOf(stdout, model.requests);
    const faults = [...model.faults, ...outcome.hookErrors, ...this.swallowedErrors()];
    if (model.stepsLeft > 0) faults.push(`${model.stepsLeft} steps were not reached`);
    assert.deepEqual(faults, []);
    return outcome;
  }

  private async waitForEditHooks(count: number) {
    const ended = () => readFileSync(join(this.bin, "runs"), "utf8").match(/^check-complexity .*/gm) ?? [];
    await vi.waitFor(() => assert.deepEqual(ended(), Array(count).fill("check-complexity 0")), { timeout: 30_000 });
  }

  /** The hooks exit 0 whatever happens, and note their failures in the state folder. */
  private swallowedErrors() {
    const paths = readdirSync(this.home, { recursive: true, encoding: "utf8" });
    const logs = paths.filter((path) => /complexity-monitor[^/]*\/errors\.log$/.test(path));
    return logs.map((path) => readFileSync(join(this.home, path), "utf8"));
  }
}
