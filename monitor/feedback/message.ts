import { diffArrays } from "diff";
import { explainChange, type ExplainedChange, type Metric } from "../../analyzers/explain/explain.js";
import type { TracedFinding } from "../../findings/compare/compare.js";
import { type Subject, lineReader } from "../../findings/compare/version.js";
import { counted } from "../../project/counted.js";
import { METRIC_OF, type UnitRule } from "../../findings/judge.js";
import { changeText, placeOf, some } from "./wording.js";

const MAX_ADVICE_LENGTH = 1500;
const ROOM_FOR_THE_REST = 60;
const MAX_LINES_NAMED = 6;
const EXPLAIN_TIMEOUT_MS = 1000;

/** What the model is told: `opening`, then one item per function, warnings first, as far as there is room. */
export async function composeMessage(opening: string, findings: readonly TracedFinding[]): Promise<string> {
  const groups = new Map<object, TracedFinding[]>();
  const isInfo = ({ finding }: TracedFinding): number => Number(finding.severity === "info");
  for (const traced of findings.toSorted((a, b) => isInfo(a) - isInfo(b))) {
    const subject = traced.now.unit ?? traced.now.file;
    groups.set(subject, [...(groups.get(subject) ?? []), traced]);
  }
  let text = opening;
  let left = groups.size;
  for (const group of groups.values()) {
    const item = `\n- ${await describe(group)}`;
    if (text.length + item.length > MAX_ADVICE_LENGTH - ROOM_FOR_THE_REST) break;
    text += item;
    left--;
  }
  return left === 0 ? text : `${text}\nNot shown: ${counted(left, "other")}, marked in the complexity log.`;
}

async function describe(group: readonly TracedFinding[]): Promise<string> {
  const { finding, now, earlier } = group[0]!;
  const place = placeOf({ ...finding, line: now.unit?.line ?? finding.line });
  const sentences = [`${place}: ${group.map((traced) => changeText(traced.finding)).join("; ")}.`];
  if (!now.unit) return `${sentences[0]} Suggestion: put the code you added in a file of its own.`;
  const added = addedLines(now, earlier);
  const explained = await explain(now, added, METRIC_OF[finding.rule as UnitRule]);
  if (!explained) return sentences[0]!;
  const raisedBy = raisingLines(explained, added, finding.rule as UnitRule);
  if (raisedBy.length > 0) sentences.push(`Raised by ${some(raisedBy, MAX_LINES_NAMED, ", ")}.`);
  if (explained.suggestion) sentences.push(`Suggestion: ${explained.suggestion.message}`);
  return sentences.join(" ");
}

/** The numbers alone are still worth telling if the second parse fails. */
function explain({ file, unit }: Subject, added: Set<number>, metric: Metric): Promise<ExplainedChange | undefined> {
  return explainChange(file.text!, file.path, {
    added,
    metric,
    language: file.measurement.language,
    timeoutMs: EXPLAIN_TIMEOUT_MS,
    only: ({ line, cell, qualifiedName }) =>
      line === unit!.line && cell === unit!.cell && qualifiedName === unit!.qualifiedName,
  }).catch(() => undefined);
}

function addedLines(now: Subject, earlier: Subject | undefined): Set<number> {
  const linesOf = ({ file, unit }: Subject): string[] =>
    lineReader(file.text!)(unit!.cell)
      .slice(unit!.line - 1, unit!.endLine)
      .map((line) => line.trim());
  const added = new Set<number>();
  let line = now.unit!.line;
  for (const part of diffArrays(earlier ? linesOf(earlier) : [], linesOf(now), { timeout: 200 }) ?? []) {
    if (part.removed) continue;
    for (let step = 0; part.added && step < part.count; step++) added.add(line + step);
    line += part.count;
  }
  return added;
}

/** The added lines that count toward the rule, the costliest first: `line 14 (if, && +2)`. */
function raisingLines({ increments }: ExplainedChange, added: ReadonlySet<number>, rule: UnitRule): string[] {
  if (rule === "functionLength" || rule === "parameters") return rule === "parameters" ? [] : ranges([...added]);
  const metric = rule === "cyclomaticComplexity" ? "cyclomatic" : "cognitive";
  const lines = new Map<number, { constructs: Set<string>; points: number }>();
  for (const increment of increments.filter((one) => added.has(one.line) && one[metric] > 0)) {
    const { constructs, points } = lines.get(increment.line) ?? { constructs: new Set<string>(), points: 0 };
    lines.set(increment.line, { constructs: constructs.add(increment.construct), points: points + increment[metric] });
  }
  return [...lines]
    .sort(([, a], [, b]) => b.points - a.points)
    .map(
      ([line, { constructs, points }]) =>
        `line ${line} (${[...constructs].join(", ")}${rule === "nesting" ? "" : ` +${points}`})`,
    );
}

function ranges(lines: readonly number[]): string[] {
  const starts = lines.filter((line, at) => lines[at - 1] !== line - 1);
  const ends = lines.filter((line, at) => lines[at + 1] !== line + 1);
  return starts.map((start, at) => (start === ends[at] ? `line ${start}` : `lines ${start}–${ends[at]}`));
}
