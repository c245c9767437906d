import {
  isOptionalRule,
  OPTIONAL_RULES,
  type OptionalRule,
  type Rule,
  type Severity,
} from "../project/config/rules.js";

/** The code is a test, one flat `switch` or chain, or over its threshold only by the nesting of UI blocks. */
export type Context = "test" | "flat" | "layout";

export interface Finding {
  /** Relative to the project root, with `/`. */
  path: string;
  /** In a notebook, the line within `cell`. */
  line: number;
  cell?: number;
  rule: Rule;
  /** The unit's qualified name; `null` for a rule that judges the whole file. */
  function: string | null;
  value: number;
  threshold: number;
  severity: Severity;
  message: string;
  context?: Context;
}

export type Change = "new" | "worse" | "unchanged" | "better";

/** An earlier function, or with `function: null` a file, that later code came from. */
export interface Origin {
  path: string;
  function: string | null;
  /** In the earlier text. A baseline knows no lines. */
  line?: number | undefined;
  /** Its value by the finding's rule. A baseline knows only values above the threshold. */
  value: number | null;
}

export interface ComparedFinding extends Finding {
  change: Change;
  /**
   * The earlier value, also when it was within the threshold; `null` if the unit did not exist. For a part that was
   * split off without making things worse, the value of what it was split from.
   */
  before: number | null;
  /** It is new or worse by enough to be worth an interruption. */
  significant: boolean;
  /** Where its code stood before, if that was under another name or in another place. */
  from?: Origin[];
  /** If code moved between functions or files: by how much they were above the threshold together, and are now. */
  excess?: { before: number; after: number };
}

type MessageParts = Pick<Finding, "rule" | "function" | "value" | "threshold" | "line">;

/** The wording is a contract: the log is read back by it. */
export function messageFor({ rule, function: name, value, threshold, line }: MessageParts): string {
  const limit = `(threshold: ${threshold})`;
  switch (rule) {
    case "cyclomaticComplexity":
      return `Function '${name}' has complexity ${value} ${limit}`;
    case "cognitiveComplexity":
      return `Function '${name}' has cognitive complexity ${value} ${limit}`;
    case "nesting":
      return `Max nesting depth is ${value} ${limit} starts at line ${line} in '${name}'`;
    case "functionLength":
      return `Function '${name}' has ${value} lines ${limit}`;
    case "parameters":
      return `Function '${name}' has ${value} parameters ${limit}`;
    case "fileLength":
      return `File has ${value} lines ${limit}`;
    default:
      return `${name === null ? "File" : `Function '${name}'`} has ${value} ${countedBy(rule, value)} ${limit}`;
  }
}

const COUNTED: Record<OptionalRule, [one: string, many: string]> = {
  booleanOperators: ["boolean operator in one condition", "boolean operators in one condition"],
  returns: ["return statement", "return statements"],
  swallowedErrors: ["swallowed error", "swallowed errors"],
};

/** The words after the value of an optional rule. Those of a custom metric are its name. */
export function countedBy(rule: Rule, value: number): string {
  return isOptionalRule(rule) ? COUNTED[rule][value === 1 ? 0 : 1] : rule;
}

/** The reverse of `countedBy`. */
export function ruleCounting(words: string): Rule | undefined {
  return OPTIONAL_RULES.find((rule) => COUNTED[rule].includes(words)) ?? (words.includes(" ") ? undefined : words);
}
