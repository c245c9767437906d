// Where Kotlin's expressions and statements end, told from tokens. A pair of brackets is one token.
import { words } from "../c-family/c-keywords.js";
import type { Token } from "../c-family/c-tokens.js";

/** The keywords that no expression ends with. */
const OPEN_KEYWORDS = words(
  "as as? do else for fun if in interface is object package throw try typealias val var when while",
);
const HEADER_KEYWORDS = words("if for while when");
const POSTFIX = words("++ -- !! ?");
const CONTINUATIONS = words(". ?. ?: && || as as? { catch finally");
const TERMINATORS = words("; , else while for do");
/** Bounds the recursion on absurd input. */
const MAX_DEPTH = 200;

export function startsLine(tokens: readonly Token[], at: number): boolean {
  return at === 0 || (at < tokens.length && tokens[at]!.row > tokens[at - 1]!.lastRow);
}

export function isAnnotation(token: Token | undefined): boolean {
  return token?.text[0] === "@";
}

export function isLabel(token: Token | undefined): boolean {
  return token?.text.endsWith("@") === true;
}

export function isIdentifier(token: Token | undefined): boolean {
  if (token?.kind === "string") return token.text[0] === "`";
  return token?.kind === "word" && !OPEN_KEYWORDS.has(token.text) && !token.text.includes("@");
}

/** Whether an expression or a type may end with this token. */
export function endsOperand(tokens: readonly Token[], at: number, depth = 0): boolean {
  const token = tokens[at];
  if (!token || isAnnotation(token) || isLabel(token)) return false;
  if (token.kind === "sign") return isClosingSign(token, tokens[at - 1]);
  if (!isIdentifier(token)) return !OPEN_KEYWORDS.has(token.text);
  // In `a to b`, the name after an operand is an infix function.
  const mayBeInfix = depth < MAX_DEPTH && !startsLine(tokens, at) && !tokens[at - 1]!.text.startsWith("return");
  return !mayBeInfix || !endsOperand(tokens, at - 1, depth + 1);
}

function isClosingSign(sign: Token, before: Token | undefined): boolean {
  if (sign.opens("(")) return !HEADER_KEYWORDS.has(before?.text ?? "") && !isAnnotation(before);
  if (sign.closer) return true;
  // `List<A>` and `a++`, but not `a >` or `= ++`.
  return (sign.text === ">" || POSTFIX.has(sign.text)) && touches(before, sign);
}

export function touches(before: Token | undefined, token: Token): boolean {
  const last = before?.closer ?? before;
  return last !== undefined && last.start + last.text.length === token.start;
}

/** Whether the line break before this token ends an expression. */
export function followsLineEnd(tokens: readonly Token[], at: number): boolean {
  return startsLine(tokens, at) && !CONTINUATIONS.has(tokens[at]!.text) && endsOperand(tokens, at - 1);
}

/** The index of the `else` that belongs to an `if` whose body ends at `at`, or -1. */
export function elseAfter(tokens: readonly Token[], at: number): number {
  const keyword = tokens[at]?.text === ";" ? at + 1 : at;
  if (tokens[keyword]?.text !== "else") return -1;
  // `else ->` and `else if ready ->` start an entry of a `when`.
  const [next, afterNext] = [tokens[keyword + 1]?.text, tokens[keyword + 2]?.text];
  return next === "->" || (next === "if" && (afterNext !== "(" || tokens[keyword + 3]?.text === "->")) ? -1 : keyword;
}

/** The index after the block or statement that starts at `from`. */
export function bodyEnd(tokens: readonly Token[], from: number, depth = 0): number {
  const at = isLabel(tokens[from]) ? from + 1 : from;
  const text = tokens[at]?.text;
  if (text === undefined || text === ";" || text === "else" || depth > MAX_DEPTH) return at;
  if (text === "{") return at + 1;
  if (text === "for" || text === "while") return bodyEnd(tokens, at + 2, depth + 1);
  return text === "do" ? whileOfDo(tokens, at, depth + 1) + 2 : expressionEnd(tokens, at, depth + 1);
}

/** The index of the `while` that ends the `do` at `at`. */
export function whileOfDo(tokens: readonly Token[], at: number, depth = 0): number {
  return tokens[at + 1]?.text === "while" ? at + 1 : bodyEnd(tokens, at + 1, depth);
}

function expressionEnd(tokens: readonly Token[], from: number, depth: number): number {
  let at = from;
  while (at < tokens.length) {
    if (tokens[at]!.text === "if") return ifEnd(tokens, at, depth);
    at++;
    if (TERMINATORS.has(tokens[at]?.text ?? ";") || followsLineEnd(tokens, at)) break;
  }
  return at;
}

function ifEnd(tokens: readonly Token[], at: number, depth: number): number {
  const end = bodyEnd(tokens, at + 2, depth);
  const keyword = elseAfter(tokens, end);
  return keyword < 0 ? end : bodyEnd(tokens, keyword + 1, depth);
}

/** The index of each `if` that starts a guard, among the entries of a `when`. */
export function guardsOf(entries: readonly Token[]): number[] {
  const guards: number[] = [];
  for (let at = 0; at < entries.length; at++) {
    const { text } = entries[at]!;
    const endsCondition = text === "if" && (entries[at - 1]?.text === "else" || endsOperand(entries, at - 1));
    if (endsCondition && leadsToArrow(entries, at)) guards.push(at);
    // An `if` in an entry's body is no guard.
    if (text === "->") at = Math.max(at, bodyEnd(entries, at + 1) - 1);
  }
  return guards;
}

function leadsToArrow(entries: readonly Token[], from: number): boolean {
  const ahead = entries.slice(from, from + MAX_DEPTH);
  return ahead.find(({ text }) => text === "->" || text === "else" || text === ";")?.text === "->";
}
