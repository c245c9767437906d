// The end of a turn: what the session changed goes into its ledger, and what the code now holds into the log.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { counted } from "../../project/counted.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import { attempt, logError } from "../../project/state/error-log.js";
import { looseningsBySession } from "../feedback/loosening.js";
import { logNotices, stoppedNotices } from "../feedback/notices.js";
import { hidingText, quoted } from "../feedback/wording.js";
import type { HookEvent } from "../hook-event.js";
import { noteLogUpdate } from "../log/freshness.js";
import { type LogLocation, logPlaceOf } from "../log/location.js";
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
import type { Activity, ActivitySources } from "../session/activity.js";
import { ledgerChanges, stateOf, turnSoFar } from "../session/changes.js";
import { withHiddenScores } from "../session/hidden-scores.js";
import type { HiddenScore, SessionChanges } from "../session/session-changes.js";
import type { Checkpoint, LedgerEntry, SessionState } from "../session/session.js";
import type { Worktree } from "../session/worktrees.js";

export interface RecordedTurn {
  /** What the whole session has done so far. */
  changes?: SessionChanges | undefined;
  /** Whether this turn added to that. */
  changedCode?: boolean | undefined;
  ledger?: LedgerEntry[] | undefined;
  notices: string[];
}

/** How much time a hook has for this. */
export interface Budget {
  /** No file is begun after it, though each step gets `minimumMs` even after a long wait for the lock. */
  deadline: number;
  minimumMs: number;
  /** For parsing one file. */
  fileMs: number;
  lockUntil: number;
  /** The caller may give up on the work, so nothing may block for long. */
  isCutOff?: boolean;
  ifTooRecent: ActivitySources["ifTooRecent"];
}

/** The session's saved state, and the checkpoint that was taken just now. */
interface Moments {
  state: SessionState | undefined;
  now: Checkpoint;
}

function limitsOf({ deadline, minimumMs, fileMs }: Budget): BatchOptions {
  return { deadline: Math.max(deadline, Date.now() + minimumMs), timeoutMs: fileMs };
}

/** The session's own changes come first, so that a first scan cannot use up their time. */
export async function recordTurn(
  event: HookEvent,
  worktree: Worktree,
  moments: Moments,
  budget: Budget,
): Promise<RecordedTurn> {
  const { now } = moments;
  const edited = worktree.session.edits().map(({ path }) => path);
  const { changes, changedCode, ledger, notices, startedAt } = await sessionPart(event, worktree, moments, budget);
  const location = logPlaceOf(worktree);
  const logPath = "path" in location ? location.path : undefined;
  const own = loadIndex(worktree.root);
  // A new worktree differs little from the project, whose index spares it a first scan.
  const earlier = own ?? (worktree.isMain ? undefined : withoutMarks(loadIndex(event.root)));
  const isLogDeleted = own?.hasCode && logPath !== undefined && !existsSync(logPath);
  const survey = await (isLogDeleted ? surveyAll(worktree, now) : surveyChanges(worktree, earlier, now, edited));
  const fresh = await refreshIndex(worktree, earlier, survey, logPath, limitsOf(budget));
  const index = withMarks(fresh, changes?.traced ?? [], { session: event.sessionId, startedAt });
  const outcome = publish(worktree, location, [own, index], changes);
  const isComplete = !outcome.failed && index.unsure.length === 0 && !index.entries.some(isUnfinished);
  attempt("saving the index", () => {
    saveIndex(worktree.root, { ...index, log: outcome.log });
    noteLogUpdate(worktree.root, now, isComplete ? logPath : undefined);
  });
  return { changes, changedCode, ledger, notices: [...notices, ...outcome.notices] };
}

function withoutMarks(index: LogIndex | undefined): LogIndex | undefined {
  return index && withMarks(index, [], { session: "", startedAt: Infinity });
}

/** If this fails, the log is still brought up to date. */
async function sessionPart(
  event: HookEvent,
  worktree: Worktree,
  moments: Moments,
  budget: Budget,
): Promise<RecordedTurn & { startedAt: number }> {
  try {
    const { state, changedCode, notices } = await updateLedger(event, worktree, moments, budget);
    const changes = await ledgerChanges(worktree, worktree.session, state.ledger, limitsOf(budget));
    return {
      changes: await withHiddenScores(worktree, worktree.session, changes, { ...limitsOf(budget), isSettled: true }),
      ledger: state.ledger,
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
  [earlier, index]: [LogIndex | undefined, LogIndex],
  changes: SessionChanges | undefined,
): { notices: string[]; failed?: true; log?: LogIndex["log"] } {
  if ("refused" in location) return { notices: logNotices(worktree.root, location.refused) };
  // The client removes a subagent's worktree when that ends, and the log must not bring the folder back.
  if (!existsSync(worktree.root)) return { notices: [], failed: true };
  try {
    const session = { resolved: changes?.resolved.length ?? 0, hidden: changes?.hidden.map(hiddenSentence) ?? [] };
    const published = publishLog(worktree, location.path, index, session, earlier);
    const summary =
      worktree.config.showLogs && published?.written
        ? [summaryOf(published, relative(worktree.root, location.path))]
        : [];
    return {
      notices: [...logNotices(worktree.root, undefined), ...stoppedNotices(worktree.root, index.entries), ...summary],
      log: published?.log,
    };
  } catch (error) {
    // A full or read-only disk is no news to the user; `doctor` shows it, and the next Stop tries again.
    logError(`${worktree.root}: writing the log`, error);
    return { notices: [], failed: true };
  }
}

function hiddenSentence(score: HiddenScore): string {
  return `'${score.function}' in ${score.path}: ${hidingText(score, (text) => `'${text}'`)}.`;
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
async function updateLedger(
  event: HookEvent,
  worktree: Worktree,
  { state: saved, now }: Moments,
  { ifTooRecent }: Budget,
): Promise<UpdatedLedger> {
  const { session } = worktree;
  const earlier = saved ?? (await stateOf(event, worktree));
  const { ledger, undecided, activity } = await turnSoFar(event, worktree, earlier, now, ifTooRecent);
  const state: SessionState = { ...earlier, turn: "ended", checkpoint: now, ledger, undecided };
  attempt("saving the session", () => {
    session.save(state);
    session.dropRecorded(state);
  });
  const changedCode = JSON.stringify(ledger) !== JSON.stringify(earlier.ledger);
  return {
    state,
    changedCode,
    notices: earlier.checkpoint ? looseningNotices(worktree, earlier.checkpoint, activity) : [],
  };
}

function looseningNotices(worktree: Worktree, earlier: Checkpoint, activity: Activity): string[] {
  const found = looseningsBySession(worktree, earlier, (time, path) => activity.wasIdleAt(time, path));
  return found.length === 0 ? [] : [`this session loosened the config: ${found.join("; ")}`];
}
