import { splitAt } from "./token-brackets.js";
import { holdsStatements, tidyExpression } from "./expressions.js";
import { MACRO_ARGUMENTS } from "./markers.js";
import type { FileWalk } from "./file-walk.js";
import { eraseParts, isMacroPart, readParts, tokensOf, type Part } from "./parts.js";
import { declaratorOf, declaresParameters, findFunctionName, keepOneType, tidyFunction } from "./signatures.js";
import { erase, spell, type Token } from "./c-tokens.js";
import { isName, isStatementKeyword, startsType, words } from "./c-keywords.js";

/** What stands before a body in braces. */
export interface Definition {
  head: Part[];
  body: Token;
  className: string | undefined;
}

const MAX_LABEL_LENGTH = 120;
/** The signs with which a return type or a qualifier may end. */
const BEFORE_NAME = words(":: > * & ~");

/** The index of the `struct`, `class` or `enum` whose body follows this head, or -1. */
export function findTypeKeyword(head: Part[], body: Token): number {
  const parts = declaratorOf(head);
  const at = parts.findLastIndex((part) => part.kind === "keyword");
  if (at < 0 || head[parts.length]?.text === "->") return -1;
  const rest = parts.slice(at + 1);
  const isVariable = rest.filter((part) => part.kind === "name" && !isMacroPart(part)).length > 1;
  if (isVariable && body.inner.length > 0 && !body.inner.some((token) => token.text === ";" || token.text === "{"))
    return -1;
  const isFunction = (part: Part, index: number): boolean =>
    part.kind === "other" ||
    (index > 0 && part.list !== undefined && (!isMacroPart(part) || declaresParameters(part.list)));
  return rest.some(isFunction) ? -1 : at;
}

export function tidyType({ head, body }: Definition, keywordAt: number, walk: FileWalk): void {
  const parts = declaratorOf(head);
  const names = parts.slice(keywordAt + 1).filter((part) => part.kind === "name");
  const name = names.findLast((part) => !isMacroPart(part)) ?? names.findLast((part) => !part.list) ?? names.at(-1);
  eraseParts(parts.filter((part) => part.kind === "name" && part !== name));
  if (name?.list) erase([name.list]);
  const kept = parts.filter((part) => part === name || part.kind === "keyword" || part.text === "typedef");
  walk.pieces.push({ kind: "type", tokens: tokensOf(head), kept });
  if (parts.some((part) => part.text === "enum")) tidyEnumerators(body, walk);
  else walk.declarations(body.inner, name && bareName(name));
}

function tidyEnumerators(body: Token, walk: FileWalk): void {
  for (const enumerator of splitAt(body.inner, ",")) {
    const parts = declaratorOf(readParts(enumerator));
    const name = parts.find((part) => !isMacroPart(part)) ?? parts.find((part) => !part.list) ?? parts[0];
    eraseParts(parts.filter((part) => part !== name && part.kind === "name"));
    if (name?.list) erase([name.list]);
    tidyExpression(enumerator, walk);
  }
}

/** Without its qualifiers, template arguments and parameters. */
function bareName({ tokens }: Part): string {
  const last = tokens.findLastIndex((token) => token.text === "::");
  return tokens[last + 1]!.text;
}

/** Constructors, destructors and conversions have no return type. */
export function needsNoType(name: Part, className: string | undefined): boolean {
  const texts = name.tokens.map((token) => token.text);
  const operator = texts.indexOf("operator");
  if (operator >= 0) return /^(?!(?:new|delete|co_await)$)(?:\w|::)/.test(texts[operator + 1] ?? "");
  const own = bareName(name);
  return own === "~" || own === className || texts.indexOf(own) < texts.lastIndexOf(own);
}

/** Tidies what stands before a function's name, and returns whether a type is left there or none is needed. */
export function tidyReturnType(head: Part[], nameAt: number, className: string | undefined): boolean {
  const prefix = head.slice(0, nameAt);
  const hasMemberList = head.some((part) => part.text === ":");
  if (!hasMemberList && !needsNoType(head[nameAt]!, className)) return keepOneType(prefix);
  eraseParts(prefix.filter((part) => part.kind === "name"));
  return true;
}

/** Returns false if this is no function. */
export function tidyFunctionDefinition({ head, body, className }: Definition, walk: FileWalk): boolean {
  const parts = declaratorOf(head);
  const nameAt = findFunctionName(parts);
  if (nameAt < 0) return tidyBareMacro(head.at(-1), { head, body, className }, walk);
  const name = parts[nameAt]!;
  const isTyped = tidyReturnType(head, nameAt, className);
  const isMacro = !needsNoType(name, className) && isMacroCall(name, isTyped && hasOwnType(parts, nameAt));
  if (isMacro && holdsDefinitions(body)) return openNamespace(head, body, walk);
  if (!isTyped) name.tokens[0]!.prepend("int ");
  tidyFunction(parts, nameAt);
  if (isMacro) markMacro(name);
  else walk.pieces.push({ kind: "signature", tokens: tokensOf(head), parts: head, nameAt });
  markAttributes(head);
  tidyExpression(tokensOf(head.slice(parts.length)), walk);
  walk.statements(body.inner);
  return true;
}

/** In `static TEST(a) {` and `END_TEST START_TEST(a) {` the name has no type before it. */
function hasOwnType(parts: Part[], nameAt: number): boolean {
  const before = parts[nameAt - 1];
  return before !== undefined && (!isMacroPart(before) || declaresParameters(parts[nameAt]!.list ?? before.tokens[0]!));
}

function isMacroCall(name: Part, isTyped: boolean): boolean {
  if (!name.list || name.tokens.length > 2) return false;
  const { inner } = name.list;
  if (inner.length > 0 && (inner[0]!.kind === "string" || inner[0]!.kind === "number" || inner[1]?.text === ":"))
    return true;
  return isMacroPart(name) && (!isTyped || (inner.length > 0 && !declaresParameters(name.list)));
}

function markMacro({ list }: Part): void {
  const written = encodeURIComponent(spell(list!.inner).trim().slice(0, MAX_LABEL_LENGTH).toWellFormed());
  erase(list!.inner);
  list!.written = `(${MACRO_ARGUMENTS}["${written}"]`;
}

/** `MAIN {` is a function and `NAMESPACE {` a namespace; `Point origin {` and `ORIGIN {1, 2}` are neither. */
function tidyBareMacro(last: Part | undefined, { head, body }: Definition, walk: FileWalk): boolean {
  if (!last || !isMacroPart(last) || !(holdsStatements(body) || holdsDefinitions(body))) return false;
  if (walk.dialect === "cpp" && !body.inner.some((token) => /^(?:return|if|for|while)$/.test(token.text))) {
    return openNamespace(head, body, walk);
  }
  eraseParts(head.slice(0, -1));
  last.tokens[0]!.written = `int ${last.text}()`;
  walk.statements(body.inner);
  return true;
}

function holdsDefinitions({ inner }: Token): boolean {
  const hasStatements = inner.some(isStatementKeyword);
  return inner.some((token, at) => {
    if (token.text === "template") return inner[at + 1]?.text === "<";
    const type = inner[at - 2];
    if (!type || !token.opens("(") || !isName(inner[at - 1]) || !inner[afterQualifiers(inner, at + 1)]?.opens("{"))
      return false;
    return (
      startsType(type) || (!hasStatements && declaresParameters(token) && (isName(type) || BEFORE_NAME.has(type.text)))
    );
  });
}

function afterQualifiers(tokens: Token[], from: number): number {
  let at = from;
  while (tokens[at]?.text === "const" || tokens[at]?.text === "noexcept") at++;
  return at;
}

function openNamespace(head: Part[], body: Token, walk: FileWalk): true {
  eraseParts(head);
  head[0]!.tokens[0]!.written = 'extern "C"';
  walk.declarations(body.inner);
  return true;
}

/** Attributes on lines of their own above a function stay its decorators: an inline exception may stand above them. */
function markAttributes(head: Part[]): void {
  const kept = head.find((part) => part.tokens[0]!.written !== "")!;
  const first = head[0]!.tokens[0]!;
  const top = first.attribute ?? first;
  if (top.row >= kept.tokens[0]!.row || kept.text === "template") return;
  top.written = "[[_]]";
  // The grammar takes no attribute before `friend`.
  eraseParts(head.filter((part) => part.text === "friend"));
}
