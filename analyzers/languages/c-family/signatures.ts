import { splitAt } from "./token-brackets.js";
import { eraseParts, isMacroPart, isPointerDeclarator, readParts, tokensOf, type Part } from "./parts.js";
import { erase, replace, type Token } from "./c-tokens.js";
import { isName, looksLikeMacro, startsType, words } from "./c-keywords.js";

// A declaration has one type and one name. Whatever other names it holds are macros, and are erased.

const POINTER_SIGNS = words("* & && ^");
const DECLARATOR_ENDS = words("= , : [ { ; -> requires try");

/** The parts before an initializer, a constructor's member list or a trailing return type. */
export function declaratorOf(parts: Part[]): Part[] {
  const end = parts.findIndex((part) => DECLARATOR_ENDS.has(part.text));
  return end < 0 ? parts : parts.slice(0, end);
}

export function declaresParameters({ inner }: Token): boolean {
  return (
    inner.length === 0 ||
    startsType(inner[0]!) ||
    inner.some((token, at) => at > 0 && endsParameter(inner[at - 1]!, token))
  );
}

function endsParameter(before: Token, token: Token): boolean {
  if (before.kind === "word" && POINTER_SIGNS.has(token.text)) return token.text !== "&&";
  return token.kind === "word" && (before.kind === "word" || before.text === ">");
}

/** The index of the part that names a function: among macros with arguments, the one most like it. -1 if none does. */
export function findFunctionName(parts: Part[]): number {
  let found = -1;
  let best = 0;
  for (const [at, part] of parts.entries()) {
    if (part.kind === "other" && isPointerDeclarator(part.tokens[0]!) && best < 4) return at;
    const likeness = part.list ? likenessToFunction(part, parts[at - 1]) : -1;
    if (likeness >= best) [found, best] = [at, likeness];
  }
  return found;
}

function likenessToFunction(part: Part, before: Part | undefined): number {
  const followsType =
    before !== undefined && before.list === undefined && before.tokens[0]!.row >= part.tokens[0]!.row - 1;
  return (isMacroPart(part) ? 0 : 2) + (declaresParameters(part.list!) ? 2 : 0) + Number(followsType);
}

function keepLikeliest(names: Part[], count: number): Part[] {
  const doubt = (part: Part): number => (part.list ? 2 : 0) + Number(isMacroPart(part));
  const ranked = names.length > count ? names.toReversed().toSorted((one, other) => doubt(one) - doubt(other)) : names;
  eraseParts(ranked.slice(count));
  const kept = ranked.slice(0, count);
  for (const { list } of kept) if (list) erase([list]);
  return kept;
}

const namesIn = (parts: Part[]): Part[] => parts.filter((part) => part.kind === "name");
const isPointer = (part: Part): boolean => POINTER_SIGNS.has(part.text);
const typeNamesNeeded = (parts: Part[]): number => (parts.some((part) => part.kind === "type") ? 0 : 1);

/** Returns whether there is a type. */
export function keepOneType(parts: Part[]): boolean {
  const pointer = parts.findIndex(isPointer);
  const base = pointer < 0 ? parts : parts.slice(0, pointer);
  eraseParts(namesIn(parts.slice(base.length)).filter((part) => parts[parts.indexOf(part) + 1]?.text !== "::"));
  const needed = typeNamesNeeded(base);
  return keepLikeliest(namesIn(base), needed).length === needed;
}

export function tidyVariable(parts: Part[]): void {
  const pointer = parts.findLastIndex(isPointer);
  if (pointer >= 0) keepOneType(parts.slice(0, pointer + 1));
  const rest = parts.slice(pointer + 1);
  keepLikeliest(namesIn(rest), pointer < 0 ? typeNamesNeeded(rest) + 1 : 1);
}

/** Tidies the name at `at` and what follows it. */
export function tidyFunction(parts: Part[], at: number): void {
  const { list, tokens } = parts[at]!;
  const suffix = parts.slice(at + 1);
  eraseParts(namesIn(suffix));
  if (!list) tidyPointerDeclarator(tokens[0]!);
  const parameters = list ?? suffix[0]?.tokens[0];
  if (parameters?.opens("(")) tidyParameters(parameters);
}

function tidyPointerDeclarator({ inner }: Token): void {
  if (looksLikeMacro(inner[0]) && inner[1]?.text !== "::") erase([inner[0]!]);
  const names = namesIn(readParts(inner.slice(inner.findIndex((token) => POINTER_SIGNS.has(token.text)))));
  eraseParts(names.slice(0, -1));
  if (names.at(-1)?.list) tidyParameters(names.at(-1)!.list!);
}

export function tidyParameters(list: Token): void {
  const parameters = splitAt(list.inner, ",");
  // An explicit object parameter is a receiver.
  if (list.inner[0]?.text === "this") erase(list.inner.slice(0, parameters.shift()!.length + 1));
  for (const parameter of parameters) {
    if (parameter.length < 2 || isPlainParameter(parameter)) continue;
    // The grammar takes no braces for a default value.
    if (parameter.at(-1)!.opens("{") && parameter.at(-2)!.text === "=") parameter.at(-1)!.prepend("_");
    const parts = declaratorOf(readParts(parameter));
    const at = parts.findIndex((part) => part.kind === "other" && isPointerDeclarator(part.tokens[0]!));
    if (at >= 0) {
      keepOneType(parts.slice(0, at));
      tidyFunction(parts, at);
    } else if (parts.some(isMacroPart) && !pointsToMember(parts)) tidyVariable(parts);
  }
}

/** `RESULT CLASS::* member` rightly has three names. */
function pointsToMember(parts: Part[]): boolean {
  return parts.some((part) => part.text === "::");
}

function isPlainParameter(tokens: Token[]): boolean {
  return !tokens.some((token) => token.closer !== undefined || looksLikeMacro(token));
}

/** `int (name)(…)` and `int PREFIXED(name)(…)` become `int name(…)`. */
export function unwrapName(parts: Part[]): Part[] {
  const at = parts.findIndex(
    (part, index) => wrapsName(part.tokens.at(-1)!) && parts[index + 1]?.tokens[0]!.opens("("),
  );
  if (at < 0 || /^(?:operator|noexcept)$/.test(parts[at]!.tokens.at(-2)?.text ?? "") || parts[at]!.kind === "type")
    return parts;
  const { tokens, text } = parts[at]!;
  const wrapper = tokens.at(-1)!;
  const isMacro = tokens.length === 2 && tokens[0]!.start + text.length === wrapper.start;
  const [name, ...rest] = wrapper.inner;
  if (isMacro) erase([tokens[0]!]);
  wrapper.rewriteBrackets("", "");
  replace([name!, ...rest], spellName(wrapper.inner));
  const before = tokensOf(parts.slice(0, at + 1)).slice(0, isMacro ? -2 : -1);
  return readParts([...before, name!, ...tokensOf(parts.slice(at + 1))]);
}

/** `(WINAPI name)` is `name`, and `JOIN(cart, total)` is `cart_total`. */
function spellName(tokens: Token[]): string {
  if (tokens.length === 2) return tokens[1]!.text;
  return tokens.map(({ text }) => (text === "," ? "_" : text)).join("");
}

function wrapsName(group: Token): boolean {
  const isSeparator = ({ text }: Token): boolean => text === "," || text === "::";
  if (group.inner.length === 2) return group.opens("(") && looksLikeMacro(group.inner[0]) && isName(group.inner[1]);
  return (
    group.opens("(") &&
    group.inner.length > 0 &&
    group.inner.every((token, at) => (at % 2 ? isSeparator(token) : isName(token)))
  );
}
