import { afterAngles, separatingColons, splitAt } from "./token-brackets.js";
import { needsNoType } from "./definitions.js";
import { holdsStatements, lambdaBody } from "./expressions.js";
import type { Piece } from "./file-walk.js";
import { eraseParts, readParts, tokensOf, type Part } from "./parts.js";
import { isPlausible } from "./plausible.js";
import { erase, flatten, replace, type Token } from "./c-tokens.js";
import { DECISION_SIGNS, isName, JUMP_KEYWORDS, words } from "./c-keywords.js";

const AFTER_REFERENCE = words(", > = :");
const COMPILE_TIME = words("using typedef concept static_assert");
const RESERVED = /^(?:using|namespace|template|static_assert|concept|default|asm|offsetof|decltype|_Atomic)$|_t$/;

/** Cuts a piece down to what is scored: names, parameters, decisions and operands. Broken code is left broken. */
export function simplify(piece: Piece): void {
  if (!isPlausible(piece.tokens, piece.kind === "expression")) return;
  if (piece.kind === "signature") return simplifySignature(piece.parts, piece.nameAt);
  if (piece.kind === "type") {
    const kept = new Set(tokensOf(piece.kept.map(withoutAngles)));
    return erase(piece.tokens.filter((token) => !kept.has(token)));
  }
  if (piece.kind === "expression") return simplifyStatement(piece.tokens);
  simplifyDeclaration(piece.tokens);
}

function simplifyDeclaration(tokens: Token[]): void {
  const parts = readParts(tokens);
  const equals = parts.findIndex((part) => part.text === "=");
  const value = equals < 0 ? tokens.slice(-1).flatMap((last) => last.inner) : tokensOf(parts.slice(equals + 1));
  const isCompileTime = parts.some((part) => COMPILE_TIME.has(part.text));
  if (isCompileTime || !flatten(value).some((token) => /^(?:\?|\|\||&&|\{)$/.test(token.text)))
    return replace(tokens, "int _");
  const head = equals < 0 ? tokens.slice(0, -1) : tokensOf(parts.slice(0, equals + 1));
  replace(head, `int ${head.findLast(isName)?.text ?? "_"} = `);
  reduce(tokens.slice(head.length));
}

function withoutAngles(part: Part): Part {
  const tokens: Token[] = [];
  for (let at = 0; at < part.tokens.length; at++) {
    if (part.tokens[at]!.text === "operator") return { ...part, tokens: [...tokens, ...part.tokens.slice(at)] };
    const end = afterAngles(part.tokens, at);
    if (end > at) at = end - 1;
    else tokens.push(part.tokens[at]!);
  }
  return { ...part, tokens };
}

function simplifySignature(parts: Part[], nameAt: number): void {
  const name = parts[nameAt]!;
  if (!name.list) return;
  const kept = new Set(withoutAngles(name).tokens);
  const memberList = parts.findIndex((part) => part.text === ":" || part.text === "try");
  const members = memberList < 0 ? [] : parts.slice(memberList);
  erase(name.tokens.filter((token) => !kept.has(token)));
  eraseParts(parts.slice(nameAt + 1, parts.length - members.length));
  replace(
    tokensOf(parts.slice(0, nameAt)),
    members.some((part) => part.text === ":") || needsNoType(name, undefined) ? "" : "int ",
  );
  for (const parameter of splitAt(name.list.inner, ",")) if (parameter.length > 1) replace(parameter, "int");
  for (const member of members) {
    if (member.kind === "name")
      replace(
        member.tokens.filter((token) => token !== member.list),
        "_",
      );
    if (member.list) reduce(member.list.inner);
  }
}

function simplifyStatement(tokens: Token[]): void {
  if (tokens[0]?.text === "goto") return replace(tokens.slice(1), "_");
  if (JUMP_KEYWORDS.has(tokens[0]?.text ?? "")) return reduce(tokens.slice(1));
  // The head of a `for` keeps its shape.
  const colon = tokens.findIndex((token) => token.text === ":" || token.text === "?");
  if (colon > 0 && tokens[colon]!.text === ":") {
    replace(tokens.slice(0, colon), "auto _");
    reduce(tokens.slice(colon + 1));
  } else splitAt(tokens, ";").forEach(reduce);
}

/** Leaves the decisions, with the operands between them joined by `|`. */
function reduce(tokens: Token[]): void {
  const separating = new Set(separatingColons(tokens));
  let from = 0;
  for (let at = 0; at < tokens.length; at++) {
    // A lambda's head may hold commas and ampersands.
    at = Math.max(at, lambdaBody(tokens, at));
    const isKept = tokens[at]!.text === ":" ? !separating.has(at) : isDecision(tokens, at) || joinsOperands(tokens, at);
    if (!isKept) continue;
    if (!reduceOperands(tokens.slice(from, at)) && tokens[at - 1]?.text !== "?") tokens[at]!.prepend("_ ");
    from = at + 1;
  }
  if (!reduceOperands(tokens.slice(from))) tokens.at(-1)?.append(" _");
}

/** A comma, or the `=` that names a lambda. */
function joinsOperands(tokens: Token[], at: number): boolean {
  const { text } = tokens[at]!;
  return text === "," || (text === "=" && at + 1 < tokens.length && lambdaBody(tokens, at + 1) > 0);
}

/** Returns whether there is any. */
function reduceOperands(tokens: Token[]): boolean {
  let found = false;
  for (let at = 0; at < tokens.length; at++) {
    const last = keepOperand(tokens, at);
    if (last < 0) continue;
    if (found) tokens[at]!.prepend(" | ");
    else if (tokens[at - 1]?.text === "!") tokens[at]!.prepend("!");
    [at, found] = [last, true];
  }
  return found;
}

/** `&&` is also the sign of an rvalue reference, and of a label's address. */
function isDecision(tokens: Token[], at: number): boolean {
  const { text } = tokens[at]!;
  if (text !== "&&") return DECISION_SIGNS.has(text);
  const before = tokens[at - 1];
  const followsOperand = before !== undefined && !/^(?:auto|const|[=,?:])$/.test(before.text);
  const next = tokens[at + 1];
  // A fold, `(ready && ...)`, and not a pack of references, `(Args&&...)`.
  if (next?.text === "...") return followsOperand && !tokens[at + 2] && next.start > tokens[at]!.start + 2;
  return followsOperand && !AFTER_REFERENCE.has(tokens[at + 1]?.text ?? ",") && tokens[at + 2]?.text !== "=";
}

/** Returns the index of the operand's last token, or -1 after erasing a token that is none. */
function keepOperand(tokens: Token[], at: number): number {
  const token = tokens[at]!;
  const body = lambdaBody(tokens, at);
  if (body > 0) return simplifyLambda(tokens.slice(at, body)) + at;
  if (token.closer && token.inner.length > 0) {
    if (holdsStatements(token)) token.rewriteBrackets("({", "})");
    else {
      reduce(token.inner);
      token.rewriteBrackets("(", ")");
    }
    return at;
  }
  // The grammar lacks C++23's `"\u{41}"`.
  if (/\\[uxo]\{/.test(token.text)) token.written = '""';
  if (token.kind === "number" || token.kind === "string" || (isName(token) && !RESERVED.test(token.text))) return at;
  erase([token]);
  return -1;
}

function simplifyLambda([captures, ...rest]: Token[]): number {
  const parameters = rest.find((token) => token.opens("("));
  erase([...captures!.inner, ...rest.filter((token) => token !== parameters)]);
  for (const parameter of splitAt(parameters?.inner ?? [], ",")) if (parameter.length > 1) replace(parameter, "int");
  return rest.length + 1;
}
