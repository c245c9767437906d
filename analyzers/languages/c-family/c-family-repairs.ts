/*
 * How the files of this folder fit together. The grammars know no macros, so C, C++ and Objective-C are rewritten before
 * they are parsed:
 *
 * 1. lexer.ts makes tokens, conditionals.ts chooses among `#if` branches, and token-brackets.ts nests the tokens.
 * 2. extensions.ts and constraints.ts erase attributes, vendor keywords and C++20's constraints.
 * 3. A walk over the file (file-walk.ts) erases or rewrites macros. declarations.ts reads a file, namespace or class, and
 *    hands each item to definitions.ts or bodiless.ts, which share parts.ts and signatures.ts. c-statements.ts and
 *    expressions.ts read the bodies.
 * 4. If the grammar still fails, simplify.ts cuts the statements at fault down to what is scored, unless plausible.ts
 *    finds that the code itself is broken.
 *
 * c-family.ts and declarators.ts then tell the engine what the tree's nodes are.
 */
import { C_LEXICON, type TextForm } from "../../recovery/lexicon.js";
import type { Recovery } from "../../recovery/parse-source.js";
import type { SyntaxTree } from "../../parser/tree.js";
import { pairBrackets } from "./token-brackets.js";
import { resolveConditionals } from "./conditionals.js";
import { dropConstraints, mayHoldConstraints } from "./constraints.js";
import { tidyDeclarations } from "./declarations.js";
import { dropExtensions, mayHoldExtensions } from "./extensions.js";
import { withoutFalseCasts } from "./false-casts.js";
import { C_SYNTAX, lex } from "./lexer.js";
import type { Dialect, FileWalk, Piece } from "./file-walk.js";
import { simplify } from "./simplify.js";
import { tidyStatements } from "./c-statements.js";
import { render, type Token } from "./c-tokens.js";
import { CPP_KEYWORDS } from "./c-keywords.js";

const RAW_STRING: TextForm = {
  open: /\b(?:u8|[uUL])?R"[^\s()\\]{0,16}\(/,
  close: (opener) => `)${opener.slice(opener.indexOf('"') + 1, -1)}"`,
  multiline: true,
};

/** A file's tokens: `all` of them, and the outermost of the `code` that counts. */
export function readSource(text: string, dialect: Dialect): { all: Token[]; code: Token[] } {
  const lexed = lex(text, C_SYNTAX);
  if (dialect === "c") lexed.tokens.filter((token) => CPP_KEYWORDS.has(token.text)).forEach(renameCppKeyword);
  const live = resolveConditionals(lexed, new Map(dialect === "c" ? [["__cplusplus", false]] : []));
  return { all: lexed.tokens, code: pairBrackets(live, text) };
}

/** Only for the rewrites, which share C++'s keywords: the text keeps the name. */
function renameCppKeyword(token: Token): void {
  token.written = token.text;
  token.text = `${token.text.slice(0, -1)}_`;
}

function tidy(code: Token[], dialect: Dialect): Piece[] {
  const walk: FileWalk = {
    dialect,
    pieces: [],
    declarations: (tokens, className) => tidyDeclarations(tokens, walk, className),
    statements: (tokens) => tidyStatements(tokens, walk),
  };
  walk.declarations(code);
  return walk.pieces;
}

function normalize(text: string, dialect: Dialect): string {
  const { all, code } = readSource(text, dialect);
  if (mayHoldExtensions(text)) dropExtensions(code);
  if (dialect === "cpp" && mayHoldConstraints(text)) dropConstraints(code);
  tidy(code, dialect);
  return render(text, all);
}

function simplifyFaults(text: string, broken: SyntaxTree, dialect: Dialect): string {
  const faulty = new Uint8Array(broken.endRow[0]! + 2);
  let filled = 0;
  for (const { row, endRow } of broken.faults) {
    faulty.fill(1, Math.max(row, filled), endRow + 1);
    filled = Math.max(filled, endRow);
  }
  const { all, code } = readSource(text, dialect);
  // The `[[_]]` that stands for a function's attributes is no part of its signature.
  dropExtensions(code);
  const pieces = tidy(code, dialect);
  // The text is tidy already: only its pieces were wanted.
  for (const token of all) token.written = undefined;
  for (const piece of pieces) {
    const { tokens } = piece;
    if (tokens.length > 0 && faulty.subarray(tokens[0]!.row, tokens.at(-1)!.lastRow + 1).includes(1)) simplify(piece);
  }
  return render(text, all);
}

/** Every file is normalized once; what the grammar still fails on is simplified, statement by statement. */
export function cFamilyRecovery(dialect: Dialect, translate = (text: string): string => text): Recovery {
  return {
    prepare: (text) => normalize(translate(text), dialect),
    expand: withoutFalseCasts,
    lexicon: [RAW_STRING, ...C_LEXICON],
    repairs: [(text, broken) => simplifyFaults(text, broken, dialect)],
  };
}
