import { addedMetrics, type MetricRecipes } from "../../analyzers/custom-metric.js";
import { OPTIONAL_RULES, RULES, type Rule } from "./rules.js";
import type { Config, CustomMetric } from "./schema.js";

/** A name must fit in an inline exception, a flag and a line of the log. */
const NAME = /^(?=.{1,40}$)[A-Za-z]\w*(?:-\w+)*$/;
/** These mean something else in an inline exception, in a message or in a table. */
const TAKEN =
  "complexity unused lines cyclomatic cognitive length all path name line endLine cell function language status rank context";

/** What a name must be, if this one cannot be a metric's. */
export function whyNoMetricName(name: string): string | undefined {
  if (!NAME.test(name)) return "a letter followed by up to 39 letters, digits, _ and single -";
  const isTaken = [...RULES, ...TAKEN.split(" ")].includes(name) || name in Object.prototype;
  return isTaken ? "one that no rule or column has" : undefined;
}

/** What a library user registered, as a config would define it. */
export function registeredMetrics(): Record<string, CustomMetric> {
  return Object.fromEntries([...addedMetrics()].map(([name, { measure: _measure, ...metric }]) => [name, metric]));
}

/** The rules that a config knows, on or off. A custom metric replaces an optional rule of the same name. */
export function rulesOf({ customMetrics = {} }: Pick<Config, "customMetrics">): Rule[] {
  return [...new Set([...RULES, ...OPTIONAL_RULES, ...Object.keys(customMetrics)])];
}

/** What is to be counted, without the thresholds, so that a changed threshold keeps the cached measurements. */
export function recipesOf({ customMetrics = {} }: Config): MetricRecipes | undefined {
  const recipes = Object.entries(customMetrics).map(
    ([name, { threshold: _threshold, severity: _severity, ...recipe }]) => [name, recipe] as const,
  );
  return recipes.length === 0 ? undefined : Object.fromEntries(recipes);
}

export function describeStopped(name: string): string {
  return `not counted: the pattern of customMetrics.${name} took too long and was stopped; avoid nested repeats such as (a+)+`;
}
