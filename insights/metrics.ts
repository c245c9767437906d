import type { DerivedMetrics, FileMeasurement, FunctionMeasurement } from "../analyzers/measurement.js";
import type { Rule } from "../project/config/rules.js";
import type { Config } from "../project/config/schema.js";

/** A number that can be listed and sorted by. */
export interface Metric<Subject> {
  value: (subject: Subject) => number | undefined;
  /** The rule that judges it. */
  rule?: Rule;
  /** The core detail holds it. */
  isCore?: true;
  isLowerWorse?: true;
}

export type Metrics<Subject> = Readonly<Record<string, Metric<Subject>>>;

const DERIVED: Metrics<Partial<DerivedMetrics>> = {
  maintainability: { value: (subject) => subject.maintainabilityIndex, isLowerWorse: true },
  volume: { value: ({ halstead }) => halstead?.volume },
  difficulty: { value: ({ halstead }) => halstead?.difficulty },
  effort: { value: ({ halstead }) => halstead?.effort },
  bugs: { value: ({ halstead }) => halstead?.bugs },
};

export const FUNCTION_METRICS: Metrics<FunctionMeasurement> = {
  cyclomatic: { value: (unit) => unit.cyclomatic, rule: "cyclomaticComplexity", isCore: true },
  cognitive: { value: (unit) => unit.cognitive, rule: "cognitiveComplexity", isCore: true },
  nesting: { value: (unit) => unit.nesting, rule: "nesting", isCore: true },
  length: { value: (unit) => unit.length, rule: "functionLength", isCore: true },
  parameters: { value: (unit) => unit.parameters, rule: "parameters", isCore: true },
  magicNumbers: { value: (unit) => unit.magicNumbers },
  ...DERIVED,
  booleanOperators: { value: (unit) => unit.booleanOperators, rule: "booleanOperators", isCore: true },
  returns: { value: (unit) => unit.returns, rule: "returns", isCore: true },
  swallowedErrors: { value: (unit) => unit.swallowedErrors, rule: "swallowedErrors", isCore: true },
  callees: { value: (unit) => unit.callees },
};

export const FILE_METRICS: Metrics<FileMeasurement> = {
  cyclomatic: { value: ({ functions }) => functions.reduce((sum, unit) => sum + unit.cyclomatic, 0), isCore: true },
  cognitive: { value: ({ functions }) => functions.reduce((sum, unit) => sum + unit.cognitive, 0), isCore: true },
  nesting: {
    value: ({ functions }) => functions.reduce((most, unit) => Math.max(most, unit.nesting), 0),
    isCore: true,
  },
  functions: { value: ({ functions }) => functions.length, isCore: true },
  length: { value: (file) => file.length, rule: "fileLength", isCore: true },
  code: { value: ({ lines }) => lines?.code },
  comment: { value: ({ lines }) => lines?.comment },
  blank: { value: ({ lines }) => lines?.blank },
  logical: { value: ({ lines }) => lines?.logical },
  todos: { value: (file) => file.todos },
  ...DERIVED,
};

/** With the project's own metrics. One of them replaces a built-in metric of the same name. */
export function functionMetrics(config: Config | undefined): Metrics<FunctionMeasurement> {
  const own = Object.entries(config?.customMetrics ?? {}).filter(([, { per }]) => per !== "file");
  return { ...FUNCTION_METRICS, ...Object.fromEntries(own.map(([name]) => [name, customMetric(name)])) };
}

/** A file also has the total of each metric per function. */
export function fileMetrics(config: Config | undefined): Metrics<FileMeasurement> {
  const names = Object.keys(config?.customMetrics ?? {});
  return { ...FILE_METRICS, ...Object.fromEntries(names.map((name) => [name, customMetric(name)])) };
}

function customMetric(name: string): Metric<Pick<FileMeasurement, "custom">> {
  return { value: ({ custom }) => custom?.[name], rule: name, isCore: true };
}
