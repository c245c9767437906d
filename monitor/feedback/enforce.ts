import { join } from "node:path";
import type { TracedFinding } from "../../findings/compare/compare.js";
import { counted } from "../../project/counted.js";
import type { HookAnswer } from "../hook-event.js";
import type { SessionChanges } from "../session/session-changes.js";
import type { Session } from "../session/session.js";
import type { Worktree } from "../session/worktrees.js";
import { adviceOn } from "./advice.js";
import { Memory } from "./memory.js";
import { composeMessage, listCommand, MAX_MESSAGE_LENGTH } from "./message.js";
import { closeVerdict } from "./owed-verdict.js";
import { notYetShown } from "./notices.js";
import { worthTelling } from "./regressions.js";
import { structureNotices } from "./structure-notices.js";
import { changeText, hidingText, placeOf, quoted, some } from "./wording.js";

const OPENING =
  "complexity-monitor: this session's changes raised complexity above the project's thresholds. Before you finish, " +
  "bring each back within its threshold or to its earlier value, by changing the code and not the config. " +
  "Leave other code alone.";
const MAX_NAMED = 5;

/** One worktree's part in a turn that has just ended. */
export interface EndedTurn {
  worktree: Worktree;
  changes: SessionChanges;
  /** The turn changed code, or an earlier Stop owes its verdict. No other turn is blocked. */
  mayBlock: boolean;
  /** Files that something else is still writing. They are judged at a later Stop. */
  inProgress?: ReadonlySet<string> | undefined;
}

/** What Stop says in `advise` and `enforce`. `wasBlocked`: the agent only went on because a Stop sent it back. */
export async function stopVerdict(turns: readonly EndedTurn[], wasBlocked: boolean): Promise<HookAnswer> {
  for (const { worktree, changes } of turns) await adviceOn(worktree, changes, []);
  const enforced = turns.filter(({ worktree }) => worktree.config.feedback === "enforce");
  const notices = [
    ...turns.flatMap(hidingNotices),
    ...enforced.flatMap(({ worktree, changes }) => suppressionNotices(worktree.session, changes)),
  ];
  for (const { worktree, changes } of turns) notices.push(...(await structureNotices(worktree, changes)));
  const warnings = enforced.flatMap((turn) => (wasBlocked ? warningsLeft(turn) : warningsToBlockFor(turn)));
  const block = wasBlocked || warnings.length === 0 ? undefined : await blockReason(enforced, warnings);
  for (const turn of turns.filter(isWhollyJudged)) closeVerdict(turn.worktree.session);
  return { notices: wasBlocked && warnings.length > 0 ? [...notices, leftoverNotice(warnings)] : notices, block };
}

function blockReason(turns: readonly EndedTurn[], warnings: readonly TracedFinding[]): Promise<string> {
  const { worktree } = turns.find(({ changes }) => changes.traced.includes(warnings[0]!))!;
  return composeMessage(OPENING, warnings, { room: MAX_MESSAGE_LENGTH, command: listCommand(worktree) });
}

function isWhollyJudged({ changes, inProgress }: EndedTurn): boolean {
  return changes.unfinished.length === 0 && !inProgress?.size;
}

function warningsOf({ worktree, changes }: EndedTurn): TracedFinding[] {
  return worthTelling(worktree, changes).filter(({ finding }) => finding.severity === "warning");
}

/** A finding blocks once in a session, and again only if it gets worse. */
function warningsToBlockFor(turn: EndedTurn): TracedFinding[] {
  const mayTell = (path: string): boolean => turn.mayBlock && !turn.inProgress?.has(path);
  return new Memory(turn.worktree.session, "blocked", turn.changes).takeNews(warningsOf(turn), mayTell);
}

/** The user hears of these in place of a second block, so they do not block a later turn either. */
function warningsLeft(turn: EndedTurn): TracedFinding[] {
  warningsToBlockFor({ ...turn, mayBlock: true });
  return warningsOf(turn).filter(({ finding }) => !turn.inProgress?.has(finding.path));
}

function leftoverNotice(warnings: readonly TracedFinding[]): string {
  const items = warnings.map(({ finding }) => `${placeOf(finding)}: ${changeText(finding)}`);
  return `the agent left ${counted(warnings.length, "new or worse warning")}: ${some(items, MAX_NAMED)}`;
}

/** Findings that the session hid, each told once. */
function hidingNotices({ worktree, changes }: EndedTurn): string[] {
  const sentences = changes.hidden.map(
    (score) => `${quoted(score.function)} in ${quoted(score.path)} was hidden, not fixed: ${hidingText(score, quoted)}`,
  );
  const fresh = notYetShown(join(worktree.session.folder, "told-hidden"), sentences);
  return fresh.length === 0 ? [] : [some(fresh, MAX_NAMED)];
}

/** Exceptions that the session added, each told once. */
function suppressionNotices(session: Session, { newlySuppressed, noLongerMeasured, hidden }: SessionChanges): string[] {
  const inline = newlySuppressed.map(
    ({ path, rule, function: name }) => `${rule} ${name === null ? "" : `of ${quoted(name)} `}in ${quoted(path)}`,
  );
  const marked = noLongerMeasured
    .filter(([path, reason]) => /generated/.test(reason) && !hidden.some((score) => score.path === path))
    .map(([path]) => `${quoted(path)}, marked as generated`);
  const fresh = notYetShown(join(session.folder, "told-suppressions"), [...inline, ...marked]);
  return fresh.length === 0 ? [] : [`this session added a suppression: ${some(fresh, MAX_NAMED)}`];
}
