import type { SyntaxTree } from "../parser/tree.js";

/** Yi syllables: letters to every grammar, and as good as unused in code. */
const FIRST_LETTER = 0xa400;
const DISGUISED = /[\ua400-\ua47f]/g;

/** Turns ASCII characters into letters, so that a grammar reads a name it would stumble over as a plain identifier. */
export function disguise(text: string): string {
  return text.replace(/[ -~]/g, (character) => String.fromCharCode(FIRST_LETTER + character.charCodeAt(0)));
}

/** For `Recovery.expand`: gives the disguised names of a tree their own spelling back. */
export function revealNames(tree: SyntaxTree): SyntaxTree {
  const text = tree.text.replace(DISGUISED, (letter) => String.fromCharCode(letter.charCodeAt(0) - FIRST_LETTER));
  return Object.assign(tree, { text });
}
