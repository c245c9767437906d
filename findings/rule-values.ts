// Where each rule finds its value in a measurement.
import type { FileMeasurement, FunctionMeasurement } from "../analyzers/measurement.js";
import { isOptionalRule, type Rule, type StandardRule } from "../project/config/rules.js";

export type UnitRule = Exclude<StandardRule, "fileLength">;

export const METRIC_OF = {
  cyclomaticComplexity: "cyclomatic",
  cognitiveComplexity: "cognitive",
  nesting: "nesting",
  functionLength: "length",
  parameters: "parameters",
} as const satisfies Record<UnitRule, keyof FunctionMeasurement>;

export function isUnitRule(rule: Rule): rule is UnitRule {
  return Object.hasOwn(METRIC_OF, rule);
}

/** `undefined` for a custom metric that was not counted there. */
export function unitValue(rule: Rule, unit: FunctionMeasurement): number | undefined {
  if (isUnitRule(rule)) return unit[METRIC_OF[rule]];
  return unit.custom?.[rule] ?? (isOptionalRule(rule) ? unit[rule] : undefined);
}

/** The value of a function, or with no `unit` that of the file. */
export function valueOf(rule: Rule, file: FileMeasurement, unit: FunctionMeasurement | undefined): number | undefined {
  if (unit) return unitValue(rule, unit);
  return rule === "fileLength" ? file.length : file.custom?.[rule];
}

/** The line that a function's finding is reported on. */
export function lineOf(rule: Rule, unit: FunctionMeasurement): number {
  return rule === "nesting" ? unit.nestingLine : unit.line;
}

/** The rule's pattern ran out of time on this file, so the lack of a finding proves nothing. */
export function wasStopped(rule: Rule, { stoppedMetrics }: FileMeasurement): boolean {
  return stoppedMetrics?.includes(rule) ?? false;
}
