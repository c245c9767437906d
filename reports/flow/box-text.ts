// What a node says and how it is coloured, in every kind of picture. The HTML report's page uses this too.
import type { Difference, DifferenceKind, FlowNode } from "../../analyzers/flow/flow-graph.js";
import { terminalText } from "../terminal.js";

/** The most characters on a line in a box. */
export const COLUMNS = 56;
const MAX_STATEMENTS = 4;
const SIGNS_AFTER = new Map([
  ["ternary", "?"],
  ...["??", "?:", "??=", "||=", "&&="].map((sign) => [sign, sign] as const),
]);

/** By a construct's cognitive points: the more, the darker. */
const HEAT_FILLS = ["#eef2f7", "#fdf0d2", "#fbd9a0", "#f7b678", "#f19066"];
export const MAX_HEAT = HEAT_FILLS.length - 1;

export interface BoxText {
  /** It stands before the first line. */
  keyword: string;
  lines: string[];
  /** The cognitive points, as `+3`; empty if there are none. */
  points: string;
}

export function boxText({ kind, text, construct = "", cognitive }: FlowNode, columns = COLUMNS): BoxText {
  const points = cognitive ? `+${cognitive}` : "";
  const statements = text.split("\n").map(terminalText);
  if (kind === "entry") return { keyword: "", lines: [endOf(statements[0]!, columns)], points };
  if (kind !== "decision")
    return { keyword: "", lines: folded(statements).map((line) => clipped(line, columns)), points };
  const sign = SIGNS_AFTER.get(construct);
  const keyword = sign || text.startsWith(`${construct} `) ? "" : construct;
  const lines = wrapped(statements[0]!, columns - keyword.length);
  return { keyword, lines: sign ? lines.with(-1, `${lines.at(-1)} ${sign}`) : lines, points };
}

/** The last statement stays, since it may be a jump. */
function folded(statements: string[]): string[] {
  if (statements.length <= MAX_STATEMENTS) return statements;
  const shown = MAX_STATEMENTS - 2;
  return [...statements.slice(0, shown), `… ${statements.length - shown - 1} more`, statements.at(-1)!];
}

/** A condition may take a second line. */
function wrapped(text: string, columns: number): string[] {
  if (text.length <= columns) return [text];
  const space = text.lastIndexOf(" ", columns);
  const cut = space > columns / 2 ? space : columns;
  return [text.slice(0, cut).toWellFormed(), clipped(text.slice(cut).trim().toWellFormed(), columns)];
}

export function clipped(text: string, columns = COLUMNS): string {
  return text.length > columns ? `${text.slice(0, columns - 1).toWellFormed()}…` : text;
}

/** Of a path or a qualified name, the end says most. */
export function endOf(text: string, columns: number): string {
  return text.length > columns ? `…${text.slice(1 - columns).toWellFormed()}` : text;
}

export function fillOf({ kind, cognitive = 0 }: FlowNode): string {
  if (kind === "decision" || cognitive > 0) return HEAT_FILLS[Math.min(cognitive, MAX_HEAT)]!;
  return { entry: "#dbe7fb", exit: "#dbe7fb", step: "#ffffff", return: "#e3f3e6", throw: "#f3e6f5" }[kind];
}

const REASONS: Record<DifferenceKind, string> = {
  "endless-loop": "the loop has no test",
  "exhaustive-switch": "one arm always matches",
  finally: "control goes several ways after the finally",
  "leaving-block": "the block always jumps, but may not run",
};

/** Why the graph has more or fewer paths than the score says. */
export function differenceText({ kind, line, edges }: Difference): string {
  return `${edges > 0 ? "+" : "−"}${Math.abs(edges)} on line ${line}: ${REASONS[kind]}`;
}
