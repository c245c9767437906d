import type { Code, Runs } from "./code.js";

/** What the matcher knows of a function or a file. */
export interface Candidate {
  path: string;
  qualifiedName: string;
  /** Equal for equal code, whatever its name and layout. */
  fingerprint: string;
  code?: Code | undefined;
}

/** How alike two bodies must be to be one function: under one name, and under two. */
const ALIKE_WITH_NAME = 0.5;
const ALIKE_WITHOUT_NAME = 0.6;
const RUN_LENGTH = 3;
/** Of two that are equally alike, the one that kept its variables' names is taken. */
const LESS_EXACT = 0.05;
/** Comparing is quadratic, so of a larger group only the longest take part: they hold the findings. */
const MAX_COMPARED = 200;

export function nameOf({ path, qualifiedName }: Candidate): string {
  return `${path}\0${qualifiedName}`;
}

/** Finds the earlier self of each function (or file), from the surest evidence to the weakest. */
export function matchCandidates<Old extends Candidate, New extends Candidate>(
  before: readonly Old[],
  after: readonly New[],
): Map<New, Old> {
  const matching = new Matching(before, after);
  matching.inOrder((candidate) => `${nameOf(candidate)}\0${candidate.fingerprint}`);
  matching.bySimilarity(nameOf, ALIKE_WITH_NAME);
  // Before the name alone: a function renamed to make way for a wrapper is still the old code.
  matching.inOrder(({ path, fingerprint }) => `${path}\0${fingerprint}`);
  matching.inOrder(({ qualifiedName, fingerprint }) => `${qualifiedName}\0${fingerprint}`);
  matching.inOrder(({ fingerprint }) => fingerprint);
  matching.bySimilarity(({ path }) => path, ALIKE_WITHOUT_NAME);
  matching.bySimilarity(({ qualifiedName }) => qualifiedName, ALIKE_WITH_NAME);
  matching.bySimilarity(() => "", ALIKE_WITHOUT_NAME);
  matching.bySimilarity(nameOf, 0);
  matching.inOrder(nameOf);
  return matching.pairs;
}

class Matching<Old extends Candidate, New extends Candidate> {
  readonly pairs = new Map<New, Old>();
  private readonly before: Set<Old>;
  private readonly after: Set<New>;

  constructor(before: readonly Old[], after: readonly New[]) {
    this.before = new Set(before);
    this.after = new Set(after);
  }

  inOrder(key: (candidate: Candidate) => string): void {
    for (const [olds, news] of this.groups(key)) {
      news.slice(0, olds.length).forEach((now, index) => this.pair(olds[index]!, now));
    }
  }

  bySimilarity(key: (candidate: Candidate) => string, minimum: number): void {
    for (const [olds, news] of this.groups(key)) {
      const compared = longest(news);
      const scored = longest(olds).flatMap((old) =>
        compared.map((now) => ({ old, now, score: similarity(old, now, minimum) })),
      );
      for (const { old, now } of scored.filter(({ score }) => score >= minimum).sort((a, b) => b.score - a.score)) {
        if (this.before.has(old) && this.after.has(now)) this.pair(old, now);
      }
    }
  }

  private pair(old: Old, now: New): void {
    this.pairs.set(now, old);
    this.before.delete(old);
    this.after.delete(now);
  }

  private groups(key: (candidate: Candidate) => string): [Old[], New[]][] {
    const groups = new Map<string, [Old[], New[]]>();
    for (const old of this.before) {
      const group = groups.get(key(old)) ?? [[], []];
      group[0].push(old);
      groups.set(key(old), group);
    }
    for (const now of this.after) groups.get(key(now))?.[1].push(now);
    return [...groups.values()].filter(([, news]) => news.length > 0);
  }
}

/** From 0 to 1, by the way of looking in which the two are most alike. Below `minimum` it may be too low. */
function similarity(old: Candidate, now: Candidate, minimum: number): number {
  const others = now.code!.runs(RUN_LENGTH);
  const scores = old.code!.runs(RUN_LENGTH).map((runs, at) => dice(runs, others[at]!, minimum) - at * LESS_EXACT);
  return Math.max(0, ...scores);
}

/** Dice's coefficient: the share of their different runs that the two have in common. */
function dice(a: Runs, b: Runs, minimum: number): number {
  const [small, large] = a.size < b.size ? [a, b] : [b, a];
  const total = small.size + large.size;
  if (total === 0 || (2 * small.size) / total < minimum) return 0;
  let shared = 0;
  for (const run of small.keys()) if (large.has(run)) shared++;
  return (2 * shared) / total;
}

function longest<T extends Candidate>(candidates: readonly T[]): T[] {
  const known = candidates.filter(({ code }) => code !== undefined);
  return known.length <= MAX_COMPARED
    ? known
    : known.sort((a, b) => b.code!.size - a.code!.size).slice(0, MAX_COMPARED);
}
