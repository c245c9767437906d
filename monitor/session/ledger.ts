import { dirname, join } from "node:path";
import { applyPatch, structuredPatch } from "diff";
import { readSource } from "../../project/files/read-source.js";
import { statsOf } from "../../project/files/stamp.js";
import type { Activity, Authorship } from "./activity.js";
import { CheckpointDiff, type FileChange } from "./checkpoint-diff.js";
import {
  CLOCK_SLACK_MS,
  Session,
  type Checkpoint,
  type Edit,
  type LedgerEntry,
  type SessionState,
  type Content,
  type UndecidedChange,
  contentOf,
} from "./session.js";
import { MAIN_AGENT } from "./tools.js";

export interface TurnEvidence {
  root: string;
  session: Session;
  state: SessionState;
  /** The worktree as it is now. */
  now: Checkpoint;
  activity: Activity;
}

export interface AdvancedLedger {
  ledger: LedgerEntry[];
  undecided: UndecidedChange[];
  /** The changed files whose present text is the user's. */
  saves: ForeignEdit[];
}

/** A stretch of a file's history that is this session's doing. */
interface Stretch {
  from: Content;
  to: Content;
}

/** What a turn did to one file. */
interface Work {
  stretches: Stretch[];
  /** As in the ledger. */
  by?: string[];
  /** The file's last change, if it is not yet known whose that is. */
  undecided?: Stretch & { at: number };
}

export interface ForeignEdit {
  path: string;
  at: number;
  text: () => Content;
}

/** The ledger with the present turn added. Whatever the evidence attributes to somebody else stays out of it. */
export async function advanceLedger(evidence: TurnEvidence): Promise<AdvancedLedger> {
  const { root, session, state, now } = evidence;
  const { texts } = session;
  const then = state.checkpoint;
  // A hook that finished after its turn's Stop has nothing to add.
  const edits = session.edits().filter(({ at }) => at > (then?.time ?? 0));
  const edited = new Map(edits.map(({ path, after }) => [path, after]));
  const changes = await new CheckpointDiff(root, texts, then ?? now, now, edited).changes();
  const turn = new Turn(evidence, changes);
  const ledger = new Map(state.ledger.map((entry) => [entry.path, entry]));
  const open: UndecidedChange[] = [];
  for (const change of changes) {
    const { path } = change;
    const own = edits.filter((edit) => edit.path === path);
    const { stretches, by, undecided } = own.length > 0 ? turn.withEdits(change, own) : turn.withoutEdits(change);
    for (const stretch of stretches.filter(({ from, to }) => from !== to)) {
      ledger.set(path, { path, ...extend(session, ledger.get(path), stretch), editedAt: own.at(-1)?.at, by });
    }
    if (undecided)
      open.push({ path, at: undecided.at, before: texts.put(undecided.from), after: texts.put(undecided.to) });
  }
  const stillOpen = decideEarlierChanges(evidence, ledger);
  return {
    ledger: [...ledger.values()].filter(({ before, after }) => before !== after),
    saves: turn.saves,
    undecided: [...stillOpen, ...open].filter(({ before, after }) => before !== after),
  };
}

function extend({ texts }: Session, entry: LedgerEntry | undefined, { from, to }: Stretch): Omit<LedgerEntry, "path"> {
  const before = entry ? rebase(texts.get(entry.before), texts.get(entry.after), from) : from;
  return { before: texts.put(before), after: texts.put(to) };
}

/** Takes each undecided change that has proved the agent's out of its file's baseline. Gives those that stay open. */
function decideEarlierChanges(evidence: TurnEvidence, ledger: Map<string, LedgerEntry>): UndecidedChange[] {
  const { root, session, state, activity } = evidence;
  const { texts } = session;
  const open: UndecidedChange[] = [];
  // The newest first, since each is undone in what the later ones leave.
  for (const change of state.undecided?.toReversed() ?? []) {
    const { path, at, before, after } = change;
    const author = activity.authorOf(at, path);
    if (author.whose === "undecided") open.unshift(change);
    if (author.whose !== "agent" || author.by.length === 0) continue;
    const text = contentOf(readSource(join(root, path)));
    const entry = extend(session, ledger.get(path), { from: text, to: text });
    const baseline = rebase(texts.get(before), texts.get(after), texts.get(entry.before));
    ledger.set(path, { ...ledger.get(path), ...entry, path, before: texts.put(baseline), by: author.by });
  }
  return open;
}

class Turn {
  readonly saves: ForeignEdit[] = [];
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
  withoutEdits(change: FileChange): Work {
    const changedAt = this.changedAt(change.path);
    // A moved folder leaves its files' times alone. With nothing deleted, an old file has only stopped being ignored.
    const isOld = changedAt < this.startedAt - CLOCK_SLACK_MS;
    if (isOld && !this.anyDeleted) return { stretches: [] };
    const author: Authorship = isOld ? { whose: "agent", by: [] } : this.authorOf(change, changedAt);
    if (author.whose === "user") return { stretches: [] };
    const other = this.foreignBetween(change.path, this.startedAt, Infinity);
    const stretch = { from: withArrivals(other ? other.text() : change.earlier, change), to: change.now };
    if (author.whose === "agent") return { stretches: [stretch], by: author.by };
    return { stretches: [], undecided: { ...stretch, at: changedAt } };
  }

  withEdits(change: FileChange, edits: readonly Edit[]): Work {
    const { texts } = this.evidence.session;
    const stretches: Stretch[] = [{ from: withArrivals(this.startOf(change, edits[0]!), change), to: undefined }];
    edits.forEach((edit, index) => {
      const next = edits[index + 1];
      if (!next || !this.foreignBetween(change.path, edit.at, next.at)) return;
      stretches.at(-1)!.to = texts.get(edit.after);
      stretches.push({ from: texts.get(next.before), to: undefined });
    });
    const last = edits.at(-1)!;
    const edited = texts.get(last.after);
    const author = this.authorAfter(last, change, edited !== change.now);
    stretches.at(-1)!.to = author.whose === "agent" ? change.now : edited;
    const by = author.whose === "agent" && author.by.length > 0 ? author.by : [last.agent ?? MAIN_AGENT];
    if (author.whose !== "undecided") return { stretches, by };
    return { stretches, by, undecided: { from: edited, to: change.now, at: this.changedAt(change.path) } };
  }

  /** The edit's old text, unless the session itself may have changed the file earlier in this turn. */
  private startOf({ path, earlier }: FileChange, first: Edit): Content {
    const { session, state, activity } = this.evidence;
    const old = session.texts.get(first.before);
    if (!state.checkpoint) return old;
    if (old === undefined || old === earlier) return earlier;
    // After a Stop and with no checkpoint at the prompt, the difference may be all the user's.
    if (earlier === undefined || state.turn === "ended") return old;
    const isForeign =
      this.foreignBetween(path, this.startedAt, first.at) ?? activity.ranOnlyEdits(this.startedAt, first.at);
    return isForeign ? old : earlier;
  }

  /** Whose the file's present text is, if it `hasChanged` since the session's last edit. */
  private authorAfter({ path, at }: Edit, change: FileChange, hasChanged: boolean): Authorship {
    if (this.foreignBetween(path, at, Infinity)) return { whose: "user" };
    const changedAt = this.changedAt(path);
    return hasChanged && changedAt > at ? this.authorOf(change, changedAt) : { whose: "agent", by: [] };
  }

  private authorOf({ path, now }: FileChange, at: number): Authorship {
    const author = this.evidence.activity.authorOf(at, path);
    if (author.whose === "user") this.saves.push({ path, at, text: () => now });
    return author;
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
  const saves = own.saves(since).map(({ path, at, after }) => ({ path, at, text: () => own.texts.get(after) }));
  return [...edits, ...saves].sort((a, b) => a.at - b.at);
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
