// C++20's constraints are never run, so nothing in them counts. Their many forms mislead both the grammar and the other
// rewrites, which is why they go first.
import { looksLikeMacro, words } from "./c-keywords.js";
import { erase, replace, type Token } from "./c-tokens.js";
import { afterName } from "./parts.js";
import { declaresParameters } from "./signatures.js";
import { indexFrom } from "./token-brackets.js";

const CONNECTIVES = words("&& || and or");
const BEFORE_EXPRESSION = words("= , ! < ? : == != || or and not return co_return");
const CONTRACTS = words("pre post");
const ENDS_SIGNATURE = words("( noexcept override final const");
/** How far before a `requires` clause its template head or parameter list is looked for. */
const REACH = 60;

export function mayHoldConstraints(text: string): boolean {
  return /\b(?:requires|concept|template for)\b|\s(?:pre|post) ?\(/.test(text);
}

/**
 * A `requires` clause is erased, a `requires` expression becomes `true` and a concept a variable. What is erased is taken
 * out of the lists that other rewrites read.
 */
export function dropConstraints(tokens: Token[]): void {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at]!;
    const [end, standIn] = constraintAt(tokens, at) ?? [];
    if (end === undefined) dropConstraints(token.inner);
    else if (standIn === undefined) erase(tokens.slice(at, end));
    else replace(tokens.slice(at, end), standIn);
    if (end === undefined || standIn !== undefined) kept.push(token);
    at = end ?? at + 1;
  }
  kept.forEach((token, at) => (tokens[at] = token));
  tokens.length = kept.length;
}

/** Both words are plain names in older code. */
function constraintAt(tokens: Token[], at: number): [end: number, standIn?: string] | undefined {
  const { text } = tokens[at]!;
  if (text === "concept" && tokens[at - 1]?.text === ">" && tokens[at + 2]?.text === "=") {
    return [indexFrom(tokens, at, ";"), "int _"];
  }
  // Libraries that also build as C++17 pass a clause to a macro: `RETURNS(int)(requires A<T>)`.
  if (text === "(" && startsClause(tokens[at]!.inner)) return [at + 1];
  if (text !== "requires") return newerSyntaxAt(tokens, at);
  if (startsExpression(tokens, at)) return [afterPrimary(tokens, at), "true"];
  const end = followsHead(tokens, at) ? afterClause(tokens, at + 1) : at;
  return end > at + 1 ? [end] : undefined;
}

/** C++26's contracts on a definition, and the `template` of a loop that the compiler unrolls. */
function newerSyntaxAt(tokens: Token[], at: number): [end: number] | undefined {
  if (tokens[at]!.text === "template" && tokens[at + 1]?.text === "for") return [at + 1];
  const textAt = (index: number): string => tokens[index]?.text ?? "";
  let end = at;
  while (CONTRACTS.has(textAt(end)) && textAt(end + 1) === "(") end += 2;
  return end > at && /^[{:]$/.test(textAt(end)) && ENDS_SIGNATURE.has(textAt(at - 1)) ? [end] : undefined;
}

function startsClause(inner: Token[]): boolean {
  const next = inner[1];
  if (inner[0]?.text !== "requires" || !next || afterPrimary(inner, 0) > 0) return false;
  return next.kind === "word" || (next.text === "(" && next.inner[0]?.text === "!");
}

function startsExpression(tokens: Token[], at: number): boolean {
  const [before, next] = [tokens[at - 1], tokens[at + 1]];
  if (afterPrimary(tokens, at) === at) return false;
  if (!before || BEFORE_EXPRESSION.has(before.text)) return true;
  // `&&` may also qualify a method, whose body then follows the clause.
  return before.text === "&&" && (next!.text === "{" || (declaresParameters(next!) && !followsMethod(tokens, at)));
}

function followsMethod(tokens: Token[], at: number): boolean {
  return tokens[at - 2]?.text === "const" || (tokens[at - 2]?.text === "(" && tokens[at - 4]?.kind === "word");
}

function followsHead(tokens: Token[], at: number): boolean {
  if (/^(?:\.|->|::)$/.test(tokens[at - 1]?.text ?? ".")) return false;
  const before = tokens.slice(Math.max(0, at - REACH), at);
  return tokens[at - 1]!.text === ">" || before.findLast(({ text }) => /^[;:{(]$/.test(text))?.text === "(";
}

function afterClause(tokens: Token[], from: number): number {
  let end = afterPrimary(tokens, from);
  while (end > from && CONNECTIVES.has(tokens[end]?.text ?? "")) end = afterPrimary(tokens, end + 1);
  return end;
}

/** The index after the name, parentheses or `requires` expression at `at`, or `at` if there is none. */
function afterPrimary(tokens: Token[], at: number): number {
  const token = tokens[at];
  if (!token) return at;
  const hasList = tokens[at + 1]?.opens("(") === true;
  if (token.text === "requires") {
    const body = hasList ? at + 2 : at + 1;
    return tokens[body]?.opens("{") ? body + 1 : at;
  }
  if (token.opens("(")) return token.inner.length > 0 ? at + 1 : at;
  return hasList && looksLikeMacro(token) ? at + 2 : afterName(tokens, at);
}
