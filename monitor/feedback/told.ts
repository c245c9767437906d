import { join } from "node:path";
import type { Subject, TracedFinding } from "../../findings/compare/compare.js";
import { unitCandidates } from "../../findings/compare/version.js";
import type { Session } from "../session/session.js";
import { readStored, writeStored } from "../../project/state/stored.js";

/** A regression as the agent last knew it. */
interface Known {
  path: string;
  rule: string;
  value: number;
  /** It is the same one if any of these is. */
  identities: string[];
}

/**
 * Of the session's regressions, those in the edited file that the agent has not heard of, or that have worsened
 * since. They count as told from now on; one that was fixed is forgotten. Call it under a lock.
 */
export function takeNews(
  session: Session,
  regressions: readonly TracedFinding[],
  edited: string,
  isBroken: boolean,
): TracedFinding[] {
  const file = fileOf(session);
  const candidates = [...new Set(regressions.map(({ now }) => now.file))].flatMap(unitCandidates);
  const fingerprints = new Map<Subject["unit"], string>(candidates.map(({ unit, fingerprint }) => [unit, fingerprint]));
  const unmatched = new Set(readStored<Known[]>(file));
  const known: Known[] = [];
  const news: TracedFinding[] = [];
  for (const traced of regressions) {
    const now = knownAs(traced, fingerprints.get(traced.now.unit));
    const earlier = bestMatch([...unmatched], now);
    if (earlier) unmatched.delete(earlier);
    const isNews = now.value > (earlier?.value ?? 0);
    if (isNews && now.path === edited) news.push(traced);
    if (isNews ? now.path === edited : !isBroken) known.push(now);
    else if (earlier) known.push(earlier);
  }
  // What is missing from a file that does not parse will be back with the next edit.
  writeStored(file, isBroken ? [...known, ...unmatched] : known);
  return news;
}

export function knowsOfAny(session: Session): boolean {
  return Boolean(readStored<Known[]>(fileOf(session))?.length);
}

function fileOf(session: Session): string {
  return join(session.folder, "told");
}

function bestMatch(candidates: readonly Known[], now: Known): Known | undefined {
  const sameRule = candidates.filter(({ rule }) => rule === now.rule);
  const matches = now.identities.map((identity) => sameRule.find(({ identities }) => identities.includes(identity)));
  return matches.find((match) => match !== undefined);
}

/** From the surest: its code, its place in the baseline, its name. */
function knownAs({ finding, earlier }: TracedFinding, code: string | undefined): Known {
  const origin = earlier && `${earlier.file.path}\0${earlier.unit?.cell}\0${earlier.unit?.line}`;
  const identities = [code, origin, `${finding.path}\0${finding.function}`].filter(
    (identity) => identity !== undefined,
  );
  return { path: finding.path, rule: finding.rule, value: finding.value, identities };
}
