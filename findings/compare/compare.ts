import type { Rule } from "../../project/config/rules.js";
import type { Config } from "../../project/config/schema.js";
import type { ComparedFinding, Finding } from "../finding.js";
import { compareFindings, excessesByUnit, type Excess } from "../judge.js";
import { valueOf, wasStopped } from "../rule-values.js";
import { judgeFamilies, type Ancestor, type Lineage } from "./families.js";
import { Links } from "./links.js";
import { mayHide, type FileVersion, type Subject } from "./version.js";

export interface TracedFinding {
  finding: ComparedFinding;
  /** Its function's code changed; for a finding on a whole file, the file's. Comments are no code. */
  touched: boolean;
  now: Subject;
  earlier: Subject | undefined;
}

export interface Comparison {
  /** Every finding of the later files, sorted. */
  traced: TracedFinding[];
  /** Earlier findings, as they were, that were fixed or whose code is gone. */
  resolved: Finding[];
  /** Later findings that an inline exception hides and did not hide before. */
  newlySuppressed: Finding[];
}

/**
 * Both sides are judged by one config, so a changed threshold blames nobody. Give every file that changed, deleted
 * and added ones too: code is followed between them. `renames` (old path to new) adds what git knows.
 */
export function compareVersions(
  before: readonly FileVersion[],
  after: readonly FileVersion[],
  config: Config,
  renames: ReadonlyMap<string, string> = new Map(),
): Comparison {
  const excesses = new Excesses([...before, ...after], config);
  const links = new Links(before, after, renames, (subject) => excesses.of(subject).length > 0);
  const [old, current] = [excesses.among(links.earlier), excesses.among(links.later)];
  const shown = current.filter(({ suppressed }) => !suppressed);
  const compared = judgeFamilies(shown.map(({ finding, subject }) => lineageOf(finding, subject, links)));
  const traced = shown.map(({ subject: now }, at): TracedFinding => {
    const earlier = links.earlierSelf(now);
    return { finding: compared[at]!, touched: now.fingerprint !== earlier?.fingerprint, now, earlier };
  });
  const newlySuppressed = current.filter(
    ({ suppressed, subject, finding }) =>
      suppressed && !excesses.find(links.earlierSelf(subject), finding.rule)?.suppressed,
  );
  const resolved = old.filter(({ suppressed, subject, finding }) => {
    const livesOn = links.descendantsOf(subject).some((now) => excesses.find(now, finding.rule));
    return !suppressed && !livesOn && isSurelyGone(subject, finding.rule, links);
  });
  return {
    traced: traced.sort((a, b) => compareFindings(a.finding, b.finding)),
    resolved: resolved.map(({ finding }) => finding).sort(compareFindings),
    newlySuppressed: newlySuppressed.map(({ finding }) => finding),
  };
}

/** The values above a threshold, by function or file. */
class Excesses {
  private readonly byFile = new Map<FileVersion, Map<Subject["unit"], Excess[]>>();

  constructor(files: readonly FileVersion[], config: Config) {
    for (const file of files) this.byFile.set(file, excessesByUnit(file.path, file.measurement, config));
  }

  of({ unit, file }: Subject): Excess[] {
    return this.byFile.get(file)!.get(unit) ?? [];
  }

  among(subjects: readonly Subject[]): (Excess & { subject: Subject })[] {
    return subjects.flatMap((subject) => this.of(subject).map((excess) => ({ ...excess, subject })));
  }

  find(subject: Subject | undefined, rule: Rule): Excess | undefined {
    return subject && this.of(subject).find(({ finding }) => finding.rule === rule);
  }
}

/** What did not parse, or was not counted, proves nothing. */
function isSurelyGone(old: Subject, rule: Rule, links: Links): boolean {
  const [self, file] = [links.laterSelf(old), links.otherFile(old)];
  if (file && wasStopped(rule, file.measurement)) return false;
  if (!old.unit) return true;
  if (self) return !self.unit!.partial;
  return !file || !mayHide(file, old.qualifiedName);
}

function lineageOf(finding: Finding, now: Subject, links: Links): Lineage {
  const earlier = links.earlierSelf(now);
  return {
    finding,
    ...sizesOf(now),
    own: earlier ? ownAncestor(finding, now, earlier) : unparsedAncestor(finding, now, links.otherFile(now)),
    hasMoved: earlier !== undefined && (earlier.qualifiedName !== now.qualifiedName || earlier.path !== now.path),
    sources: links.sourcesOf(now).map((source) => ancestorOf(source, finding.rule)),
  };
}

function sizesOf({ unit, file }: Subject): Pick<Ancestor, "cyclomatic" | "testLines"> {
  return { cyclomatic: unit?.cyclomatic, testLines: unit ? undefined : file.measurement.testLines };
}

function ancestorOf(old: Subject, rule: Rule): Ancestor {
  const { file, unit } = old;
  const value = valueOf(rule, file.measurement, unit) ?? null;
  return {
    identity: old,
    path: file.path,
    function: unit?.qualifiedName ?? null,
    line: unit?.line,
    value,
    ...sizesOf(old),
  };
}

/** Where one side did not parse and its number may be too low, there is no change to report. */
function ownAncestor(finding: Finding, now: Subject, earlier: Subject): Ancestor {
  const ancestor = ancestorOf(earlier, finding.rule);
  if (wasStopped(finding.rule, earlier.file.measurement)) return { ...ancestor, value: finding.value };
  if (earlier.unit?.partial === now.unit?.partial) return ancestor;
  return { ...ancestor, value: (now.unit!.partial ? Math.min : Math.max)(ancestor.value!, finding.value) };
}

/** A function that may have been among the earlier lines that did not parse counts as unchanged. */
function unparsedAncestor(finding: Finding, now: Subject, earlierFile: FileVersion | undefined): Ancestor | undefined {
  if (!now.unit || !earlierFile) return undefined;
  // Top-level code is listed only if something was counted in it.
  const mayHaveExisted = mayHide(earlierFile, now.qualifiedName) || wasStopped(finding.rule, earlierFile.measurement);
  return mayHaveExisted ? ancestorOf(now, finding.rule) : undefined;
}
