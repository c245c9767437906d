import type { SyntaxTree } from "../parser/tree.js";
import type { Lexicon } from "./lexicon.js";
import { mask } from "./mask.js";
import type { Repair } from "./parse-source.js";

/** One gap of a grammar, and the way around it. */
export interface Rewrite {
  /** Global, and matched against the masked text. */
  pattern: RegExp;
  /** From what is written there. It keeps the line ends. */
  replace: (written: string) => string;
  /** For a rewrite that could change a name: only on the lines of a fault. */
  atFaults?: true;
}

/** One repair out of many rewrites, so that gaps which hide each other go together and cost one parse. */
export function rewriting(lexicon: Lexicon, rewrites: readonly Rewrite[]): Repair {
  return (text, broken) => {
    const masked = mask(text, lexicon);
    const faulty = faultyCharacters(broken);
    const edits = rewrites.flatMap(({ pattern, replace, atFaults }) =>
      [...masked.matchAll(pattern)]
        .filter((match) => !atFaults || faulty[match.index] === 1)
        .map((match) => ({ start: match.index, end: match.index + match[0].length, replace })),
    );
    let result = "";
    let from = 0;
    for (const { start, end, replace } of edits.toSorted((a, b) => a.start - b.start)) {
      if (start < from) continue;
      result += text.slice(from, start) + replace(text.slice(start, end));
      from = end;
    }
    return result + text.slice(from);
  };
}

/** A replacement that puts `code` where the match starts. */
export function standIn(code: string): Rewrite["replace"] {
  return (written) => code + written.replace(/[^\n]+/g, "");
}

/** 1 for each character on a line that a fault touches. */
function faultyCharacters({ text, faults }: SyntaxTree): Uint8Array {
  const faulty = new Uint8Array(text.length);
  let done = 0;
  for (const { start, end } of faults) {
    if (end < done) continue;
    const first = start < done ? done : text.lastIndexOf("\n", start - 1) + 1;
    done = text.indexOf("\n", end) + 1 || text.length;
    faulty.fill(1, first, done);
  }
  return faulty;
}
