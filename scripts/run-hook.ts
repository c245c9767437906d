import { statSync, writeSync } from "node:fs";
import { realPath } from "../project/files/paths.js";
import { findProjectRoot, isTooWide } from "../project/project.js";
import { logError } from "../project/state/error-log.js";
import type { HookAnswer, HookEvent } from "../monitor/hook-event.js";
import { readInput, type HookInput } from "./input.js";

type Handler = (event: HookEvent, input: HookInput) => Promise<HookAnswer>;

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
  const input = readInput();
  const root = rootOf(input);
  if (root === undefined) return;
  const time = Date.now() - process.uptime() * 1000;
  const event = {
    root,
    sessionId: input.sessionId ?? "",
    cwd: input.cwd,
    transcriptPath: input.transcriptPath,
    time,
  };
  const output = JSON.stringify(toOutput(await handle(event, input)));
  if (output !== "{}") writeSync(1, `${output}\n`);
}

/** The input's `cwd` follows the agent's `cd`; CLAUDE_PROJECT_DIR does not. */
function rootOf({ cwd }: HookInput): string | undefined {
  const given = process.env["CLAUDE_PROJECT_DIR"];
  const root = given ? realPath(given) : cwd && findProjectRoot(cwd);
  return root && !isTooWide(root) && statSync(root).isDirectory() ? root : undefined;
}

function toOutput({ notices = [], advice, block }: HookAnswer): object {
  const message = notices.join(" · ");
  return {
    ...(message && { systemMessage: `complexity-monitor: ${message.replace(/\p{Cc}+/gu, " ")}` }),
    ...(advice && { hookSpecificOutput: { hookEventName: "PostToolUse", additionalContext: advice } }),
    ...(block && { decision: "block", reason: block }),
  };
}
