import { Unmeasurable, type LineRange } from "../measurement.js";
import type { Grammar } from "../parser/grammar.js";
import type { SyntaxTree } from "../parser/tree.js";
import { isBalanced } from "./brackets.js";
import { withoutConflicts } from "./conflicts.js";
import type { Lexicon } from "./lexicon.js";
import { salvage } from "./salvage.js";

/** Rewrites valid code that the grammar cannot read into code that scores the same. Every line keeps its number. */
export type Repair = (text: string, broken: SyntaxTree) => string;

export interface Recovery {
  /** A rewrite that every file needs, since the grammar misreads it without an error. Lines keep their numbers. */
  prepare?: (text: string) => string;
  /** Tried in order while the tree has faults; one that does not help is dropped. */
  repairs?: readonly Repair[];
  /** Its comments and strings, for finding blocks in a file that does not parse. */
  lexicon?: Lexicon;
  /** Whether braces or indentation show its blocks. The language's family sets this. */
  blocks?: "braces" | "indentation";
  /** Lines that the grammar takes without a fault though they cannot be right, such as an `end` too many. */
  doubts?: (tree: SyntaxTree) => LineRange[];
  /** The last step, on the final tree: for code that it holds in the wrong form, such as a macro's arguments. */
  expand?: (tree: SyntaxTree, parse: Parse, accepts: Accepts) => SyntaxTree;
}

export type Parse = (text: string) => SyntaxTree;

export type Accepts = (text: string) => boolean;

export interface RecoveredTree {
  tree: SyntaxTree;
  /** In order, and not overlapping. */
  unparsed: LineRange[];
}

/** The share of the remaining time that the search for bad spots may take. The rest is for the last parse. */
const SEARCH_SHARE = 0.5;
const MAX_REPAIR_ROUNDS = 3;

/** A grammar with its language's rewrites, and a time by which to be done. */
class Reader {
  constructor(
    readonly grammar: Grammar,
    readonly recovery: Recovery,
    readonly deadline: number,
  ) {}

  readonly parse: Parse = (text) => this.grammar.parse(text, this.deadline);
  readonly accepts: Accepts = (text) => this.grammar.accepts(text, this.deadline);

  prepare(text: string): string {
    return this.recovery.prepare?.(text) ?? text;
  }

  repair(tree: SyntaxTree): Repaired {
    return applyRepairs(tree, this.recovery.repairs ?? [], this.parse);
  }

  acceptsRepaired(text: string): boolean {
    if (this.accepts(text)) return true;
    return this.recovery.repairs !== undefined && this.repair(this.parse(text)).tree.faults.length === 0;
  }
}

export function parseSource(written: string, recovery: Recovery, grammar: Grammar, deadline: number): RecoveredTree {
  const reader = new Reader(grammar, recovery, deadline);
  const { text, conflicts } = withoutConflicts(written, recovery.lexicon);
  const first = reader.parse(reader.prepare(text));
  const { tree, unparsed } = first.faults.length === 0 ? { tree: first, unparsed: [] } : recover(text, first, reader);
  return {
    tree: recovery.expand?.(tree, reader.parse, reader.accepts) ?? tree,
    unparsed: unparsedLines(tree, [...conflicts, ...unparsed, ...(recovery.doubts?.(tree) ?? [])]),
  };
}

/** When the time runs out, the result is the best tree so far, with its faults. */
function recover(written: string, broken: SyntaxTree, reader: Reader): RecoveredTree {
  let best = broken;
  try {
    const repaired = reader.repair(broken);
    best = repaired.tree;
    if (best.faults.length === 0) return { tree: best, unparsed: [] };
    const { lexicon } = reader.recovery;
    const isMidEdit = !isBalanced(written, lexicon) && !isBalanced(broken.text, lexicon);
    return isMidEdit ? cutThenRewrite(written, broken, reader) : cutRewritten(repaired, reader);
  } catch (error) {
    if (error instanceof Unmeasurable) return { tree: best, unparsed: [] };
    throw error;
  }
}

function searcherFor({ grammar, recovery, deadline }: Reader): Reader {
  return new Reader(grammar, recovery, Date.now() + (deadline - Date.now()) * SEARCH_SHARE);
}

/**
 * For a file with unbalanced brackets, which would mislead the rewrites: the bad lines are cut first, and each part
 * that is tried is rewritten by itself.
 */
function cutThenRewrite(written: string, broken: SyntaxTree, reader: Reader): RecoveredTree {
  const searcher = searcherFor(reader);
  const faults =
    broken.text === written ? broken.faults : broken.faults.map((fault) => ({ ...fault, start: 0, end: 0 }));
  const accepts: Accepts = (part) => searcher.acceptsRepaired(searcher.prepare(part));
  const { text, cut } = salvage({ text: written, faults }, reader.recovery, accepts);
  return { tree: reader.repair(reader.parse(reader.prepare(text))).tree, unparsed: cut };
}

/**
 * For a file with balanced brackets: the bad lines are cut from the repaired text. A repair that seemed useless,
 * because one large error hid its effect, is tried again on each part.
 */
function cutRewritten({ tree, dropped }: Repaired, reader: Reader): RecoveredTree {
  const searcher = searcherFor(reader);
  const accepts: Accepts = dropped ? (part) => searcher.acceptsRepaired(part) : searcher.accepts;
  const { text, cut } = salvage(tree, reader.recovery, accepts);
  return { tree: reader.repair(reader.parse(text)).tree, unparsed: cut };
}

interface Repaired {
  tree: SyntaxTree;
  /** Some repair changed the text without reducing the faults, and was undone. */
  dropped: boolean;
}

/** One gap may hide another, so the repairs are tried again as long as they help. */
function applyRepairs(broken: SyntaxTree, repairs: readonly Repair[], parse: Parse): Repaired {
  let repaired = applyOnce(broken, repairs, parse);
  for (let round = 1, before = broken; round < MAX_REPAIR_ROUNDS && repaired.tree !== before; round++) {
    before = repaired.tree;
    repaired = applyOnce(before, repairs, parse);
  }
  return repaired;
}

function applyOnce(broken: SyntaxTree, repairs: readonly Repair[], parse: Parse): Repaired {
  let tree = broken;
  let dropped = false;
  for (const repair of repairs) {
    if (tree.faults.length === 0) break;
    const text = repair(tree.text, tree);
    if (text === tree.text) continue;
    const attempt = withoutHarm(parse(text), tree, parse);
    if (damage(attempt) < damage(tree)) tree = attempt;
    else dropped = true;
  }
  return { tree, dropped };
}

/** A repair that one line needs may break another. Lines that had no fault before it and have one now are put back. */
function withoutHarm(attempt: SyntaxTree, before: SyntaxTree, parse: Parse): SyntaxTree {
  if (attempt.faults.length === 0) return attempt;
  const written = before.text.split("\n");
  const rows = attempt.text.split("\n");
  const wasFaulty = new Uint8Array(rows.length);
  for (const { line, endLine } of unparsedLines(before)) wasFaulty.fill(1, line - 1, endLine);
  for (const { line, endLine } of unparsedLines(attempt)) {
    for (let row = line - 1; row < Math.min(endLine, written.length); row++) {
      if (!wasFaulty[row]) rows[row] = written[row]!;
    }
  }
  const text = rows.join("\n");
  if (text === attempt.text || text === before.text) return attempt;
  const restored = parse(text);
  return damage(restored) < damage(attempt) ? restored : attempt;
}

function damage(tree: SyntaxTree): number {
  return unparsedLines(tree).reduce((sum, { line, endLine }) => sum + endLine - line + 1, tree.faults.length);
}

/** The lines of a tree's faults and those that were cut out of its text: in order, and not overlapping. */
function unparsedLines(tree: SyntaxTree, cut: readonly LineRange[] = []): LineRange[] {
  const faults = tree.faults.map(({ row, endRow }) => ({ line: row + 1, endLine: endRow + 1 }));
  const ranges: LineRange[] = [];
  for (const range of [...cut, ...faults].toSorted((a, b) => a.line - b.line)) {
    const last = ranges.at(-1);
    if (last && range.line <= last.endLine + 1) last.endLine = Math.max(last.endLine, range.endLine);
    else ranges.push({ ...range });
  }
  return ranges;
}
