// Why a value above its threshold may be no cause for concern. Such findings are listed, but rank last.
import type { FileMeasurement, FunctionMeasurement } from "../analyzers/measurement.js";
import type { Rule } from "../project/config/rules.js";
import type { Config } from "../project/config/schema.js";
import { configuredAsTest, isTestFile } from "../project/selection/test-files.js";
import type { Context, Finding } from "./finding.js";

/** With longer arms, a function is long for what they do and not for their number. */
const LINES_PER_FLAT_ARM = 6;

export function isTestCode(config: Config, path: string, unit?: FunctionMeasurement): boolean {
  return unit?.test ? configuredAsTest(config, path) !== false : isTestFile(config, path);
}

/** A file's length without the tests in it. */
export function productLength(config: Config, path: string, { length, testLines = 0 }: FileMeasurement): number {
  return configuredAsTest(config, path) === false ? length : length - testLines;
}

/** `unit` is the finding's function, if it has one. */
export function contextOf(
  { path, rule, threshold }: Pick<Finding, "path" | "rule" | "threshold">,
  file: FileMeasurement,
  unit: FunctionMeasurement | undefined,
  config: Config,
): Context | undefined {
  if (isTestCode(config, path, unit)) return "test";
  if (unit) return shapeContext(unit, rule, threshold);
  return productLength(config, path, file) <= threshold ? "test" : undefined;
}

/** A shape explains a value only if the function would be within the threshold without it. */
function shapeContext(
  { flat, layout, length }: FunctionMeasurement,
  rule: Rule,
  threshold: number,
): Context | undefined {
  if (rule === "cognitiveComplexity") {
    if (flat && flat.cognitive <= threshold) return "flat";
    return layout && layout.cognitive <= threshold ? "layout" : undefined;
  }
  if (!flat) return undefined;
  const isExplained =
    rule === "cyclomaticComplexity" || (rule === "functionLength" && length <= flat.arms * LINES_PER_FLAT_ARM);
  return isExplained ? "flat" : undefined;
}
