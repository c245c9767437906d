/*
 * The hooks do not say who changed a file outside the edit tools. The transcript says when the agent's tools ran, and
 * a change made while none did is the user's. Its format is no contract, so it only ever clears the agent: where it
 * is missing or reads otherwise, every answer is "we cannot tell".
 */
import { basename } from "node:path";
import { statsOf } from "../../project/files/stamp.js";
import { readToolRuns, type ToolRuns } from "./tool-runs.js";
import { subagentTranscripts } from "./transcript-files.js";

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
