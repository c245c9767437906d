export const RULES = [
  "cyclomaticComplexity",
  "cognitiveComplexity",
  "nesting",
  "functionLength",
  "parameters",
  "fileLength",
] as const;

/** They are off until a config gives them a threshold, and no config that we write lists them. */
export const OPTIONAL_RULES = ["booleanOperators", "returns", "swallowedErrors"] as const;

export type StandardRule = (typeof RULES)[number];
export type OptionalRule = (typeof OPTIONAL_RULES)[number];
export type BuiltInRule = StandardRule | OptionalRule;
/** A built-in rule, or the name of a custom metric. */
export type Rule = BuiltInRule | (string & {});
export type Severity = "warning" | "info";
/** A rule is off if its threshold is `null` or missing. */
export type Thresholds = Record<StandardRule, number | null> & { [rule: string]: number | null | undefined };

const ORDER: readonly Rule[] = [...RULES, ...OPTIONAL_RULES];

export function isStandardRule(rule: Rule): rule is StandardRule {
  return RULES.includes(rule as StandardRule);
}

export function isOptionalRule(rule: Rule): rule is OptionalRule {
  return OPTIONAL_RULES.includes(rule as OptionalRule);
}

/** For `sort`: the built-in rules in their order, then custom ones by name. */
export function compareRules(a: Rule, b: Rule): number {
  const place = (rule: Rule): number => (ORDER.includes(rule) ? ORDER.indexOf(rule) : ORDER.length);
  return place(a) - place(b) || Number(a > b) - Number(a < b);
}
