import { readSync } from "node:fs";
import type { BackgroundTask, ToolCall } from "../monitor/hook-event.js";
import { isRecord } from "../project/is-record.js";
import type { EditedFile, Json } from "./hosts/host.js";

/** The fields that the hooks use. One of the wrong type counts as missing. */
export interface HookInput {
  sessionId: string | undefined;
  transcriptPath: string | undefined;
  cwd: string | undefined;
  /** `cwd` follows the agent's `cd`, and this does not. */
  projectFolder: string | undefined;
  eventName: string | undefined;
  source: string | undefined;
  prompt: string | undefined;
  stopHookActive: boolean;
  backgroundTasks: BackgroundTask[];
  agentId: string | undefined;
  /** The calls of a PostToolBatch. */
  batch: ToolCall[];
  /** The call of a PostToolUse, which the remaining fields are about. */
  call: ToolCall;
  durationMs: number | undefined;
  isBackground: boolean;
  /** The edited file's text before: `null` for a new file, `undefined` if the client did not say. */
  oldText: string | null | undefined;
  watched?: WatchedCall;
}

/** A call in a host that runs a hook both before and after it. */
export interface WatchedCall {
  /** The same in both hooks. */
  key: string;
  isBefore: boolean;
  /** `undefined` for a tool that may write any file. */
  files: EditedFile[] | undefined;
}

/** What differs between the agents that run the hooks. */
export interface Client {
  /** `input` is `json` as read in Claude Code's terms. */
  translate(input: HookInput, json: Json): HookInput;
  adviceFields(advice: string, eventName: string): Json;
}

/** Throws if the input is not a JSON object. Read by hand, since building a schema would cost every hook 4 ms. */
export function readInput(client: Client): HookInput {
  const input: unknown = JSON.parse(readStandardInput());
  if (!isRecord(input)) throw new Error("the hook's input is not a JSON object");
  return client.translate(fieldsOf(input), input);
}

function fieldsOf(input: Json): HookInput {
  const response = isRecord(input.tool_response) ? input.tool_response : {};
  return {
    sessionId: text(input.session_id),
    transcriptPath: text(input.transcript_path),
    cwd: text(input.cwd),
    projectFolder: process.env["CLAUDE_PROJECT_DIR"],
    eventName: text(input.hook_event_name),
    source: text(input.source),
    prompt: text(input.prompt),
    stopHookActive: Boolean(input.stop_hook_active),
    backgroundTasks: records(input.background_tasks).map(({ id, type }) => ({ id: String(id), type: String(type) })),
    agentId: text(input.agent_id),
    batch: records(input.tool_calls).map(callIn),
    call: callIn(input),
    durationMs: typeof input.duration_ms === "number" ? input.duration_ms : undefined,
    isBackground: response.backgroundTaskId !== undefined,
    oldText: oldTextOf(response),
  };
}

function callIn({ tool_use_id, tool_name, tool_input }: Record<string, unknown>): ToolCall {
  const { file_path, notebook_path, command } = isRecord(tool_input) ? tool_input : {};
  const filePath = text(file_path) ?? text(notebook_path);
  return { id: text(tool_use_id), tool: text(tool_name) ?? "", filePath, command: text(command) };
}

function records(value: unknown): Record<string, unknown>[] {
  return Array.isArray(value) ? value.filter(isRecord) : [];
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
