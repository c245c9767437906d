import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import type { FileCoverage, FunctionCoverage } from "../../insights/coverage/file-coverage.js";
import type { Hotspot } from "../../insights/hotspots/hotspots.js";
import { FILE_METRICS } from "../../insights/metrics.js";
import type { Overview } from "../../insights/overview.js";
import type { Config } from "../../project/config/schema.js";
import { isTestCode } from "../../findings/context.js";
import { commonContext, contextLast, timesThreshold } from "../../findings/order.js";
import { excessesOf, type Excess } from "../../findings/judge.js";
import { METRIC_OF } from "../../findings/rule-values.js";
import type { MeasuredFile } from "../../findings/summary.js";
import { isStandardRule } from "../../project/config/rules.js";
import { ruleTitle } from "../findings.js";
import type { Breach, FileRow, FunctionRow } from "./data.js";
import { shownText } from "./excerpt.js";
import type { Limits } from "./limits.js";

/** A function, with all that is known about it. */
export interface Subject {
  file: MeasuredFile;
  unit: FunctionMeasurement;
  row: FunctionRow;
  uncoveredLines: number[];
  /** The highest ratio of a value to its threshold; 0 without a finding. */
  excess: number;
}

interface JudgedFile {
  file: MeasuredFile;
  excesses: Excess[];
  coverage: FileCoverage | undefined;
  row: FileRow;
}

/** The files and functions that the page lists, in source order. */
export function subjectsOf(
  { scan, hotspots, coverage }: Overview,
  config: Config,
  limits: Limits,
): { files: FileRow[]; subjects: Subject[] } {
  const hotspotOf = new Map("files" in hotspots ? hotspots.files.map((file) => [file.path, file]) : []);
  const coverageOf = new Map(coverage?.files.map((file) => [file.path, file]));
  const all = scan.files.map((file) => judged(file, config, hotspotOf.get(file.path), coverageOf.get(file.path)));
  const files = keepWorst(
    all,
    limits.files,
    (a, b) => b.excesses.length - a.excesses.length || b.row.complexity - a.row.complexity,
  );
  return {
    files: files.map(({ row }) => row),
    subjects: keepWorst(
      files.flatMap((file, index) => subjectsIn(file, index, config)),
      limits.functions,
      worstFirst,
    ),
  };
}

export function worstFirst(a: Subject, b: Subject): number {
  const byFindings = Math.sign(b.excess) - Math.sign(a.excess) || contextLast(a.row, b.row);
  return (
    byFindings || b.excess - a.excess || b.unit.cyclomatic - a.unit.cyclomatic || b.unit.cognitive - a.unit.cognitive
  );
}

function keepWorst<Item>(items: Item[], most: number, compare: (a: Item, b: Item) => number): Item[] {
  if (items.length <= most) return items;
  const kept = new Set(items.toSorted(compare).slice(0, most));
  return items.filter((item) => kept.has(item));
}

function judged(file: MeasuredFile, config: Config, hotspot?: Hotspot, coverage?: FileCoverage): JudgedFile {
  const excesses = excessesOf(file.path, file, config).filter(({ suppressed }) => !suppressed);
  const row: FileRow = {
    path: file.path.split("/").map(shownText).join("/"),
    length: file.length,
    complexity: FILE_METRICS["cyclomatic"]!.value(file)!,
    breaches: excesses.filter(({ unit }) => !unit).map(breachOf),
    history: hotspot ? historyOf(hotspot) : null,
    coverage: coverage?.coverage ?? null,
  };
  return { file, excesses, coverage, row };
}

function historyOf({ score, commits, linesAdded, linesDeleted, lastChanged, context }: Hotspot): FileRow["history"] {
  return { score, commits, churn: linesAdded + linesDeleted, lastChanged: lastChanged.slice(0, 10), context };
}

function subjectsIn({ file, excesses, coverage }: JudgedFile, index: number, config: Config): Subject[] {
  const breachesOf = new Map(file.functions.map((unit): [FunctionMeasurement, Breach[]] => [unit, []]));
  for (const excess of excesses) if (excess.unit) breachesOf.get(excess.unit)!.push(breachOf(excess));
  return file.functions.map((unit, at) => {
    const breaches = breachesOf.get(unit)!;
    const warnings = breaches.filter(({ severity }) => severity === "warning");
    const context = isTestCode(config, file.path, unit) ? "test" : commonContext(warnings);
    const tested = coverage?.functions[at];
    return {
      file,
      unit,
      row: { ...rowOf(unit, index, breaches, tested), context: context ?? null },
      uncoveredLines: tested?.uncoveredLines ?? [],
      excess: Math.max(0, ...breaches.map(timesThreshold)),
    };
  });
}

function rowOf(
  unit: FunctionMeasurement,
  file: number,
  breaches: Breach[],
  tested?: FunctionCoverage,
): Omit<FunctionRow, "context"> {
  const { line, cell = null, cyclomatic, cognitive, nesting, length, parameters } = unit;
  const { coverage = null, crap = null } = tested ?? {};
  const identity = { file, name: shownText(unit.qualifiedName), line, cell, partial: unit.partial === true };
  return { ...identity, cyclomatic, cognitive, nesting, length, parameters, breaches, coverage, crap };
}

function breachOf({ finding: { rule, value, threshold, severity, context } }: Excess): Breach {
  if (!isStandardRule(rule)) return { title: ruleTitle(rule), value, threshold, severity, context };
  return { metric: rule === "fileLength" ? "length" : METRIC_OF[rule], value, threshold, severity, context };
}
