import { attempt } from "../../project/state/error-log.js";
import { openVerdict } from "../feedback/owed-verdict.js";
import { joinAnswers, type HookAnswer, type HookEvent } from "../hook-event.js";
import { isLogBehind } from "../log/freshness.js";
import { hideFromGit } from "../log/hide-from-git.js";
import { setAdvising } from "../session/advising.js";
import { hadBackground } from "../session/background.js";
import { takeCheckpoint } from "../session/checkpoint.js";
import { Session, type Checkpoint, type SessionState } from "../session/session.js";
import type { TaskEnd } from "../session/tools.js";
import { standingIn, worktreesOf, type Worktree } from "../session/worktrees.js";

/** Where a checkpoint takes longer, the user would feel it at every prompt. */
const SLOW_CHECKPOINT_MS = 400;
const FORGETTING_BUDGET_MS = 1500;

type Opening = "started" | "running";

/**
 * At the start of a session and at each prompt: whatever changed since the last Stop is not the agent's, so the turn
 * starts from the worktree as it is now. Work that had no Stop is recorded first, which may give notices.
 */
export async function beginTurn(
  event: HookEvent,
  turn: Opening,
  worktrees: readonly Worktree[] = worktreesOf(event),
): Promise<string[]> {
  const advises = worktrees.some(({ config }) => config.feedback !== "silent");
  attempt("turning advice on or off", () => setAdvising(event.sessionId, advises));
  hideFromGit(worktrees);
  const wasBusy = hadBackground(Session.open(event.root, event.sessionId));
  const notices: string[] = [];
  for (const worktree of worktrees) notices.push(...(await beginTurnIn(event, worktree, turn, wasBusy)));
  return notices;
}

/** `wasBusy`: something went on in the background after the last Stop. */
async function beginTurnIn(event: HookEvent, worktree: Worktree, turn: Opening, wasBusy: boolean): Promise<string[]> {
  const { session, config } = worktree;
  const earlier = session.load();
  if (!wasBusy && !hasUnrecordedWork(worktree, earlier, turn)) {
    await forgetIfUndone(event, worktree, earlier, await startFromNow(event, worktree, earlier, turn));
    return [];
  }
  const { catchUp, promptBudget } = await import("./stop.js");
  const { notices, changedCode, now } = await catchUp(event, worktree, promptBudget(event));
  // No Stop has judged what was done in the background, and the turn that now begins may change nothing.
  if (wasBusy && changedCode && config.feedback === "enforce") openVerdict(session);
  saveStart(event, worktree, session.load(), { turn, checkpoint: now });
  await forgetIfUndone(event, worktree, earlier, now);
  return notices;
}

/** The client's own prompt that background tasks have ended: what changed since the last Stop may be their work. */
export async function continueTurn(event: HookEvent, ends: readonly TaskEnd[]): Promise<HookAnswer> {
  const main = Session.open(event.root, event.sessionId);
  for (const end of ends) main.noteCall({ ...end, at: event.time });
  const answers: HookAnswer[] = [];
  for (const worktree of worktreesOf(event)) {
    const state = worktree.session.load();
    if (state) worktree.session.save({ ...state, turn: "running" });
    if (worktree.config.feedback === "silent" || worktree.root !== standingIn(event)) continue;
    answers.push(await (await import("./advise.js")).adviseIn(event, worktree, []));
  }
  return joinAnswers(answers);
}

/** A turn that was interrupted, or a worktree that was made during one. At a session's start, also another's turn. */
function hasUnrecordedWork(worktree: Worktree, earlier: SessionState | undefined, turn: Opening): boolean {
  if (earlier?.turn === "running" || worktree.session.edits().length > 0) return true;
  return turn === "started" ? isLogBehind(worktree.root) : !earlier && !worktree.isMain;
}

async function startFromNow(
  event: HookEvent,
  worktree: Worktree,
  earlier: SessionState | undefined,
  turn: Opening,
): Promise<Checkpoint> {
  const keepsCheckpoint = turn === "running" ? earlier?.slow : earlier?.turn === "started";
  if (keepsCheckpoint && earlier?.checkpoint) return earlier.checkpoint;
  const checkpoint = await takeCheckpoint(worktree, worktree.session.texts, earlier?.checkpoint);
  // The first checkpoint copies more than later ones do.
  const slow = turn === "running" && Date.now() - checkpoint.time > SLOW_CHECKPOINT_MS;
  saveStart(event, worktree, earlier, { turn, checkpoint, slow });
  return checkpoint;
}

function saveStart(
  { time, transcriptPath }: HookEvent,
  { session }: Worktree,
  earlier: SessionState | undefined,
  start: Pick<SessionState, "turn" | "checkpoint" | "slow">,
): void {
  session.save({ startedAt: time, ledger: [], ...earlier, ...start, transcriptPath });
}

/** Only if a file that the session changed is no longer as it was at the last checkpoint. */
async function forgetIfUndone(
  event: HookEvent,
  worktree: Worktree,
  earlier: SessionState | undefined,
  now: Checkpoint,
): Promise<void> {
  if (worktree.config.feedback === "silent" || !earlier) return;
  const paths = new Set(earlier.ledger.map(({ path }) => path));
  const contents = (checkpoint: Checkpoint | undefined): string =>
    JSON.stringify([checkpoint?.heads, checkpoint?.kept.flatMap(([path, , text]) => (paths.has(path) ? text : []))]);
  const wasInterrupted = earlier.turn === "running";
  if (!wasInterrupted && (paths.size === 0 || contents(earlier.checkpoint) === contents(now))) return;
  const { forgetWhatIsGone } = await import("./advise.js");
  await forgetWhatIsGone(worktree, event.time + FORGETTING_BUDGET_MS);
}
