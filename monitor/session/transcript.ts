/*
 * The hooks do not say who changed a file outside the edit tools. The transcript says when the agent's tools ran, and
 * a change made while none did is the user's. Its format may change, so it is only used to show that a change is not
 * the agent's: where it is missing or reads otherwise, every answer is "we cannot tell".
 */
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import * as z from "zod/mini";
import { statsOf } from "../../project/files/stamp.js";
import { namesIn } from "../../project/state/home.js";

const CLOCK_MARGIN_MS = 250;
/** The client writes the transcript a moment after the fact. */
const WRITE_LAG_MS = 2000;

export class Transcript {
  private known: ToolRuns | undefined;

  /** Nothing before `since` will be asked about. */
  constructor(
    private readonly path: string | undefined,
    private readonly since = 0,
  ) {}

  /** Whether it is certain that no tool which could write this file was running at `time`. */
  wasIdleAt(time: number, path: string): boolean {
    const { runs, covers } = this.read();
    if (!covers || !(covers.from <= time)) return false;
    if (covers.to < time + CLOCK_MARGIN_MS && Date.now() < time + WRITE_LAG_MS) return false;
    const couldWrite = runs.filter(({ fileName }) => fileName === undefined || fileName === basename(path));
    return !couldWrite.some(({ start, end }) => start - CLOCK_MARGIN_MS <= time && time <= end + CLOCK_MARGIN_MS);
  }

  /** Whether it is certain that only the edit tools ran between two times. */
  ranOnlyEdits(from: number, to: number): boolean {
    const { runs, covers } = this.read();
    if (!covers || covers.from > from || covers.to < from) return false;
    return !runs.some(({ fileName, start, end }) => fileName === undefined && start <= to && end >= from);
  }

  private read(): ToolRuns {
    if (this.path === undefined) return { runs: [], covers: undefined };
    return (this.known ??= withSubagents(readToolRuns(this.path), subagentTranscripts(this.path), this.since));
  }
}

/** Where subagents have transcripts of their own, their tools' runs stand in for the long run of the subagent. */
function withSubagents(main: ToolRuns, transcripts: readonly string[], since: number): ToolRuns {
  if (transcripts.length === 0) return main;
  const recent = transcripts.filter((path) => (statsOf(path)?.mtimeMs ?? 0) >= since - WRITE_LAG_MS);
  const runs = [main, ...recent.map(readToolRuns)].flatMap((read) => read.runs);
  return { runs: runs.filter(({ isSubagent }) => !isSubagent), covers: main.covers };
}

const NEVER_WRITES = /^(?:Read|Grep|Glob|LS|Web\w+|Todo\w+|ToolSearch|AskUserQuestion|\w+PlanMode)$/;
const EDITS_ONE_FILE = /^(?:Write|Edit|MultiEdit|NotebookEdit)$/;
const STARTS_SUBAGENT = /^(?:Agent|Task)$/;
const BACKGROUND_RUN_ENDED = /<task-notification>.*?<tool-use-id>([^<]+)</gs;

const text = z.optional(z.string());
const toolInput = z.object({ file_path: text, notebook_path: text });
const block = z.object({ type: z.string(), id: text, name: text, tool_use_id: text, input: z.catch(toolInput, {}) });
const entry = z.object({
  timestamp: z.string(),
  type: z.string(),
  message: z.object({ content: z.union([z.string(), z.array(block)]) }),
});

/** A time in which a tool that can write files ran. */
interface ToolRun {
  start: number;
  end: number;
  /** Set for a tool that writes just this file. */
  fileName: string | undefined;
  isSubagent: boolean;
}

interface ToolRuns {
  runs: ToolRun[];
  /** The times that the transcript is known to cover; none if the agent does not appear in it. */
  covers: { from: number; to: number } | undefined;
}

/**
 * A run in the background lasts until the client reports its end. Until then it counts as over: it may be a server
 * that runs all day, and the user's own saves must not be taken for its work.
 */
function readToolRuns(transcript: string): ToolRuns {
  const { lines, whole } = readTail(transcript);
  const entries = lines.flatMap(parseEntry);
  const runs = new Map<string | undefined, ToolRun>();
  for (const { timestamp, message } of entries) {
    const time = Date.parse(timestamp);
    const blocks = typeof message.content === "string" ? endedIn(message.content) : message.content;
    for (const part of blocks) track(runs, part, time);
  }
  if (!entries.some(({ type }) => type === "assistant")) return { runs: [], covers: undefined };
  const from = whole ? 0 : Date.parse(entries[0]!.timestamp);
  return { runs: [...runs.values()], covers: { from, to: Date.parse(entries.at(-1)!.timestamp) } };
}

function endedIn(message: string): z.infer<typeof block>[] {
  return [...message.matchAll(BACKGROUND_RUN_ENDED)].map(([, id]) => ({
    type: "tool_result",
    tool_use_id: id,
    input: {},
  }));
}

function track(runs: Map<string | undefined, ToolRun>, part: z.infer<typeof block>, time: number): void {
  const { type, name = "", input } = part;
  const finished = type === "tool_result" ? runs.get(part.tool_use_id) : undefined;
  if (finished) finished.end = time;
  if (type !== "tool_use" || NEVER_WRITES.test(name)) return;
  const file = EDITS_ONE_FILE.test(name) ? (input.file_path ?? input.notebook_path) : undefined;
  runs.set(part.id, {
    start: time,
    end: Infinity,
    fileName: file && basename(file),
    isSubagent: STARTS_SUBAGENT.test(name),
  });
}

function parseEntry(line: string): z.infer<typeof entry>[] {
  try {
    return [entry.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

const TAIL_BYTES = 8 * 1024 * 1024;

/** The transcripts of a session's subagents, each named `agent-<id>.jsonl`. */
export function subagentTranscripts(transcript: string | undefined): string[] {
  if (transcript === undefined) return [];
  const folder = join(transcript.replace(/\.jsonl$/, ""), "subagents");
  return namesIn(folder).flatMap((name) => (name.endsWith(".jsonl") ? join(folder, name) : []));
}

/** The last lines of a file, and whether they are all. */
function readTail(path: string): { lines: string[]; whole: boolean } {
  let descriptor: number | undefined;
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { lines: [], whole: false };
    const buffer = Buffer.alloc(Math.min(stats.size, TAIL_BYTES));
    descriptor = openSync(path, "r");
    readSync(descriptor, buffer, 0, buffer.length, stats.size - buffer.length);
    return { lines: buffer.toString().split("\n"), whole: stats.size <= TAIL_BYTES };
  } catch {
    return { lines: [], whole: false };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
