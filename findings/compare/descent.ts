// Finds where code went when it left a function or a file: into a helper, another file, or a merged duplicate.
import { runsMissingFrom, shareWithin, weightOf, type Runs } from "./code.js";
import { nameOf, type Candidate } from "./match.js";

export const DESCENT_RUN_LENGTH = 4;
/** Code is made of other code if this share of it is. The rest is a header, a `return` and the like. */
export const LARGELY = 0.55;
/** A function that was there before needs no new header, so more must fit: of what it gained, or of a duplicate. */
const NEARLY_ALL = 0.7;
/** Where several sources went into one function, each must be this much of it. */
const SMALLEST_PART = 0.15;
/** Any two pieces of code share a few runs. */
const MIN_SHARED_WEIGHT = 8;
const WAYS_OF_LOOKING = [0, 1];

/**
 * For each of the `wanted`, the earlier candidates whose lost code it is largely made of. `pairs` leads from a later
 * candidate to its own earlier self, which is never among its sources.
 */
export function findSources<Old extends Candidate, New extends Candidate>(
  before: readonly Old[],
  wanted: readonly New[],
  pairs: ReadonlyMap<New, Old>,
): Map<New, Old[]> {
  const changed = wanted.filter((now) => now.code && now.fingerprint !== pairs.get(now)?.fingerprint);
  if (changed.length === 0) return new Map();
  const successors = new Map([...pairs].map(([now, old]) => [old, now]));
  const losers = before.filter((old) => old.code && old.fingerprint !== successors.get(old)?.fingerprint);
  const ways = WAYS_OF_LOOKING.map((way) => {
    const runsOf = (candidate: Candidate | undefined): Runs | undefined =>
      candidate?.code?.runs(DESCENT_RUN_LENGTH)[way];
    const lost = new LostCode(losers.map((old) => [old, runsMissingFrom(runsOf(old)!, runsOf(successors.get(old)))]));
    return (now: New): Old[] => {
      const own = pairs.get(now);
      if (!own) return lost.sourcesOf(runsOf(now)!, LARGELY);
      const gained = runsMissingFrom(runsOf(now)!, runsOf(own));
      return [...lost.sourcesOf(gained, NEARLY_ALL), ...lost.duplicatesOf(runsOf(now)!)].filter((old) => old !== own);
    };
  });
  // If most of a function went into a helper, the helper is its later self. What kept the name is still a part of it.
  const renamed = new Map(
    losers.filter((old) => nameOf(successors.get(old) ?? old) !== nameOf(old)).map((old) => [nameOf(old), old]),
  );
  return new Map(
    changed.map((now) => {
      const namesake = pairs.has(now) ? [] : (renamed.get(nameOf(now)) ?? []);
      return [now, [...new Set(ways.flatMap((sourcesOf) => sourcesOf(now)).concat(namesake))]];
    }),
  );
}

/** The runs that left each earlier candidate. */
class LostCode<Old> {
  private readonly lostBy: Map<Old, Runs>;
  private readonly losersOf = new Map<number, Old[]>();

  constructor(lost: readonly [Old, Runs][]) {
    this.lostBy = new Map(lost);
    for (const [old, runs] of lost) {
      for (const run of runs.keys()) if (!this.losersOf.get(run)?.push(old)) this.losersOf.set(run, [old]);
    }
  }

  /** Each source either makes up most of `runs`, or went into them whole. None unless together they make up `most`. */
  sourcesOf(runs: Runs, most: number): Old[] {
    const weight = weightOf(runs);
    const enough = Math.max(MIN_SHARED_WEIGHT, weight * SMALLEST_PART);
    const sources = [...this.sharedWeights(runs)]
      .filter(([, shared]) => shared >= enough)
      .filter(([old, shared]) => shared >= most * Math.min(weight, weightOf(this.lostBy.get(old)!)))
      .map(([old]) => old);
    const together: Runs = new Map();
    for (const old of sources) {
      for (const [run, count] of this.lostBy.get(old)!) together.set(run, count + (together.get(run) ?? 0));
    }
    return shareWithin(runs, together) >= most ? sources : [];
  }

  /** Those that lost nearly the same code as `runs`. */
  duplicatesOf(runs: Runs): Old[] {
    return this.sourcesOf(runs, NEARLY_ALL).filter((old) => shareWithin(this.lostBy.get(old)!, runs) >= NEARLY_ALL);
  }

  private sharedWeights(runs: Runs): Map<Old, number> {
    const shared = new Map<Old, number>();
    for (const [run, count] of runs) {
      for (const old of this.losersOf.get(run) ?? []) {
        shared.set(old, (shared.get(old) ?? 0) + Math.sqrt(Math.min(count, this.lostBy.get(old)!.get(run)!)));
      }
    }
    return shared;
  }
}
