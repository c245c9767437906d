import type { Sheet, Statement } from "./fingerprint.js";
import { renamedFamilies } from "./renaming.js";
import { findRepeats, statementsOf, type Repeat, type Start } from "./repeats.js";

export interface MinimumSize {
  minTokens: number;
  minLines: number;
}

export const DEFAULT_SIZE: MinimumSize = { minTokens: 40, minLines: 5 };

export interface Place {
  sheet: Sheet;
  line: number;
  endLine: number;
}

/** A clone is listed only if it has a copy of which less than this share lies in the clones listed before. */
const MAX_KNOWN_SHARE = 0.5;
const MIN_TABLE_ROWS = 3;
/** Not counting getters and setters. */
const MIN_METHODS = 3;

export function sum(statements: readonly Statement[], measure: "tokens" | "data" | "logic"): number {
  return statements.reduce((total, statement) => total + statement[measure], 0);
}

export function isWholeFunction({ starts, length }: Repeat): boolean {
  return starts.every(({ sequence }) => sequence.kind === "body" && sequence.statements.length === length);
}

export function isMethods({ starts }: Repeat): boolean {
  return starts[0]!.sequence.kind === "methods";
}

/** Where the copies are. Those of a whole function begin with its header. */
export function placesOf(repeat: Repeat): Place[] {
  const isWhole = isWholeFunction(repeat);
  return repeat.starts.map((start) => {
    const { sheet, owner } = start.sequence;
    return isWhole && owner
      ? { sheet, line: owner.line, endLine: owner.endLine }
      : placeOfStatements(start, repeat.length);
  });
}

function placeOfStatements({ sequence: { sheet, statements }, at }: Start, length: number): Place {
  return { sheet, line: statements[at]!.line, endLine: statements[at + length - 1]!.endLine };
}

export function codeLines({ sheet, line, endLine }: Place): number {
  return countOnes(sheet.code.subarray(line, endLine + 1));
}

export function countOnes(flags: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < flags.length; at++) count += flags[at]!;
  return count;
}

/** The clones worth reporting, the most repeated code first, and for each sheet the lines of code that are in one. */
export function groupClones(
  sheets: readonly Sheet[],
  size: MinimumSize,
): { groups: Repeat[]; cloned: Map<Sheet, Uint8Array> } {
  const sequences = sheets.flatMap((sheet) => sheet.sequences);
  const candidates = [
    ...findRepeats(sequences, "shape", size.minTokens)
      .filter((repeat) => !isTable(repeat))
      .flatMap(renamedFamilies),
    ...findRepeats(sequences, "exact", size.minTokens),
  ]
    .filter((repeat) => isCode(repeat) && placesOf(repeat).every((place) => codeLines(place) >= size.minLines))
    .map((repeat) => ({ repeat, tokens: sum(statementsOf(repeat.starts[0]!, repeat.length), "tokens") }))
    // Runs of methods come last, so that a method which is a clone by itself is named by itself.
    .sort(
      (a, b) =>
        Number(isMethods(a.repeat)) - Number(isMethods(b.repeat)) ||
        b.tokens - a.tokens ||
        b.repeat.starts.length - a.repeat.starts.length,
    );
  const cloned = new Map(sheets.map((sheet) => [sheet, new Uint8Array(sheet.code.length)]));
  const knownLines = ({ sheet, line, endLine }: Place): number =>
    countOnes(cloned.get(sheet)!.subarray(line, endLine + 1));
  const found: { repeat: Repeat; excess: number }[] = [];
  for (const { repeat } of candidates) {
    const places = placesOf(repeat);
    const unlisted = places.filter((place) => knownLines(place) < codeLines(place) * MAX_KNOWN_SHARE);
    if (unlisted.length === 0) continue;
    // The lines that would go if one copy were kept, without those that a larger clone accounts for.
    const spare = unlisted.length === places.length ? unlisted.slice(1) : unlisted;
    found.push({ repeat, excess: spare.reduce((lines, place) => lines + codeLines(place) - knownLines(place), 0) });
    for (const { sheet, line, endLine } of places) cloned.get(sheet)!.set(sheet.code.subarray(line, endLine + 1), line);
  }
  return { groups: found.sort((a, b) => b.excess - a.excess).map(({ repeat }) => repeat), cloned };
}

/** Stretches of one list of registrations or assertions, all of which begin with the same name, are alike by chance. */
function isTable({ starts, length }: Repeat): boolean {
  const { sequence } = starts[0]!;
  if (length < MIN_TABLE_ROWS || starts.some((start) => start.sequence !== sequence)) return false;
  const rows = starts.slice(0, 2).flatMap((start) => statementsOf(start, length));
  return new Set(rows.map(({ firstName }) => sequence.sheet.names[firstName])).size === 1;
}

/** Outside functions, statements without any logic are constants, fields and settings. */
function isCode(repeat: Repeat): boolean {
  const { starts, length } = repeat;
  if (isMethods(repeat)) return statementsOf(starts[0]!, length).filter(({ bulk }) => bulk > 0).length >= MIN_METHODS;
  return starts.some(({ sequence }) => sequence.owner) || sum(statementsOf(starts[0]!, length), "logic") > 0;
}
