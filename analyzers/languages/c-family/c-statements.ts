import { indexFrom } from "./token-brackets.js";
import { holdsStatements, tidyExpression } from "./expressions.js";
import { MACRO_BLOCK } from "./markers.js";
import type { FileWalk } from "./file-walk.js";
import { isMacroPart, readParts } from "./parts.js";
import { declaratorOf, declaresParameters, tidyVariable } from "./signatures.js";
import { erase, type Token } from "./c-tokens.js";
import {
  BLOCK_KEYWORDS,
  CONDITION_KEYWORDS,
  isName,
  isStatementKeyword,
  looksLikeMacro,
  startsType,
  TYPE_KEYWORDS,
  words,
} from "./c-keywords.js";

const QT_LOOPS = words("foreach Q_FOREACH forever Q_FOREVER");

/** Tidies the statements of a block. */
export function tidyStatements(tokens: Token[], walk: FileWalk): void {
  for (let at = 0; at < tokens.length;) at = tidyStatement(tokens, at, walk);
}

/** Tidies a statement, or the head of one that holds another, and returns the index after it. */
function tidyStatement(tokens: Token[], at: number, walk: FileWalk): number {
  const token = tokens[at]!;
  if (token.opens("{")) tidyStatements(token.inner, walk);
  if (token.text === "{" || token.text === ";" || BLOCK_KEYWORDS.has(token.text)) return at + 1;
  if (CONDITION_KEYWORDS.has(token.text)) return tidyCondition(tokens, at, walk);
  if (token.text === "case" || tokens[at + 1]?.text === ":") return tidyLabel(tokens, at);
  return (isName(token) && tidyMacro(tokens, at, walk)) || tidySimpleStatement(tokens, at, walk);
}

function tidyCondition(tokens: Token[], from: number, walk: FileWalk): number {
  const keyword = tokens[from]!;
  let at = from + 1;
  if (tokens[at + 1]?.text === "consteval") erase([tokens[at++]!]);
  if (tokens[at]?.text === "consteval") tokens[at]!.written = "(_)";
  // `if constexpr (…)`, `if likely(…)`
  if (tokens[at]?.kind === "word" && tokens[at + 1]?.opens("(")) erase([tokens[at++]!]);
  const condition = tokens[at];
  if (!condition?.opens("(")) return at;
  if (keyword.text === "__catch") keyword.written = "catch";
  if (keyword.text === "__catch" && tokens[from - 2]?.text === "__try") tokens[from - 2]!.written = "try";
  if (keyword.text.endsWith("catch")) return at + 1;
  tidyExpression(condition.inner, walk);
  walk.pieces.push({ kind: "expression", tokens: condition.inner });
  return at + 1;
}

const MAX_LABEL_TOKENS = 100;

function tidyLabel(tokens: Token[], from: number): number {
  const label = tokens.slice(from, from + MAX_LABEL_TOKENS);
  const colon = indexFrom(label, 0, ":");
  if (colon === label.length) return from + 1;
  const range = indexFrom(label, 0, "...");
  if (range < colon) label[range]!.written = "-";
  // Since C23 a label needs no statement after it.
  const next = tokens[from + colon + 1];
  if (label[0]!.text !== "case" && label[0]!.text !== "default" && (!next || startsType(next)))
    label[colon]!.append(";");
  return from + colon + 1;
}

/** Returns 0 unless a macro starts here that stands for a statement or for the head of one. */
function tidyMacro(tokens: Token[], from: number, walk: FileWalk): number {
  const end = tokens[from + 1]?.opens("(") ? from + 2 : from + 1;
  const macro = tokens.slice(from, end);
  const next = tokens[end];
  if (next?.text === ":") erase(macro.slice(1));
  else if (isBranchHint(tokens, from)) erase(macro);
  else if (isQtLoop(macro, next, walk)) rewriteQtLoop(macro);
  else if (headsStatement(macro, next)) {
    tidyExpression(macro, walk);
    macro[0]!.prepend(standsForIf(tokens, from, end) ? "if (" : `while (${MACRO_BLOCK}, `);
    macro.at(-1)!.append(")");
  } else if (lacksSemicolon(macro, next, tokens[end + 1])) {
    tidyExpression(macro, walk);
    macro.at(-1)!.append(";");
  } else return 0;
  return end;
}

/** `if (a) UNLIKELY return;` */
function isBranchHint(tokens: Token[], at: number): boolean {
  return /(?:^|_)(?:UN)?LIKELY$/.test(tokens[at]!.text) && tokens[at + 1]?.opens("(") === false;
}

/** An `else` after a macro's block shows that the macro hides an `if`, unless it is the body of another one. */
function standsForIf(tokens: Token[], from: number, block: number): boolean {
  return tokens[block + 1]?.text === "else" && tokens[from - 1]?.text !== "(";
}

function isQtLoop([name]: Token[], next: Token | undefined, { dialect }: FileWalk): boolean {
  return dialect === "cpp" && QT_LOOPS.has(name!.text) && (next?.kind === "word" || next?.text === "{");
}

function rewriteQtLoop([name, list]: Token[]): void {
  name!.written = list ? "for" : "for (;;)";
  const comma = list?.inner.findLastIndex((token) => token.text === ",") ?? -1;
  if (comma < 0) return;
  list!.inner[comma]!.written = ":";
  if (comma === 1) list!.inner[0]!.prepend("auto ");
}

function headsStatement([name, list]: Token[], next: Token | undefined): boolean {
  if (!next) return false;
  if (next.opens("{"))
    return list !== undefined || holdsStatements(next) || (looksLikeMacro(name) && next.inner.length === 0);
  return list !== undefined && next.kind === "word" && next.text !== "else" && /for_?each/i.test(name!.text);
}

function lacksSemicolon([name, list]: Token[], next: Token | undefined, afterNext: Token | undefined): boolean {
  if (!list && !looksLikeMacro(name)) return false;
  if (!next || isStatementKeyword(next) || next.text === "default") return true;
  if (next.row > (list ?? name!).lastRow) return startsNextStatement(next, name!);
  return list !== undefined && isName(next) && afterNext?.opens("(") === true;
}

function startsNextStatement(next: Token, macro: Token): boolean {
  return next.kind === "word" || (looksLikeMacro(macro) && /^(?:\+\+|--|::)$/.test(next.text));
}

function tidySimpleStatement(tokens: Token[], from: number, walk: FileWalk): number {
  let end = from + 1;
  while (end < tokens.length && tokens[end]!.text !== ";" && !endsEarly(tokens, end)) end++;
  const statement = tokens.slice(from, end);
  if (definesSomething(statement)) walk.declarations(tokens.slice(from, end + 1));
  else {
    tidyLocalDeclaration(statement);
    if (walk.dialect === "cpp" && isBareCondition(statement)) statement[0]!.prepend("_ = ");
    if (walk.dialect === "cpp" && isInitializedByCondition(statement)) statement.at(-1)!.rewriteBrackets("{", "}");
    tidyExpression(statement, walk);
    if (tokens[end]?.text === ";") walk.pieces.push({ kind: "expression", tokens: statement });
  }
  return end;
}

/** A statement that lacks its semicolon must not take the next one along. */
function endsEarly(tokens: Token[], at: number): boolean {
  return tokens[at]!.kind === "word" && isStatementKeyword(tokens[at]!);
}

/** The grammar takes `ready && start();` for the declaration of a reference. */
function isBareCondition(statement: Token[]): boolean {
  const at = statement.findIndex(({ text }) => text === "&&" || text === "=");
  return isSpacedAnd(statement, at) && isName(statement[0]) && statement[at + 2]?.text !== "=";
}

/** The grammar takes `bool done(a && b);` for the declaration of a function. */
function isInitializedByCondition(statement: Token[]): boolean {
  const [type, name, list] = statement.slice(-3);
  if (!list?.opens("(") || !isName(name) || !(type!.kind === "word" || type!.text === ">")) return false;
  if (statement.some((token) => isStatementKeyword(token) || /^(?:=|\?|&&|\|\||void|new)$/.test(token.text)))
    return false;
  return list.inner.some((_, at) => isSpacedAnd(list.inner, at));
}

/** The `&&` of a reference touches its type or its name. */
function isSpacedAnd(tokens: Token[], at: number): boolean {
  const [before, sign, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (sign?.text !== "&&" || !before || !after) return false;
  return sign.start > before.start + before.text.length && after.start > sign.start + 2;
}

/** A local class, or a function within a function. */
function definesSomething(statement: Token[]): boolean {
  const body = statement.findIndex((token) => token.text === "{" || token.text === "=" || token.text === "[");
  if (body < 1 || statement[body]!.text !== "{" || isStatementKeyword(statement[0]!)) return false;
  const head = statement.slice(0, body);
  if (head.some(({ text }) => TYPE_KEYWORDS.has(text))) return true;
  return body > 2 && head.at(-1)!.opens("(") && declaresParameters(head.at(-1)!) && holdsStatements(statement[body]!);
}

function tidyLocalDeclaration(statement: Token[]): void {
  if (statement[0]!.kind !== "word" || isStatementKeyword(statement[0]!)) return;
  if (statement[1]?.kind !== "word" && statement[1]?.text !== "*" && !looksLikeMacro(statement[0])) return;
  const parts = declaratorOf(readParts(statement));
  const isDeclaration = parts.every((part) =>
    part.kind === "other" ? part.text === "*" : !part.list || isMacroPart(part),
  );
  if (isDeclaration && parts.length > 1 && parts.some(isMacroPart) && !parts.at(-1)!.list) tidyVariable(parts);
}
