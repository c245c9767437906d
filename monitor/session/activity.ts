/*
 * Outside the edit tools, no hook says who changed a file. But we know when the agents' tools ran, from the hooks and
 * from the transcripts, and a change made while none did is the user's. Where that cannot be shown, it is the agent's.
 */
import { basename } from "node:path";
import { statsOf } from "../../project/files/stamp.js";
import { LONGEST_COMMAND_MS, type CallNote, type Session } from "./session.js";
import { MAIN_AGENT } from "./tools.js";
import { noteTaskEnd, readTranscript, subagentTranscripts, type ToolRun, type Transcript } from "./transcript.js";

/** `by` is empty if we cannot tell which agent. `undecided`: ask again later, when more is known. */
export type Authorship = { whose: "agent"; by: string[] } | { whose: "user" | "undecided" };

export interface ActivitySources {
  /** The session's state in the project itself, which holds the hooks' notes for every worktree. */
  session: Session;
  transcriptPath: string | undefined;
  /** Nothing earlier will be asked about. */
  since: number;
  /** What to do about a change that is newer than the transcript: wait a moment for that, or leave it undecided. */
  ifTooRecent: "wait" | "postpone";
}

const CLOCK_MARGIN_MS = 250;
/** The client writes the transcript about a tenth of a second after the fact, and at worst this long after. */
const WRITE_LAG_MS = 2000;
const MAX_WAIT_MS = 500;
const POLL_MS = 50;
/** What stands before the name of a file that a shell command writes. */
const WRITES = /(?:>|\s(?:-\w*i|--write|--fix)\b|\b(?:tee|cp|mv)\s)/;

export class Activity {
  private known: Transcript | undefined;
  private waited = 0;

  constructor(private readonly sources: ActivitySources) {}

  /** Who made the change that gave a file the change time `time`. A deleted file has none: pass `NaN`. */
  authorOf(time: number, path: string): Authorship {
    const isTooRecent = this.staysTooRecent(time, path);
    const writers = this.writersAt(time, path);
    const agents: Authorship = { whose: "agent", by: agentsOf(writers, path) };
    const { runs, covers } = this.read();
    const mayBeClaimed = writers.length === 0 && [...runs.values()].some((run) => mayYetClaim(run, time));
    if (mayBeClaimed) return { whose: "undecided" };
    if (isTooRecent) return this.sources.ifTooRecent === "postpone" ? { whose: "undecided" } : agents;
    // A subagent's call may still stand at its dialog, and its hook will tell.
    if (writers.length > 0) return writers.every(mayNotHaveStarted) ? { whose: "undecided" } : agents;
    return covers && covers.from <= time ? { whose: "user" } : agents;
  }

  /** Whether nothing shows that an agent wrote this file at `time`. */
  wasIdleAt(time: number, path: string): boolean {
    return this.authorOf(time, path).whose !== "agent";
  }

  /** Whether it is certain that only the edit tools ran between two times. */
  ranOnlyEdits(from: number, to: number): boolean {
    const { runs, covers } = this.read();
    if (!covers || covers.from > from || covers.to < from) return false;
    return ![...runs.values()].some((run) => run.fileName === undefined && run.start <= to && endOf(run) >= from);
  }

  private writersAt(time: number, path: string): ToolRun[] {
    return [...this.read().runs.values()].filter(
      (run) =>
        (run.fileName === undefined || run.fileName === basename(path)) &&
        run.start - CLOCK_MARGIN_MS <= time &&
        time <= endOf(run, path) + CLOCK_MARGIN_MS,
    );
  }

  private staysTooRecent(time: number, path: string): boolean {
    while (this.isTooRecent(time, path)) {
      if (this.sources.ifTooRecent === "postpone" || this.waited >= MAX_WAIT_MS) return true;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
      this.waited += POLL_MS;
      this.known = undefined;
    }
    return false;
  }

  /** Whether what the client has yet to write could change the answer: a new call, or that a call was denied. */
  private isTooRecent(time: number, path: string): boolean {
    const { runs, covers } = this.read();
    const writers = this.writersAt(time, path);
    if (writers.length > 0) return writers.every((run) => run.agent === MAIN_AGENT && mayNotHaveStarted(run));
    // A hook may tell of a later call before the transcript does, and no earlier one can then still be unknown.
    if ([...runs.values()].some((run) => run.agent === MAIN_AGENT && run.start > time)) return false;
    return covers !== undefined && covers.to < time + CLOCK_MARGIN_MS && Date.now() < time + WRITE_LAG_MS;
  }

  private read(): Transcript {
    return (this.known ??= readActivity(this.sources));
  }
}

function readActivity({ session, transcriptPath, since }: ActivitySources): Transcript {
  const from = since - LONGEST_COMMAND_MS;
  const main = transcriptPath === undefined ? undefined : readTranscript(transcriptPath, MAIN_AGENT, from);
  const runs = new Map(main?.runs);
  const subagents = subagentTranscripts(transcriptPath);
  for (const { path, agent } of subagents.filter((one) => (statsOf(one.path)?.mtimeMs ?? 0) >= from)) {
    for (const [call, run] of readTranscript(path, agent, from).runs) runs.set(call, run);
  }
  for (const note of session.calls(from)) addNote(runs, note);
  // Where subagents have transcripts of their own, their tools' runs stand in for the long run of the subagent.
  const hasRun = ({ wasDenied, startsSubagents }: ToolRun): boolean =>
    !wasDenied && !(startsSubagents && subagents.length > 0);
  return { runs: new Map([...runs].filter(([, run]) => hasRun(run))), covers: main?.covers };
}

function addNote(runs: Map<string, ToolRun>, note: CallNote): void {
  if ("wasKilled" in note) return noteTaskEnd(runs, note, note.at);
  const run = runs.get(note.call) ?? { agent: note.agent, start: 0, end: Infinity, command: note.command };
  run.end = Math.min(run.end, note.at);
  run.isBackground ||= note.isBackground;
  if (!run.hasExactStart) run.start = Math.max(run.start, run.end - note.durationMs);
  runs.set(note.call, run);
}

/**
 * A command in the background may be a server that runs all day, and the user's saves must not be taken for its work.
 * So its time counts only once it has ended soon and by itself, or for a file that it plainly writes.
 */
function endOf(run: ToolRun, path?: string): number {
  const { start, end, isBackground, backgroundEnd } = run;
  const latest = start + LONGEST_COMMAND_MS;
  if (!isBackground) return end === Infinity ? latest : end;
  const counts = isShortJob(run) || (path !== undefined && plainlyWrites(run, path));
  return counts ? (backgroundEnd?.at ?? latest) : end;
}

function isShortJob({ start, backgroundEnd }: ToolRun): boolean {
  return backgroundEnd !== undefined && !backgroundEnd.wasKilled && backgroundEnd.at - start <= LONGEST_COMMAND_MS;
}

function mayNotHaveStarted({ end, hasExactStart, startsSubagents }: ToolRun): boolean {
  return end === Infinity && !hasExactStart && !startsSubagents;
}

function mayYetClaim({ start, isBackground, backgroundEnd }: ToolRun, time: number): boolean {
  return isBackground === true && !backgroundEnd && start <= time && Date.now() - start < LONGEST_COMMAND_MS;
}

function plainlyWrites({ command = "", fileName }: ToolRun, path: string): boolean {
  const name = basename(path);
  const writesIt = (part: string): boolean => WRITES.test(part.slice(0, part.lastIndexOf(name) + 1));
  return fileName === name || command.split(/[;&|\n]/).some(writesIt);
}

/** Of several tools that ran at the same time, those that name the file are the likelier. */
function agentsOf(writers: readonly ToolRun[], path: string): string[] {
  const plain = writers.filter((run) => plainlyWrites(run, path));
  return [...new Set((plain.length > 0 ? plain : writers).map(({ agent }) => agent))];
}
