import { findSources } from "./descent.js";
import { matchCandidates } from "./match.js";
import { functionsOf, wholeFile, type FileVersion, type Subject } from "./version.js";

/** Which later function or file is which earlier one, and whose code it took. */
export class Links {
  readonly earlier: Subject[];
  readonly later: Subject[];
  private readonly pairs: Map<Subject, Subject>;
  private readonly successors: Map<Subject, Subject>;
  private readonly sources = new Map<Subject, Subject[]>();
  private readonly fileSubjects: Map<FileVersion, Subject>;

  /** `renames` (old path to new) adds what git knows. Sources are sought only for the subjects that `needsSources`. */
  constructor(
    before: readonly FileVersion[],
    after: readonly FileVersion[],
    renames: ReadonlyMap<string, string>,
    needsSources: (subject: Subject) => boolean,
  ) {
    const [oldFiles, newFiles] = [before.map(wholeFile), after.map(wholeFile)];
    const filePairs = pairFiles(oldFiles, newFiles, renames);
    // A function in a renamed file is matched as if it had always stood there.
    const laterPath = new Map([...filePairs].map(([now, old]) => [old.file, now.path]));
    const oldFunctions = before
      .flatMap(functionsOf)
      .map((old) => ({ ...old, path: laterPath.get(old.file) ?? old.path }));
    const newFunctions = after.flatMap(functionsOf);
    this.earlier = [...oldFiles, ...oldFunctions];
    this.later = [...newFiles, ...newFunctions];
    this.fileSubjects = new Map([...oldFiles, ...newFiles].map((subject) => [subject.file, subject]));
    this.pairs = new Map([...filePairs, ...matchCandidates(oldFunctions, newFunctions)]);
    this.successors = new Map([...this.pairs].map(([now, old]) => [old, now]));
    for (const [olds, news] of [
      [oldFiles, newFiles],
      [oldFunctions, newFunctions],
    ] as const) {
      for (const [now, sources] of findSources(olds, news.filter(needsSources), this.pairs))
        this.sources.set(now, sources);
    }
  }

  earlierSelf(now: Subject): Subject | undefined {
    return this.pairs.get(now);
  }

  laterSelf(old: Subject): Subject | undefined {
    return this.successors.get(old);
  }

  sourcesOf(now: Subject): Subject[] {
    return this.sources.get(now) ?? [];
  }

  /** Its later self, and all that took code from it. */
  descendantsOf(old: Subject): Subject[] {
    const takers = [...this.sources].filter(([, sources]) => sources.includes(old)).map(([now]) => now);
    const self = this.laterSelf(old);
    return self ? [self, ...takers] : takers;
  }

  /** The subject's file on the other side of the change. */
  otherFile({ file }: Subject): FileVersion | undefined {
    const whole = this.fileSubjects.get(file)!;
    return (this.pairs.get(whole) ?? this.successors.get(whole))?.file;
  }
}

/** From each later file to its earlier self: by path, else by content among those that came and went. */
function pairFiles(
  before: readonly Subject[],
  after: readonly Subject[],
  renames: ReadonlyMap<string, string>,
): Map<Subject, Subject> {
  const byPath = new Map(before.map((old) => [renames.get(old.path) ?? old.path, old]));
  const pairs = new Map(after.flatMap((now) => (byPath.has(now.path) ? [[now, byPath.get(now.path)!] as const] : [])));
  const kept = new Set(pairs.values());
  const gone = before.filter((old) => !kept.has(old));
  const came = after.filter((now) => !pairs.has(now));
  return new Map([...pairs, ...matchCandidates(gone, came)]);
}
