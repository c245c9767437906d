import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import type { Config } from "../../project/config/schema.js";
import { compareFindings, excessesOf, METRIC_OF, type Excess, type UnitRule } from "../judge.js";
import type { Change, ComparedFinding, Finding } from "../finding.js";
import { matchCandidates } from "./match.js";
import { fileCandidate, mayHide, unitCandidates, type FileVersion } from "./version.js";

/** A function, or with no `unit` a whole file, at one time. */
export interface Subject {
  file: FileVersion;
  unit: FunctionMeasurement | undefined;
}

export interface TracedFinding {
  finding: ComparedFinding;
  /** Its function's code changed; for `fileLength`, the file's. */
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

interface Link {
  earlier: Subject;
  touched: boolean;
}

/** A unit stands for itself, a file for its `fileLength`. */
type Key = FunctionMeasurement | FileVersion;

export function isRegression({ change }: ComparedFinding): boolean {
  return change === "new" || change === "worse";
}

export function changeOf(value: number, before: number | null, threshold: number): Change {
  if (before === null || before <= threshold) return "new";
  if (value === before) return "unchanged";
  return value > before ? "worse" : "better";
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
  const links = linkVersions(before, after, renames);
  const successors = new Map([...links].map(([key, { earlier }]) => [earlier.unit ?? earlier.file, key]));
  const [old, current] = [new Excesses(before, config), new Excesses(after, config)];
  const traced: TracedFinding[] = [];
  const newlySuppressed: Finding[] = [];
  for (const { file, excess } of current.all) {
    const link = links.get(excess.unit ?? file);
    if (!excess.suppressed) traced.push(trace(excess, file, link, links.get(file)?.earlier.file));
    else if (!old.find(link && (link.earlier.unit ?? link.earlier.file), excess)?.suppressed)
      newlySuppressed.push(excess.finding);
  }
  const resolved = old.all.filter(({ file, excess }) => {
    const successor = successors.get(excess.unit ?? file);
    return (
      !excess.suppressed && !current.find(successor, excess) && isSurelyGone(excess, successor, successors.get(file))
    );
  });
  traced.sort((a, b) => compareFindings(a.finding, b.finding));
  return { traced, resolved: resolved.map(({ excess }) => excess.finding).sort(compareFindings), newlySuppressed };
}

class Excesses {
  readonly all: { file: FileVersion; excess: Excess }[];
  private readonly byKey = new Map<Key | undefined, Excess[]>();

  constructor(files: readonly FileVersion[], config: Config) {
    this.all = files.flatMap((file) =>
      excessesOf(file.path, file.measurement, config).map((excess) => ({ file, excess })),
    );
    for (const { file, excess } of this.all) {
      this.byKey.set(excess.unit ?? file, [...(this.byKey.get(excess.unit ?? file) ?? []), excess]);
    }
  }

  find(key: Key | undefined, like: Excess): Excess | undefined {
    return this.byKey.get(key)?.find(({ finding }) => finding.rule === like.finding.rule);
  }
}

/** What did not parse proves nothing. */
function isSurelyGone({ unit }: Excess, successor: Key | undefined, laterFile: Key | undefined): boolean {
  if (!unit) return true;
  if (successor) return !(successor as FunctionMeasurement).partial;
  return !laterFile || !mayHide(laterFile as FileVersion, unit.qualifiedName);
}

function trace(
  { finding, unit }: Excess,
  file: FileVersion,
  link: Link | undefined,
  earlierFile: FileVersion | undefined,
): TracedFinding {
  const before = earlierValue(finding, unit, link?.earlier, earlierFile);
  const compared = { ...finding, change: changeOf(finding.value, before, finding.threshold), before };
  return { finding: compared, touched: link?.touched ?? true, now: { file, unit }, earlier: link?.earlier };
}

/** Where one side did not parse and its number may be too low, there is no change to report. */
function earlierValue(
  finding: Finding,
  unit: FunctionMeasurement | undefined,
  earlier: Subject | undefined,
  earlierFile: FileVersion | undefined,
): number | null {
  if (!earlier) return unit && earlierFile && mayHide(earlierFile, unit.qualifiedName) ? finding.value : null;
  if (!earlier.unit || !unit) return earlier.file.measurement.length;
  const value = earlier.unit[METRIC_OF[finding.rule as UnitRule]];
  if (earlier.unit.partial === unit.partial) return value;
  return unit.partial ? Math.min(value, finding.value) : Math.max(value, finding.value);
}

function linkVersions(
  before: readonly FileVersion[],
  after: readonly FileVersion[],
  renames: ReadonlyMap<string, string>,
): Map<Key, Link> {
  const links = new Map<Key, Link>();
  const laterPath = new Map<FileVersion, string>();
  for (const [file, earlier] of pairFiles(before, after, renames)) {
    const touched = fileCandidate(file).fingerprint !== fileCandidate(earlier).fingerprint;
    links.set(file, { earlier: { file: earlier, unit: undefined }, touched });
    laterPath.set(earlier, file.path);
  }
  const olds = before.flatMap((file) =>
    unitCandidates({ ...file, path: laterPath.get(file) ?? file.path }).map((unit) => ({ ...unit, file })),
  );
  for (const [now, old] of matchCandidates(olds, after.flatMap(unitCandidates))) {
    links.set(now.unit, { earlier: { file: old.file, unit: old.unit }, touched: now.fingerprint !== old.fingerprint });
  }
  return links;
}

/** From each later file to its earlier self: by path, else by content among those that came and went. */
function pairFiles(
  before: readonly FileVersion[],
  after: readonly FileVersion[],
  renames: ReadonlyMap<string, string>,
): Map<FileVersion, FileVersion> {
  const byPath = new Map(before.map((file) => [renames.get(file.path) ?? file.path, file]));
  const pairs = new Map(
    after.flatMap((file) => (byPath.has(file.path) ? [[file, byPath.get(file.path)!] as const] : [])),
  );
  const kept = new Set(pairs.values());
  const candidate = (file: FileVersion): ReturnType<typeof fileCandidate> & { file: FileVersion } => ({
    ...fileCandidate(file),
    file,
  });
  const gone = before.filter((file) => !kept.has(file)).map(candidate);
  const came = after.filter((file) => !pairs.has(file)).map(candidate);
  for (const [now, old] of matchCandidates(gone, came)) pairs.set(now.file, old.file);
  return pairs;
}
