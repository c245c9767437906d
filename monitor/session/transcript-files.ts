import { closeSync, openSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { namesIn } from "../../project/state/home.js";

const TAIL_BYTES = 8 * 1024 * 1024;

/** The transcripts of a session's subagents, each named `agent-<id>.jsonl`. */
export function subagentTranscripts(transcript: string | undefined): string[] {
  if (transcript === undefined) return [];
  const folder = join(transcript.replace(/\.jsonl$/, ""), "subagents");
  return namesIn(folder).flatMap((name) => (name.endsWith(".jsonl") ? join(folder, name) : []));
}

/** The last lines of a file, and whether they are all. */
export function readTail(path: string): { lines: string[]; whole: boolean } {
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
