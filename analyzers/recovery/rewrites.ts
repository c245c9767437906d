// What a language's repairs are made of. README.md says when each kind runs.
import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { Lexicon } from "./lexicon.js";
import { mask, textSpans } from "./mask.js";
import type { Parse, Repair } from "./parse-source.js";

/** One gap of a grammar, and the way around it. */
export interface Rewrite {
  /** Global, and matched against the masked text. */
  pattern: RegExp;
  /** Gives the new text for the matched one. It must keep the line breaks. */
  replace: (written: string) => string;
  /** Applies the rewrite only on lines with a fault, because it could harm valid code elsewhere. */
  atFaults?: true;
}

/** One repair out of many rewrites, so that gaps which hide each other go together and cost one parse. */
export function rewriting(lexicon: Lexicon, rewrites: readonly Rewrite[], masking = mask): Repair {
  return (text, broken) => {
    const masked = masking(text, lexicon);
    const faulty = faultyCharacters(broken);
    const edits = rewrites.flatMap(({ pattern, replace, atFaults }) =>
      [...masked.matchAll(pattern)]
        .filter((match) => !atFaults || faulty[match.index] === 1)
        .map(({ index: start, 0: { length } }) => ({
          start,
          end: start + length,
          text: replace(text.slice(start, start + length)),
        })),
    );
    return applyEdits(text, edits);
  };
}

/** New text for the characters from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Of edits that overlap, the one that starts first is made. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let from = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < from) continue;
    result += text.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from);
}

/** A replacement that puts `code` where the match starts. */
export function standIn(code: string): Rewrite["replace"] {
  return (written) => code + written.replace(/[^\n]+/g, "");
}

/** The source of a pattern for a pair of brackets, of bounded depth and length. */
export function bracketed(pair: "()" | "[]" | "{}", depth = 4): string {
  const [open, close] = [`\\${pair[0]}`, `\\${pair[1]}`];
  const plain = `[^${open}${close}]`;
  return Array.from({ length: depth }).reduce<string>(
    (inner) => `${open}(?:${plain}${inner && `|${inner}`}){0,1000}${close}`,
    "",
  );
}

/** A global pattern from a template, in which `^` and `$` match at each line. */
export function regex(source: TemplateStringsArray, ...parts: string[]): RegExp {
  return new RegExp(String.raw(source, ...parts), "gm");
}

/** The same rewrites, each only on the lines of a fault. */
export function onlyAtFaults(rewrites: readonly Rewrite[]): Rewrite[] {
  return rewrites.map((rewrite) => ({ ...rewrite, atFaults: true }));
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

/** Rewrites each closed string, which comes with its delimiters. */
export function replaceStrings(text: string, lexicon: Lexicon, replace: (written: string) => string): string {
  let result = "";
  let from = 0;
  for (const { start, end, comment, unclosed } of textSpans(text, lexicon)) {
    if (comment || unclosed) continue;
    result += text.slice(from, start) + replace(text.slice(start, end));
    from = end;
  }
  return result + text.slice(from);
}

/** Yi syllables: letters to every grammar, and as good as unused in code. */
const FIRST_LETTER = 0xa400;
const ESCAPED = /[\ua400-\ua47f]/g;

/** Turns ASCII characters into letters, so that a grammar reads a name it would stumble over as a plain identifier. */
export function escapeName(text: string): string {
  return text.replace(/[ -~]/g, (character) => String.fromCharCode(FIRST_LETTER + character.charCodeAt(0)));
}

/** For `Recovery.expand`: gives the escaped names of a tree their own spelling back. */
export function unescapeNames(tree: SyntaxTree): SyntaxTree {
  const text = tree.text.replace(ESCAPED, (letter) => String.fromCharCode(letter.charCodeAt(0) - FIRST_LETTER));
  return Object.assign(tree, { text });
}

/** In source order. A grammar may have several numbers for one name. */
export function nodesOfType(tree: SyntaxTree, name: string): SyntaxNode[] {
  const { types } = tree.vocabulary;
  const found: number[] = [];
  for (let type = types.indexOf(name); type >= 0; type = types.indexOf(name, type + 1)) {
    for (let index = tree.type.indexOf(type); index >= 0; index = tree.type.indexOf(type, index + 1)) found.push(index);
  }
  return found.toSorted((a, b) => a - b).map((index) => new SyntaxNode(tree, index));
}

/** The tree of the rewritten text, unless that has new faults. */
export function reread(tree: SyntaxTree, rewritten: string, parse: Parse): SyntaxTree {
  const attempt = parse(rewritten);
  return attempt.faults.length <= tree.faults.length ? attempt : tree;
}
