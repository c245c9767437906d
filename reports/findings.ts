import { isRegression } from "../findings/compare/families.js";
import type { GateFinding, GateResult, ResolvedFinding } from "../findings/gate/verdict.js";
import type { BuiltInRule, Rule } from "../project/config/rules.js";
import type { MeasuredFile, Summary } from "../findings/summary.js";
import { count } from "./wording.js";

const RULE_TITLES: Record<BuiltInRule, string> = {
  cyclomaticComplexity: "Cyclomatic complexity",
  cognitiveComplexity: "Cognitive complexity",
  nesting: "Nesting depth",
  functionLength: "Function length",
  parameters: "Parameter count",
  fileLength: "File length",
  booleanOperators: "Boolean operator count",
  returns: "Return count",
  swallowedErrors: "Swallowed error count",
};

/** That of a custom metric is its name. */
export function ruleTitle(rule: Rule): string {
  return RULE_TITLES[rule as BuiltInRule] ?? rule;
}

const MAX_RANGES = 3;
const MAX_ORIGINS = 3;

/** The message, and what became of the finding. */
export function describeFinding(finding: GateFinding): string {
  const { message, change, before = null, value, cell, line, context } = finding;
  const place = cell === undefined ? "" : ` in cell ${cell}, line ${line}`;
  const was = before === null || before === value ? "" : `, was ${before}`;
  const notes = [change && change + was, describeOrigins(finding), context].filter(Boolean);
  return message + place + (notes.length > 0 ? ` (${notes.join("; ")})` : "");
}

/** `from 'price' in cart.js`; empty for code that was always here. */
export function describeOrigins({ from = [], excess, path: here }: GateFinding): string {
  const names = from.slice(0, MAX_ORIGINS).map(({ path, function: name }) => {
    return name === null ? path : `'${name}'${path === here ? "" : ` in ${path}`}`;
  });
  if (names.length === 0) return "";
  const rise =
    excess && excess.after > excess.before ? `, together ${excess.before} → ${excess.after} over the threshold` : "";
  return `from ${names.join(" and ")}${from.length > MAX_ORIGINS ? " and others" : ""}${rise}`;
}

export function describeResolved({ rule, function: name, value }: ResolvedFinding): string {
  return `${ruleTitle(rule)}${name === null ? "" : ` of '${name}'`} was ${value}`;
}

export function describePartial({ unparsed = [] }: MeasuredFile): string {
  const ranges = unparsed.slice(0, MAX_RANGES).map(({ line, endLine, cell }) => {
    const lines = line === endLine ? `line ${line}` : `lines ${line}-${endLine}`;
    return cell === undefined ? lines : `cell ${cell} ${lines}`;
  });
  return `partly parsed; findings may be missing at ${ranges.join(", ")}${unparsed.length > MAX_RANGES ? ", …" : ""}`;
}

function describeCounts({ warnings, infos, suppressed }: Summary): string {
  const counts = phrases([warnings, count(warnings, "warning")], [infos, count(infos, "info finding")]);
  return `${counts.join(", ") || "no findings"}${suppressed > 0 ? ` (${suppressed} suppressed)` : ""}`;
}

export function describeScan(summary: Summary): string {
  const { files, functions, lines, partialFiles, skippedFiles } = summary;
  const gaps = phrases(
    [partialFiles, `${partialFiles} partly parsed`],
    [skippedFiles, `${skippedFiles} more not measured`],
  );
  const size = `${count(files, "file")}${gaps.length > 0 ? ` (${gaps.join(", ")})` : ""}`;
  return `${size}, ${count(functions, "function")}, ${count(lines, "line")}: ${describeCounts(summary)}`;
}

/** What a gate saw, without its verdict. */
export function describeGate({ summary, gate, tolerated, resolved, newlySuppressed }: GateResult): string {
  const better = tolerated.filter(({ change }) => change === "better").length;
  const minor =
    gate.only === "significant" ? tolerated.filter(({ change = "new" }) => isRegression({ change })).length : 0;
  const details = phrases(
    [gate.maxFindings, `${gate.maxFindings} allowed`],
    [minor, `${minor} new or worse but not significant`],
    [tolerated.length - minor, `${tolerated.length - minor} from before${better > 0 ? ` (${better} better)` : ""}`],
    [resolved.length, `${resolved.length} resolved`],
    [newlySuppressed.length, `${newlySuppressed.length} newly suppressed`],
    [gate.unchecked, `${count(gate.unchecked, "file")} not fully checked`],
  );
  const found =
    summary.files === 0 ? "no file was measured" : `${describeCounts(summary)} in ${count(summary.files, "file")}`;
  return [found, ...details].join("; ");
}

function phrases(...candidates: [amount: number, phrase: string][]): string[] {
  return candidates.filter(([amount]) => amount > 0).map(([, phrase]) => phrase);
}
