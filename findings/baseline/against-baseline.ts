import { judgeFamilies } from "../compare/families.js";
import { versionOf } from "../compare/measure-versions.js";
import { mayHide, type FileVersion } from "../compare/version.js";
import { createSelection } from "../../project/selection/selection.js";
import { compareFindings } from "../judge.js";
import type { ComparedFinding } from "../finding.js";
import type { ScanOptions } from "../../project/scan.js";
import type { ScanResult } from "../scan-result.js";
import type { Project } from "../../project/project.js";
import { scopeOf } from "../../project/selection/scope.js";
import { scanTexts, type TextReader } from "../gate/text-readers.js";
import type { ResolvedFinding } from "../gate/verdict.js";
import type { BaselineEntry } from "./baseline-file.js";
import { lineagesOf, matchEntries, sketchAll, type Pair } from "./entry-matching.js";

/** A scan, and how to get at the state of the project that it was made of. */
export interface Scanned {
  result: ScanResult;
  read: TextReader;
  /** The files and folders that it covers; none is the whole project. */
  paths: readonly string[];
}

export interface JudgedPair extends Pair {
  findings: ComparedFinding[];
}

export interface Pairing {
  /** Each function and file that has findings or an entry. */
  pairs: JudgedPair[];
  /** Entries whose code is surely gone. */
  gone: BaselineEntry[];
  /** Entries whose code may lie in what could not be parsed or read. */
  unknown: BaselineEntry[];
}

export interface BaselineComparison extends ScanResult {
  findings: ComparedFinding[];
  resolved: ResolvedFinding[];
}

export async function compareWithBaseline(
  project: Project,
  entries: readonly BaselineEntry[],
  scanned: Scanned,
  options: ScanOptions = {},
): Promise<BaselineComparison> {
  const inScope = scopeOf(scanned.paths);
  let pairing = await pairEntries(project, entries.filter(inScope), scanned);
  // What looks new may have moved in from a file that was not asked for. Only then are those files read.
  if (!entries.every(inScope) && pairing.pairs.some(({ entry }) => !entry)) {
    const whySkipped = createSelection(project.config);
    const paths = new Set(
      entries.filter((entry) => !inScope(entry) && !whySkipped(entry.path)).map(({ path }) => path),
    );
    const others = await scanTexts(project, [...paths], scanned.read, options);
    pairing = await pairEntries(project, entries, scanned, others);
  }
  const pairs = pairing.pairs.filter(({ subject }) => inScope(subject));
  const findings = pairs.flatMap((pair) => pair.findings).sort(compareFindings);
  return {
    ...scanned.result,
    findings,
    resolved: resolvedIn({ ...pairing, pairs, gone: pairing.gone.filter(inScope) }),
  };
}

export async function pairEntries(
  { config }: Project,
  entries: readonly BaselineEntry[],
  { result, read }: Scanned,
  others?: ScanResult,
): Promise<Pairing> {
  const wanted = new Set([...entries, ...result.findings].map(({ path }) => path));
  const files = [...result.files, ...(others?.files ?? [])].filter(
    ({ path, status }) => wanted.has(path) || status === "partial",
  );
  const sources = await read(files.map(({ path }) => path));
  const versions = await Promise.all(
    files.map((measurement, at) => {
      const source = sources[at]!;
      return versionOf(measurement.path, measurement, "text" in source ? source.text : undefined);
    }),
  );
  const skipped = new Set([...result.skipped, ...(others?.skipped ?? [])].map(({ path }) => path));
  const subjects = versions.flatMap((version) => sketchAll(version, config));
  const pairs = matchEntries(
    entries.filter(({ path }) => !skipped.has(path)),
    subjects,
  );
  const matched = new Set(pairs.map(({ entry }) => entry));
  const left = entries.filter((entry) => !matched.has(entry));
  const mayBeHidden = hiddenIn(versions);
  const isUnknown = (entry: BaselineEntry): boolean => skipped.has(entry.path) || mayBeHidden(entry);
  return {
    pairs: judged(pairs).filter(({ entry, findings }) => entry || findings.length > 0),
    gone: left.filter((entry) => !isUnknown(entry)),
    unknown: left.filter(isUnknown),
  };
}

/** A named function whose file is gone may have moved with it, into what does not parse. */
function hiddenIn(versions: readonly FileVersion[]): (entry: BaselineEntry) => boolean {
  const byPath = new Map(versions.map((version) => [version.path, version]));
  const partial = versions.filter(({ measurement }) => measurement.status === "partial");
  return ({ path, function: name }) => {
    if (name === null) return false;
    const own = byPath.get(path);
    return own ? mayHide(own, name) : !name.includes("<") && partial.some((version) => mayHide(version, name));
  };
}

function judged(pairs: readonly Pair[]): JudgedPair[] {
  const lineages = pairs.map(lineagesOf);
  const compared = judgeFamilies(lineages.flat());
  let next = 0;
  return pairs.map((pair, at) => ({ ...pair, findings: lineages[at]!.map(() => compared[next++]!) }));
}

/** A finding that an inline exception now hides, or that went with its code into another function, was not resolved. */
export function resolvedIn({ pairs, gone }: Pairing): ResolvedFinding[] {
  const takers = pairs.filter(({ sources }) => sources.length > 0);
  const fixed = (entry: BaselineEntry, own: readonly Pair[]): ResolvedFinding[] => {
    const heirs = [...own, ...takers.filter(({ sources }) => sources.includes(entry))];
    const left = heirs.flatMap(({ subject }) => [
      ...subject.excesses.map(({ finding }) => finding.rule),
      ...(subject.written.file.measurement.stoppedMetrics ?? []),
    ]);
    return recorded(entry).filter(({ rule }) => !left.includes(rule));
  };
  return [
    ...pairs.flatMap((pair) => (pair.entry && !pair.subject.isPartial ? fixed(pair.entry, [pair]) : [])),
    ...gone.flatMap((entry) => fixed(entry, [])),
  ].sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
}

function recorded({ path, function: name, values }: BaselineEntry): ResolvedFinding[] {
  return Object.entries(values).map(([rule, value]) => ({ path, rule, function: name, value: value! }));
}
