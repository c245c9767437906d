import type { GateFinding, GateResult, ResolvedFinding } from "../findings/gate/verdict.js";
import type { Rule } from "../project/config/rules.js";
import type { MeasuredFile, Summary } from "../findings/summary.js";
import { count } from "./wording.js";

export const RULE_TITLES: Record<Rule, string> = {
  cyclomaticComplexity: "Cyclomatic complexity",
  cognitiveComplexity: "Cognitive complexity",
  nesting: "Nesting depth",
  functionLength: "Function length",
  parameters: "Parameter count",
  fileLength: "File length",
};

const MAX_RANGES = 3;

/** The message, and what became of the finding. */
export function describeFinding({ message, change, before, value, cell, line }: GateFinding): string {
  const place = cell === undefined ? "" : ` in cell ${cell}, line ${line}`;
  if (change === undefined) return message + place;
  return `${message}${place} (${change}${before === null || before === value ? "" : `, was ${before}`})`;
}

export function describeResolved({ rule, function: name, value }: ResolvedFinding): string {
  return `${RULE_TITLES[rule]}${name === null ? "" : ` of '${name}'`} was ${value}`;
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
  const details = phrases(
    [gate.maxFindings, `${gate.maxFindings} allowed`],
    [tolerated.length, `${tolerated.length} from before${better > 0 ? ` (${better} better)` : ""}`],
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
