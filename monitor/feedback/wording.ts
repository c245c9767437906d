import { MAX_PARAMETERS } from "../../findings/compare/hiding.js";
import type { ComparedFinding, Finding } from "../../findings/finding.js";
import type { Rule } from "../../project/config/rules.js";
import type { Hiding } from "../session/session-changes.js";

const MAX_QUOTED_LENGTH = 120;

const METRIC_NAMES: Record<Rule, string> = {
  cyclomaticComplexity: "cyclomatic complexity",
  cognitiveComplexity: "cognitive complexity",
  nesting: "nesting depth",
  functionLength: "length",
  parameters: "parameters",
  fileLength: "file length",
  booleanOperators: "boolean operators in one condition",
  returns: "returns",
  swallowedErrors: "swallowed errors",
};

/** Text from the user's project stays on one line and within its quotes, so it cannot pass for our words. */
export function quoted(text: string): string {
  const short = text.length > MAX_QUOTED_LENGTH ? `…${text.slice(-MAX_QUOTED_LENGTH)}` : text;
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(short).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|<(?!(?:anonymous|module|initializer)>)/gu, escape);
}

/** A place without a function is a whole file, unless it `hasLine`. */
export function placeOf(place: Pick<Finding, "path" | "line" | "cell" | "function">, hasLine = false): string {
  const { path, line, cell, function: name } = place;
  if (name === null && !hasLine) return quoted(path);
  return `${name === null ? "" : `${quoted(name)} in `}${quoted(path)}, ${cell === undefined ? "" : `cell ${cell}, `}line ${line}`;
}

export function changeText(finding: ComparedFinding, lowest?: number): string {
  const { rule, before, value, threshold, excess, change } = finding;
  const values = before === null ? `${value} (${change === "new" ? "new, " : ""}` : `${before} → ${value} (`;
  const steps = lowest === undefined ? "" : `, up from ${lowest} in small steps`;
  const together = excess ? `, and the parts together are ${excess.before} → ${excess.after} over it` : "";
  return `${METRIC_NAMES[rule] ?? `the project's metric ${quoted(rule)}`} ${values}threshold ${threshold})${steps}${together}`;
}

/** What was done, as the end of a sentence. `quote` sets off the user's text. */
export function hidingText(hiding: Hiding, quote: (text: string) => string): string {
  if (hiding.how === "moved")
    return `it moved to ${quote(hiding.to)}, which is not measured (${hiding.reason.replace(/^inside .*/s, "an excluded folder")})`;
  const parts = some(hiding.parts.map(quote), 3, ", ");
  return {
    closures: "its branches now sit in closures that are called on the spot",
    "local functions": `its branches now sit in local functions that are called once (${parts})`,
    "numbered parts": `it was cut into parts that are only numbered (${parts})`,
    "many parameters": `it was cut into parts that take more than ${MAX_PARAMETERS} parameters (${parts})`,
  }[hiding.how];
}

/** The first few, and how many are left. */
export function some(items: readonly string[], most: number, separator = "; "): string {
  const rest = items.length > most ? `${separator}and ${items.length - most} more` : "";
  return items.slice(0, most).join(separator) + rest;
}
