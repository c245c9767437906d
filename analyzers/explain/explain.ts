import { measureExtents } from "../engine/extent.js";
import { scoreSection } from "../engine/section.js";
import { Unmeasurable, type FunctionMeasurement } from "../measurement.js";
import { parseFile, type ParseOptions } from "../measure.js";
import { explainIncrements, type ExplainedIncrement } from "./increments.js";
import { planFor, type Plan } from "./plan.js";
import { extractedConditions, extractedExpressions } from "./proposals/extracted-expressions.js";
import { extractedStatements } from "./proposals/extracted-statements.js";
import { foldedRepeats } from "./proposals/folded-repeats.js";
import { guardClauses } from "./proposals/guard-clauses.js";
import { lookupTables } from "./proposals/lookup-tables.js";
import { mergedIfs } from "./proposals/merged-ifs.js";
import { parameterObject } from "./proposals/parameter-object.js";
import { splitBranches } from "./proposals/split-branches.js";
import { bestFor, isNarrow, isSound, rank, SCALE } from "./rank.js";
import { Subjects, type Subject } from "./subject.js";
import { isOwnCode, published, type Metric, type Proposal, type Scores, type Suggestion } from "./suggestion.js";

export type { ExplainedIncrement } from "./increments.js";
export type { Plan } from "./plan.js";
export type { Metric, Scores, Suggestion, SuggestionKind } from "./suggestion.js";

export interface ExplainedFunction extends FunctionMeasurement {
  /** By line. They add up to the cognitive score, and to the cyclomatic score less 1. */
  increments: ExplainedIncrement[];
  /** Alternatives, best first. None for a function that was only partly parsed. */
  suggestions: Suggestion[];
  /** Only where `limits` are given, and the function is over one. */
  plan?: Plan;
}

export interface ExplainOptions extends ParseOptions {
  /** Which functions to explain; all if left out. */
  only?: ((unit: FunctionMeasurement) => boolean) | undefined;
  /** The highest scores that a function may have; `Infinity` where there is no threshold. */
  limits?: Scores | undefined;
}

/** What an edit did to a function. */
export interface Change extends ExplainOptions {
  added: ReadonlySet<number>;
  /** The score that it raised too far. */
  metric: Metric;
}

export interface ExplainedChange {
  increments: ExplainedIncrement[];
  suggestion: Omit<Suggestion, "bestFor"> | undefined;
}

interface Found {
  measurement: FunctionMeasurement;
  increments: ExplainedIncrement[];
  /** None for a function that was only partly parsed. */
  subject: Subject | undefined;
}

const PROPOSERS = [
  mergedIfs,
  guardClauses,
  lookupTables,
  foldedRepeats,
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
  return (await findFunctions(text, path, options)).map(({ measurement, increments, subject }) => {
    if (!subject) return { ...measurement, increments, suggestions: [] };
    const proposals = [...propose(subject), ...parameterObject(measurement, subject.limits.parameters)];
    const suggestions = rank(proposals, { ...subject, nestingLine: measurement.nestingLine });
    const plan = options.limits && planFor(subject, proposals);
    return { ...measurement, increments, suggestions, ...(plan && { plan }) };
  });
}

export function bestSuggestion(explained: ExplainedFunction, metric: Metric): Suggestion | undefined {
  return explained.suggestions.find((suggestion) => suggestion.bestFor.includes(metric));
}

/** For the first function that `only` accepts: the best way to take the added lines out, or to flatten them. */
export async function explainChange(text: string, path: string, change: Change): Promise<ExplainedChange | undefined> {
  const [found] = await findFunctions(text, path, change);
  if (!found?.subject) return found && { increments: found.increments, suggestion: undefined };
  const { measurement, increments } = found;
  const subject = { ...found.subject, lines: change.added };
  const proposals =
    change.metric === "parameters"
      ? parameterObject(measurement, 0)
      : propose(subject).filter((each) => isAbout(each, change.added));
  const best = bestFor(
    change.metric,
    proposals.filter((each) => isSound(each) && isNarrow(each)),
    { ...subject, nestingLine: measurement.nestingLine },
  );
  return { increments, suggestion: best && published(best) };
}

/** Flattening an added `if` moves no code, so what it holds may be old. */
function isAbout(proposal: Proposal, added: ReadonlySet<number>): boolean {
  const isFlattening = proposal.edit?.lifted !== undefined;
  return isOwnCode(proposal, added) || (isFlattening && added.has(proposal.line));
}

function propose(subject: Subject): Proposal[] {
  return PROPOSERS.flatMap((proposer) => proposer(subject));
}

export async function findFunctions(text: string, path: string, options: ExplainOptions): Promise<Found[]> {
  const { only = () => true, limits = SCALE } = options;
  const { sections } = await parseFile(text, path, options).catch((error: unknown) => {
    throw error instanceof WebAssembly.RuntimeError ? new Unmeasurable("the parser crashed on it", true) : error;
  });
  return sections.map(scoreSection).flatMap((section) => {
    const { source, units, lines, listed } = section;
    const subjects = new Subjects(section, measureExtents(source.tree, units, lines));
    const wanted = [...listed].filter(([, measurement]) => only(measurement));
    return wanted.map(([unit, measurement]) => {
      // Code outside functions has no length limit.
      const length = unit.kind === "function" || unit.kind === "lambda" ? measurement.length : 0;
      const subject = measurement.partial ? undefined : subjects.of(unit, { ...measurement, length }, limits);
      return { measurement, increments: explainIncrements(source.tree, unit.increments), subject };
    });
  });
}
