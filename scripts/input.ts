import { readSync } from "node:fs";
import { isRecord } from "../project/is-record.js";

/** The fields that the hooks use. One of the wrong type counts as missing. */
export interface HookInput {
  sessionId: string | undefined;
  transcriptPath: string | undefined;
  cwd: string | undefined;
  eventName: string | undefined;
  source: string | undefined;
  prompt: string | undefined;
  stopHookActive: boolean;
  /** The file that a tool edited. */
  filePath: string | undefined;
  /** Its text before: `null` for a new file, `undefined` if the client did not say. */
  oldText: string | null | undefined;
}

/** Throws if the input is not a JSON object. Read by hand, since building a schema would cost every hook 4 ms. */
export function readInput(): HookInput {
  const input: unknown = JSON.parse(readStandardInput());
  if (!isRecord(input)) throw new Error("the hook's input is not a JSON object");
  const tool = isRecord(input.tool_input) ? input.tool_input : {};
  return {
    sessionId: text(input.session_id),
    transcriptPath: text(input.transcript_path),
    cwd: text(input.cwd),
    eventName: text(input.hook_event_name),
    source: text(input.source),
    prompt: text(input.prompt),
    stopHookActive: Boolean(input.stop_hook_active),
    filePath: text(tool.file_path) ?? text(tool.notebook_path),
    oldText: isRecord(input.tool_response) ? oldTextOf(input.tool_response) : undefined,
  };
}

function text(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** `null` is a new file, except in an update: there the client has left out a text that was too large. */
function oldTextOf({ type, originalFile, original_file }: Record<string, unknown>): HookInput["oldText"] {
  if (type === "create" || (originalFile === null && type !== "update")) return null;
  return text(originalFile) ?? text(original_file);
}

/** Without `process.stdin`, whose streams take milliseconds to load. */
function readStandardInput(): string {
  const chunks: Buffer[] = [];
  for (let chunk = readChunk(); chunk.length > 0; chunk = readChunk()) chunks.push(chunk);
  return Buffer.concat(chunks)
    .toString()
    .replace(/^\ufeff/, "");
}

function readChunk(): Buffer {
  const buffer = Buffer.allocUnsafe(64 * 1024);
  for (;;) {
    try {
      return buffer.subarray(0, readSync(0, buffer));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return buffer.subarray(0, 0);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
