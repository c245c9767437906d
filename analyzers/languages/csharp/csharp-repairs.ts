import { pairBrackets } from "../c-family/token-brackets.js";
import { resolveConditionals } from "../c-family/conditionals.js";
import { CSHARP_SYNTAX, lex } from "../c-family/lexer.js";
import { erase, render, replace, type Token } from "../c-family/c-tokens.js";
import { words } from "../c-family/c-keywords.js";
import { C_LEXICON, DOUBLE_QUOTED, type Lexicon } from "../../recovery/lexicon.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { escapeName, unescapeNames } from "../../recovery/rewrites.js";
import { withoutMisreadings } from "./csharp-misreadings.js";

const lexicon: Lexicon = [
  { open: /"{3,}/, close: (opener) => opener, multiline: true },
  { open: /@\$?"(?:[^"]|"")*"/ },
  { ...DOUBLE_QUOTED, open: /\$"/, interpolation: "{" },
  ...C_LEXICON,
];

const CONTEXTUAL_KEYWORDS = words(
  "async await partial required scoped file record from when where select with and or not",
);
const AFTER_VARIABLE = words("= ) , ; . && || ? == != ] } : += -= *= /= |= &= is as switch in");
/** No sign follows these as keywords, but for the bracket of a tuple type, a lambda or a block. */
const MODIFIERS = words("async partial required scoped file record");
const PARAMETER_MODIFIERS = words("ref out in scoped readonly");
const BEFORE_VALUE = words("= ( , ; { } : ? > && || == != += -= return else in is or and not case yield await");

type Rewrite = (tokens: Token[], at: number) => void;

function rewriteAll(text: string, rewrites: Rewrite[]): string {
  const lexed = lex(text, CSHARP_SYNTAX);
  const lists = [pairBrackets(resolveConditionals(lexed), text)];
  for (const tokens of lists) {
    for (const [at, token] of tokens.entries()) {
      for (const rewrite of rewrites) rewrite(tokens, at);
      if (token.inner.length > 0) lists.push(token.inner);
    }
  }
  return render(text, lexed.tokens);
}

/** The grammar takes `extension(string text) { … }` for a constructor. Its members go to the class around it. */
function extensionBlock(tokens: Token[], at: number): void {
  if (tokens[at]!.text !== "extension" || !/^[;{[]$/.test(tokens[at - 1]?.text ?? ";")) return;
  const head = tokens.slice(at, at + 40);
  const body = head.findIndex(({ text }) => text === "{" || text === ";" || text === "=");
  if (!/^[(<]$/.test(head[1]?.text ?? "") || !head[body]?.opens("{")) return;
  erase(head.slice(0, body));
  head[body]!.rewriteBrackets("", "");
}

/** `[1, ..rest]`, as a value or a pattern, becomes `(1, rest)`. */
function collection(tokens: Token[], at: number): void {
  const list = tokens[at]!;
  if (!list.opens("[") || !startsValue(tokens, at) || isAttributeOrIndex(tokens, at)) return;
  const { inner } = list;
  inner.forEach((token, index) => {
    if (!token.text.startsWith(".") || !/^[,.]$/.test(inner[index - 1]?.text ?? ",")) return;
    const isAlone = token.text === "." && (inner[index + 1]?.text ?? ",") === ",";
    token.written = isAlone ? "_" : token.text.slice(1);
  });
  const isNamed = tokens[at + 1]?.kind === "word" && isNamedPattern(tokens, at);
  // A name may follow a pattern of two values, but not one in plain parentheses.
  const opener = (isNamed ? "(_, " : "(") + (inner.length === 0 ? "_" : "");
  list.rewriteBrackets(opener, inner.at(-1)?.text === "," ? "_)" : ")");
}

function startsValue(tokens: Token[], at: number): boolean {
  return BEFORE_VALUE.has(tokens[at - 1]?.text ?? "(") || followsHeader(tokens, at);
}

function followsHeader(tokens: Token[], at: number): boolean {
  return /^(?:if|while|for|foreach|fixed)$/.test(tokens[at - 2]?.text ?? "") && tokens[at - 1]!.opens("(");
}

function isArrow(tokens: Token[], at: number): boolean {
  return tokens[at]?.text === "=" && tokens[at + 1]?.text === ">";
}

/** A list pattern may have a name after it, as an attribute does. */
function isNamedPattern(tokens: Token[], at: number): boolean {
  const isArm = tokens[at + 2]?.text === "when" || isArrow(tokens, at + 2);
  return (
    /^(?:is|case|or|and|not)$/.test(tokens[at - 1]?.text ?? "") ||
    (isArm && !/^(?:get|set|init|add|remove)$/.test(tokens[at + 1]!.text))
  );
}

function isAttributeOrIndex(tokens: Token[], at: number): boolean {
  const next = tokens[at + 1];
  const before = tokens[at - 1];
  if (before?.text === ">") return tokens[at - 2]?.text !== "=";
  if (before?.text === "?") return before.start + 1 === tokens[at]!.start;
  if (next?.kind === "word") return !/^(?:or|and|when)$/.test(next.text) && !isNamedPattern(tokens, at);
  return (
    /^[;{]$/.test(before?.text ?? "") ||
    (next !== undefined && /^[[(=~]$/.test(next.text) && tokens[at + 2]?.text !== ">")
  );
}

/** `a?.b = 1` */
function conditionalAssignment(tokens: Token[], at: number): void {
  const sign = tokens[at]!;
  const next = tokens[at + 1];
  if (sign.text !== "?" || next?.start !== sign.start + 1) return;
  if (next.text !== "." && (next.text !== "[" || next.inner.length === 0)) return;
  const after = tokens.slice(at, at + 40).findIndex(({ kind, text }) => kind !== "word" && !/^[?.[(!]$/.test(text));
  if (after > 0 && /^[-+*/%&|^]?=$|^<<=$/.test(tokens[at + after]!.text)) erase([sign]);
}

function keywordAsName(tokens: Token[], at: number): void {
  const token = tokens[at]!;
  if (/^nu?int$/.test(token.text) || (CONTEXTUAL_KEYWORDS.has(token.text) && standsAsName(tokens, at))) {
    token.written = escapeName(token.text);
  }
}

function standsAsName(tokens: Token[], at: number): boolean {
  const { text } = tokens[at]!;
  const next = tokens[at + 1];
  if (!next || AFTER_VARIABLE.has(next.text)) return true;
  if (text === "await") return /^[<>/%|]=?$/.test(next.text);
  if (!MODIFIERS.has(text) || next.kind !== "sign") return false;
  return next.text === "(" ? /^[;.,]$/.test(tokens[at + 2]?.text ?? ";") : !/^[{@]$/.test(next.text);
}

/** `*(int*)p = 1` and `*p++ = 1` */
function dereference(tokens: Token[], at: number): void {
  const [sign, operand, afterCast] = [tokens[at]!, tokens[at + 1], tokens[at + 2]];
  if (sign.text !== "*" || !operand || !isPrefix(tokens, at)) return;
  if (operand.kind === "word") erase([sign, ...stepAfter(tokens, at + 1)]);
  else if (operand.opens("(") && (afterCast?.kind === "word" || operand.inner.at(-1)?.text === "*")) {
    erase([sign, operand]);
  } else if (operand.opens("(")) {
    sign.written = "_";
    operand.rewriteBrackets("[", "]");
  }
}

/** The `++` or `--` after a token. */
function stepAfter(tokens: Token[], at: number): Token[] {
  return tokens.slice(at + 1, at + 2).filter(({ text }) => text === "++" || text === "--");
}

/** After parentheses a sign is an infix operator, unless they are the header of a statement. */
function isPrefix(tokens: Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (before?.text === ">") return isArrow(tokens, at - 2);
  return before?.opens("(") ? followsHeader(tokens, at) : startsValue(tokens, at);
}

/** `(ref x, out y) => …`, without types. */
function lambdaModifiers(tokens: Token[], at: number): void {
  const list = tokens[at]!;
  if (!list.opens("(") || !isArrow(tokens, at + 1)) return;
  erase(
    list.inner.filter(({ text }, index) => PARAMETER_MODIFIERS.has(text) && list.inner[index + 1]?.kind === "word"),
  );
}

function newerModifiers(tokens: Token[], at: number): void {
  const { text } = tokens[at]!;
  const next = tokens[at + 1];
  if (next?.kind !== "word" || /^(?:is|as|switch|with)$/.test(next.text)) return;
  if (text === "allows" && next.text === "ref") replace(tokens.slice(at, at + 3), "class");
  else if (text === "ref" && next.text === "readonly") erase([next]);
  else if (/^(?:scoped|params) |^ref partial$/.test(`${text} ${next.text}`)) erase([tokens[at]!]);
}

/** `operator +=` becomes a method of that name. */
function compoundOperator(tokens: Token[], at: number): void {
  if (tokens[at]!.text !== "operator") return;
  const header = tokens.slice(at, at + 6);
  const name = header.slice(
    0,
    Math.max(
      0,
      header.findIndex((token) => token.opens("(")),
    ),
  );
  const sign = name.map((token) => (token.kind === "sign" ? token.text : "")).join("");
  if (/^(?:[-+*/%&|^]|<<|>>>?)=$/.test(sign)) replace(name, escapeName(`operator${sign}`));
}

const GAPS = [
  collection,
  conditionalAssignment,
  keywordAsName,
  dereference,
  lambdaModifiers,
  newerModifiers,
  compoundOperator,
];

export const csharpRecovery: Recovery = {
  prepare: (text) => (/^[ \t]*#|\bextension ?[(<]/m.test(text) ? rewriteAll(text, [extensionBlock]) : text),
  repairs: [(text) => rewriteAll(text, GAPS)],
  expand: (tree, parse) => unescapeNames(withoutMisreadings(tree, parse)),
  lexicon,
};
