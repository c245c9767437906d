import { maskSpans, type TextSpan } from "./mask.js";

/** A line that holds code, with the rows that a string, a comment or a backslash ties to it. */
export interface Line {
  row: number;
  endRow: number;
  /** Its offset in the file. */
  start: number;
  text: string;
  /** `text` with its comments and strings masked. */
  masked: string;
  /** `masked` without the white space around it. */
  code: string;
  indent: number;
  /** A string on it is never closed. */
  unclosed: boolean;
}

const TAB_WIDTH = 8;

export function codeLines(text: string, spans: readonly TextSpan[]): Line[] {
  const masked = maskSpans(text, spans);
  const lines: Line[] = [];
  let span = 0;
  let first = { row: 0, start: 0 };
  for (let row = 0, end = masked.indexOf("\n"); end >= 0; row++, end = masked.indexOf("\n", end + 1)) {
    let unclosed = false;
    for (; span < spans.length && spans[span]!.end <= end; span++) unclosed ||= spans[span]!.unclosed;
    if ((spans[span]?.start ?? Infinity) <= end || masked[end - 1] === "\\") continue;
    const line = lineOf(text.slice(first.start, end), masked.slice(first.start, end));
    if (line.code !== "") lines.push({ ...line, ...first, endRow: row, unclosed });
    first = { row: row + 1, start: end + 1 };
  }
  return lines;
}

function lineOf(text: string, masked: string): Pick<Line, "text" | "masked" | "code" | "indent"> {
  let indent = 0;
  for (const space of marginOf(text)) indent += space === "\t" ? TAB_WIDTH - (indent % TAB_WIDTH) : 1;
  return { text, masked, code: masked.trim(), indent };
}

export function marginOf(text: string): string {
  return /^[ \t]*/.exec(text)![0];
}
