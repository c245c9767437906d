import { statSync, writeSync } from "node:fs";
import { realPath } from "../project/files/paths.js";
import { findProjectRoot, isTooWide } from "../project/project.js";
import { logError } from "../project/state/error-log.js";
import type { HookAnswer, HookEvent } from "../monitor/hook-event.js";
import { MAIN_AGENT } from "../monitor/session/tools.js";
import { readInput, type Client, type HookInput } from "./input.js";

type Handler = (event: HookEvent, input: HookInput) => Promise<HookAnswer>;

const CLAUDE_CODE: Client = {
  translate: (input) => input,
  adviceFields: (additionalContext, hookEventName) => ({ hookSpecificOutput: { hookEventName, additionalContext } }),
};

/** Whatever happens, the process exits 0 and prints nothing or one JSON object. */
export function runHook(name: string, handle: Handler): void {
  const fail = (error: unknown): never => {
    logError(name, error);
    process.exit(0);
  };
  process.on("uncaughtException", fail);
  // Exits at once: a worker thread that is still parsing must not keep the agent waiting.
  answer(handle).then(() => process.exit(0), fail);
}

async function answer(handle: Handler): Promise<void> {
  const client = await runningClient();
  const input = readInput(client);
  const root = rootOf(input);
  if (root === undefined) return;
  const time = Date.now() - process.uptime() * 1000;
  const event = {
    root,
    sessionId: input.sessionId ?? "",
    agent: input.agentId ?? MAIN_AGENT,
    cwd: input.cwd,
    transcriptPath: input.transcriptPath,
    time,
    hasBatchHook: hasBatchHook(input),
  };
  const output = JSON.stringify(toOutput(await handle(event, input), client, input));
  if (output !== "{}") writeSync(1, `${output}\n`);
}

/** The hooks that `install` writes for another host name it after `--host`. */
async function runningClient(): Promise<Client> {
  const at = process.argv.indexOf("--host");
  return at === -1 ? CLAUDE_CODE : (await import("./hosts/translate.js")).clientFor(process.argv[at + 1] ?? "");
}

function rootOf({ projectFolder, cwd }: HookInput): string | undefined {
  const root = projectFolder ? realPath(projectFolder) : cwd && findProjectRoot(cwd);
  return root && !isTooWide(root) && statSync(root).isDirectory() ? root : undefined;
}

/** It takes our hooks.json, and a client that names the session in the environment, as run.sh needs it to. */
function hasBatchHook({ sessionId, eventName }: HookInput): boolean {
  const isOurSetUp = eventName === "PostToolBatch" || process.argv.includes("--batch-follows");
  return isOurSetUp && sessionId !== undefined && process.env["CLAUDE_CODE_SESSION_ID"] === sessionId;
}

function toOutput(
  { notices = [], advice, block }: HookAnswer,
  client: Client,
  { eventName = "PostToolUse" }: HookInput,
): object {
  const message = notices.join(" · ");
  return {
    ...(message && { systemMessage: `complexity-monitor: ${message.replace(/\p{Cc}+/gu, " ")}` }),
    ...(advice && client.adviceFields(advice, eventName)),
    ...(block && { decision: "block", reason: block }),
  };
}
