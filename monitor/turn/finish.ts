import { join } from "node:path";
import { configNotices } from "../feedback/notices.js";
import { takeCheckpoint } from "../session/checkpoint.js";
import type { SessionState } from "../session/session.js";
import { rememberTree, treesOf, type Tree } from "../session/trees.js";
import { attempt } from "../../project/state/error-log.js";
import { projectFolder } from "../../project/state/home.js";
import { withLock } from "../../project/state/lock.js";
import type { HookAnswer, HookEvent } from "../hook-event.js";
import { fingerprintOf, isMerged } from "./last-merge.js";
import type { Merged } from "./merge-turn.js";
import { clearUnmerged, isUnmerged } from "./unmerged.js";

const STOP_BUDGET_MS = 4500;
/** The client gives SessionEnd little time, and the user waits for the others. */
export const SHORT_BUDGET_MS = 700;
const EXTRA_LOCK_WAIT_MS = 1500;

/** Stop. `wasBlocked`: the agent is only still going because a Stop hook sent it back. */
export async function finishTurn(event: HookEvent, wasBlocked: boolean): Promise<HookAnswer> {
  const results: [Tree, Merged][] = [];
  // The project comes last: a worktree's first merge reads the session's state there.
  for (const tree of treesOf(event).reverse()) {
    attempt("remembering a worktree", () => rememberTree(event.root, tree.root, event.sessionId));
    results.push([tree, await mergeTree(event, tree, STOP_BUDGET_MS)]);
  }
  const notices = results.flatMap(([tree, merged]) => [...configNotices(tree.root, tree.problems), ...merged.notices]);
  const enforced = results.flatMap(([tree, { changes }]) =>
    tree.config.feedback === "enforce" && changes ? [{ tree, changes }] : [],
  );
  if (enforced.length === 0) return { notices };
  const { blockReason, leftoverNotice, remainingWarnings, suppressionNotices } = await import("../feedback/enforce.js");
  notices.push(...enforced.flatMap(({ tree, changes }) => suppressionNotices(tree.session, changes)));
  const warnings = enforced.flatMap(({ changes }) => remainingWarnings(changes));
  if (warnings.length === 0) return { notices };
  return wasBlocked
    ? { notices: [...notices, leftoverNotice(warnings)] }
    : { notices, block: await blockReason(warnings) };
}

/** SessionEnd: merges a turn that had no Stop, and keeps only what a resumed session needs. */
export async function finishSession(event: HookEvent): Promise<HookAnswer> {
  for (const tree of treesOf(event)) {
    if (tree.session.load()?.turn === "running" || isUnmerged(tree.root)) await mergeTree(event, tree, SHORT_BUDGET_MS);
    const state = tree.session.load();
    if (!state) continue;
    const ended: SessionState = { ...state, turn: "ended", checkpoint: undefined };
    tree.session.save(ended);
    tree.session.clearMerged(ended);
  }
  return {};
}

/** Brings one tree's log and the session's ledger up to date. When nothing changed, it only asks git. */
export function mergeTree(event: HookEvent, tree: Tree, budgetMs: number): Promise<Merged> {
  const deadline = event.time + budgetMs;
  return withLock(join(projectFolder(tree.root), "lock"), deadline + EXTRA_LOCK_WAIT_MS - Date.now(), async () => {
    attempt("clearing the unmerged flag", () => clearUnmerged(tree.root));
    const state = tree.session.load();
    const now = await takeCheckpoint(tree, tree.session.texts, state?.checkpoint);
    if (state && hasNothingToDo(tree, state, fingerprintOf(now))) {
      if (state.turn !== "ended") attempt("saving the session", () => tree.session.save({ ...state, turn: "ended" }));
      return { notices: [] };
    }
    const { mergeTurn } = await import("./merge-turn.js");
    return mergeTurn(event, tree, now, deadline);
  });
}

/** Another session's merge may have put this one's changes in the log, but not in its ledger. */
function hasNothingToDo({ root, session, config }: Tree, { checkpoint, ledger }: SessionState, now: string): boolean {
  if (!checkpoint || !isMerged(root, now) || fingerprintOf(checkpoint) !== now) return false;
  return session.edits().length === 0 && (config.feedback !== "enforce" || ledger.length === 0);
}
