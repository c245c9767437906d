import { measureExtents } from "../engine/extent.js";
import { scoreSection, type ScoredSection } from "../engine/section.js";
import { Unmeasurable, type FunctionMeasurement } from "../measurement.js";
import { parseFile, type ParseOptions } from "../measure.js";
import { explainIncrements, type ExplainedIncrement } from "./increments.js";
import { Outline } from "./function-body.js";
import { extractedConditions, extractedExpressions } from "./proposals/extracted-expressions.js";
import { extractedStatements } from "./proposals/extracted-statements.js";
import { guardClauses } from "./proposals/guard-clauses.js";
import { lookupTables } from "./proposals/lookup-tables.js";
import { mergedIfs } from "./proposals/merged-ifs.js";
import { parameterObject } from "./proposals/parameter-object.js";
import { splitBranches } from "./proposals/split-branches.js";
import { rank } from "./rank.js";
import { subjectOf } from "./subject.js";
import type { Metric, Suggestion } from "./suggestion.js";

export type { ExplainedIncrement } from "./increments.js";
export type { Metric, Suggestion, SuggestionKind } from "./suggestion.js";

export interface ExplainedFunction extends FunctionMeasurement {
  /** By line. They add up to the cognitive score, and to the cyclomatic score less 1. */
  increments: ExplainedIncrement[];
  /** Alternatives, best first. None for a function that was only partly parsed. */
  suggestions: Suggestion[];
}

export interface ExplainOptions extends ParseOptions {
  /** Which functions to explain; all if left out. */
  only?: ((unit: FunctionMeasurement) => boolean) | undefined;
}

const PROPOSERS = [
  mergedIfs,
  guardClauses,
  lookupTables,
  extractedStatements,
  extractedConditions,
  extractedExpressions,
  splitBranches,
];

/** Where each function's points come from, and how to lower them. Throws `Unmeasurable`. */
export async function explainText(
  text: string,
  path: string,
  options: ExplainOptions = {},
): Promise<ExplainedFunction[]> {
  const { sections } = await parseFile(text, path, options).catch((error: unknown) => {
    throw error instanceof WebAssembly.RuntimeError ? new Unmeasurable("the parser crashed on it", true) : error;
  });
  return sections.flatMap((section) => explainSection(scoreSection(section), options.only ?? (() => true)));
}

export function bestSuggestion(explained: ExplainedFunction, metric: Metric): Suggestion | undefined {
  return explained.suggestions.find(({ bestFor }) => bestFor.includes(metric));
}

function explainSection(section: ScoredSection, only: (unit: FunctionMeasurement) => boolean): ExplainedFunction[] {
  const { source, units, lines, listed } = section;
  const extents = measureExtents(source.tree, units, lines);
  const unitAt = new Map(units.map((unit) => [unit.node, unit]));
  return [...listed]
    .filter(([, measurement]) => only(measurement))
    .map(([unit, measurement]) => {
      const increments = explainIncrements(source.tree, unit.increments);
      if (measurement.partial) return { ...measurement, increments, suggestions: [] };
      const subject = subjectOf(new Outline(section, unit, unitAt), extents);
      const proposals = PROPOSERS.flatMap((propose) => propose(subject)).concat(parameterObject(measurement));
      // Code outside functions has no length limit.
      const length = unit.kind === "function" || unit.kind === "lambda" ? measurement.length : 0;
      return { ...measurement, increments, suggestions: rank(proposals, { ...measurement, length }) };
    });
}
