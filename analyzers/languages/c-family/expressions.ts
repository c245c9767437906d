import { afterAngles, splitAt } from "./token-brackets.js";
import type { FileWalk } from "./file-walk.js";
import { readParts } from "./parts.js";
import { keepOneType, tidyParameters } from "./signatures.js";
import { erase, replace, type Token } from "./c-tokens.js";
import {
  CONDITION_KEYWORDS,
  isName,
  isStatementKeyword,
  looksLikeMacro,
  startsType,
  TYPE_OPERATORS,
  words,
} from "./c-keywords.js";

/** Those that the grammar lacks. */
const LAMBDA_SPECIFIERS = words("static constexpr consteval");
const TYPE_ENDS = words("* & && const");

export function holdsStatements({ inner }: Token): boolean {
  return inner.some((token) => token.text === ";" || isStatementKeyword(token));
}

const MAX_LAMBDA_HEAD = 40;

/** The index of the body, if a lambda starts at `from`; otherwise -1. */
export function lambdaBody(tokens: readonly Token[], from: number): number {
  const before = tokens[from - 1];
  if (!tokens[from]!.opens("[") || isName(before) || before?.opens("[") || before?.text === "operator") return -1;
  const head = afterAngles(tokens, from + 1);
  for (let at = head; at < head + MAX_LAMBDA_HEAD && tokens[at] && !/^[;=]$/.test(tokens[at]!.text); at++) {
    if (tokens[at]!.opens("{")) return at;
  }
  return -1;
}

/** Makes expressions of what macros allow in their place, and goes on into the bodies of lambdas. */
export function tidyExpression(tokens: readonly Token[], walk: FileWalk): void {
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token.kind === "string") joinStrings(tokens, at);
    if (token.kind === "word") tidyWord(tokens, at, walk);
    if (!token.closer || token.written === "") continue;
    const body = walk.dialect === "cpp" ? lambdaBody(tokens, at) : -1;
    if (body < 0) tidyGroup(token, tokens[at - 1], walk);
    else tidyLambda(tokens.slice(at, (at = body) + 1), walk);
  }
}

function tidyWord(tokens: readonly Token[], at: number, { dialect }: FileWalk): void {
  if (dialect === "cpp" && TYPE_OPERATORS.has(tokens[at]!.text)) tokens[at]!.written ??= "decltype";
  if (tokens[at]!.text === "_Atomic" && tokens[at + 1]?.opens("(")) {
    erase([tokens[at]!]);
    tokens[at + 1]!.rewriteBrackets(" ", " ");
  }
  if (isArrayAttribute(tokens, at)) erase(tokens.slice(at, tokens[at + 1]?.opens("(") ? at + 2 : at + 1));
}

/** `table[] ALIGNED = {` */
function isArrayAttribute(tokens: readonly Token[], at: number): boolean {
  return tokens[at - 1]?.text === "[" && tokens[at - 2]?.text !== "delete" && looksLikeMacro(tokens[at]);
}

function tidyLambda(tokens: Token[], walk: FileWalk): void {
  const list = tokens[afterAngles(tokens, 1)]!;
  if (list.opens("(")) tidyParameters(list);
  else if (list.text !== "{") list.prepend("()");
  erase(tokens.filter(({ text }) => LAMBDA_SPECIFIERS.has(text)));
  erase(tokens.filter((token, at) => looksLikeMacro(token) && tokens[at - 1]!.closer));
  walk.statements(tokens.at(-1)!.inner);
}

function tidyGroup(group: Token, before: Token | undefined, walk: FileWalk): void {
  if (group.text === "{") return holdsStatements(group) ? walk.statements(group.inner) : tidyList(group, walk);
  if (group.text === "(" && isName(before)) return tidyArguments(group, before!, walk);
  if (group.inner.length > 2 && group.inner.at(-1)!.text === "*") tidyCast(group.inner);
  tidyExpression(group.inner, walk);
}

/** `(char FAR *)` */
function tidyCast(tokens: Token[]): void {
  if (tokens.every((token) => token.kind === "word" || token.text === "*")) keepOneType(readParts(tokens));
}

function tidyArguments(list: Token, callee: Token, walk: FileWalk): void {
  if (list.inner.length === 0 || TYPE_OPERATORS.has(callee.text)) return;
  for (const argument of splitAt(list.inner, ",")) {
    if (argument.length === 1 && isName(argument[0])) continue;
    if (isTypeOrOperator(argument)) replace(argument, "_");
    else if (argument.some((token) => token.text === ";" || token.text === "throw" || isStatementKeyword(token))) {
      walk.statements(argument);
      argument[0]!.prepend("({");
      argument.at(-1)!.append(";})");
    } else tidyExpression(argument, walk);
  }
}

function isTypeOrOperator(argument: Token[]): boolean {
  const [first] = argument;
  if (!first) return false;
  if (argument.every((token) => token.kind === "sign" && !token.closer)) return true;
  if (argument.length === 1) return startsType(first) || CONDITION_KEYWORDS.has(first.text);
  if (argument.some((token) => token.closer && token.text !== "[")) return false;
  return (
    startsType(first) ||
    /^[*&]$/.test(argument.at(-1)!.text) ||
    (TYPE_ENDS.has(argument.at(-1)!.text) && argument.length > 2)
  );
}

/** A macro in a list may bring its own comma. */
function tidyList({ inner }: Token, walk: FileWalk): void {
  for (let at = 1; at < inner.length; at++) {
    const before = inner[at - 1]!;
    const token = inner[at]!;
    if (token.row === before.lastRow || (token.kind === "sign" && !/^[{.]$/.test(token.text))) continue;
    const macro = before.opens("(") ? inner[at - 2] : before;
    if (token.text === "." || token.kind === "string" ? looksLikeMacro(macro) : isName(macro)) before.append(",");
  }
  tidyExpression(inner, walk);
}

/** The grammars take a macro between strings, but not one with arguments, nor two before the first string. */
function joinStrings(tokens: readonly Token[], at: number): void {
  // C++ would take the macro for the suffix of a literal.
  if (tokens[at + 1]?.kind === "word" && tokens[at + 2]?.kind === "string") tokens[at]!.append(" ");
  if (isName(tokens[at + 1]) && tokens[at + 2]?.opens("(")) erase([tokens[at + 2]!]);
  const before = tokens[at - 1];
  if (before?.opens("(") && isName(tokens[at - 2]) && before.closer!.written === undefined) erase([before]);
  for (let macro = at - 2; isName(before) && looksLikeMacro(tokens[macro]); macro--) erase([tokens[macro]!]);
}
