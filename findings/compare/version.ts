import type { FileMeasurement, FunctionMeasurement, LineRange } from "../../analyzers/measurement.js";
import { shortHash } from "../../project/hash.js";

/** One file at one time. Without its text, renamed functions are known only by their unchanged numbers. */
export interface FileVersion {
  path: string;
  measurement: FileMeasurement;
  text?: string | undefined;
}

/** What the matcher knows of a function or a file. */
export interface Candidate {
  path: string;
  qualifiedName: string;
  /** Equal for equal code, whatever its name and layout. */
  fingerprint: string;
  /** Its own code, without its name and the inner lines of the units in it. */
  body?: string | undefined;
}

export interface UnitCandidate extends Candidate {
  unit: FunctionMeasurement;
}

const MAX_LINE_LENGTH = 2000;

/** Gives the lines that a measurement's line numbers refer to: in a notebook, those of one cell. */
export function lineReader(text: string): (cell: number | undefined) => string[] {
  const known = new Map<number | undefined, string[]>();
  let cells: string[] | undefined;
  return (cell) => {
    const lines =
      known.get(cell) ?? (cell === undefined ? text : ((cells ??= cellTexts(text))[cell - 1] ?? "")).split(/\r\n?|\n/);
    known.set(cell, lines);
    return lines;
  };
}

interface Notebook {
  cells?: { source?: string | string[]; input?: string | string[] }[];
  worksheets?: Notebook[];
}

/** Only asked of a text that was measured as a notebook, so it parses. */
function cellTexts(text: string): string[] {
  const notebook = JSON.parse(text) as Notebook;
  const cells = notebook.cells ?? notebook.worksheets?.flatMap((sheet) => sheet.cells ?? []) ?? [];
  return cells.map((cell) => [cell.source ?? cell.input ?? ""].flat().join(""));
}

export function fileCandidate({ path, text, measurement }: FileVersion): Candidate {
  const numbers = `${measurement.length} ${measurement.functions.map(profileOf).join()}`;
  return { path, qualifiedName: "", fingerprint: fingerprintOf(text ?? numbers), body: text };
}

export function unitCandidates({ path, text, measurement }: FileVersion): UnitCandidate[] {
  const linesOf = text === undefined ? undefined : lineReader(text);
  const inner = innerUnits(measurement.functions);
  return measurement.functions.map((unit) => {
    const body = linesOf && withoutName(ownLines(linesOf(unit.cell), unit, inner.get(unit) ?? []), unit.name);
    return { path, qualifiedName: unit.qualifiedName, fingerprint: fingerprintOf(body ?? profileOf(unit)), body, unit };
  });
}

/** Whether a function of this name may be among the lines that could not be parsed. */
export function mayHide({ measurement, text }: FileVersion, qualifiedName: string): boolean {
  if (measurement.status === "ok") return false;
  if (text === undefined) return true;
  const linesOf = lineReader(text);
  const unparsed = (measurement.unparsed ?? []).flatMap(({ line, endLine, cell }) =>
    linesOf(cell).slice(line - 1, endLine),
  );
  // A unit is lost with its own header or with that of any function around it.
  const names = qualifiedName.split(" > ").map((step) => /([^.(<\s]*)(?:\(.*\))?(?: callback)?$/.exec(step)?.[1] ?? "");
  return names.some((name) => name.endsWith(">") || unparsed.some((line) => line.includes(name)));
}

function fingerprintOf(code: string): string {
  return shortHash(code.replace(/\s+/g, ""));
}

function profileOf(unit: FunctionMeasurement): string {
  const { kind, cyclomatic, cognitive, nesting, length, parameters, halstead } = unit;
  return [kind, cyclomatic, cognitive, nesting, length, parameters, halstead?.length].join("/");
}

function withoutName(code: string, name: string): string {
  if (!/^[\w$]+$/.test(name)) return code.replace(name, "");
  return code.replace(/[\w$]+/g, (word) => (word === name ? "" : word));
}

function innerUnits(units: readonly FunctionMeasurement[]): Map<FunctionMeasurement, LineRange[]> {
  const inner = new Map<FunctionMeasurement, LineRange[]>(units.map((unit) => [unit, []]));
  const open: FunctionMeasurement[] = [];
  for (const unit of units) {
    while (open.length > 0 && (open.at(-1)!.endLine < unit.endLine || open.at(-1)!.cell !== unit.cell)) open.pop();
    inner.get(open.at(-1)!)?.push(unit);
    open.push(unit);
  }
  return inner;
}

function ownLines(lines: readonly string[], unit: LineRange, inner: readonly LineRange[]): string {
  const pieces: string[][] = [];
  let from = unit.line - 1;
  for (const { line, endLine } of inner) {
    pieces.push(lines.slice(from, line));
    from = Math.max(from, line, endLine - 1);
  }
  pieces.push(lines.slice(from, unit.endLine));
  return pieces
    .flat()
    .map((line) => line.slice(0, MAX_LINE_LENGTH))
    .join("\n");
}
