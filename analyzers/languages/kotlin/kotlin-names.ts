// Soft keywords are names wherever they are no keywords. The grammar goes by the word alone, so such names are escaped.
import { words } from "../c-family/c-keywords.js";
import type { Token } from "../c-family/c-tokens.js";
import { endsOperand, isAnnotation, isIdentifier, startsLine, touches } from "./kotlin-statements.js";

/** What a list of tokens holds. A file holds members, though a script's may be statements. */
export type Content = "members" | "statements" | "items";

type KeywordTest = (tokens: readonly Token[], at: number, content: Content) => boolean;

const MODIFIERS = words(`abstract actual annotation companion const data enum expect external final infix inline inner
  internal lateinit open operator override private protected public sealed suspend tailrec value vararg`);
const DECLARATIONS = words("class interface fun val var object typealias constructor get set context");
const TYPE_SIGNS = words(". < > , ? * (");
/** How far ahead a list of modifiers or a type is read. */
const REACH = 40;
/** The grammar's scanner takes the start of these for a keyword. */
const KEYWORD_PREFIX = /^(?:(?:else|in|is|get|set|constructor|by|as|where)[\d_]|import.|instanceof$)/;

/** The index after the annotations and modifiers that start at `from`. */
export function afterModifiers(tokens: readonly Token[], from: number): number {
  let at = from;
  while (at < from + REACH && (MODIFIERS.has(tokens[at]?.text ?? "") || isAnnotation(tokens[at]))) {
    const next = tokens[at + 1];
    at += isAnnotation(tokens[at]) && next?.closer && touches(tokens[at], next) ? 2 : 1;
  }
  return at;
}

export function startsDeclaration(tokens: readonly Token[], at: number): boolean {
  return DECLARATIONS.has(tokens[afterModifiers(tokens, at)]?.text ?? "");
}

/** `(A) -> B`, with or without a receiver. */
export function startsFunctionType(tokens: readonly Token[], from: number): boolean {
  const ahead = tokens.slice(from, from + REACH);
  const end = ahead.findIndex((token) => token.kind !== "word" && !TYPE_SIGNS.has(token.text));
  const opening = ahead[end - 2];
  return (
    ahead[end]?.text === "->" &&
    ahead[end - 1]?.text === "(" &&
    (!opening || /^(?:[.(]|@.*|suspend)$/.test(opening.text))
  );
}

function isModifier(tokens: readonly Token[], at: number): boolean {
  if (!startsDeclaration(tokens, at + 1)) return false;
  // `val state = open` may stand above a declaration.
  const before = tokens[at - 1];
  return !startsLine(tokens, at + 1) || startsLine(tokens, at) || MODIFIERS.has(before!.text) || isAnnotation(before);
}

function precedesName(tokens: readonly Token[], at: number): boolean {
  return (isIdentifier(tokens[at + 1]) || isAnnotation(tokens[at + 1])) && !startsLine(tokens, at + 1);
}

function isParameterModifier(tokens: readonly Token[], at: number, content: Content): boolean {
  return content === "items" && (precedesName(tokens, at) || isModifier(tokens, at));
}

function isVariance(tokens: readonly Token[], at: number): boolean {
  const next = tokens[at + 1];
  return precedesName(tokens, at) || next?.text === "in" || (next?.text === "(" && !touches(tokens[at], next));
}

function isAccessor(tokens: readonly Token[], at: number, content: Content): boolean {
  if (content !== "members" || /^(?:\??\.|::|=|fun|va[lr])$/.test(tokens[at - 1]?.text ?? "")) return false;
  const next = tokens[at + 1];
  if (!next?.opens("(")) return !next || next.text === ";" || startsLine(tokens, at + 1);
  const isOfItsKind = tokens[at]!.text === "get" ? next.inner.length === 0 : next.inner.at(-1)?.kind !== "string";
  return isOfItsKind && /^[={:]$/.test(tokens[at + 2]?.text ?? "");
}

function isDelegation(tokens: readonly Token[], at: number): boolean {
  return endsOperand(tokens, at - 1) && (!startsLine(tokens, at) || precedesName(tokens, at));
}

/** `catch (e: E)` and `finally {`, after the block of a `try` or `catch`. */
export function continuesTry(tokens: readonly Token[], at: number): boolean {
  const followsTry =
    tokens[at - 2]?.text === "try" ||
    (tokens[at - 3]?.text === "catch" && tokens[at - 2]!.inner.some(({ text }) => text === ":"));
  return followsTry && tokens[at - 1]!.opens("{") && tokens[at + 1]?.closer !== undefined;
}

const KEYWORD_TESTS = new Map<string, KeywordTest>([
  ...[...MODIFIERS].map((word): [string, KeywordTest] => [word, isModifier]),
  ["suspend", (tokens, at) => isModifier(tokens, at) || startsFunctionType(tokens, at + 1)],
  ["vararg", isParameterModifier],
  ["noinline", isParameterModifier],
  ["crossinline", isParameterModifier],
  ["out", isVariance],
  ["reified", isVariance],
  ["get", isAccessor],
  ["set", isAccessor],
  ["by", isDelegation],
  ["catch", continuesTry],
  ["finally", continuesTry],
  ["where", (tokens, at) => isIdentifier(tokens[at + 1]) && tokens[at + 2]?.text === ":"],
  ["init", (tokens, at, content) => content === "members" && tokens[at + 1]?.text === "{"],
  ["constructor", (tokens, at, content) => content === "members" && tokens[at + 1]?.text === "("],
  ["import", (tokens, at, content) => content === "members" && precedesName(tokens, at)],
  // As a type it may as well be a name.
  ["dynamic", () => false],
]);

/** Whether this word is a name that the grammar may take for a keyword. */
export function isMisleadingName(tokens: readonly Token[], at: number, content: Content): boolean {
  const { text } = tokens[at]!;
  const isKeyword = KEYWORD_TESTS.get(text);
  if (isKeyword) return !isKeyword(tokens, at, content);
  // `!inside` is no `!in side`.
  return KEYWORD_PREFIX.test(text) || (tokens[at - 1]?.text === "!" && /^in./.test(text));
}

/** `open@` and `break@open`. Labels cannot be escaped, since the grammar takes only ASCII there. */
export function hasMisleadingLabel({ text }: Token): boolean {
  const name = text.includes("@") ? (/(\w+)@?$/.exec(text)?.[1] ?? "") : "";
  return KEYWORD_TESTS.has(name) || KEYWORD_PREFIX.test(name);
}

/** The annotations, with their arguments, among the modifiers before `at`. */
export function annotationsBefore(tokens: readonly Token[], at: number): Token[] {
  let from = Math.max(0, at - REACH);
  while (from < at && afterModifiers(tokens, from) !== at) from++;
  return tokens.slice(from, at).filter((token) => !MODIFIERS.has(token.text));
}
