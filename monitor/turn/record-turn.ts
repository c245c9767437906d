// The end of a turn: what the session changed goes into its ledger, and what the code now holds into the log.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { isRegression } from "../../findings/compare/families.js";
import { counted } from "../../project/counted.js";
import { pathWithin } from "../../project/files/paths.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import { attempt, logError } from "../../project/state/error-log.js";
import { looseningsBySession } from "../feedback/loosening.js";
import { logNotices } from "../feedback/notices.js";
import { quoted } from "../feedback/wording.js";
import type { HookEvent } from "../hook-event.js";
import { noteLogUpdate } from "../log/freshness.js";
import { type LogLocation, locateLog } from "../log/location.js";
import {
  loadIndex,
  saveIndex,
  type LogIndex,
  isUnfinished,
  surveyAll,
  surveyChanges,
  refreshIndex,
} from "../log/log-index.js";
import { withMarks, publishLog, type Published } from "../log/publish.js";
import { ledgerChanges, type SessionChanges } from "../session/changes.js";
import { checkpointOfNewWorktree } from "../session/checkpoint.js";
import { advanceLedger } from "../session/ledger.js";
import { type Checkpoint, Session, type SessionState } from "../session/session.js";
import { Transcript } from "../session/transcript.js";
import type { Worktree } from "../session/worktrees.js";

export interface RecordedTurn {
  /** What the whole session has done so far. */
  changes?: SessionChanges | undefined;
  /** Whether this turn added to that. */
  changedCode?: boolean | undefined;
  notices: string[];
}

/** With the deadline, this keeps the work within Stop's ten seconds. */
const FILE_TIMEOUT_MS = 2500;
/** Each step gets this much, even after a long wait for the lock. */
const MINIMUM_MS = 400;

/**
 * `now` was taken just before, and no file is begun after `deadline`. The session's own changes come first, so that a
 * first scan cannot use up their time.
 */
export async function recordTurn(
  event: HookEvent,
  worktree: Worktree,
  now: Checkpoint,
  deadline: number,
): Promise<RecordedTurn> {
  const limits = (): BatchOptions => ({
    deadline: Math.max(deadline, Date.now() + MINIMUM_MS),
    timeoutMs: FILE_TIMEOUT_MS,
  });
  const edited = worktree.session.edits().map(({ path }) => path);
  const { changes, changedCode, notices, startedAt } = await sessionPart(event, worktree, now, limits);
  const location = logPlaceOf(worktree);
  const logPath = "path" in location ? location.path : undefined;
  const own = loadIndex(worktree.root);
  // A new worktree differs little from the project, whose index spares it a first scan.
  const earlier = own ?? (worktree.isMain ? undefined : withoutMarks(loadIndex(event.root)));
  const isLogDeleted = own?.hasCode && logPath !== undefined && !existsSync(logPath);
  const survey = await (isLogDeleted ? surveyAll(worktree, now) : surveyChanges(worktree, earlier, now, edited));
  const fresh = await refreshIndex(worktree, earlier, survey, logPath, limits());
  const regressions = changes?.traced.map(({ finding }) => finding).filter(isRegression) ?? [];
  const index = withMarks(fresh, regressions, { session: event.sessionId, startedAt });
  const outcome = publish(worktree, location, index, changes);
  const isComplete = !outcome.failed && index.unsure.length === 0 && !index.entries.some(isUnfinished);
  attempt("saving the index", () => {
    saveIndex(worktree.root, index);
    noteLogUpdate(worktree.root, now, isComplete ? logPath : undefined);
  });
  return { changes, changedCode, notices: [...notices, ...outcome.notices] };
}

function withoutMarks(index: LogIndex | undefined): LogIndex | undefined {
  return index && withMarks(index, [], { session: "", startedAt: Infinity });
}

/** If this fails, the log is still brought up to date. */
async function sessionPart(
  event: HookEvent,
  worktree: Worktree,
  now: Checkpoint,
  limits: () => BatchOptions,
): Promise<RecordedTurn & { startedAt: number }> {
  try {
    const { state, changedCode, notices } = await updateLedger(event, worktree, now);
    return {
      changes: await ledgerChanges(worktree, worktree.session, state.ledger, limits()),
      changedCode,
      notices,
      startedAt: state.startedAt,
    };
  } catch (error) {
    logError(`${worktree.root}: comparing the session's changes`, error);
    return { notices: [], startedAt: event.time };
  }
}

function publish(
  worktree: Worktree,
  location: LogLocation,
  index: LogIndex,
  changes: SessionChanges | undefined,
): { notices: string[]; failed?: true } {
  if ("refused" in location) return { notices: logNotices(worktree.root, location.refused) };
  try {
    const published = publishLog(worktree.root, location.path, index, changes?.resolved.length);
    const summary =
      worktree.config.showLogs && published?.written
        ? [summaryOf(published, relative(worktree.root, location.path))]
        : [];
    return { notices: [...logNotices(worktree.root, undefined), ...summary] };
  } catch (error) {
    // A full or read-only disk is no news to the user; `doctor` shows it, and the next Stop tries again.
    logError(`${worktree.root}: writing the log`, error);
    return { notices: [], failed: true };
  }
}

function summaryOf({ content: { findings, resolved = 0 } }: Published, logName: string): string {
  const marked = (change: string): number => findings.filter(({ mark }) => mark?.change === change).length;
  const counts = Object.entries({ new: marked("new"), worse: marked("worse"), resolved }).filter(
    ([, count]) => count > 0,
  );
  const news = counts.length === 0 ? "" : ` (${counts.map(([word, count]) => `${count} ${word}`).join(", ")})`;
  const files = new Set(findings.map(({ path }) => path)).size;
  return `${counted(findings.length, "finding")} in ${counted(files, "file")}${news}, see ${quoted(logName)}`;
}

interface UpdatedLedger {
  state: SessionState;
  changedCode: boolean;
  notices: string[];
}

/** Ends a turn: what it changed goes into the ledger, and the next turn starts from the worktree as it is now. */
async function updateLedger(event: HookEvent, worktree: Worktree, now: Checkpoint): Promise<UpdatedLedger> {
  const { root, session } = worktree;
  const earlier = session.load() ?? (await firstState(event, worktree));
  const transcript = new Transcript(event.transcriptPath, earlier.checkpoint?.time);
  const ledger = await advanceLedger({ root, session, state: earlier, now, transcript });
  const state: SessionState = { ...earlier, turn: "ended", checkpoint: now, ledger };
  attempt("saving the session", () => {
    session.save(state);
    session.dropRecorded(state);
  });
  const changedCode = JSON.stringify(ledger) !== JSON.stringify(earlier.ledger);
  return {
    state,
    changedCode,
    notices: earlier.checkpoint ? looseningNotices(worktree, earlier.checkpoint, transcript) : [],
  };
}

/** For a worktree that the session went into, or a session whose start we missed. */
async function firstState(event: HookEvent, worktree: Worktree): Promise<SessionState> {
  const main = worktree.isMain ? undefined : Session.open(event.root, event.sessionId).load();
  const checkpoint = main && (await checkpointOfNewWorktree(worktree, main.startedAt));
  return { startedAt: main?.startedAt ?? event.time, turn: "running", checkpoint, ledger: [] };
}

function looseningNotices(worktree: Worktree, earlier: Checkpoint, transcript: Transcript): string[] {
  const found = looseningsBySession(worktree, earlier, (time, path) => transcript.wasIdleAt(time, path));
  return found.length === 0 ? [] : [`this session loosened the config: ${found.join("; ")}`];
}

/** A folder outside the project holds the project's log, so a worktree's stays in the worktree. */
function logPlaceOf({ root, config, isMain }: Worktree): LogLocation {
  const location = locateLog(root, config, process.env);
  const isOutside = "path" in location && pathWithin(root, location.path) === undefined;
  return isOutside && !isMain ? locateLog(root, config, {}) : location;
}
