import type { Token } from "./c-tokens.js";

export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}

export const BUILT_IN_TYPES = words("void char short int long float double signed unsigned bool auto");
export const TYPE_KEYWORDS = words("struct union enum class");
export const TYPE_OPERATORS = words("decltype typeof __typeof __typeof__ typeof_unqual _Atomic");
export const SPECIFIERS = words(`static extern inline const volatile register typedef virtual explicit friend constexpr
  consteval constinit mutable thread_local typename override final`);
export const CONDITION_KEYWORDS = words("if while for switch catch __catch __except");
export const BLOCK_KEYWORDS = words("else do try __try __finally");
export const JUMP_KEYWORDS = words("return break continue goto co_return co_yield");
export const DECISION_SIGNS = words("&& || ? and or");
export const ACCESS_KEYWORDS = words("public private protected");
/** Plain names in C. */
export const CPP_KEYWORDS =
  words(`class new delete template namespace using operator this try catch throw public private
  protected virtual explicit friend mutable typename override final requires concept and or not xor`);
/** Words that may stand before a bracket without calling anything. */
const OPERATOR_KEYWORDS = words(`sizeof alignof _Alignof __alignof__ noexcept throw new delete requires typeid
  co_await not and or xor bitand bitor not_eq _Generic operator`);

const STATEMENT_KEYWORDS = new Set([...CONDITION_KEYWORDS, ...BLOCK_KEYWORDS, ...JUMP_KEYWORDS, "case"]);
const TYPE_STARTS = new Set([...BUILT_IN_TYPES, ...TYPE_KEYWORDS, ...SPECIFIERS]);
const KEYWORDS = new Set([...STATEMENT_KEYWORDS, ...TYPE_STARTS, ...OPERATOR_KEYWORDS]);

export function isStatementKeyword(token: Token): boolean {
  return STATEMENT_KEYWORDS.has(token.text);
}

export function startsType(token: Token): boolean {
  return TYPE_STARTS.has(token.text);
}

/** A word that is no keyword. */
export function isName(token: Token | undefined): boolean {
  return token?.kind === "word" && !KEYWORDS.has(token.text);
}

const MACRO_NAME = /^(?:_*[A-Z][A-Z\d_]+$|__|_[A-Z]|[A-Z][A-Za-z]*_[A-Z][A-Z\d]+(?:_|$))/;

/** Headers are not read, so beyond the file's own macros this goes by convention: `EXPORT`, `__init`, `Py_BEGIN`. */
export function looksLikeMacro(token: Token | undefined): boolean {
  return isName(token) && (token!.isDefined || MACRO_NAME.test(token!.text));
}
