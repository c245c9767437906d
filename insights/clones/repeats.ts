import { append } from "../multimap.js";
import type { Sequence, Statement } from "./fingerprint.js";
import { mix } from "./mix.js";

/** Where a run of statements starts. */
export interface Start {
  sequence: Sequence;
  at: number;
}

/** Runs of `length` statements that are alike and do not overlap. */
export interface Repeat {
  starts: Start[];
  length: number;
}

/** What makes two statements alike: their shape, or their very tokens. */
export type Likeness = "shape" | "exact";

/** Bounds the search for a run's minimum size, which a long list of like statements never reaches. */
const MAX_SEED_LENGTH = 40;

export function statementsOf({ sequence, at }: Start, length: number): Statement[] {
  return sequence.statements.slice(at, at + length);
}

/**
 * Each statement begins one seed: the shortest run from there that has `minTokens`. This gives where they start, by
 * their hashes.
 */
export function seedsOf(
  sequences: readonly Sequence[],
  minTokens: number,
  likenesses: readonly Likeness[] = ["shape", "exact"],
): Map<number, Start[]> {
  const seeds = new Map<number, Start[]>();
  for (const likeness of likenesses) {
    for (const sequence of sequences) {
      for (let at = 0; at < sequence.statements.length; at++) {
        const length = seedLength(sequence.statements, at, likeness, minTokens);
        if (length > 0) append(seeds, seedHash(sequence.statements, at, length, likeness), { sequence, at });
      }
    }
  }
  return seeds;
}

/**
 * The repeated runs of at least `minTokens` that cannot be made longer without losing a copy. Seeds with one hash grow
 * together, so no pairs are compared.
 */
export function findRepeats(sequences: readonly Sequence[], likeness: Likeness, minTokens: number): Repeat[] {
  const isLongEnough = ({ starts: [first], length }: Repeat): boolean =>
    length >= seedLength(first!.sequence.statements, first!.at, likeness, minTokens);
  // Growing from length 0 checks each statement, so seeds that only share a hash part again.
  return [...seedsOf(sequences, minTokens, [likeness]).values()]
    .filter((starts) => starts.length > 1)
    .flatMap((starts) => grow(starts, likeness))
    .filter(isLongEnough);
}

/** 0 if the statements from `at` on are too small. */
function seedLength(statements: readonly Statement[], at: number, likeness: Likeness, minTokens: number): number {
  const end = Math.min(statements.length, at + MAX_SEED_LENGTH);
  let size = 0;
  for (let next = at; next < end; next++) {
    // Twenty calls of one shape resemble any other twenty, so they count once unless the names match too.
    if (likeness === "exact") size += statements[next]!.bulk;
    else if (isFirstOfItsShape(statements, at, next)) size += statements[next]!.variety;
    if (size >= minTokens) return next - at + 1;
  }
  return 0;
}

function isFirstOfItsShape(statements: readonly Statement[], from: number, at: number): boolean {
  let first = from;
  while (statements[first]!.shape !== statements[at]!.shape) first++;
  return first === at;
}

function seedHash(statements: readonly Statement[], at: number, length: number, likeness: Likeness): number {
  let hash = 0;
  for (let next = at; next < at + length; next++) hash = mix(hash, statements[next]![likeness]);
  return hash;
}

function grow(seeds: Start[], likeness: Likeness): Repeat[] {
  const keyAt = ({ sequence, at }: Start, offset: number): number | undefined =>
    sequence.statements[at + offset]?.[likeness];
  const repeats: Repeat[] = [];
  const open: Repeat[] = [{ starts: seeds, length: 0 }];
  for (let repeat = open.pop(); repeat; repeat = open.pop()) {
    const { starts, length } = repeat;
    // If the same statement precedes them all, they are found from there.
    const before = keyAt(starts[0]!, -1);
    if (before !== undefined && starts.every((start) => keyAt(start, -1) === before)) continue;
    const branches = branchesOf(repeat, keyAt);
    if (branches[0]?.length !== starts.length) repeats.push(repeat);
    for (const branch of branches) if (branch.length > 1) open.push({ starts: branch, length: length + 1 });
  }
  return repeats;
}

/** The copies, grouped by the statement that follows. A copy that would run into the next one ends. */
function branchesOf(
  { starts, length }: Repeat,
  keyAt: (start: Start, offset: number) => number | undefined,
): Start[][] {
  const branches = new Map<number, Start[]>();
  starts.forEach((start, position) => {
    const next = starts[position + 1];
    const key = keyAt(start, length);
    if (key === undefined || (next?.sequence === start.sequence && next.at <= start.at + length)) return;
    append(branches, key, start);
  });
  return [...branches.values()];
}
