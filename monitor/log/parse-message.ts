import type { Finding } from "../../findings/finding.js";
import type { Rule } from "../../project/config/rules.js";

export type MessageFacts = Pick<Finding, "rule" | "function" | "value" | "threshold">;

const FUNCTION_MESSAGE = /^Function '(.*)' has ([a-z ]*)(\d+)([a-z ]*) \(threshold: ([\d.e+-]+)\)$/s;
/** The legacy log leaves out the function, or the line as well. */
const NESTING_MESSAGE =
  /^Max nesting depth is (\d+) \(threshold: ([\d.e+-]+)\)(?: starts at line \d+(?: in '(.*)')?)?$/s;
const FILE_MESSAGE = /^File has (\d+) lines \(threshold: ([\d.e+-]+)\)$/;

const FUNCTION_RULES: Record<string, Rule> = {
  "complexity #": "cyclomaticComplexity",
  "cognitive complexity #": "cognitiveComplexity",
  "# lines": "functionLength",
  "# parameters": "parameters",
};

/** The reverse of `messageFor`. */
export function parseMessage(message: string): MessageFacts | undefined {
  const unit = FUNCTION_MESSAGE.exec(message);
  if (unit) {
    const { 1: name = "", 2: before, 3: value, 4: after, 5: threshold } = unit;
    const rule = FUNCTION_RULES[`${before}#${after}`];
    return rule && facts(rule, name, value, threshold);
  }
  const nesting = NESTING_MESSAGE.exec(message);
  if (nesting) return facts("nesting", nesting[3] ?? "<unknown>", nesting[1], nesting[2]);
  const file = FILE_MESSAGE.exec(message);
  return file ? facts("fileLength", null, file[1], file[2]) : undefined;
}

function facts(rule: Rule, name: string | null, value?: string, threshold?: string): MessageFacts {
  return { rule, function: name, value: Number(value), threshold: Number(threshold) };
}
