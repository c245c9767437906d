import type { CommentBlanker } from "../../analyzers/comments.js";
import type { FileMeasurement, FunctionMeasurement, LineRange } from "../../analyzers/measurement.js";
import { shortHash } from "../../project/hash.js";
import { codeOf } from "./code.js";
import type { Candidate } from "./match.js";

/** One file at one time. Without its text, renamed functions are known only by their unchanged numbers. */
export interface FileVersion {
  path: string;
  measurement: FileMeasurement;
  text?: string | undefined;
  /** With it, comments play no part in knowing code again. */
  blankComments?: CommentBlanker | undefined;
}

/** A function, or with no `unit` a whole file, at one time. */
export interface Subject extends Candidate {
  file: FileVersion;
  unit: FunctionMeasurement | undefined;
  /** Its own text, without its name and the inner lines of the units in it. */
  body: string | undefined;
}

const MAX_LINE_LENGTH = 2000;

/** Gives the lines that a measurement's line numbers refer to: in a notebook, those of one cell. */
export function lineReader(
  text: string,
  blankComments: CommentBlanker = String,
): (cell: number | undefined) => string[] {
  const known = new Map<number | undefined, string[]>();
  let cells: string[] | undefined;
  return (cell) => {
    if (!known.has(cell)) {
      const own = cell === undefined ? text : ((cells ??= cellTexts(text))[cell - 1] ?? "");
      known.set(cell, blankComments(own.replace(/\r\n?/g, "\n")).split("\n"));
    }
    return known.get(cell)!;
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

export function wholeFile(file: FileVersion): Subject {
  const { path, text, measurement, blankComments = String } = file;
  const body = text === undefined ? undefined : blankComments(text);
  const numbers = `${measurement.length} ${measurement.functions.map(profileOf).join()}`;
  return { path, qualifiedName: "", file, unit: undefined, ...identityOf(body, numbers) };
}

export function functionsOf(file: FileVersion): Subject[] {
  const { path, text, measurement, blankComments } = file;
  const linesOf = text === undefined ? undefined : lineReader(text, blankComments);
  const inner = innerUnits(measurement.functions);
  return measurement.functions.map((unit) => {
    const body = linesOf && withoutName(ownLines(linesOf(unit.cell), unit, inner.get(unit) ?? []), unit.name);
    return { path, qualifiedName: unit.qualifiedName, file, unit, ...identityOf(body, profileOf(unit)) };
  });
}

/** Baselines store these fingerprints, so they must keep their values. */
function identityOf(body: string | undefined, numbers: string): Pick<Subject, "body" | "fingerprint" | "code"> {
  const fingerprint = shortHash((body ?? numbers).replace(/\s+/g, ""));
  return { body, fingerprint, code: body === undefined ? undefined : codeOf(body) };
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
