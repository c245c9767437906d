import type { Rule, Severity } from "../project/config/rules.js";

/** The code is a test, one flat `switch` or chain, or over its threshold only by the nesting of UI blocks. */
export type Context = "test" | "flat" | "layout";

export interface Finding {
  /** Relative to the project root, with `/`. */
  path: string;
  /** In a notebook, the line within `cell`. */
  line: number;
  cell?: number;
  rule: Rule;
  /** The unit's qualified name; `null` for `fileLength`. */
  function: string | null;
  value: number;
  threshold: number;
  severity: Severity;
  message: string;
  context?: Context;
}

export type Change = "new" | "worse" | "unchanged" | "better";

export interface ComparedFinding extends Finding {
  change: Change;
  /** The earlier value, also when it was within the threshold; `null` if the unit did not exist. */
  before: number | null;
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
  }
}
