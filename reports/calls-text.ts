import type { CallListing, FunctionCalls } from "../insights/calls.js";
import { terminalText, type Colors, type Terminal } from "./terminal.js";
import { count, location } from "./wording.js";

const MAX_NAMESAKES = 5;
const MAX_PADDING = 40;

export function renderCalls({ path, functions }: CallListing, { colors }: Terminal): string {
  if (functions.length === 0) return `${terminalText(path)} has no functions and no calls\n`;
  return functions.map((unit) => block(unit, colors)).join("\n");
}

function block(unit: FunctionCalls, colors: Colors): string {
  const callees = unit.calls.map(({ callee, lines }): Row => [
    callee,
    `${lines.length > 1 ? "lines" : "line"} ${lines.join(", ")}`,
  ]);
  return [
    `${colors.bold(terminalText(unit.function))}  ${colors.dim(terminalText(location(unit)))}`,
    ...(callees.length > 0 ? ["  calls", ...aligned(callees, colors)] : ["  calls nothing"]),
    ...callerLines(unit, colors),
    "",
  ].join("\n");
}

function callerLines({ callers, namesakes = [] }: FunctionCalls, colors: Colors): string[] {
  if (!callers) return [];
  if (callers.length === 0) return ["  no call in the project names it"];
  const rows = callers.map((caller): Row => [
    caller.function,
    `${location(caller)}  ${caller.callee}${caller.ambiguous ? "  (ambiguous)" : ""}`,
  ]);
  const lines = ["  called by", ...aligned(rows, colors)];
  if (namesakes.length === 0) return lines;
  const others = namesakes.slice(0, MAX_NAMESAKES).map((other): Row => [other.function, location(other)]);
  const rest = namesakes.length - others.length;
  return [
    ...lines,
    `  ${colors.yellow("the name is ambiguous")}: a marked call may mean`,
    ...aligned(others, colors),
    ...(rest > 0 ? [`    and ${count(rest, "more function")}; --format json lists them all`] : []),
  ];
}

type Row = [name: string, place: string];

function aligned(rows: readonly Row[], colors: Colors): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, Math.min(name.length, MAX_PADDING)), 0);
  return rows.map(([name, place]) => `    ${terminalText(name).padEnd(width)}  ${colors.dim(terminalText(place))}`);
}
