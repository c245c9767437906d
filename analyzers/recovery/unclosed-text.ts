/*
 * A string or comment that lost its closer runs on to the next one's delimiter, and from there code and text have
 * changed places. This finds where that began.
 */
import { bracketExcess } from "./brackets.js";
import type { Lexicon } from "./lexicon.js";
import { marginOf } from "./code-lines.js";
import { blank, maskSpans, textSpans, type TextSpan } from "./mask.js";

const MAX_SUSPECTS = 8;
const CODE_LINE = /^([ \t]*)(?:[}@]|end$|(?:def|class|fn|fun|func|function|return|if)\b)/gm;

/**
 * The comments and strings of a text that may be broken. One that seems to have lost its closer ends with its first
 * line.
 */
export function likeliestSpans(text: string, lexicon: Lexicon): TextSpan[] {
  let best = textSpans(text, lexicon);
  const first = oddness(text, best);
  let least = first;
  const suspects = best.filter((span) => suspicion(text, span) > 0);
  const ranked = [...suspects.filter((span) => suspicion(text, span) > 1).slice(0, MAX_SUSPECTS / 2), ...suspects];
  for (const suspect of [...new Set(ranked)].slice(0, MAX_SUSPECTS)) {
    const spans = spansWithout(text, lexicon, suspect);
    const odd = oddness(text, spans);
    if (odd.hard < first.hard && odd.hard + odd.soft < least.hard + least.soft) [best, least] = [spans, odd];
  }
  return best;
}

function spansWithout(text: string, lexicon: Lexicon, { start, comment }: TextSpan): TextSpan[] {
  const end = text.indexOf("\n", start);
  const spans = textSpans(text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end), lexicon);
  return [...spans, { start, end, comment, unclosed: true, runaway: true }].toSorted((a, b) => a.start - b.start);
}

/** Counts the signs of a wrong reading: `hard` ones cannot occur in valid code, and `soft` ones seldom do. */
function oddness(text: string, spans: readonly TextSpan[]): { hard: number; soft: number } {
  const unbalanced = Object.values(bracketExcess(maskSpans(text, spans))).filter((excess) => excess !== 0);
  const unclosed = spans.filter((span) => span.unclosed && !("runaway" in span));
  const soft = spans.reduce((sum, span) => sum + suspicion(text, span), 0);
  return { hard: unbalanced.length + 2 * unclosed.length, soft };
}

function suspicion(text: string, { start, end, comment }: TextSpan): number {
  const inner = text.slice(start, end);
  if (!inner.includes("\n") || inner.startsWith("\n")) return 0;
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const margin = marginOf(text.slice(lineStart, start)).length;
  const holdsCode = [...inner.matchAll(CODE_LINE)].some((match) => match[1]!.length <= margin);
  const endsAtOpener = comment ? inner.includes(inner.slice(0, 2), 2) : /[\w$%{]/.test(text[end] ?? "");
  return Number(holdsCode) + Number(endsAtOpener);
}
