import type { Directive, FileMeasurement, FunctionMeasurement } from "../analyzers/measurement.js";
import type { Config, CustomMetric } from "../project/config/schema.js";
import { severityOf, thresholdsFor } from "../project/config/thresholds.js";
import { contextOf } from "./context.js";
import { messageFor, type Finding } from "./finding.js";
import { governing } from "../project/config/packages.js";
import {
  compareRules,
  OPTIONAL_RULES,
  type OptionalRule,
  type Rule,
  type Thresholds,
} from "../project/config/rules.js";
import { lineOf, METRIC_OF, type UnitRule } from "./rule-values.js";

const UNIT_RULES = Object.keys(METRIC_OF) as UnitRule[];

/** A value above its threshold. */
export interface Excess {
  finding: Finding;
  /** None for a rule that judges the whole file. */
  unit: FunctionMeasurement | undefined;
  /** An inline exception covers it. */
  suppressed: boolean;
}

export interface Verdict {
  findings: Finding[];
  suppressed: number;
}

export function judgeFile(path: string, file: FileMeasurement, config: Config): Verdict {
  const excesses = excessesOf(path, file, config);
  const findings = excesses.filter(({ suppressed }) => !suppressed).map(({ finding }) => finding);
  return { findings: findings.sort(compareFindings), suppressed: excesses.length - findings.length };
}

export function excessesOf(path: string, file: FileMeasurement, config: Config): Excess[] {
  const thresholds = thresholdsFor(config, path);
  const excesses: Excess[] = [];
  const check = (rule: Rule, value: number, unit: FunctionMeasurement | undefined): void => {
    const configured = thresholds[rule] ?? Infinity;
    if (value <= configured) return;
    const ceiling = file.ignoreFile ? Infinity : Math.max(configured, ceilingFor(rule, unit?.directives));
    const suppressed = value <= ceiling;
    const threshold = suppressed ? configured : ceiling;
    const parts = Object.assign(placeOf(path, rule, unit), {
      rule,
      function: unit?.qualifiedName ?? null,
      value,
      threshold,
    });
    const finding: Finding = Object.assign(parts, {
      severity: severityOf(config, rule, path),
      message: messageFor(parts),
    });
    const context = contextOf(finding, file, unit, config);
    if (context) finding.context = context;
    excesses.push({ finding, unit, suppressed });
  };
  check("fileLength", file.length, undefined);
  for (const unit of file.functions.filter(exceedsAny(thresholds))) {
    for (const rule of UNIT_RULES) if (applies(rule, unit)) check(rule, unit[METRIC_OF[rule]], unit);
  }
  const { customMetrics = {} } = governing(config, path).config;
  for (const rule of new Set([...OPTIONAL_RULES, ...Object.keys(customMetrics)])) {
    if (typeof thresholds[rule] !== "number") continue;
    for (const [unit, value] of valuesOf(rule, customMetrics[rule], file)) check(rule, value, unit);
  }
  return excesses;
}

/** For an optional rule, or with `custom` for a custom metric. */
function valuesOf(rule: Rule, custom: CustomMetric | undefined, file: FileMeasurement): [Excess["unit"], number][] {
  if (custom?.per === "file") return [[undefined, file.custom?.[rule] ?? 0]];
  return file.functions.map((unit) => [unit, (custom ? unit.custom?.[rule] : unit[rule as OptionalRule]) ?? 0]);
}

/** The file's own are under `undefined`. */
export function excessesByUnit(path: string, file: FileMeasurement, config: Config): Map<Excess["unit"], Excess[]> {
  const byUnit = new Map<Excess["unit"], Excess[]>();
  for (const excess of excessesOf(path, file, config))
    byUnit.set(excess.unit, [...(byUnit.get(excess.unit) ?? []), excess]);
  return byUnit;
}

/** Spelt out, since nine in ten units of a large scan need nothing more. */
function exceedsAny(thresholds: Thresholds): (unit: FunctionMeasurement) => boolean {
  const limit = (rule: UnitRule): number => thresholds[rule] ?? Infinity;
  const [cyclomatic, cognitive, nesting] = [
    limit("cyclomaticComplexity"),
    limit("cognitiveComplexity"),
    limit("nesting"),
  ];
  const [length, parameters] = [limit("functionLength"), limit("parameters")];
  return (unit) =>
    unit.cyclomatic > cyclomatic ||
    unit.cognitive > cognitive ||
    unit.nesting > nesting ||
    unit.length > length ||
    unit.parameters > parameters;
}

function applies(rule: UnitRule, { kind }: FunctionMeasurement): boolean {
  return rule !== "functionLength" || kind === "function" || kind === "lambda";
}

function placeOf(
  path: string,
  rule: Rule,
  unit: FunctionMeasurement | undefined,
): Pick<Finding, "path" | "line" | "cell"> {
  if (!unit) return { path, line: 1 };
  const line = lineOf(rule, unit);
  return unit.cell === undefined ? { path, line } : { path, line, cell: unit.cell };
}

/** `complexity` is the cyclomatic rule's name in `severityLevels`, so people write it inline too. */
function ceilingFor(rule: Rule, directives: readonly Directive[] | undefined): number {
  if (!directives) return 0;
  const names = rule === "cyclomaticComplexity" ? [rule, "complexity"] : [rule];
  const ceilings = directives.flatMap((directive) => {
    if (directive.kind === "allow") return names.map((name) => directive.ceilings[name] ?? 0);
    return directive.rules.length === 0 || names.some((name) => directive.rules.includes(name)) ? Infinity : 0;
  });
  return Math.max(0, ...ceilings);
}

/** By path, place and rule; the same in every locale. */
export function compareFindings(a: Finding, b: Finding): number {
  if (a.path !== b.path) return a.path < b.path ? -1 : 1;
  return (a.cell ?? 0) - (b.cell ?? 0) || a.line - b.line || compareRules(a.rule, b.rule);
}
