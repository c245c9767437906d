import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { cliEnvironment } from "../cli/run-cli.js";
import { addFiles, commitAll, folderWith } from "../project/files/temporary-folder.js";

export const LAUNCHER = fileURLToPath(new URL("../../hooks/launch.cjs", import.meta.url));
export const CONFIG = ".plugin-config/hook-complexity-monitor.json";
export const LOG = ".complexity-log.md";
export const SCRIPTS = ["init-config", "begin-turn", "check-complexity", "finalize-session"];

export const pathsIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
export const stateFiles = (agent: Agent) => pathsIn(agent.stateHome).filter((path) => statSync(path).isFile());

export function configFile(config: object) {
  return { [CONFIG]: JSON.stringify({ _pluginVersion: "2.0.0", ...config }) };
}

/** The contract of every hook: exit 0, and nothing or one JSON object. */
function checked({ status, stdout, stderr }: { status: number | null; stdout: string; stderr: string }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout === "" ? undefined : JSON.parse(stdout);
}

function adviceIn(answer: any) {
  if (answer === undefined) return undefined;
  expect(answer).toEqual({
    hookSpecificOutput: { hookEventName: "PostToolUse", additionalContext: expect.any(String) },
  });
  return answer.hookSpecificOutput.additionalContext;
}

/** Plays the client's part for one session: changes files and runs the real hook scripts. */
export class Agent {
  cwd: string;
  transcript: string | undefined;

  constructor(
    readonly root: string,
    readonly env = cliEnvironment({ CLAUDE_PROJECT_DIR: root }),
    readonly id = "first",
  ) {
    this.cwd = root;
  }

  /** In a new project, with the session started. */
  static in(files: Record<string, string | Buffer>, { git = true } = {}) {
    const agent = new Agent(git ? commitAll(folderWith({ "README.md": "", ...files })) : folderWith(files));
    agent.start();
    return agent;
  }

  get stateHome() {
    return this.env.CLAUDE_PLUGIN_DATA;
  }

  another(id: string) {
    const other = new Agent(this.root, this.env, id);
    other.start();
    return other;
  }

  raw(script: string, input: string) {
    return checked(
      spawnSync(process.execPath, [LAUNCHER, script], { cwd: this.cwd, env: this.env, input, encoding: "utf8" }),
    );
  }

  run(script: string, input: object = {}) {
    return this.raw(script, this.inputFor(input));
  }

  launch(script: string, input: object = {}) {
    const child = spawn(process.execPath, [LAUNCHER, script], { cwd: this.cwd, env: this.env });
    const output = { stdout: "", stderr: "" };
    child.stdout.on("data", (chunk) => (output.stdout += chunk));
    child.stderr.on("data", (chunk) => (output.stderr += chunk));
    child.stdin.on("error", () => {}).end(this.inputFor(input));
    const closed = new Promise<number | null>((resolve) => child.on("close", resolve));
    return { child, closed, answer: async () => checked({ status: await closed, ...output }) };
  }

  start(source = "startup") {
    return this.run("init-config", { hook_event_name: "SessionStart", source });
  }

  prompt() {
    return this.run("begin-turn", { hook_event_name: "UserPromptSubmit" });
  }

  /** Writes a file as the Write tool does, and gives the hook's input. */
  writeOnly(path: string, text: string) {
    const originalFile = existsSync(join(this.root, path)) ? this.read(path) : null;
    addFiles(this.root, { [path]: text });
    return { tool_name: "Write", tool_input: { file_path: join(this.root, path) }, tool_response: { originalFile } };
  }

  /** Gives the advice, if any. */
  edit(path: string, text: string): string | undefined {
    return adviceIn(this.run("check-complexity", this.writeOnly(path, text)));
  }

  /** A change that no hook is told about. */
  shell(files: Record<string, string | Buffer>) {
    addFiles(this.root, files);
  }

  stop(wasBlocked = false) {
    return this.run("finalize-session", { hook_event_name: "Stop", stop_hook_active: wasBlocked });
  }

  end() {
    return this.run("finalize-session", { hook_event_name: "SessionEnd" });
  }

  read(path: string) {
    return readFileSync(join(this.root, path), "utf8");
  }

  /** The log's cyclomatic findings as `name value`, then the mark if there is one. */
  logged(log = LOG) {
    const entries = this.read(log).matchAll(/^- .*?Function '(.+)' has complexity (\d+) \(threshold: \d+\)(.*)$/gm);
    return [...entries].map(([, name, value, rest]) =>
      [name, value, /\bnew\b|\d+ → \d+/.exec(rest!.replace(/\]\(.*?\)/, ""))?.[0]].filter(Boolean).join(" "),
    );
  }

  /** Stops, and gives the log's findings. */
  finish() {
    this.stop();
    return this.logged();
  }

  private inputFor(input: object) {
    return JSON.stringify({ session_id: this.id, cwd: this.cwd, transcript_path: this.transcript, ...input });
  }
}
