import type { Token } from "./c-tokens.js";
import { CONDITION_KEYWORDS, isName, isStatementKeyword, looksLikeMacro, startsType, words } from "./c-keywords.js";

/** Signs that need an operand on both sides. */
const INFIX = words("= == != <= >= / % | || ? -> += -= *= /= %= &= |= <<");
/** Signs that need an operand after them. */
const PREFIX = words("+ - ! ~ . <");
const STRAY = /^[()[\]{}@#`\\']$|^"(?:[^]*[^"])?$/;

/** Whether macros or a gap in the grammar could explain a fault here, rather than a mistake in the code. */
export function isPlausible(tokens: readonly Token[], isStatement: boolean): boolean {
  if (INFIX.has(tokens[0]?.text ?? "")) return false;
  if (tokens.at(-1)?.text === ">" && !tokens.some((token) => token.text === "<")) return false;
  return tokens.every((token, at) => {
    if (token.closer) return token.text === "{" || isMacroList(token, tokens[at - 1]) || isPlausibleGroup(token);
    if (STRAY.test(token.text) || (at > 0 && isStatementKeyword(token) && token.text !== "try")) return false;
    if (tokens[at - 1]?.text === "operator") return true;
    return !lacksOperand(token, tokens[at + 1]) && !lacksOperator(tokens, at, isStatement);
  });
}

function isPlausibleGroup({ inner }: Token): boolean {
  return (
    /^[=&]$/.test(inner[0]?.text ?? "") || (!CONDITION_KEYWORDS.has(inner[0]?.text ?? "") && isPlausible(inner, false))
  );
}

/** A macro takes any tokens. */
function isMacroList(list: Token, callee: Token | undefined): boolean {
  return looksLikeMacro(callee) && !list.inner.some(isStatementKeyword);
}

function lacksOperand(token: Token, next: Token | undefined): boolean {
  if (!INFIX.has(token.text) && !PREFIX.has(token.text)) return false;
  return !next || INFIX.has(next.text) || next.text === ";" || next.text === ",";
}

/** Two values in a row, three plain names, or a statement that runs into the next line's. */
function lacksOperator(tokens: readonly Token[], at: number, isStatement: boolean): boolean {
  const token = tokens[at]!;
  const before = tokens[at - 1];
  if (!before || !(isPlain(token) || token.kind === "number" || startsType(token))) return false;
  if (followsValue(token, before, tokens[at - 2])) return true;
  return isStatement && token.row > before.lastRow && isPlain(before.opens("(") ? tokens[at - 2] : before);
}

function followsValue(token: Token, before: Token, earlier: Token | undefined): boolean {
  if (!isPlain(before)) return before.kind === "number";
  return token.kind === "number" || (isPlain(token) && (isPlain(earlier) || earlier?.text === "="));
}

function isPlain(token: Token | undefined): boolean {
  return isName(token) && !looksLikeMacro(token);
}
