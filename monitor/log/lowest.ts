// Small steps add up: the log's index keeps the lowest value that each finding has had.
import type { FileMeasurement, FunctionMeasurement } from "../../analyzers/measurement.js";
import type { TracedFinding } from "../../findings/compare/compare.js";
import { isLengthRule, isRegression, MINOR_DECISIONS, MINOR_GROWTH } from "../../findings/compare/families.js";
import { isStandardRule } from "../../project/config/rules.js";
import type { LoggedFinding, Lowest } from "./content.js";

/** The findings of a file that was just measured, each with the lowest of its values now and in `previous`. */
export function withLowest(
  findings: readonly LoggedFinding[],
  file: FileMeasurement,
  previous: readonly LoggedFinding[] = [],
): LoggedFinding[] {
  return findings.map((finding) => {
    const now = lowestNow(finding, file);
    const namesakes = previous.filter(({ rule, function: name }) => rule === finding.rule && name === finding.function);
    // Of several callbacks or overloads with one name, it is not known here which is which.
    const isOnly =
      namesakes.length === 1 &&
      file.functions.filter(({ qualifiedName }) => qualifiedName === finding.function).length <= 1;
    return { ...finding, lowest: isOnly ? lower(now, namesakes[0]!.lowest) : now };
  });
}

function lowestNow({ function: name, line, cell, value }: LoggedFinding, file: FileMeasurement): Lowest {
  const unit = file.functions.find(
    (one) => one.qualifiedName === name && one.cell === cell && (one.line === line || one.nestingLine === line),
  );
  return valuesOf(value, unit, file);
}

function lower(a: Lowest | undefined, b: Lowest | undefined): Lowest | undefined {
  return !a || (b && b[0] < a[0]) ? b : a;
}

/** After a session changed the finding. A significant step was judged by itself, so small ones count from there. */
export function lowestAfter({ finding, now, earlier }: TracedFinding, logged: Lowest | undefined): Lowest | undefined {
  if (finding.significant) return valuesOf(finding.value, now.unit, now.file.measurement);
  if (finding.change !== "worse" || finding.before === null || !earlier) return logged;
  return lower(logged, valuesOf(finding.before, earlier.unit, earlier.file.measurement));
}

function valuesOf(value: number, unit: FunctionMeasurement | undefined, file: FileMeasurement): Lowest {
  return unit ? [value, unit.cyclomatic] : [value - (file.testLines ?? 0)];
}

/** The value from which the finding has grown, if this session added to that and the steps together are significant. */
export function grownFrom({ finding, now }: TracedFinding, logged: LoggedFinding | undefined): number | undefined {
  if (!logged?.lowest || !(isRegression(finding) || finding.value > logged.value)) return undefined;
  // With any other rule, each step is significant by itself.
  if (!isStandardRule(finding.rule)) return undefined;
  const [value, cyclomatic = 0] = logged.lowest;
  const [length] = valuesOf(finding.value, now.unit, now.file.measurement);
  const isSignificant = isLengthRule(finding.rule)
    ? length - value > MINOR_GROWTH * value
    : finding.value > value && now.unit!.cyclomatic - cyclomatic > MINOR_DECISIONS;
  return isSignificant ? value : undefined;
}
