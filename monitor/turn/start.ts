import { takeCheckpoint } from "../session/checkpoint.js";
import type { SessionState } from "../session/session.js";
import { worktreesOf, type Worktree } from "../session/worktrees.js";
import type { HookEvent } from "../hook-event.js";
import { isLogBehind } from "../log/freshness.js";

/** Where a checkpoint takes longer, the user would feel it at every prompt. */
const SLOW_CHECKPOINT_MS = 400;

/**
 * At the start of a session and at each prompt: whatever changed since the last Stop is not the agent's, so the turn
 * starts from the worktree as it is now. A turn that had no Stop is recorded first, which may give notices.
 */
export async function beginTurn(
  event: HookEvent,
  turn: "started" | "running",
  worktrees: readonly Worktree[] = worktreesOf(event),
): Promise<string[]> {
  const notices: string[] = [];
  for (const worktree of worktrees) {
    let earlier = worktree.session.load();
    if (wasInterrupted(worktree, earlier, turn)) {
      const { catchUp, SHORT_BUDGET_MS } = await import("./stop.js");
      notices.push(...(await catchUp(event, worktree, SHORT_BUDGET_MS)).notices);
      earlier = worktree.session.load();
    }
    await startFromNow(event, worktree, earlier, turn);
  }
  return notices;
}

/** The client's own prompt that a background task is done: what changed since the last Stop may be that task's work. */
export function continueTurn(event: HookEvent): void {
  for (const { session } of worktreesOf(event)) {
    const state = session.load();
    if (state) session.save({ ...state, turn: "running" });
  }
}

/** At a session's start, that includes the turn of another that was killed. */
function wasInterrupted(worktree: Worktree, earlier: SessionState | undefined, turn: "started" | "running"): boolean {
  if (earlier?.turn === "running" || worktree.session.edits().length > 0) return true;
  return turn === "started" && isLogBehind(worktree.root);
}

async function startFromNow(
  event: HookEvent,
  worktree: Worktree,
  earlier: SessionState | undefined,
  turn: "started" | "running",
): Promise<void> {
  const keepsCheckpoint = turn === "running" ? earlier?.slow : earlier?.turn === "started";
  if (keepsCheckpoint && earlier?.checkpoint) return;
  const checkpoint = await takeCheckpoint(worktree, worktree.session.texts, earlier?.checkpoint);
  // The first checkpoint copies more than later ones do.
  const slow = turn === "running" && Date.now() - checkpoint.time > SLOW_CHECKPOINT_MS;
  const { time, transcriptPath } = event;
  worktree.session.save({ startedAt: time, ledger: [], ...earlier, turn, checkpoint, slow, transcriptPath });
}
