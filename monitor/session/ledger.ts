import { dirname, join } from "node:path";
import { applyPatch, structuredPatch } from "diff";
import { statsOf } from "../../project/files/stamp.js";
import { CheckpointDiff, type FileChange } from "./checkpoint-diff.js";
import {
  CLOCK_SLACK_MS,
  Session,
  type Checkpoint,
  type Edit,
  type LedgerEntry,
  type SessionState,
  type Content,
} from "./session.js";
import type { Transcript } from "./transcript.js";

export interface TurnEvidence {
  root: string;
  session: Session;
  state: SessionState;
  /** The worktree as it is now. */
  now: Checkpoint;
  transcript: Transcript;
}

/** A stretch of a file's history that is this session's doing. */
interface Stretch {
  from: Content;
  to: Content;
}

interface ForeignEdit {
  path: string;
  at: number;
  text: () => Content;
}

/** The ledger with the present turn added. Whatever the evidence attributes to somebody else stays out of it. */
export async function advanceLedger(evidence: TurnEvidence): Promise<LedgerEntry[]> {
  const { root, session, state, now } = evidence;
  const then = state.checkpoint;
  // A hook that finished after its turn's Stop has nothing to add.
  const edits = session.edits().filter(({ at }) => at > (then?.time ?? 0));
  const diff = new CheckpointDiff(root, session.texts, then ?? now, now);
  const changes = await diff.changes(edits.map(({ path }) => path));
  const turn = new Turn(evidence, changes);
  const ledger = new Map(state.ledger.map((entry) => [entry.path, entry]));
  for (const change of changes) {
    const own = edits.filter(({ path }) => path === change.path);
    const stretches = own.length > 0 ? turn.withEdits(change, own) : turn.withoutEdits(change);
    for (const stretch of stretches.filter(({ from, to }) => from !== to)) {
      ledger.set(change.path, extend(session, change.path, ledger.get(change.path), stretch, own.at(-1)?.at));
    }
  }
  return [...ledger.values()].filter(({ before, after }) => before !== after);
}

function extend(
  { texts }: Session,
  path: string,
  entry: LedgerEntry | undefined,
  { from, to }: Stretch,
  editedAt: number | undefined,
): LedgerEntry {
  const before = entry ? rebase(texts.get(entry.before), texts.get(entry.after), from) : from;
  return { path, before: texts.put(before), after: texts.put(to), editedAt };
}

class Turn {
  private readonly startedAt: number;
  private readonly foreign: ForeignEdit[];
  private readonly anyDeleted: boolean;

  constructor(
    private readonly evidence: TurnEvidence,
    changes: readonly FileChange[],
  ) {
    this.startedAt = evidence.state.checkpoint?.time ?? evidence.state.startedAt;
    this.foreign = changes.length === 0 ? [] : editsOfOthers(evidence.session, this.startedAt);
    this.anyDeleted = changes.some(({ now }) => now === null);
  }

  /** Changed through the shell, by the user, or by an edit whose hook has not finished. */
  withoutEdits(change: FileChange): Stretch[] {
    const changedAt = this.changedAt(change.path);
    // A moved folder leaves its files' times alone. With nothing deleted, an old file has only stopped being ignored.
    const isOld = changedAt < this.startedAt - CLOCK_SLACK_MS;
    if (isOld ? !this.anyDeleted : this.evidence.transcript.wasIdleAt(changedAt, change.path)) return [];
    const other = this.foreignBetween(change.path, this.startedAt, Infinity);
    return [{ from: withArrivals(other ? other.text() : change.earlier, change), to: change.now }];
  }

  withEdits(change: FileChange, edits: readonly Edit[]): Stretch[] {
    const { texts } = this.evidence.session;
    const stretches: Stretch[] = [{ from: withArrivals(this.startOf(change, edits[0]!), change), to: undefined }];
    edits.forEach((edit, index) => {
      const next = edits[index + 1];
      if (!next || !this.foreignBetween(change.path, edit.at, next.at)) return;
      stretches.at(-1)!.to = texts.get(edit.after);
      stretches.push({ from: texts.get(next.before), to: undefined });
    });
    const last = edits.at(-1)!;
    stretches.at(-1)!.to = this.wasChangedByOthersAfter(last) ? texts.get(last.after) : change.now;
    return stretches;
  }

  /** The edit's old text, unless the session itself may have changed the file earlier in this turn. */
  private startOf({ path, earlier }: FileChange, first: Edit): Content {
    const { session, state, transcript } = this.evidence;
    const old = session.texts.get(first.before);
    if (!state.checkpoint) return old;
    if (old === undefined || old === earlier) return earlier;
    // After a Stop and with no checkpoint at the prompt, the difference may be all the user's.
    if (earlier === undefined || state.turn === "ended") return old;
    const isForeign =
      this.foreignBetween(path, this.startedAt, first.at) ?? transcript.ranOnlyEdits(this.startedAt, first.at);
    return isForeign ? old : earlier;
  }

  private wasChangedByOthersAfter({ path, at }: Edit): boolean {
    if (this.foreignBetween(path, at, Infinity)) return true;
    const changedAt = this.changedAt(path);
    return changedAt > at && this.evidence.transcript.wasIdleAt(changedAt, path);
  }

  private foreignBetween(path: string, from: number, to: number): ForeignEdit | undefined {
    return this.foreign.findLast((edit) => edit.path === path && edit.at > from && edit.at < to);
  }

  /** A deleted file has no time, which no comparison is true of. */
  private changedAt(path: string): number {
    return statsOf(join(this.evidence.root, path))?.ctimeMs ?? Number.NaN;
  }
}

/** What git did may or may not have reached the file (a soft reset, an unused stash): the file itself shows which. */
function withArrivals(start: Content, { now, arrived, stashed, elsewhere }: FileChange): Content {
  if (typeof now === "string" && elsewhere.includes(now)) return now;
  const apply = (text: Content, [from, to]: [Content, Content]): Content => rebase(text, from, to);
  const moved = arrived.reduce(apply, start);
  return closest(now, [moved, start, stashed.reduce(apply, moved), stashed.reduce(apply, start)]);
}

function editsOfOthers(own: Session, since: number): ForeignEdit[] {
  const others = Session.allIn(dirname(dirname(own.folder))).filter(
    (other) => other.folder !== own.folder && other.lastActive() > since - CLOCK_SLACK_MS,
  );
  const edits = others.flatMap((other) => {
    const recorded = other.load()?.ledger.map(({ path, editedAt = 0, after }) => ({ path, at: editedAt, after })) ?? [];
    return [...recorded, ...other.edits()].map(({ path, at, after }) => ({
      path,
      at,
      text: () => other.texts.get(after),
    }));
  });
  return edits.sort((a, b) => a.at - b.at);
}

const CONTEXT_LINES = 1;
const MAX_DIFF_MS = 300;

/**
 * Somebody else changed a file from `from` to `to`: gives `baseline` with that change in it too. Where the two
 * changes collide, all of `to` is taken as given, so that a doubt never counts against the session.
 */
export function rebase(baseline: Content, from: Content, to: Content): Content {
  if (from === to) return baseline;
  if (typeof baseline !== "string" || typeof from !== "string" || typeof to !== "string" || baseline === from)
    return to;
  const undo = structuredPatch("", "", from, baseline, "", "", { context: CONTEXT_LINES, timeout: MAX_DIFF_MS });
  const undone = undo && applyPatch(to, undo);
  return typeof undone === "string" ? undone : to;
}

/** The candidate that differs from `text` in the fewest lines; of equals, the first. */
export function closest(text: Content, candidates: readonly Content[]): Content {
  const distinct = [...new Set(candidates)];
  if (distinct.length === 1) return distinct[0];
  if (distinct.includes(text)) return text;
  const distances = distinct.map((candidate) => (candidate === undefined ? Infinity : distance(text, candidate)));
  return distinct[distances.indexOf(Math.min(...distances))];
}

function distance(a: Content, b: Content): number {
  const surplus = new Map<string, number>();
  for (const line of a?.split("\n") ?? []) surplus.set(line, (surplus.get(line) ?? 0) + 1);
  for (const line of b?.split("\n") ?? []) surplus.set(line, (surplus.get(line) ?? 0) - 1);
  return [...surplus.values()].reduce((sum, count) => sum + Math.abs(count), 0);
}
