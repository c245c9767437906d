import { afterAngles, separatingColons } from "../c-family/token-brackets.js";
import { FINALLY_BLOCK, MACRO_BLOCK } from "../c-family/markers.js";
import { erase, replace, type Token } from "../c-family/c-tokens.js";
import { CPP_KEYWORDS, isName, isStatementKeyword, looksLikeMacro, startsType, words } from "../c-family/c-keywords.js";

const AT_KEYWORDS = new Map(
  Object.entries({
    try: "try",
    catch: "catch",
    throw: "throw",
    finally: `catch (${FINALLY_BLOCK})`,
    autoreleasepool: "",
  }),
);
const AT_CONSTANTS = words("selector protocol encode available");
const RESERVED = words("default export asm");

/** A selector piece may be any keyword, which a `$` makes a name. */
export function selectorName(token: Token): string {
  return isName(token) && !CPP_KEYWORDS.has(token.text) && !RESERVED.has(token.text) ? token.text : `${token.text}$`;
}

/** Rewrites messages as calls, blocks as lambdas, and what starts with `@` as its like in C++. */
export function translateCode(tokens: Token[]): void {
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (token.written !== undefined && !token.closer) continue;
    if (token.text === "@") translateAt(token, tokens[at + 1], tokens[at + 2]);
    else if (token.text === "^") translateCaret(tokens, at);
    else if (token.text === "for" && tokens[at + 1]) translateForIn(tokens[at + 1]!.inner);
    else if (token.closer && token.written !== "") translateGroup(token, tokens[at - 1]);
  }
}

function translateGroup(group: Token, before: Token | undefined): void {
  translateCode(group.inner);
  if (group.text === "[" && before?.text !== "@" && !isCastIndex(group, before)) translateMessage(group);
}

function translateAt(sign: Token, next: Token | undefined, list: Token | undefined): void {
  if (!next) return;
  erase([sign]);
  if (AT_KEYWORDS.has(next.text)) next.written = AT_KEYWORDS.get(next.text);
  else if (next.opens("[") || next.opens("{")) translateCollection(next);
  if (!list?.opens("(")) return;
  if (AT_CONSTANTS.has(next.text)) erase([list]);
  if (next.text !== "synchronized") return;
  next.written = "while";
  list.written = `(${MACRO_BLOCK}, `;
}

function translateCollection(literal: Token): void {
  literal.rewriteBrackets("_(", ")");
  for (const colon of separatingColons(literal.inner)) literal.inner[colon]!.written = ",";
  if (literal.inner.at(-1)?.text === ",") erase([literal.inner.at(-1)!]);
}

/** `[cart add:item count:2]` becomes `cart.add(item, count, 2)`. */
function translateMessage(message: Token): void {
  const { inner } = message;
  const [first = inner.length, ...others] = separatingColons(inner);
  const selector = inner[first - 1];
  if (selector?.kind !== "word" || !endsReceiver(inner, first - 2)) return;
  const isSimple = first === 2 && inner[0]!.kind !== "number";
  message.rewriteBrackets(isSimple ? " " : "(", ")");
  if (isSimple && CPP_KEYWORDS.has(inner[0]!.text)) inner[0]!.written = selectorName(inner[0]!);
  inner[first - 2]!.append(`${isSimple ? "" : ")"}.${selectorName(selector)}(`);
  erase(inner.slice(first - 1, first + 1));
  for (const colon of others) translateSelectorPiece(inner, colon);
}

function translateSelectorPiece(tokens: Token[], colon: number): void {
  const piece = tokens[colon - 1]!;
  if (piece.kind === "word" && endsReceiver(tokens, colon - 2)) piece.written = `, ${selectorName(piece)}`;
  tokens[colon]!.written = ",";
}

/** `items[(int)index]` is no message. */
function isCastIndex({ inner }: Token, before: Token | undefined): boolean {
  const isCast = inner.length === 2 && inner[0]!.opens("(") && inner[0]!.inner.every(({ kind }) => kind === "word");
  return isCast && (isName(before) || before?.closer !== undefined);
}

function endsReceiver(tokens: Token[], at: number): boolean {
  const token = tokens[at];
  if (!token) return false;
  if (token.text === ">") return tokens[1]?.text === "<" && afterAngles(tokens, 1) === at + 1;
  return (
    token.closer !== undefined || /^(?:\+\+|--)$/.test(token.text) || (token.kind !== "sign" && token.text !== "sizeof")
  );
}

const MAX_BLOCK_HEAD = 24;

/** A block `^int (int a) {`, the declarator `(^name)`, or an exclusive or. */
function translateCaret(tokens: Token[], at: number): void {
  const head = tokens.slice(at + 1, at + MAX_BLOCK_HEAD);
  const body = head.findIndex((token) => token.kind === "sign" && !/^[*&(<>,]$|^::$/.test(token.text));
  if (!head[body]?.opens("{") || isOperand(tokens[at - 1])) {
    if (at === 0 || (at === 1 && looksLikeMacro(tokens[0]) && /NOESCAPE/.test(tokens[0]!.text)))
      tokens[at]!.written = "*";
    return;
  }
  const parameters = head.slice(0, body).findLast((token) => token.opens("("));
  replace([tokens[at]!, ...head.slice(0, body).filter((token) => token !== parameters)], "[]");
}

function isOperand(token: Token | undefined): boolean {
  return token !== undefined && token.kind !== "sign" && !isStatementKeyword(token);
}

function translateForIn(head: Token[]): void {
  const keyword = head.findIndex((token, at) => at > 0 && token.text === "in");
  if (keyword < 0 || head.some((token) => token.text === ";")) return;
  head[keyword]!.written = ":";
  if (keyword === 1 && !startsType(head[0]!)) head[0]!.prepend("auto ");
}
