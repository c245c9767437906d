import type { ComparedFinding, Finding } from "../../findings/finding.js";
import type { Rule } from "../../project/config/rules.js";

const MAX_QUOTED_LENGTH = 120;

const METRIC_NAMES: Record<Rule, string> = {
  cyclomaticComplexity: "cyclomatic complexity",
  cognitiveComplexity: "cognitive complexity",
  nesting: "nesting depth",
  functionLength: "length",
  parameters: "parameters",
  fileLength: "file length",
};

/** Text from the user's project stays on one line and within its quotes, so it cannot pass for our words. */
export function quoted(text: string): string {
  const short = text.length > MAX_QUOTED_LENGTH ? `…${text.slice(-MAX_QUOTED_LENGTH)}` : text;
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(short).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|<(?!(?:anonymous|module|initializer)>)/gu, escape);
}

export function placeOf({ path, line, cell, function: name }: Finding): string {
  if (name === null) return quoted(path);
  return `${quoted(name)} in ${quoted(path)}, ${cell === undefined ? "" : `cell ${cell}, `}line ${line}`;
}

export function changeText({ rule, before, value, threshold }: ComparedFinding): string {
  const change = before === null ? `${value} (new, threshold` : `${before} → ${value} (threshold`;
  return `${METRIC_NAMES[rule]} ${change} ${threshold})`;
}

/** The first few, and how many are left. */
export function some(items: readonly string[], most: number, separator = "; "): string {
  const rest = items.length > most ? `${separator}and ${items.length - most} more` : "";
  return items.slice(0, most).join(separator) + rest;
}
