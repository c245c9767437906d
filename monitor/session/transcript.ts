// Reads from Claude Code's transcripts when each tool ran. Their format may change, so whatever reads otherwise than
// expected is passed over, and a transcript in which the agent does not appear covers no time at all.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { isRecord } from "../../project/is-record.js";
import { namesIn } from "../../project/state/home.js";
import { EDITS_ONE_FILE, NEVER_WRITES, NO_TRANSCRIPT, STARTS_SUBAGENTS, taskEndsIn, type TaskEnd } from "./tools.js";

/** One call of a tool that can write files. */
export interface ToolRun {
  agent: string;
  /** When it was asked for, which is before any permission dialog, unless `hasExactStart`. */
  start: number;
  hasExactStart?: boolean;
  /** When it gave its result; `Infinity` until then. */
  end: number;
  wasDenied?: boolean;
  /** Set for a tool that writes just this file. */
  fileName?: string | undefined;
  command?: string | undefined;
  startsSubagents?: boolean;
  /** It went on after its result, until `backgroundEnd`. */
  isBackground?: boolean;
  backgroundEnd?: TaskEnd & { at: number };
}

export interface Transcript {
  /** By the call's id. */
  runs: Map<string, ToolRun>;
  covers: { from: number; to: number } | undefined;
}

export interface SubagentTranscript {
  path: string;
  agent: string;
  /** The id of the workflow's run that started it. */
  workflow?: string | undefined;
}

type Json = Record<string, unknown>;
type Entry = Json & { time: number };

const FIRST_TAIL_BYTES = 256 * 1024;
const MAX_TAIL_BYTES = 8 * 1024 * 1024;

export function subagentTranscripts(transcript: string | undefined): SubagentTranscript[] {
  if (transcript === undefined || transcript === NO_TRANSCRIPT) return [];
  const inFolder = (folder: string, workflow?: string): SubagentTranscript[] =>
    namesIn(folder).flatMap((name) => {
      const agent = /^agent-(.+)\.jsonl$/.exec(name)?.[1];
      return agent === undefined ? [] : [{ path: join(folder, name), agent, workflow }];
    });
  const top = join(transcript.replace(/\.jsonl$/, ""), "subagents");
  const workflows = namesIn(join(top, "workflows")).flatMap((id) => inFolder(join(top, "workflows", id), id));
  return [...inFolder(top), ...workflows];
}

/** Reads back only as far as `since`, so that a long session costs no more than a short one. */
export function readTranscript(path: string, agent: string, since: number): Transcript {
  if (path === NO_TRANSCRIPT) return { runs: new Map(), covers: { from: 0, to: Infinity } };
  const { entries, isWhole } = entriesSince(path, since);
  const runs = new Map<string, ToolRun>();
  if (!entries.some(({ type }) => type === "assistant")) return { runs, covers: undefined };
  for (const entry of entries) {
    for (const block of blocksOf(entry)) trackBlock(runs, block, entry, agent);
    trackEntry(runs, entry);
  }
  const last = entries.findLast(({ message }) => message !== undefined) ?? entries[0]!;
  return { runs, covers: { from: isWhole ? 0 : entries[0]!.time, to: last.time } };
}

function trackBlock(runs: Map<string, ToolRun>, block: Json, entry: Entry, agent: string): void {
  const name = String(block.name);
  if (block.type === "tool_use" && !NEVER_WRITES.test(name))
    runs.set(String(block.id), { ...callIn(name, fieldsOf(block.input)), agent, start: entry.time, end: Infinity });
  const run = block.type === "tool_result" ? runs.get(String(block.tool_use_id)) : undefined;
  if (!run) return;
  run.end = entry.time;
  run.wasDenied = !run.hasExactStart && fieldsOf(entry.permissionDecision).decision === "reject";
  run.isBackground &&= block.is_error !== true;
  run.isBackground ||= fieldsOf(entry.toolUseResult).backgroundTaskId !== undefined;
}

function callIn(name: string, input: Json): Partial<ToolRun> {
  const file = EDITS_ONE_FILE.test(name) ? (input.file_path ?? input.notebook_path) : undefined;
  return {
    fileName: typeof file === "string" ? basename(file) : undefined,
    command: typeof input.command === "string" ? input.command : undefined,
    startsSubagents: STARTS_SUBAGENTS.test(name),
    isBackground: input.run_in_background === true,
  };
}

function trackEntry(runs: Map<string, ToolRun>, entry: Entry): void {
  const started = entry.type === "call-started" ? runs.get(String(entry.toolUseId)) : undefined;
  if (started) Object.assign(started, { start: entry.time, hasExactStart: true });
  const prompt = fieldsOf(entry.message).content;
  for (const text of [prompt, entry.content, fieldsOf(entry.attachment).prompt]) {
    for (const end of typeof text === "string" ? taskEndsIn(text) : []) noteTaskEnd(runs, end, entry.time);
  }
  // A call that has no result by the next prompt was cut off, with the client that ran it.
  if (entry.type !== "user" || typeof prompt !== "string") return;
  for (const run of runs.values()) if (run.end === Infinity) run.end = entry.time;
}

/** The client announces an end several times, and the first is the true one. */
export function noteTaskEnd(runs: ReadonlyMap<string, ToolRun>, end: TaskEnd, at: number): void {
  const run = runs.get(end.call);
  if (run && at < (run.backgroundEnd?.at ?? Infinity))
    Object.assign(run, { isBackground: true, backgroundEnd: { ...end, at } });
}

function blocksOf({ message }: Entry): Json[] {
  const { content } = fieldsOf(message);
  return Array.isArray(content) ? content.filter(isRecord) : [];
}

function fieldsOf(value: unknown): Json {
  return isRecord(value) ? value : {};
}

function entriesSince(path: string, since: number): { entries: Entry[]; isWhole: boolean } {
  for (let bytes = FIRST_TAIL_BYTES; ; bytes = Math.min(bytes * 4, MAX_TAIL_BYTES)) {
    const { lines, isWhole } = readTail(path, bytes);
    const isLastTry = isWhole || bytes === MAX_TAIL_BYTES;
    if (!isLastTry && !(firstAgentTime(lines) < since)) continue;
    return { entries: lines.flatMap(parseEntry), isWhole };
  }
}

function firstAgentTime(lines: readonly string[]): number {
  for (const line of lines) {
    const [entry] = parseEntry(line);
    if (entry?.type === "assistant") return entry.time;
  }
  return Number.NaN;
}

function parseEntry(line: string): Entry[] {
  // The client also keeps its requests here, which are large and say nothing new.
  if (line.startsWith('{"type":"api-request')) return [];
  try {
    const entry = fieldsOf(JSON.parse(line));
    const time = Date.parse(String(entry.timestamp));
    return Number.isNaN(time) ? [] : [{ ...entry, time }];
  } catch {
    return [];
  }
}

/** The last lines of a file, and whether they are all. A file that cannot be read has none. */
function readTail(path: string, bytes: number): { lines: string[]; isWhole: boolean } {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { lines: [], isWhole: true };
    const buffer = Buffer.alloc(Math.min(stats.size, bytes));
    descriptor = openSync(path, "r");
    readSync(descriptor, buffer, 0, buffer.length, stats.size - buffer.length);
    return { lines: buffer.toString().split("\n"), isWhole: stats.size <= bytes };
  } catch {
    return { lines: [], isWhole: true };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
