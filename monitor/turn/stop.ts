// Stop and SessionEnd. If anything changed, record-turn.ts brings the ledger and the log up to date.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { attempt } from "../../project/state/error-log.js";
import { projectFolder } from "../../project/state/home.js";
import { withLock } from "../../project/state/lock.js";
import type { EndedTurn } from "../feedback/enforce.js";
import { configNotices } from "../feedback/notices.js";
import { closeVerdict, openVerdict } from "../feedback/owed-verdict.js";
import type { BackgroundTask, HookAnswer, HookEvent } from "../hook-event.js";
import { clearLogBehind, flagLogBehind, identityOf, isLogBehind, isLogCurrent } from "../log/freshness.js";
import { hideFromGit } from "../log/hide-from-git.js";
import { setAdvising } from "../session/advising.js";
import { filesInProgress, hadBackground, noteBackground } from "../session/background.js";
import { takeCheckpoint } from "../session/checkpoint.js";
import { Session, type Checkpoint, type SessionState } from "../session/session.js";
import { rememberWorktree, worktreesOf, type Worktree } from "../session/worktrees.js";
import type { Budget, RecordedTurn } from "./record-turn.js";

/** The client ends SessionEnd after a second and a half, whatever timeout it is given. */
const SESSION_END_MS = 1100;

/** With the lock's wait and one slow file, this stays within Stop's ten seconds. */
function stopBudget({ time }: HookEvent): Budget {
  return { deadline: time + 4500, lockUntil: time + 6000, minimumMs: 400, fileMs: 2500, ifTooRecent: "wait" };
}

/** At a prompt, the user waits. */
export function promptBudget({ time }: HookEvent): Budget {
  return { deadline: time + 700, lockUntil: time + 2200, minimumMs: 400, fileMs: 2500, ifTooRecent: "postpone" };
}

function sessionEndBudget({ time }: HookEvent): Budget {
  const deadline = time + 600;
  return { deadline, lockUntil: deadline, minimumMs: 50, fileMs: 350, isCutOff: true, ifTooRecent: "postpone" };
}

/** Stop. `wasBlocked`: the agent is only still going because a Stop hook sent it back. */
export async function finishTurn(
  event: HookEvent,
  wasBlocked: boolean,
  running: readonly BackgroundTask[] = [],
): Promise<HookAnswer> {
  const notices: string[] = [];
  const turns: EndedTurn[] = [];
  const worktrees = worktreesOf(event);
  attempt("noting background tasks", () => noteBackground(Session.open(event.root, event.sessionId), running));
  // The project comes last, because another worktree's first Stop reads the session's state there.
  for (const worktree of worktrees.toReversed()) {
    attempt("remembering a worktree", () => rememberWorktree(event.root, worktree.root, event.sessionId));
    const ended = await endTurnIn(event, worktree, wasBlocked, running);
    notices.push(...configNotices(worktree.root, worktree.problems), ...ended.notices);
    if (ended.turn) turns.push(ended.turn);
  }
  hideFromGit(worktrees);
  if (turns.length === 0) return { notices };
  const { stopVerdict } = await import("../feedback/enforce.js");
  const verdict = await stopVerdict(turns, wasBlocked);
  return { ...verdict, notices: [...notices, ...(verdict.notices ?? [])] };
}

/** Gives a `turn` if there is something to judge. */
async function endTurnIn(
  event: HookEvent,
  worktree: Worktree,
  wasBlocked: boolean,
  running: readonly BackgroundTask[],
): Promise<{ notices: string[]; turn?: EndedTurn }> {
  const { session, config } = worktree;
  const isEnforced = config.feedback === "enforce";
  const isOwed = isEnforced && openVerdict(session);
  const recorded = await catchUp(event, worktree, stopBudget(event), isOwed || (isEnforced && wasBlocked));
  const { notices, changes, changedCode = false, ledger = [] } = recorded;
  if (changes && config.feedback !== "silent") {
    const inProgress = filesInProgress(ledger, running, event.transcriptPath);
    return { notices, turn: { worktree, changes, mayBlock: changedCode || isOwed, inProgress } };
  }
  if (isEnforced) closeVerdict(session);
  return { notices };
}

/** SessionEnd. What it has no time for is left flagged, for the next session's start. */
export async function finishSession(event: HookEvent): Promise<HookAnswer> {
  const worktrees = worktreesOf(event);
  const main = Session.open(event.root, event.sessionId);
  const wasBusy = hadBackground(main);
  attempt("turning advice off", () => setAdvising(event.sessionId, false));
  attempt("noting background tasks", () => noteBackground(main, []));
  const timeIsUp = pause(Math.max(event.time + SESSION_END_MS - Date.now(), 0), "late" as const);
  for (const worktree of worktrees) {
    const isInTime = Date.now() < sessionEndBudget(event).deadline;
    const hasWork = wasBusy || worktree.session.load()?.turn === "running" || isLogBehind(worktree.root);
    const done =
      hasWork && isInTime && (await Promise.race([catchUp(event, worktree, sessionEndBudget(event)), timeIsUp]));
    if (hasWork && (!done || done === "late")) attempt("flagging the log", () => flagLogBehind(worktree.root));
    else keepForResume(worktree.session);
  }
  hideFromGit(worktrees);
  return {};
}

function keepForResume(session: Session): void {
  const state = session.load();
  if (!state) return;
  const ended: SessionState = { ...state, turn: "ended", checkpoint: undefined, undecided: undefined };
  session.save(ended);
  session.dropRecorded(ended);
}

/**
 * Brings one worktree's log and the session's ledger up to date, as of the checkpoint that it gives. When nothing
 * changed it only asks git, unless the caller `needsChanges`.
 */
export function catchUp(
  event: HookEvent,
  worktree: Worktree,
  budget: Budget,
  needsChanges = false,
): Promise<RecordedTurn & { now: Checkpoint }> {
  const { root, session } = worktree;
  return withLock(join(projectFolder(root), "lock"), budget.lockUntil - Date.now(), async () => {
    attempt("clearing the log's flag", () => clearLogBehind(root));
    const state = session.load();
    const now = await takeCheckpoint(worktree, session.texts, state?.checkpoint, budget.isCutOff);
    if (state && !needsChanges && hasNothingToDo(worktree, state, identityOf(now))) {
      if (state.turn !== "ended") attempt("saving the session", () => session.save({ ...state, turn: "ended" }));
      return { notices: [], now };
    }
    const { recordTurn } = await import("./record-turn.js");
    return { ...(await recordTurn(event, worktree, { state, now }, budget)), now };
  });
}

/** A current log is not enough: another session's Stop may have logged this one's changes, but not in its ledger. */
function hasNothingToDo({ root, session }: Worktree, { checkpoint, undecided }: SessionState, now: string): boolean {
  if (!checkpoint || !isLogCurrent(root, now) || identityOf(checkpoint) !== now) return false;
  return session.edits().length === 0 && !undecided?.length;
}
