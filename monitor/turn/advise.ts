// When advice is given, and to which agent. What it says is up to feedback/advice.ts.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { statsOf } from "../../project/files/stamp.js";
import { attempt } from "../../project/state/error-log.js";
import { checksum } from "../../project/hash.js";
import { withLock } from "../../project/state/lock.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import { adviceOn } from "../feedback/advice.js";
import { joinAnswers, type HookAnswer, type HookEvent, type ToolCall } from "../hook-event.js";
import { identityOf } from "../log/freshness.js";
import { ledgerChanges, stateOf, turnSoFar } from "../session/changes.js";
import { takeCheckpoint } from "../session/checkpoint.js";
import { LONGEST_COMMAND_MS, Session, type Checkpoint } from "../session/session.js";
import { EDITS_ONE_FILE, IS_TIMED, NEVER_WRITES } from "../session/tools.js";
import { openWorktree, placeOfFile, standingIn, worktreeRoots, type Worktree } from "../session/worktrees.js";

const LOCK_WAIT_MS = 8000;
const BUDGET_MS = 10_000;
/** How long after a file's change the asynchronous hook of the call that made it may still come. */
const RECORD_DELAY_MS = 2000;
const POLL_MS = 3;

/** A call of the batch, with the file that it edits if it names one. */
type PlacedCall = ToolCall & { root?: string; path?: string };

/** PostToolBatch: the agent that made these calls waits, and hears of its changes before its next step. */
export async function adviseOnBatch(event: HookEvent, batch: readonly ToolCall[]): Promise<HookAnswer> {
  const calls = batch.filter(({ tool }) => !NEVER_WRITES.test(tool)).map((call) => placed(event, call));
  const answers: HookAnswer[] = [];
  for (const root of rootsTouchedBy(event, calls)) {
    const own = calls.filter((call) => call.root === undefined || call.root === root);
    answers.push(await adviseIn(event, openWorktree(event.root, root, event.sessionId), own));
  }
  return joinAnswers(answers);
}

function placed(event: HookEvent, call: ToolCall): PlacedCall {
  const isEdit = EDITS_ONE_FILE.test(call.tool) && call.filePath !== undefined;
  return isEdit ? { ...call, ...placeOfFile(event, call.filePath!) } : call;
}

/** A command is taken to work where the agent stands, and in any other worktree that it names. */
function rootsTouchedBy(event: HookEvent, calls: readonly PlacedCall[]): Set<string> {
  const edited = calls.flatMap(({ root }) => root ?? []);
  const others = calls.filter(({ tool }) => !EDITS_ONE_FILE.test(tool));
  if (others.length === 0) return new Set(edited);
  const named = worktreeRoots(event).filter((root) => others.some(({ command }) => command?.includes(root)));
  return new Set([...edited, standingIn(event) ?? event.root, ...named]);
}

/**
 * Tells `event.agent` what is new in the files that it was the last to write. The whole session is compared, since
 * code may have moved there from another file.
 */
export async function adviseIn(
  event: HookEvent,
  worktree: Worktree,
  calls: readonly PlacedCall[],
): Promise<HookAnswer> {
  const { session, config } = worktree;
  if (config.feedback === "silent") return {};
  return withLock(join(session.folder, "advice.lock"), LOCK_WAIT_MS, async () => {
    const state = await stateOf(event, worktree);
    const now = await takeCheckpoint(worktree, session.texts, state.checkpoint);
    // Most commands change nothing.
    const seen = checksum(identityOf(now) + JSON.stringify(state.ledger));
    const lastSeen = readStored<Record<string, string>>(join(session.folder, "last-advice")) ?? {};
    // An edit is always looked at: the hook of another that ran beside it may have seen its text before its record.
    if (lastSeen[event.agent] === seen && calls.every(({ path }) => path === undefined)) return {};
    await waitForRecords(event, worktree, now, calls);
    const { ledger, undecided, saves } = await turnSoFar(event, worktree, state, now, "postpone");
    attempt("noting the user's saves", () => {
      for (const { path, at, text } of saves) session.noteSave({ path, at, after: session.texts.put(text()) });
    });
    const changes = await ledgerChanges(worktree, session, ledger, { deadline: event.time + BUDGET_MS });
    const written = ledger.filter(({ by = [] }) => by.length === 0 || by.includes(event.agent));
    const answer = await adviceOn(
      worktree,
      changes,
      [...written, ...calls].flatMap(({ path }) => path ?? []),
    );
    const isFinal = undecided.length === 0 && changes.unfinished.length === 0;
    const note = { ...lastSeen, [event.agent]: isFinal ? seen : "" };
    attempt("noting the advice", () => writeStored(join(session.folder, "last-advice"), note));
    return answer;
  });
}

/**
 * The calls' own hooks run beside this one. Only they know an edit's old text and when a command really ran, which is
 * what keeps the user's saves apart. A call that was denied has no hook, so the wait is bounded.
 */
async function waitForRecords(
  event: HookEvent,
  { root, session }: Worktree,
  now: Checkpoint,
  calls: readonly PlacedCall[],
): Promise<void> {
  const main = Session.open(event.root, event.sessionId);
  const lastChange = ({ path }: PlacedCall): number =>
    now.kept
      .filter(([dirty]) => path === undefined || path === dirty)
      .reduce((last, [dirty]) => Math.max(last, statsOf(join(root, dirty))?.ctimeMs ?? 0), 0);
  const expected = calls.filter(
    ({ id, tool, path }) => id !== undefined && (path !== undefined || IS_TIMED.test(tool)),
  );
  for (const call of event.hasBatchHook ? expected : []) {
    const until = Math.min(lastChange(call), Date.now()) + RECORD_DELAY_MS;
    const records = (): { call?: string | undefined }[] =>
      call.path ? session.edits() : main.calls(now.time - LONGEST_COMMAND_MS);
    while (Date.now() < until && !records().some((record) => record.call === call.id)) await pause(POLL_MS);
  }
}

/** After an undo or a rewind between turns: a finding that is gone is forgotten, so that it is advised if it returns. */
export async function forgetWhatIsGone(worktree: Worktree, deadline: number): Promise<void> {
  const { session } = worktree;
  await withLock(join(session.folder, "advice.lock"), deadline - Date.now(), async () => {
    await adviceOn(worktree, await ledgerChanges(worktree, session, session.load()?.ledger ?? [], { deadline }), []);
  });
}
