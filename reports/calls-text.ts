import type { Caller, CallListing, FunctionCalls } from "../insights/calls.js";
import { terminalText, type Colors, type Terminal } from "./terminal.js";
import { grouped, location } from "./wording.js";

const MAX_AMBIGUOUS_CALLS = 20;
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
  const rowOf = (caller: Caller): Row => [caller.function, `${location(caller)}  ${caller.callee}`];
  const sure = callers.filter(({ ambiguous }) => !ambiguous).map(rowOf);
  const lines = sure.length > 0 ? ["  called by", ...aligned(sure, colors)] : [];
  if (namesakes.length === 0) return lines;
  return [
    ...lines,
    `  ${colors.yellow("perhaps called by")}`,
    ...firstOf(callers.filter(({ ambiguous }) => ambiguous).map(rowOf), MAX_AMBIGUOUS_CALLS, colors),
    "  since the name is ambiguous, and may also mean",
    ...firstOf(
      namesakes.map((other) => [other.function, location(other)]),
      MAX_NAMESAKES,
      colors,
    ),
  ];
}

function firstOf(rows: readonly Row[], most: number, colors: Colors): string[] {
  const rest = rows.length > most ? [`    and ${grouped(rows.length - most)} more; --format json lists them all`] : [];
  return [...aligned(rows.slice(0, most), colors), ...rest];
}

type Row = [name: string, place: string];

function aligned(rows: readonly Row[], colors: Colors): string[] {
  const width = rows.reduce((widest, [name]) => Math.max(widest, Math.min(name.length, MAX_PADDING)), 0);
  return rows.map(([name, place]) => `    ${terminalText(name).padEnd(width)}  ${colors.dim(terminalText(place))}`);
}
