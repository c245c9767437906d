export const RULES = [
  "cyclomaticComplexity",
  "cognitiveComplexity",
  "nesting",
  "functionLength",
  "parameters",
  "fileLength",
] as const;

export type Rule = (typeof RULES)[number];
export type Severity = "warning" | "info";
/** `null` turns a rule off. */
export type Thresholds = Record<Rule, number | null>;
