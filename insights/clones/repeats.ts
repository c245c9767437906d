import type { Sequence, Statement } from "./fingerprint.js";
import { keyOf, mix } from "./keys.js";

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
 * The repeated runs of at least `minTokens` that cannot be made longer without losing a copy. Each statement begins
 * one seed, the shortest run that is large enough; seeds with one hash then grow together. No pairs are compared.
 */
export function findRepeats(sequences: readonly Sequence[], likeness: Likeness, minTokens: number): Repeat[] {
  const seeds = new Map<number, Repeat>();
  for (const sequence of sequences) {
    for (let at = 0; at < sequence.statements.length; at++) {
      const seed = seedAt(sequence.statements, at, likeness, minTokens);
      if (!seed) continue;
      if (!seeds.has(seed.key)) seeds.set(seed.key, { starts: [], length: 0 });
      seeds.get(seed.key)!.starts.push({ sequence, at });
    }
  }
  // Growing from length 0 checks each statement, so seeds that only share a hash part again.
  return [...seeds.values()]
    .filter(({ starts }) => starts.length > 1)
    .flatMap(({ starts }) => grow(starts, likeness))
    .filter(
      ({ starts, length }) =>
        length >= seedAt(starts[0]!.sequence.statements, starts[0]!.at, likeness, minTokens)!.length,
    );
}

function seedAt(
  statements: Statement[],
  at: number,
  likeness: Likeness,
  minTokens: number,
): { key: number; length: number } | undefined {
  const seen: number[] = [];
  let [hash, tokens, size] = [0, 0, 0];
  for (const statement of statements.slice(at, at + MAX_SEED_LENGTH)) {
    const key = statement[likeness];
    // Twenty calls of one shape resemble any other twenty, so they count once unless the names match too.
    if (likeness === "exact") size += statement.bulk;
    else if (!seen.includes(key)) size += statement.variety;
    seen.push(key);
    hash = mix(hash, key);
    tokens += statement.tokens;
    if (size >= minTokens) return { key: keyOf(hash, tokens), length: seen.length };
  }
  return undefined;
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
    if (!branches.has(key)) branches.set(key, []);
    branches.get(key)!.push(start);
  });
  return [...branches.values()];
}
