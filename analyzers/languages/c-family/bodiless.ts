import { tidyReturnType } from "./definitions.js";
import { tidyExpression } from "./expressions.js";
import type { FileWalk } from "./file-walk.js";
import { eraseParts, isMacroPart, tokensOf, type Part } from "./parts.js";
import {
  declaratorOf,
  declaresParameters,
  findFunctionName,
  tidyFunction,
  tidyVariable,
  unwrapName,
} from "./signatures.js";
import { erase, flatten, replace, type Token } from "./c-tokens.js";
import { DECISION_SIGNS, isName, words } from "./c-keywords.js";

// Prototypes, variables and macro calls in a file, namespace or class.

export interface Scope {
  walk: FileWalk;
  className: string | undefined;
}

const AS_WRITTEN = words("using namespace static_assert _Static_assert concept");

export function dropMacro({ tokens, list }: Part, scope: Scope): void {
  if (!list || !holdsCode(list)) return erase(tokens);
  tidyMacroCall(tokens, scope);
  list.append(";");
}

/** The arguments of a macro may be whole definitions, or expressions with decisions. */
function tidyMacroCall(tokens: Token[], scope: Scope): void {
  const list = tokens.at(-1)!;
  const { inner } = list;
  if (!inner.some((token, at) => token.opens("{") && inner[at - 1]?.opens("(") && isName(inner[at - 2]))) {
    tokens[0]!.prepend("int _ = ");
    scope.walk.pieces.push({ kind: "declaration", tokens });
    return tidyExpression(tokens, scope.walk);
  }
  erase(tokens.slice(0, -1));
  list.rewriteBrackets("", "");
  scope.walk.declarations(inner, scope.className);
}

export function tidyDeclaration(written: Part[], scope: Scope): void {
  const head = unwrapName(written);
  const parts = declaratorOf(head);
  const isModuleLine = /^(?:import|module)$/.test(head[0]!.text) && !head.some((part) => part.text === "=");
  if (isModuleLine || (head[0]!.text === "extern" && head[1]?.text === "template"))
    return replace(tokensOf(head), "int _");
  if (parts.length === head.length && isMacroCall(head)) return tidyMacroDeclaration(head, scope);
  if (!parts.some((part) => AS_WRITTEN.has(part.text))) tidyDeclarator(parts, scope);
  tidyExpression(tokensOf(head.slice(parts.length)), scope.walk);
  scope.walk.pieces.push({ kind: "declaration", tokens: tokensOf(written) });
}

function tidyMacroDeclaration(head: Part[], scope: Scope): void {
  const { list, tokens, text } = head.at(-1)!;
  eraseParts(head.slice(0, -1));
  if (list && holdsCode(list)) tidyMacroCall(tokens, scope);
  else replace(tokens, `int ${text}`);
}

function tidyDeclarator(parts: Part[], scope: Scope): void {
  const nameAt = findFunctionName(parts);
  const name = parts[nameAt];
  if (!name || (isMacroPart(name) && !declaresParameters(name.list!) && name.text !== scope.className))
    return tidyVariable(parts);
  if (!tidyReturnType(parts, nameAt, scope.className)) name.tokens[0]!.prepend("int ");
  if (!name.list || declaresParameters(name.list)) tidyFunction(parts, nameAt);
  else {
    eraseParts(parts.slice(nameAt + 1).filter((part) => part.kind === "name"));
    tidyExpression(name.list.inner, scope.walk);
  }
}

function holdsCode(list: Token): boolean {
  return flatten(list.inner).some(
    (token) => DECISION_SIGNS.has(token.text) || (token.opens("{") && token.inner.length > 0),
  );
}

/** `REGISTER(a, b);` and `static DEFINE_LOCK(a);` */
function isMacroCall(head: Part[]): boolean {
  const last = head.at(-1)!;
  if (!isMacroPart(last))
    return isPlainCall(last) && head.slice(0, -1).every((part) => part.list && !declaresParameters(last.list!));
  return head
    .slice(0, -1)
    .every((part) => part.kind === "specifier" || (isMacroPart(part) && (last.list || part.list)));
}

function isPlainCall({ list, tokens, text }: Part): boolean {
  return list !== undefined && tokens.length === 2 && !AS_WRITTEN.has(text);
}
