import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { explainText, type ExplainedFunction, type Scores } from "../../analyzers/explain/explain.js";
import { measureText } from "../../analyzers/measure.js";
import { isSkipped, type FileMeasurement, type FunctionMeasurement } from "../../analyzers/measurement.js";
import { chooseFunction } from "./choose.js";
import { splitTarget } from "./target.js";
import { projectPath } from "../../project/files/paths.js";
import { readSource } from "../../project/files/read-source.js";
import { lineReader } from "../compare/version.js";
import { excessesOf, type Excess } from "../judge.js";
import { METRIC_OF } from "../rule-values.js";
import type { Finding } from "../finding.js";
import { thresholdsFor } from "../../project/config/thresholds.js";
import type { Project } from "../../project/project.js";
import { UserError } from "../../project/user-error.js";
import { mappedLanguage } from "../../project/selection/language.js";

export interface FunctionExplanation extends ExplainedFunction {
  /** Its values above the project's thresholds, without those that an inline exception covers. */
  findings: Finding[];
  /** The lines from `line` to `endLine`. */
  source: string[];
}

/** The JSON of `explain`. */
export interface Explanation {
  schemaVersion: 1;
  path: string;
  language: string;
  status: "ok" | "partial";
  /** How many functions the file has. */
  totalFunctions: number;
  /** The most complex first. */
  functions: FunctionExplanation[];
}

export interface ExplainFileOptions {
  /** A line (`12`, in a notebook `cell3:12`) or a name. Without one, the most complex functions are explained. */
  selector?: string | undefined;
  /** How many functions at most, where there is no selector. */
  top?: number | undefined;
}

export const DEFAULT_TOP = 3;

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `target` is `FILE[:LINE|:NAME]`, with a file that is absolute or counts from the root. Throws a `UserError`. */
export async function explainTarget(project: Project, target: string, top?: number): Promise<Explanation> {
  const { file, selector } = splitTarget(target, (path) => isFile(resolve(project.root, path)));
  const path = projectPath(project.root, file);
  if (path === undefined)
    throw new UserError(`'${file}' is not a file in the project`, `name one within ${project.root}`);
  return explainFile(project, path, { selector, top });
}

/** `path` is relative to the root, with `/`. It is explained even if the config excludes it. Throws a `UserError`. */
export async function explainFile(
  project: Project,
  path: string,
  options: ExplainFileOptions = {},
): Promise<Explanation> {
  const cannot = (reason: string): UserError =>
    new UserError(`cannot explain '${path || "."}': ${reason}`, "name a source file in a supported language");
  const source = readSource(join(project.root, path));
  if (isSkipped(source)) throw cannot(source.skipped);
  const file = await measureText(source.text, path, { language: mappedLanguage(project.config, path) });
  if (isSkipped(file)) throw cannot(file.skipped);
  const excesses = excessesOf(path, file, project.config).filter(({ suppressed }) => !suppressed);
  const chosen =
    options.selector === undefined
      ? mostComplex(file.functions, excesses).slice(0, options.top ?? DEFAULT_TOP)
      : [chooseFunction(file.functions, path, options.selector)];
  const explained = await explainChosen(source.text, path, file, chosen, limitsFor(project, path));
  const linesOf = lineReader(source.text);
  const functions = chosen.map((unit) => {
    const { plan, ...rest } = explained.get(unit)!;
    const findings = excesses.filter((excess) => excess.unit === unit).map(({ finding }) => finding);
    // A function that an inline exception covers needs no plan.
    const planned = plan && findings.length > 0 && { plan };
    return { ...rest, ...planned, findings, source: linesOf(unit.cell).slice(unit.line - 1, unit.endLine) };
  });
  const { language, status } = file;
  return { schemaVersion: 1, path, language, status, totalFunctions: file.functions.length, functions };
}

function limitsFor({ config }: Project, path: string): Scores {
  const thresholds = thresholdsFor(config, path);
  const rules = Object.keys(METRIC_OF) as (keyof typeof METRIC_OF)[];
  return Object.fromEntries(rules.map((rule) => [METRIC_OF[rule], thresholds[rule] ?? Infinity])) as Scores;
}

/** Those with a finding come first. */
function mostComplex(functions: readonly FunctionMeasurement[], excesses: readonly Excess[]): FunctionMeasurement[] {
  const flagged = new Set(excesses.map(({ unit }) => unit));
  return functions.toSorted(
    (a, b) =>
      Number(flagged.has(b)) - Number(flagged.has(a)) ||
      b.cyclomatic + b.cognitive - a.cyclomatic - a.cognitive ||
      b.length - a.length,
  );
}

/** Two functions can share a name and a line, so they are told apart by their order in the file. */
async function explainChosen(
  text: string,
  path: string,
  { functions, language }: FileMeasurement,
  chosen: readonly FunctionMeasurement[],
  limits: Scores,
): Promise<Map<FunctionMeasurement, ExplainedFunction>> {
  const wanted = new Set(chosen);
  let position = 0;
  const explained = await explainText(text, path, { language, limits, only: () => wanted.has(functions[position++]!) });
  return new Map(functions.filter((unit) => wanted.has(unit)).map((unit, at) => [unit, explained[at]!]));
}
