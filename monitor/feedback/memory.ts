import { join } from "node:path";
import type { TracedFinding } from "../../findings/compare/compare.js";
import { attempt } from "../../project/state/error-log.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import type { SessionChanges } from "../session/session-changes.js";
import type { Session } from "../session/session.js";

/** A finding as the agent last heard of it. */
interface Heard {
  path: string;
  rule: string;
  value: number;
  /** It is the same finding if any of these is the same. */
  identities: string[];
}

/** Which findings a session has been advised of, or blocked for, so that none is brought up twice. */
export class Memory {
  private readonly file: string;
  /** What seems fixed in a file that was not measured, or does not parse, will be back with the next edit. */
  private readonly unsure: ReadonlySet<string>;

  constructor(session: Session, kind: "advised" | "blocked", { unfinished, partial }: SessionChanges) {
    this.file = join(session.folder, kind);
    this.unsure = new Set([...unfinished, ...partial]);
  }

  /**
   * Those of the `current` findings that may be told now, and that are unheard of or have got worse. They count as
   * heard from now on. A finding that is no longer current is forgotten, so it is news if it comes back.
   */
  takeNews<T extends TracedFinding>(current: readonly T[], mayTell: (path: string) => boolean): T[] {
    const stored = readStored<Heard[]>(this.file) ?? [];
    const unmatched = new Set(stored);
    const heard: Heard[] = [];
    const news: T[] = [];
    for (const [traced, now] of describe(current)) {
      const earlier = bestMatch([...unmatched], now);
      if (earlier) unmatched.delete(earlier);
      const isNews = now.value > (earlier?.value ?? 0) && mayTell(now.path);
      if (isNews) news.push(traced);
      if (isNews) heard.push(now);
      else if (earlier) heard.push(this.updated(earlier, now));
    }
    heard.push(...[...unmatched].filter(({ path }) => this.unsure.has(path)));
    if (heard.length + stored.length > 0) attempt("saving what was said", () => writeStored(this.file, heard));
    return news;
  }

  /** A finding that got better is news again when it rises from there. */
  private updated(earlier: Heard, now: Heard): Heard {
    return { ...now, value: this.unsure.has(now.path) ? earlier.value : Math.min(now.value, earlier.value) };
  }
}

function bestMatch(candidates: readonly Heard[], now: Heard): Heard | undefined {
  const sameRule = candidates.filter(({ rule }) => rule === now.rule);
  const matches = now.identities.map((identity) => sameRule.find(({ identities }) => identities.includes(identity)));
  return matches.find((match) => match !== undefined);
}

/** A finding's identities are, from the surest: its code, where it stood before the session, and its name. */
function describe<T extends TracedFinding>(findings: readonly T[]): [T, Heard][] {
  return findings.map((traced) => {
    const { finding, now, earlier } = traced;
    const origin = earlier && `${earlier.file.path}\0${earlier.unit?.cell}\0${earlier.unit?.line}`;
    const all = [now.fingerprint, origin, `${finding.path}\0${finding.function}`];
    const identities = all.filter((identity) => identity !== undefined);
    return [traced, { path: finding.path, rule: finding.rule, value: finding.value, identities }];
  });
}
