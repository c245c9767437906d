import { diffArrays } from "diff";
import type { ParsedSection } from "../engine/section.js";

/** Offsets in the parsed text. */
export interface Range {
  start: number;
  end: number;
}

interface Rows {
  text: string;
  rows: string[];
  starts: number[];
}

const MAX_CHARACTERS = 160;
/** Enough to fill a box, however much of it is white space. */
const MAX_READ = 2000;
const MAX_EDITS = 200;
const TOKEN = /[\w$]+|[^]/g;

/**
 * Gives the code as its author wrote it. The tree holds the text after repairs, which keep every line's number but
 * not its columns: Objective-C, for one, is parsed as C++.
 */
export class WrittenText {
  private readonly parsed: Rows;
  private readonly written: Rows;
  private readonly comments: Range[];
  private readonly columns = new Map<number, Range[]>();

  constructor({ tree, original, marked, roles }: ParsedSection) {
    this.parsed = rowsOf(tree.text);
    // Preprocessor lines, which are not parsed, would only break up the statement that they stand in.
    const isDirective = (row: string, at: number): boolean => /^\s*#/.test(row) && !this.parsed.rows[at]?.trim();
    const rows = original.split("\n").map((row, at) => (isDirective(row, at) ? "" : row));
    this.written = rowsOf(rows.join("\n"));
    this.comments = marked
      .filter((node) => roles[node] === "comment")
      .map((node) => ({ start: tree.start[node]!, end: tree.end[node]! }));
  }

  lineAt(offset: number): number {
    return firstWhere(this.parsed.starts, (start) => start > offset);
  }

  /** On one line and without comments, with `…` in place of each of the ranges in `elided`. */
  of(range: Range, elided: readonly Range[] = []): string {
    const limit = Math.min(range.end, (elided.at(-1)?.end ?? range.start) + MAX_READ);
    const gaps = [
      ...elided.map(({ start, end }) => ({ start, end, sign: "…" })),
      ...this.commentsIn(range.start, limit).map((comment) => ({ ...comment, sign: " " })),
    ].sort((a, b) => a.start - b.start);
    let [text, at] = ["", this.locate(range.start, "start")];
    for (const { start, end, sign } of gaps) {
      if (this.locate(end, "end") <= at) continue;
      text += this.written.text.slice(at, this.locate(start, "start")) + sign;
      at = this.locate(end, "end");
    }
    text += this.written.text.slice(at, this.locate(limit, "end"));
    const isRepaired = [range.start, range.end].some((offset) => this.columns.has(this.lineAt(offset) - 1));
    return oneLine(isRepaired ? withoutStrayBrackets(text) : text);
  }

  /** What is written just before a node. */
  before({ start }: Range): string {
    const end = this.locate(start, "end");
    return this.written.text.slice(Math.max(0, end - MAX_CHARACTERS), end);
  }

  private commentsIn(from: number, to: number): Range[] {
    const first = firstWhere(this.comments, ({ end }) => end > from);
    return this.comments.slice(
      first,
      firstWhere(this.comments, ({ start }) => start >= to),
    );
  }

  /** The offset in the written text of code that starts, or ends, at an offset in the parsed one. */
  private locate(offset: number, side: keyof Range): number {
    const row = this.lineAt(offset) - 1;
    const column = offset - this.parsed.starts[row]!;
    const [parsed = "", written = ""] = [this.parsed.rows[row], this.written.rows[row]];
    const start = this.written.starts[row] ?? this.written.text.length;
    if (parsed === written) return start + column;
    if (!this.columns.has(row)) this.columns.set(row, align(parsed, written));
    return start + (this.columns.get(row)![column]?.[side] ?? written.length);
  }
}

function rowsOf(text: string): Rows {
  const rows = text.split("\n");
  const starts = [0];
  for (const row of rows) starts.push(starts.at(-1)! + row.length + 1);
  return { text, rows, starts };
}

function oneLine(code: string): string {
  const text = code.replace(/\s+/g, " ").trim().replace(/ ?;$/, "");
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS - 1).toWellFormed()}…` : text;
}

/** Where a repair changed brackets, a range may take in one of its neighbour's. */
function withoutStrayBrackets(text: string): string {
  const surplus = text.split(/[([]/).length - text.split(/[)\]]/).length;
  return surplus === 0 ? text : text.replace(surplus > 0 ? /^!?[([]/ : /[)\]]\s*$/, "");
}

/** For each column of a repaired line: where, in the written line, code starts that starts there, and ends that ends there. */
function align(parsed: string, written: string): Range[] {
  const changes = diffArrays(parsed.match(TOKEN) ?? [], written.match(TOKEN) ?? [], { maxEditLength: MAX_EDITS });
  if (!changes) return Array.from(parsed, () => ({ start: 0, end: written.length }));
  const columns: Range[] = [];
  let [at, keptUntil] = [0, 0];
  for (const { added, removed, value } of changes) {
    const { length } = value.join("");
    if (added) at += length;
    else if (removed) for (let step = 0; step < length; step++) columns.push({ start: keptUntil, end: -1 });
    else {
      // Text that a repair dropped, such as the `[` of a message, goes with the code on either side of it.
      columns.push({ start: keptUntil, end: at });
      for (let step = 1; step < length; step++) columns.push({ start: at + step, end: at + step });
      keptUntil = at += length;
    }
  }
  return withEnds(columns, written.length);
}

/** Code that ends within a repair's own text ends where the written text is taken up again. */
function withEnds(columns: Range[], lineEnd: number): Range[] {
  let end = lineEnd;
  for (const column of columns.toReversed()) end = column.end = column.end < 0 ? end : column.end;
  return columns;
}

/** The index of the first item that passes a test which all later ones pass too. */
function firstWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}
