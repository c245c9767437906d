import type { Candidate } from "./version.js";

/** How alike two bodies must be to be one function: under one name, and under two. */
const ALIKE_WITH_NAME = 0.5;
const ALIKE_WITHOUT_NAME = 0.6;
/** Comparing is quadratic, so of a larger group only the longest take part: they hold the findings. */
const MAX_COMPARED = 200;

const byName = ({ path, qualifiedName }: Candidate): string => `${path}\0${qualifiedName}`;

/** Finds the earlier self of each function (or file), from the surest evidence to the weakest. */
export function matchCandidates<Old extends Candidate, New extends Candidate>(
  before: readonly Old[],
  after: readonly New[],
): Map<New, Old> {
  const matching = new Matching(before, after);
  matching.inOrder((candidate) => `${byName(candidate)}\0${candidate.fingerprint}`);
  matching.bySimilarity(byName, ALIKE_WITH_NAME);
  // Before the name alone: a function renamed to make way for a wrapper is still the old code.
  matching.inOrder(({ path, fingerprint }) => `${path}\0${fingerprint}`);
  matching.inOrder(({ qualifiedName, fingerprint }) => `${qualifiedName}\0${fingerprint}`);
  matching.inOrder(({ fingerprint }) => fingerprint);
  matching.bySimilarity(({ path }) => path, ALIKE_WITHOUT_NAME);
  matching.bySimilarity(({ qualifiedName }) => qualifiedName, ALIKE_WITH_NAME);
  matching.bySimilarity(() => "", ALIKE_WITHOUT_NAME);
  matching.bySimilarity(byName, 0);
  matching.inOrder(byName);
  return matching.pairs;
}

class Matching<Old extends Candidate, New extends Candidate> {
  readonly pairs = new Map<New, Old>();
  private readonly before: Set<Old>;
  private readonly after: Set<New>;
  private readonly shingles = new Map<Candidate, Set<string>>();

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
        compared.map((now) => ({ old, now, score: this.similarity(old, now, minimum) })),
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

  /** Dice's coefficient over runs of three tokens, which re-wrapping lines does not change. */
  private similarity(old: Old, now: New, minimum: number): number {
    const [small, large] = [this.shinglesOf(old), this.shinglesOf(now)].sort((a, b) => a.size - b.size) as [
      Set<string>,
      Set<string>,
    ];
    const total = small.size + large.size;
    if (total === 0 || (2 * small.size) / total < minimum) return 0;
    let shared = 0;
    for (const shingle of small) if (large.has(shingle)) shared++;
    return (2 * shared) / total;
  }

  private shinglesOf(candidate: Candidate): Set<string> {
    let shingles = this.shingles.get(candidate);
    if (!shingles) {
      const tokens = candidate.body?.match(/[\p{L}\p{N}_$]+|\S/gu) ?? [];
      shingles = new Set(tokens.slice(2).map((token, at) => `${tokens[at]} ${tokens[at + 1]} ${token}`));
      this.shingles.set(candidate, shingles);
    }
    return shingles;
  }
}

function longest<T extends Candidate>(candidates: readonly T[]): T[] {
  const known = candidates.filter(({ body }) => body !== undefined);
  return known.length <= MAX_COMPARED
    ? known
    : known.sort((a, b) => b.body!.length - a.body!.length).slice(0, MAX_COMPARED);
}
