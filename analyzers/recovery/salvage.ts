import type { LineRange } from "../measurement.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { Piece } from "./frames.js";
import { C_LEXICON } from "./lexicon.js";
import { codeLines, type Line } from "./code-lines.js";
import { maskSpans, type TextSpan } from "./mask.js";
import { LineSearch } from "./line-search.js";
import { Outline, type BlockKinds } from "./outline.js";
import type { Recovery } from "./parse-source.js";
import { TrialParser } from "./trials.js";
import { likeliestSpans } from "./unclosed-text.js";
import { FaultLines } from "./fault-lines.js";

export interface Salvage {
  /** Every line keeps its number. */
  text: string;
  cut: LineRange[];
}

const BLOCK_KINDS: Readonly<Record<"braces" | "indentation", BlockKinds[]>> = {
  braces: ["braces", "indentation", "lists"],
  indentation: ["indentation", "lists"],
};

/** Cuts the bad spots out of a text, so that the rest parses. */
export function salvage(
  { text: written, faults }: Pick<SyntaxTree, "text" | "faults">,
  { lexicon = C_LEXICON, blocks = "braces" }: Recovery,
  accepts: (text: string) => boolean,
): Salvage {
  const spans = likeliestSpans(written, lexicon);
  // An unclosed comment is blanked, or in every trial it would swallow the code up to the end of the next comment.
  const openComments = spans.filter((span) => span.comment && span.unclosed);
  const text = maskSpans(written, openComments);
  const lines = codeLines(text, spans);
  const outline = new Outline(lines);
  const parser = new TrialParser(accepts, text.length);
  const top = { before: "", after: "", depth: 0, shift: 0 };
  // In PHP everything before `<?` is text, where even stray brackets parse. Each trial then needs that tag before it.
  const tag = text.indexOf("<?");
  const isTemplate = tag >= 0 && parser.passes([{ line: 0, text: ") (" }], top);
  const from = isTemplate ? lines.filter(({ start }) => start <= tag).length : 0;
  const search = new LineSearch(outline, parser, new FaultLines(outline, faults), BLOCK_KINDS[blocks]);
  const pieces = search.searchBody(
    { from, to: lines.length, bracket: "" },
    { ...top, before: isTemplate ? "<?php\n" : "" },
  );
  const result = rewrite(text, lines.slice(from), new Map(pieces.map((piece) => [lines[piece.line]!, piece])));
  return { text: result.text, cut: [...result.cut, ...linesOf(text, openComments)] };
}

function linesOf(text: string, spans: readonly TextSpan[]): LineRange[] {
  let [line, from] = [1, 0];
  return spans.map(({ start }) => {
    line += text.slice(from, start).split("\n").length - 1;
    from = start;
    return { line, endLine: line };
  });
}

function rewrite(original: string, lines: readonly Line[], pieces: ReadonlyMap<Line, Piece>): Salvage {
  const cut: LineRange[] = [];
  let text = "";
  let from = 0;
  lines.forEach((line, index) => {
    const piece = pieces.get(line);
    if (piece?.text === line.text && !piece.altered) return;
    const standIn = piece?.text ?? "";
    const missingRows = line.endRow - line.row - (standIn.split("\n").length - 1);
    text += original.slice(from, line.start) + standIn + "\n".repeat(missingRows);
    from = line.start + line.text.length;
    if (piece && !piece.altered) return;
    // The blank lines and comments between two lines that are cut go with them.
    if (index > 0 && cut.at(-1)?.endLine === lines[index - 1]!.endRow + 1) cut.at(-1)!.endLine = line.endRow + 1;
    else cut.push({ line: line.row + 1, endLine: line.endRow + 1 });
  });
  return { text: text + original.slice(from), cut };
}
