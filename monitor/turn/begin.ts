import { takeCheckpoint } from "../session/checkpoint.js";
import type { SessionState } from "../session/session.js";
import { treesOf, type Tree } from "../session/trees.js";
import type { HookEvent } from "../hook-event.js";
import { isUnmerged } from "./unmerged.js";

/** Where a checkpoint takes longer, the user would feel it at every prompt. */
const SLOW_CHECKPOINT_MS = 400;

/**
 * At the start of a session and at each prompt: whatever changed since the last Stop is not the agent's, so the turn
 * starts from the tree as it is now. A turn that had no Stop is merged first. Gives the notices of that merge.
 */
export async function beginTurn(
  event: HookEvent,
  turn: "started" | "running",
  trees: readonly Tree[] = treesOf(event),
): Promise<string[]> {
  const notices: string[] = [];
  for (const tree of trees) {
    let earlier = tree.session.load();
    if (wasInterrupted(tree, earlier, turn)) {
      const { mergeTree, SHORT_BUDGET_MS } = await import("./finish.js");
      notices.push(...(await mergeTree(event, tree, SHORT_BUDGET_MS)).notices);
      earlier = tree.session.load();
    }
    await startFromNow(event, tree, earlier, turn);
  }
  return notices;
}

/** The client's own prompt that a background task is done: what changed since the last Stop may be that task's work. */
export function continueTurn(event: HookEvent): void {
  for (const { session } of treesOf(event)) {
    const state = session.load();
    if (state) session.save({ ...state, turn: "running" });
  }
}

/** At a session's start, that includes the turn of another that was killed. */
function wasInterrupted(tree: Tree, earlier: SessionState | undefined, turn: "started" | "running"): boolean {
  if (earlier?.turn === "running" || tree.session.edits().length > 0) return true;
  return turn === "started" && isUnmerged(tree.root);
}

async function startFromNow(
  event: HookEvent,
  tree: Tree,
  earlier: SessionState | undefined,
  turn: "started" | "running",
): Promise<void> {
  const keepsCheckpoint = turn === "running" ? earlier?.slow : earlier?.turn === "started";
  if (keepsCheckpoint && earlier?.checkpoint) return;
  const checkpoint = await takeCheckpoint(tree, tree.session.texts, earlier?.checkpoint);
  // The first checkpoint copies more than later ones do.
  const slow = turn === "running" && Date.now() - checkpoint.time > SLOW_CHECKPOINT_MS;
  const { time, transcriptPath } = event;
  tree.session.save({ startedAt: time, ledger: [], ...earlier, turn, checkpoint, slow, transcriptPath });
}
