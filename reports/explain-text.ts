import type { ExplainedIncrement, Plan, Suggestion } from "../analyzers/explain/explain.js";
import type { Explanation, FunctionExplanation } from "../findings/explain/explain-file.js";
import type { Rule } from "../project/config/rules.js";
import { terminalText, type Terminal } from "./terminal.js";
import { count, location } from "./wording.js";

const SCORES = [
  ["cyclomatic", "cyclomaticComplexity"],
  ["cognitive", "cognitiveComplexity"],
  ["nesting", "nesting"],
  ["length", "functionLength"],
  ["parameters", "parameters"],
] as const satisfies readonly [keyof Suggestion["saves"], Rule][];

const MAX_NOTE_WIDTH = 26;
const MAX_CODE_WIDTH = 200;
const MIN_CODE_WIDTH = 30;
const TAB = "    ";

export function renderExplanation(explanation: Explanation, terminal: Terminal): string {
  const { path, functions, totalFunctions } = explanation;
  if (totalFunctions === 0) return `${terminalText(path)} has no functions.\n`;
  return functions.map((unit) => renderFunction(path, unit, terminal)).join("\n");
}

/** Says what a file's explanation left out. */
export function renderRemainder({ path, functions, totalFunctions }: Explanation): string {
  const rest = totalFunctions - functions.length;
  if (rest === 0) return "";
  return `\n${count(rest, "more function")} in this file: use --top, ${terminalText(path)}:LINE or :NAME.\n`;
}

function renderFunction(path: string, unit: FunctionExplanation, terminal: Terminal): string {
  const { bold, dim, yellow } = terminal.colors;
  const lines = [
    `${bold(terminalText(unit.qualifiedName))}  ${dim(terminalText(location({ path, ...unit })))}`,
    scores(unit, terminal),
    ...(unit.partial ? [yellow("Some of its lines could not be parsed, so its scores may be too low.")] : []),
    "",
    ...listing(unit, terminal),
    ...plan(unit, terminal),
    ...suggestions(unit, terminal),
  ];
  return `${lines.join("\n")}\n`;
}

function scores(unit: FunctionExplanation, { colors }: Terminal): string {
  return SCORES.map(([metric, rule]) => {
    const finding = unit.findings.find((each) => each.rule === rule);
    return finding ? colors.red(`${metric} ${unit[metric]} (over ${finding.threshold})`) : `${metric} ${unit[metric]}`;
  }).join(" · ");
}

function listing(unit: FunctionExplanation, { colors, columns }: Terminal): string[] {
  const byLine = new Map<number, ExplainedIncrement[]>();
  for (const increment of unit.increments) {
    if (!byLine.has(increment.line)) byLine.set(increment.line, []);
    byLine.get(increment.line)!.push(increment);
  }
  const cells = unit.source.map((_, at) => gutter(unit, unit.line + at, byLine.get(unit.line + at) ?? []));
  const header = ["line", "cyc", "cog", "why"];
  const widths = header.map((title, at) =>
    cells.reduce((widest, row) => Math.max(widest, row[at]!.length), title.length),
  );
  const pad = (row: string[]): string[] =>
    row.map((cell, at) => (at < 3 ? cell.padStart(widths[at]!) : cell.padEnd(widths[at]!)));
  const room = Math.min(MAX_CODE_WIDTH, Math.max(MIN_CODE_WIDTH, columns - pad(header).join("  ").length - 3));
  // Code outside functions is spread over the file: only the lines that score are of interest.
  const isShown = (at: number): boolean => unit.kind !== "module" || byLine.has(unit.line + at);
  const rows = dedented(unit.source).flatMap((code, at) => {
    const [line, ...points] = pad(cells[at]!);
    const row = `${colors.dim(line)}  ${colors.yellow(points.join("  "))} ${colors.dim("│")} ${cut(code, room)}`;
    return isShown(at) ? [row.trimEnd()] : [];
  });
  return [colors.dim(pad(header).join("  ").trimEnd()), ...rows];
}

/** The line number, the points of both kinds and what earned them. */
function gutter(unit: FunctionExplanation, line: number, increments: readonly ExplainedIncrement[]): string[] {
  const isStart = line === unit.line && unit.kind !== "module";
  const sum = (metric: "cyclomatic" | "cognitive"): number =>
    increments.reduce((total, each) => total + each[metric], 0);
  const counts = new Map<string, number>(isStart ? [["start", 1]] : []);
  for (const { construct, cognitive } of increments) {
    const note = cognitive > 1 ? `${construct} (nested ${cognitive - 1})` : construct;
    counts.set(note, (counts.get(note) ?? 0) + 1);
  }
  const notes = [...counts].map(([note, times]) => (times > 1 ? `${note} ×${times}` : note));
  const points = [sum("cyclomatic") + Number(isStart), sum("cognitive")].map((value) => (value > 0 ? `+${value}` : ""));
  return [String(line), ...points, cut(notes.join(", "), MAX_NOTE_WIDTH)];
}

function dedented(source: readonly string[]): string[] {
  const lines = source.map((line) => terminalText(line.replaceAll("\t", TAB)));
  const indent = lines.reduce(
    (least, line) => (line.trim() === "" ? least : Math.min(least, line.search(/\S/))),
    Infinity,
  );
  return lines.map((line) => line.slice(indent));
}

function cut(text: string, width: number): string {
  return text.length <= width ? text : `${[...text].slice(0, width - 1).join("")}…`;
}

function plan(unit: FunctionExplanation, { colors }: Terminal): string[] {
  if (!unit.plan) return [];
  const { message, steps, pieces } = unit.plan;
  const scoresOf = (piece: Plan["pieces"][number]): string =>
    colors.green(
      SCORES.flatMap(([metric]) => (metric === "parameters" ? [] : [`${metric} ${piece[metric]}`])).join(" · "),
    );
  const items = steps.flatMap((step, at) => [
    `${at + 1}. ${terminalText(step.message)}`,
    ...pieces.filter((piece) => piece.step === at).map((piece) => `   new: ${scoresOf(piece)}`),
  ]);
  const rest = steps.length > 0 ? [`What is left of ${terminalText(unit.name)}: ${scoresOf(pieces[0]!)}`] : [];
  return ["", `${colors.bold("Plan")}: ${message}`, ...items, ...rest];
}

function suggestions(unit: FunctionExplanation, { colors }: Terminal): string[] {
  if (unit.suggestions.length === 0) return [];
  const title = unit.findings.length > 0 ? "Suggestions" : "Nothing is over a threshold. Possible all the same";
  const items = unit.suggestions.flatMap(({ message, saves }, at) => {
    const changes = SCORES.filter(([metric]) => saves[metric] > 0).map(
      ([metric]) => `${metric} ${unit[metric]} → ${unit[metric] - saves[metric]}`,
    );
    return [`${at + 1}. ${terminalText(message)}`, `   ${colors.green(changes.join(" · "))}`];
  });
  return ["", `${colors.bold(title)}${unit.suggestions.length > 1 ? " (each measured by itself)" : ""}:`, ...items];
}
