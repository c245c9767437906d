import { cyclomaticRank, RANKS } from "../analyzers/engine/derived.js";
import type { FunctionMeasurement, Rank } from "../analyzers/measurement.js";
import { isTestCode } from "../findings/context.js";
import type { Context, Finding } from "../findings/finding.js";
import { commonContext, contextLast, withContextBehind } from "../findings/order.js";
import type { Config } from "../project/config/schema.js";
import type { Severity } from "../project/config/rules.js";
import type { ScanResult } from "../findings/scan-result.js";
import type { MeasuredFile } from "../findings/summary.js";
import { fileMetrics, functionMetrics, type Metrics } from "./metrics.js";
import { append } from "./multimap.js";

export interface RankingOptions {
  /** A metric, worst first; or `path` or `name`. */
  sort: string;
  metrics: readonly string[];
  top?: number | undefined;
  minRank?: Rank | undefined;
  /** With it, tests and other code that has a context rank after the rest, and custom metrics are known. */
  config?: Config | undefined;
}

/** A function; or, with no `unit`, a file. */
export interface RankedRow {
  file: MeasuredFile;
  unit: FunctionMeasurement | undefined;
  /** A function's cyclomatic rank, a file's maintainability rank. */
  rank: Rank | undefined;
  context: Context | undefined;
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

type Place = Pick<RankedRow, "file" | "unit" | "rank" | "context">;

export function rankFunctions(result: ScanResult, options: RankingOptions): Ranking {
  const findings = new FindingsByPlace(result.findings);
  const places = result.files.flatMap((file) => {
    const contextOf = contextsIn(file, findings, options.config);
    return file.functions.map((unit) => ({
      file,
      unit,
      rank: cyclomaticRank(unit.cyclomatic),
      context: contextOf(unit),
      subject: unit,
    }));
  });
  return { of: "function", ...rank(places, functionMetrics(options.config), findings, options) };
}

export function rankFiles(result: ScanResult, options: RankingOptions): Ranking {
  const { config } = options;
  const places = result.files.map((file) => {
    const context = config && isTestCode(config, file.path) ? ("test" as const) : undefined;
    return { file, unit: undefined, rank: file.maintainabilityRank, context, subject: file };
  });
  return { of: "file", ...rank(places, fileMetrics(config), new FindingsByPlace(result.findings), options) };
}

function contextsIn(
  file: MeasuredFile,
  findings: FindingsByPlace,
  config: Config | undefined,
): (unit: FunctionMeasurement) => Context | undefined {
  if (!config) return () => undefined;
  if (isTestCode(config, file.path)) return () => "test";
  return (unit) => {
    if (unit.test && isTestCode(config, file.path, unit)) return "test";
    return unit.flat || unit.layout ? commonContext(findings.of({ file, unit }).filter(isWarning)) : undefined;
  };
}

function isWarning({ severity }: Finding): boolean {
  return severity === "warning";
}

function rank<Subject>(
  places: readonly (Place & { subject: Subject })[],
  table: Metrics<Subject>,
  findings: FindingsByPlace,
  { sort, metrics, top, minRank }: RankingOptions,
): Omit<Ranking, "of"> {
  const kept = minRank ? places.filter((place) => RANKS.indexOf(place.rank ?? "A") >= RANKS.indexOf(minRank)) : places;
  const findingOn = (place: Place, name: string): Finding | undefined =>
    findings.of(place).find(({ rule }) => rule === table[name]!.rule);
  let ordered = sorted(kept, table, sort);
  if (table[sort]?.rule) ordered = withContextBehind(ordered, (place) => findingOn(place, sort) !== undefined);
  else if (table[sort]) ordered = ordered.toSorted(contextLast);
  const rows = ordered.slice(0, top).map(({ subject, ...place }) => ({
    ...place,
    values: Object.fromEntries(metrics.map((name) => [name, table[name]!.value(subject)])),
    severities: Object.fromEntries(metrics.map((name) => [name, findingOn(place, name)?.severity])),
  }));
  return { metrics, rows, total: kept.length };
}

/** Places come in the order of path and line, which ties keep. */
function sorted<Subject, P extends Place & { subject: Subject }>(
  places: readonly P[],
  table: Metrics<Subject>,
  sort: string,
): readonly P[] {
  if (sort === "path") return places;
  const metric = table[sort];
  const keyed = places.map((place) => ({
    place,
    key: metric
      ? (metric.value(place.subject) ?? 0) * (metric.isLowerWorse ? 1 : -1)
      : (place.unit?.qualifiedName ?? ""),
  }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ place }) => place);
}

class FindingsByPlace {
  private readonly byPath = new Map<string, Map<string | null, Finding[]>>();

  constructor(findings: readonly Finding[]) {
    for (const finding of findings) {
      if (!this.byPath.has(finding.path)) this.byPath.set(finding.path, new Map());
      append(this.byPath.get(finding.path)!, finding.function, finding);
    }
  }

  /** Those of a function, or with no `unit` those of the file itself. */
  of({ file, unit }: Pick<Place, "file" | "unit">): readonly Finding[] {
    const named = this.byPath.get(file.path)?.get(unit?.qualifiedName ?? null) ?? NONE;
    if (!unit || named.length === 0) return named;
    return named.filter(
      ({ rule, line, cell }) => cell === unit.cell && line === (rule === "nesting" ? unit.nestingLine : unit.line),
    );
  }
}

const NONE: readonly Finding[] = [];
