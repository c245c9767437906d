// Ways in which a function's score drops while its branches stay as hard to follow as they were.
// Honest code has these shapes too, so ask only about a function whose finding has just gone away.
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { codeOf, shareWithin } from "./code.js";
import { DESCENT_RUN_LENGTH, LARGELY } from "./descent.js";
import type { Links } from "./links.js";
import { lineReader, type Subject } from "./version.js";

/** The parts that hold the branches now, and what is wrong with them. */
export interface HidingParts {
  how: "closures" | "local functions" | "numbered parts" | "many parameters";
  parts: string[];
}

export const MAX_PARAMETERS = 7;
/** The parts must hold this share of the decisions that the function lost. */
const SHARE_OF_DECISIONS = 1 / 3;

const NUMBER = String.raw`_?(?:\d+|One|Two|Three|Four|Five|one|two|three|four|five|(?<=[a-z])[A-F]|(?<=_)[a-f])$`;
const NUMBERED_PART = new RegExp(
  String.raw`(?:(?:^|_)(?:part|step|stage|phase|helper|chunk|piece|section|block)|Part|Step|Stage|Phase|Helper|Chunk|Piece|Section)${NUMBER}`,
);
/** What follows a closure that is called where it stands: `})()`, `}()`, `}.call`, `}).invoke()`. */
const CALL = String.raw`\s*(?:\(|\.\s*(?:\(|(?:call|apply|[iI]nvoke|run|get)\b))`;
const CLOSED_AND_CALLED = new RegExp(String.raw`^\s*(?:\}|end\b|\))\)*${CALL}`);
const CALLED_IN_LINE = new RegExp(String.raw`[)}]${CALL}`);

/** `links` must know the sources of every later function. */
export function hidingParts(old: Subject, links: Links): HidingParts | undefined {
  const file = links.otherFile(old);
  const neighbours = links.later.filter((now) => now.unit && now.file === file);
  const host = neighbours.find(({ qualifiedName }) => qualifiedName === old.qualifiedName) ?? links.laterSelf(old);
  const fresh = neighbours.filter((now) => !links.earlierSelf(now) && isUsedBy(host, now));
  const parts = [...new Set([...links.descendantsOf(old), ...fresh])].filter((part) => part !== host);
  const lost = decisionsOf([old]) - decisionsOf(host ? [host] : []);
  const inner = parts.filter((part) => host && isWithin(part, host));
  const shapes: [HidingParts["how"], Subject[]][] = [
    ["closures", inner.filter(isCalledOnTheSpot)],
    ["local functions", inner.filter((part) => isCalledOnce(part, host!))],
    ["numbered parts", parts.filter((part) => isOnlyNumbered(part, old, parts))],
    ["many parameters", parts.filter(({ unit }) => unit!.parameters > MAX_PARAMETERS)],
  ];
  const hiding = decisionsOf([...new Set(shapes.flatMap(([, found]) => found))]);
  if (lost <= 0 || hiding < lost * SHARE_OF_DECISIONS) return undefined;
  const [how, found] = shapes.reduce((most, shape) => (decisionsOf(shape[1]) > decisionsOf(most[1]) ? shape : most));
  return { how, parts: found.map(({ unit }) => unit!.name) };
}

/** Whether most of the function's code stands in this text, even with other names for its variables. */
export function standsIn(old: Subject, text: string): boolean {
  const others = codeOf(text).runs(DESCENT_RUN_LENGTH);
  return old.code!.runs(DESCENT_RUN_LENGTH).some((runs, way) => shareWithin(runs, others[way]!) >= LARGELY);
}

function decisionsOf(subjects: readonly Subject[]): number {
  return subjects.reduce((sum, { unit }) => sum + unit!.cyclomatic - 1, 0);
}

function isWithin({ file, unit }: Subject, outer: Subject): boolean {
  const { line, endLine, cell } = outer.unit!;
  return file === outer.file && unit!.cell === cell && line <= unit!.line && unit!.endLine <= endLine;
}

function isUsedBy(host: Subject | undefined, part: Subject): boolean {
  return host !== undefined && (isWithin(part, host) || mentions(linesOf(host).join("\n"), part.unit!).length > 0);
}

function linesOf({ file, unit }: Subject): string[] {
  return lineReader(file.text!, file.blankComments)(unit!.cell).slice(unit!.line - 1, unit!.endLine);
}

/** What follows each use of the function's name. */
function mentions(text: string, { name }: FunctionMeasurement): string[] {
  const bare = name.replace(/^\$/, "");
  const words = [...text.matchAll(/[\p{L}\p{N}_]+/gu)].filter(([word]) => word === bare);
  return words.map(({ index }) => text.slice(index + bare.length, index + bare.length + 20));
}

function isCalledOnTheSpot(part: Subject): boolean {
  const lines = linesOf(part);
  // Go has no other way to write these.
  if (/^\s*(?:go|defer)\s/.test(lines[0]!)) return false;
  if (lines.length > 1) return CLOSED_AND_CALLED.test(lines.at(-1)!);
  return (
    part.unit!.kind === "lambda" &&
    CALLED_IN_LINE.test(lines[0]!.replace(/^.*?(?:=>|->|\blambda\b|\bfunc\w*\b|\|)/, "")) &&
    /\)\s*[;,]?\s*$/.test(lines[0]!)
  );
}

/** Its name stands twice: where it is declared, and in one call. */
function isCalledOnce(part: Subject, host: Subject): boolean {
  const uses = mentions(linesOf(host).join("\n"), part.unit!);
  return uses.length === 2 && uses.every((rest) => new RegExp(`^${CALL}|^\\s*(?::?=|:|<)`).test(rest));
}

/** `pricePart1`, `price2`, or `check1` beside `check2`; but not `readInt16` or `parseIPv4`. */
function isOnlyNumbered({ unit }: Subject, old: Subject, parts: readonly Subject[]): boolean {
  const [, stem, number] = /^(.*?)_?(\d+)$/.exec(unit!.name) ?? [];
  if (NUMBERED_PART.test(unit!.name) || stem?.replace(/^_/, "") === old.unit!.name) return true;
  const has = (wanted: number): boolean =>
    parts.some((part) => part.unit!.name.replace(/_(?=\d+$)/, "") === `${stem}${wanted}`);
  return stem !== undefined && has(1) && has(2) && has(Math.max(1, Number(number) - 1));
}
