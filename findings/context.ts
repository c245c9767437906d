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
  if (rule !== "fileLength") return undefined;
  // A file of type declarations lists an API, and is as long as that is.
  if (/\.d\.[cm]?ts$|\.pyi$/.test(path)) return "flat";
  return productLength(config, path, file) <= threshold ? "test" : undefined;
}

/** A shape explains a value only if the function would be within the threshold without it. */
function shapeContext(unit: FunctionMeasurement, rule: Rule, threshold: number): Context | undefined {
  if (isExplainedByArms(unit, rule, threshold)) return "flat";
  return rule === "cognitiveComplexity" && unit.layout && unit.layout.cognitive <= threshold ? "layout" : undefined;
}

function isExplainedByArms({ flat, length, returns }: FunctionMeasurement, rule: Rule, threshold: number): boolean {
  if (!flat) return false;
  if (rule === "cognitiveComplexity") return flat.cognitive <= threshold;
  if (rule === "returns") return returns - flat.arms <= threshold;
  return rule === "cyclomaticComplexity" || (rule === "functionLength" && length <= flat.arms * LINES_PER_FLAT_ARM);
}
