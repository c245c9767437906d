import { pairBrackets } from "../c-family/token-brackets.js";
import { resolveConditionals } from "../c-family/conditionals.js";
import { CSHARP_SYNTAX, lex } from "../c-family/lexer.js";
import { erase, render, replace, type Token } from "../c-family/c-tokens.js";
import { words } from "../c-family/c-keywords.js";
import { C_LEXICON, DOUBLE_QUOTED, type Lexicon } from "../../recovery/lexicon.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { withoutMisreadings } from "./csharp-misreadings.js";

const lexicon: Lexicon = [
  { open: /"{3,}/, close: (opener) => opener, multiline: true },
  { open: /@\$?"(?:[^"]|"")*"/ },
  { ...DOUBLE_QUOTED, open: /\$"/, interpolation: "{" },
  ...C_LEXICON,
];

const CONTEXTUAL_KEYWORDS = words("async partial required scoped file record from when where select with and or not");
const AFTER_VARIABLE = words("= ) , ; . && || ? == != ]");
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
  list.rewriteBrackets(inner.length === 0 ? "(_" : "(", inner.at(-1)?.text === "," ? "_)" : ")");
}

function startsValue(tokens: Token[], at: number): boolean {
  return BEFORE_VALUE.has(tokens[at - 1]?.text ?? "(") || /^(?:if|while|for)$/.test(tokens[at - 2]?.text ?? "");
}

function isAttributeOrIndex(tokens: Token[], at: number): boolean {
  const next = tokens[at + 1];
  const before = tokens[at - 1];
  if (before?.text === ">") return tokens[at - 2]?.text !== "=";
  if (before?.text === "?") return before.start + 1 === tokens[at]!.start;
  if (next?.kind === "word") return !/^(?:or|and|when)$/.test(next.text);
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
  if (next.text === "." || (next.text === "[" && next.inner.length > 0)) erase([sign]);
}

function keywordAsName(tokens: Token[], at: number): void {
  const token = tokens[at]!;
  if (CONTEXTUAL_KEYWORDS.has(token.text) && AFTER_VARIABLE.has(tokens[at + 1]?.text ?? ")")) token.append("_");
}

/** `*(int*)p = 1` and `*p++ = 1` */
function dereference(tokens: Token[], at: number): void {
  const [sign, operand, afterCast] = [tokens[at]!, tokens[at + 1], tokens[at + 2]];
  if (sign.text !== "*" || !operand || !startsValue(tokens, at) || tokens[at - 1]?.text === ">") return;
  if (operand.kind === "word") erase([sign]);
  else if (operand.opens("(") && afterCast?.kind === "word") erase([sign, operand]);
  else if (operand.opens("(")) {
    sign.written = "_";
    operand.rewriteBrackets("[", "]");
  }
}

function newerModifiers(tokens: Token[], at: number): void {
  const { text } = tokens[at]!;
  const next = tokens[at + 1]?.text;
  if (text === "allows" && next === "ref") replace(tokens.slice(at, at + 3), "class");
  else if (text === "ref" && next === "readonly") erase([tokens[at + 1]!]);
  else if (/^(?:scoped|params)$/.test(text) && tokens[at + 1]?.kind === "word") erase([tokens[at]!]);
  else if (text === "operator" && /^[-+*/%&|^]=$/.test(next ?? "")) tokens[at + 1]!.written = next![0];
}

const GAPS = [collection, conditionalAssignment, keywordAsName, dereference, newerModifiers];

export const csharpRecovery: Recovery = {
  prepare: (text) => (/^[ \t]*#|\bextension ?[(<]/m.test(text) ? rewriteAll(text, [extensionBlock]) : text),
  repairs: [(text) => rewriteAll(text, GAPS)],
  expand: withoutMisreadings,
  lexicon,
};
