import { cyclomaticRank, RANKS } from "../analyzers/engine/derived.js";
import type { FunctionMeasurement, Rank } from "../analyzers/measurement.js";
import type { Finding } from "../findings/finding.js";
import type { Severity } from "../project/config/rules.js";
import type { ScanResult } from "../findings/scan-result.js";
import type { MeasuredFile } from "../findings/summary.js";
import { FILE_METRICS, FUNCTION_METRICS, type Metrics } from "./metrics.js";

export interface RankingOptions {
  /** A metric, worst first; or `path` or `name`. */
  sort: string;
  metrics: readonly string[];
  top?: number | undefined;
  minRank?: Rank | undefined;
}

/** A function; or, with no `unit`, a file. */
export interface RankedRow {
  file: MeasuredFile;
  unit: FunctionMeasurement | undefined;
  /** A function's cyclomatic rank, a file's maintainability rank. */
  rank: Rank | undefined;
  values: Record<string, number | undefined>;
  /** By metric: the severity of the finding on it. */
  severities: Record<string, Severity | undefined>;
}

export interface Ranking {
  of: "function" | "file";
  metrics: readonly string[];
  rows: RankedRow[];
  /** How many rows there were before `top`. */
  total: number;
}

type Place = Pick<RankedRow, "file" | "unit" | "rank">;

export function rankFunctions(result: ScanResult, options: RankingOptions): Ranking {
  const mayLead = contenders(result, options);
  const places = result.files.flatMap((file) =>
    file.functions
      .filter(mayLead)
      .map((unit) => ({ file, unit, rank: cyclomaticRank(unit.cyclomatic), subject: unit })),
  );
  const ranking = rank(places, FUNCTION_METRICS, result.findings, options);
  return {
    of: "function",
    ...ranking,
    total: options.minRank ? ranking.total : result.files.reduce((sum, file) => sum + file.functions.length, 0),
  };
}

/** Tells the functions that may be among the top rows: numbers sort far faster than rows do. */
function contenders(
  { files }: ScanResult,
  { sort, top, minRank }: RankingOptions,
): (unit: FunctionMeasurement) => boolean {
  const metric = FUNCTION_METRICS[sort];
  if (!metric || top === undefined || minRank) return () => true;
  const key = (unit: FunctionMeasurement): number => sortKey(metric, unit);
  const last = new Float64Array(files.flatMap((file) => file.functions.map(key))).sort()[top - 1] ?? Infinity;
  return (unit) => key(unit) <= last;
}

/** The worst is the lowest. */
function sortKey<Subject>(metric: Metrics<Subject>[string], subject: Subject): number {
  return (metric.value(subject) ?? 0) * (metric.isLowerWorse ? 1 : -1);
}

export function rankFiles(result: ScanResult, options: RankingOptions): Ranking {
  const places = result.files.map((file) => ({ file, unit: undefined, rank: file.maintainabilityRank, subject: file }));
  return { of: "file", ...rank(places, FILE_METRICS, result.findings, options) };
}

function rank<Subject>(
  places: readonly (Place & { subject: Subject })[],
  table: Metrics<Subject>,
  findings: readonly Finding[],
  { sort, metrics, top, minRank = "A" }: RankingOptions,
): Omit<Ranking, "of"> {
  const kept = places.filter((place) => RANKS.indexOf(place.rank ?? "A") >= RANKS.indexOf(minRank));
  const shown = sorted(kept, table, sort).slice(0, top);
  const paths = new Set(shown.map(({ file }) => file.path));
  const severities = new Map(
    findings.filter(({ path }) => paths.has(path)).map((finding) => [keyOf(finding), finding.severity]),
  );
  const rows = shown.map(({ subject, ...place }) => ({
    ...place,
    values: Object.fromEntries(metrics.map((name) => [name, table[name]!.value(subject)])),
    severities: Object.fromEntries(metrics.map((name) => [name, severities.get(keyAt(place, table[name]!.rule))])),
  }));
  return { metrics, rows, total: kept.length };
}

/** Places come in the order of path and line, which ties keep. */
function sorted<Subject, P extends Place & { subject: Subject }>(
  places: P[],
  table: Metrics<Subject>,
  sort: string,
): P[] {
  if (sort === "path") return places;
  const metric = table[sort];
  const keyed = places.map((place) => ({
    place,
    key: metric ? sortKey(metric, place.subject) : (place.unit?.qualifiedName ?? ""),
  }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ place }) => place);
}

function keyOf(
  finding: Pick<Finding, "path" | "function" | "line"> & { rule: string | undefined; cell?: number | undefined },
): string {
  return [finding.path, finding.function, finding.rule, finding.cell, finding.line].join("\0");
}

function keyAt({ file, unit }: Place, rule: string | undefined): string {
  const line = (rule === "nesting" ? unit?.nestingLine : unit?.line) ?? 1;
  return keyOf({ path: file.path, function: unit?.qualifiedName ?? null, rule, line, cell: unit?.cell });
}
