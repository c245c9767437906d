// Stop and SessionEnd. If anything changed, record-turn.ts brings the ledger and the log up to date.
import { join } from "node:path";
import { attempt } from "../../project/state/error-log.js";
import { projectFolder } from "../../project/state/home.js";
import { withLock } from "../../project/state/lock.js";
import type { EndedTurn } from "../feedback/enforce.js";
import { configNotices } from "../feedback/notices.js";
import { closeVerdict, openVerdict } from "../feedback/owed-verdict.js";
import type { HookAnswer, HookEvent } from "../hook-event.js";
import { clearLogBehind, identityOf, isLogBehind, isLogCurrent } from "../log/freshness.js";
import { takeCheckpoint } from "../session/checkpoint.js";
import type { SessionState } from "../session/session.js";
import { rememberWorktree, worktreesOf, type Worktree } from "../session/worktrees.js";
import type { RecordedTurn } from "./record-turn.js";

const STOP_BUDGET_MS = 4500;
/** The client gives SessionEnd little time, and at a prompt the user waits. */
export const SHORT_BUDGET_MS = 700;
const EXTRA_LOCK_WAIT_MS = 1500;

/** Stop. `wasBlocked`: the agent is only still going because a Stop hook sent it back. */
export async function finishTurn(event: HookEvent, wasBlocked: boolean): Promise<HookAnswer> {
  const notices: string[] = [];
  const turns: EndedTurn[] = [];
  // The project comes last, because another worktree's first Stop reads the session's state there.
  for (const worktree of worktreesOf(event).reverse()) {
    attempt("remembering a worktree", () => rememberWorktree(event.root, worktree.root, event.sessionId));
    const ended = await endTurnIn(event, worktree, wasBlocked);
    notices.push(...configNotices(worktree.root, worktree.problems), ...ended.notices);
    if (ended.turn) turns.push(ended.turn);
  }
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
): Promise<{ notices: string[]; turn?: EndedTurn }> {
  const { session, config } = worktree;
  const isEnforced = config.feedback === "enforce";
  const isOwed = isEnforced && openVerdict(session);
  const recorded = await catchUp(event, worktree, STOP_BUDGET_MS, isOwed || (isEnforced && wasBlocked));
  const { notices, changes, changedCode = false } = recorded;
  if (changes && config.feedback !== "silent")
    return { notices, turn: { worktree, changes, mayBlock: changedCode || isOwed } };
  if (isEnforced) closeVerdict(session);
  return { notices };
}

/** SessionEnd: records a turn that had no Stop, and keeps only what a resumed session needs. */
export async function finishSession(event: HookEvent): Promise<HookAnswer> {
  for (const worktree of worktreesOf(event)) {
    const { root, session } = worktree;
    if (session.load()?.turn === "running" || isLogBehind(root)) await catchUp(event, worktree, SHORT_BUDGET_MS);
    const state = session.load();
    if (!state) continue;
    const ended: SessionState = { ...state, turn: "ended", checkpoint: undefined };
    session.save(ended);
    session.dropRecorded(ended);
  }
  return {};
}

/**
 * Brings one worktree's log and the session's ledger up to date. When nothing changed it only asks git, unless the
 * caller `needsChanges`.
 */
export function catchUp(
  event: HookEvent,
  worktree: Worktree,
  budgetMs: number,
  needsChanges = false,
): Promise<RecordedTurn> {
  const { root, session } = worktree;
  const deadline = event.time + budgetMs;
  return withLock(join(projectFolder(root), "lock"), deadline + EXTRA_LOCK_WAIT_MS - Date.now(), async () => {
    attempt("clearing the log's flag", () => clearLogBehind(root));
    const state = session.load();
    const now = await takeCheckpoint(worktree, session.texts, state?.checkpoint);
    if (state && !needsChanges && hasNothingToDo(worktree, state, identityOf(now))) {
      if (state.turn !== "ended") attempt("saving the session", () => session.save({ ...state, turn: "ended" }));
      return { notices: [] };
    }
    const { recordTurn } = await import("./record-turn.js");
    return recordTurn(event, worktree, now, deadline);
  });
}

/** A current log is not enough: another session's Stop may have logged this one's changes, but not in its ledger. */
function hasNothingToDo({ root, session }: Worktree, { checkpoint }: SessionState, now: string): boolean {
  if (!checkpoint || !isLogCurrent(root, now) || identityOf(checkpoint) !== now) return false;
  return session.edits().length === 0;
}
