import { basename } from "node:path";
import { diffArrays } from "diff";
import { explainChange, type ExplainedChange, type Metric } from "../../analyzers/explain/explain.js";
import { type Subject, lineReader } from "../../findings/compare/version.js";
import { counted } from "../../project/counted.js";
import { isUnitRule, METRIC_OF, type UnitRule } from "../../findings/rule-values.js";
import type { Worktree } from "../session/worktrees.js";
import type { Regression } from "./regressions.js";
import { changeText, placeOf, quoted, some } from "./wording.js";

export const MAX_MESSAGE_LENGTH = 1500;
/** Each costs a parse. */
const MAX_DETAILED = 5;
const SESSION_PREFIX_LENGTH = 13;
const MAX_LINES_NAMED = 6;
const EXPLAIN_TIMEOUT_MS = 1000;

interface Limits {
  /** How long the message may be. */
  room: number;
  /** It lists what there is no room for. */
  command: string;
}

/** Lists the session's findings as the agent hears of them. The plugin puts the command on the agent's PATH. */
export function listCommand({ session, config }: Worktree): string {
  const only = config.feedbackOn === "all" ? "" : " --only significant";
  return `complexity-monitor check --session=${basename(session.folder).slice(0, SESSION_PREFIX_LENGTH)}${only}`;
}

/**
 * What the model is told: `opening`, then one item per function, warnings first. Naming them all comes before the
 * details of any. If even the names do not fit, the first get their details and the command lists the rest.
 */
export async function composeMessage(
  opening: string,
  findings: readonly Regression[],
  limits: Limits,
): Promise<string> {
  const groups = groupByFunction(findings);
  const items = groups.map((group) => `\n- ${headline(group)}`);
  const restText = (count: number): string =>
    `\nNot shown: ${counted(count, "other")}. To list them all, run: ${limits.command}`;
  const allFit = opening.length + items.join("").length <= limits.room;
  let room = limits.room - opening.length - (allFit ? items.join("").length : restText(items.length).length);
  const shown: string[] = [];
  for (const [at, item] of items.entries()) {
    if (!allFit && (room -= item.length) < 0) break;
    const details = at < MAX_DETAILED ? await describe(groups[at]!) : "";
    shown.push(details.length <= room ? item + details : item);
    if (details.length <= room) room -= details.length;
  }
  return opening + shown.join("") + (shown.length < items.length ? restText(items.length - shown.length) : "");
}

function groupByFunction(findings: readonly Regression[]): Regression[][] {
  const groups = new Map<Subject, Regression[]>();
  const isInfo = ({ finding }: Regression): number => Number(finding.severity === "info");
  for (const regression of findings.toSorted((a, b) => isInfo(a) - isInfo(b)))
    groups.set(regression.now, [...(groups.get(regression.now) ?? []), regression]);
  return [...groups.values()];
}

function headline(group: readonly Regression[]): string {
  const { finding, now } = group[0]!;
  const place = placeOf({ ...finding, line: now.unit?.line ?? finding.line });
  const origins = finding.from?.map((origin) => quoted(origin.function ?? origin.path));
  const from = origins ? `, from ${some(origins, 2, ", ")}` : "";
  return `${place}${from}: ${group.map((regression) => changeText(regression.finding, regression.lowest)).join("; ")}.`;
}

/** The lines that raised the score and a suggestion, each sentence after a space. */
async function describe(group: readonly Regression[]): Promise<string> {
  const { now, earlier } = group[0]!;
  if (!now.unit) return fileSuggestion(group[0]!);
  // The other rules name what they count, and a refactoring would not lower it.
  const rule = group.map((one) => one.finding.rule).find(isUnitRule);
  if (!rule) return "";
  const sentences = [""];
  const added = addedLines(now, earlier);
  const explained = await explain(now, added, METRIC_OF[rule]);
  if (!explained) return sentences[0]!;
  const raisedBy = raisingLines(explained, added, rule);
  if (raisedBy.length > 0) sentences.push(`Raised by ${some(raisedBy, MAX_LINES_NAMED, ", ")}.`);
  if (explained.suggestion) sentences.push(`Suggestion: ${explained.suggestion.message}`);
  return sentences.join(" ");
}

/** The few lines of a small step would make no file of their own. */
function fileSuggestion({ finding, lowest }: Regression): string {
  if (finding.rule !== "fileLength" || lowest !== undefined) return "";
  if (finding.before === null) return " Suggestion: split it into files that each have one job.";
  return " Suggestion: put the code you added in a file of its own.";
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
