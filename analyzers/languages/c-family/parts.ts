import { afterAngles } from "./token-brackets.js";
import { erase, type Token } from "./c-tokens.js";
import { BUILT_IN_TYPES, isName, looksLikeMacro, SPECIFIERS, TYPE_KEYWORDS, TYPE_OPERATORS } from "./c-keywords.js";

/** A piece of a declaration: `static`, `int`, `struct`, `std::vector<int>`, `total(int a)`, `*`. */
export interface Part {
  kind: "specifier" | "type" | "keyword" | "name" | "other";
  tokens: Token[];
  /** The text of its first token. */
  text: string;
  /** The parentheses that end a name. */
  list?: Token | undefined;
}

export function readParts(tokens: readonly Token[]): Part[] {
  const parts: Part[] = [];
  for (let at = 0; at < tokens.length; at += parts.at(-1)!.tokens.length) parts.push(readPart(tokens, at));
  return parts;
}

export function tokensOf(parts: readonly Part[]): Token[] {
  return parts.flatMap((part) => part.tokens);
}

export function eraseParts(parts: readonly Part[]): void {
  for (const part of parts) erase(part.tokens);
}

export function isMacroPart({ kind, tokens, list }: Part): boolean {
  return kind === "name" && tokens.length === (list ? 2 : 1) && looksLikeMacro(tokens[0]);
}

function readPart(tokens: readonly Token[], at: number): Part {
  const { text } = tokens[at]!;
  const part = (kind: Part["kind"], end = at + 1): Part => ({
    kind,
    text,
    tokens: tokens.slice(at, end),
    list: undefined,
  });
  const hasList = tokens[at + 1]?.opens("(") === true;
  if (text === "template") return part("specifier", afterAngles(tokens, at + 1));
  if (SPECIFIERS.has(text)) return part("specifier", at + 1 + Number(text === "explicit" && hasList));
  if (BUILT_IN_TYPES.has(text)) return part("type");
  if (TYPE_KEYWORDS.has(text)) return part("keyword");
  const end = afterName(tokens, at);
  if (end === at) return part("other");
  if (TYPE_OPERATORS.has(text)) return part("type", end);
  return isArgumentList(tokens, end) ? { ...part("name", end + 1), list: tokens[end] } : part("name", end);
}

function isArgumentList(tokens: readonly Token[], at: number): boolean {
  if (!tokens[at]?.opens("(")) return false;
  const next = tokens[at + 1];
  if (!isPointerDeclarator(tokens[at]!)) return true;
  // `Handler (*handler)` declares; `API int open(Path *)` and `LOCK(*mutex)` have lists.
  const isSpaced = tokens[at]!.start > tokens[at - 1]!.start + tokens[at - 1]!.text.length;
  return !(next?.closer && next.text !== "{") && !(isSpaced && /^[*^]$/.test(tokens[at]!.inner[0]!.text));
}

/** `(*name)`, `(WINAPI *name)`, `(Cart::*name)` */
export function isPointerDeclarator(group: Token): boolean {
  const at = group.opens("(") ? group.inner.findIndex((token) => token.kind !== "word" && token.text !== "::") : -1;
  const before = group.inner[at - 1];
  return (
    /^[*&^]$/.test(group.inner[at]?.text ?? "") && (!before || before.text === "::" || (at === 1 && isName(before)))
  );
}

export function afterName(tokens: readonly Token[], from: number): number {
  let end = from;
  let at = tokens[from]!.text === "::" ? from + 1 : from;
  for (let next = afterSegment(tokens, at); next > at; next = afterSegment(tokens, at)) {
    end = next;
    if (tokens[end]?.text !== "::") break;
    at = end + (tokens[end + 1]?.text === "template" ? 2 : 1);
  }
  return end;
}

function afterSegment(tokens: readonly Token[], at: number): number {
  const text = tokens[at]?.text ?? "";
  if (text === "operator") return afterOperator(tokens, at);
  if (TYPE_OPERATORS.has(text) && tokens[at + 1]?.opens("(")) return at + 2;
  const word = text === "~" ? at + 1 : at;
  return isName(tokens[word]) ? afterAngles(tokens, word + 1) : at;
}

const MAX_OPERATOR_TOKENS = 40;

function afterOperator(tokens: readonly Token[], from: number): number {
  for (let at = from + 1; at < from + MAX_OPERATOR_TOKENS && tokens[at] && tokens[at]!.text !== ";"; at++) {
    if (at > from + 1 && tokens[at]!.opens("(")) return at;
  }
  return from + 1;
}
