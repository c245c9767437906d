import { erase, replace, type Token } from "./c-tokens.js";
import { isName, words } from "./c-keywords.js";

/** Words of compilers and frameworks that bear on no score and that the grammars take only in some places. */
const QUALIFIERS = words(`__extension__ __restrict __restrict__ __inline __inline__ __forceinline __const __volatile__
  __volatile __signed__ __thread _Thread_local _Noreturn _Complex __complex__ __cdecl __stdcall __fastcall _Nullable
  _Nonnull _Null_unspecified __nullable __nonnull __weak __strong __block __unsafe_unretained __autoreleasing __kindof
  __bridge __bridge_transfer __bridge_retained __unused __user __iomem __force __rcu __percpu Q_EMIT`);
const ATTRIBUTES = words("__attribute__ __attribute __declspec alignas _Alignas _Pragma __pragma");
const ASSEMBLY = words("asm __asm __asm__");
/** Keywords only where a name follows: Qt's `emit`, the module keyword `export`. */
const PREFIXES = words("emit export restrict _Atomic");
const STARTS = new Set([...QUALIFIERS, ...ATTRIBUTES, ...PREFIXES, "["]);

const SUSPECTS = /\b_[_A-Z]\w*|\b(?:asm|alignas|emit|export|restrict|Q_EMIT)\b|\[\s*\[|->\*/g;

export function mayHoldExtensions(text: string): boolean {
  return text.match(SUSPECTS)?.some((found) => found[0] !== "_" || STARTS.has(found) || ASSEMBLY.has(found)) ?? false;
}

/** Erases attributes and vendor keywords, and takes them out of the lists that other rewrites read. */
export function dropExtensions(tokens: Token[]): void {
  let kept = 0;
  for (let at = 0; at < tokens.length;) {
    const length = STARTS.has(tokens[at]!.text) ? extensionLength(tokens, at) : 0;
    if (length > 0) {
      erase(tokens.slice(at, (at += length)));
      if (tokens[at]) tokens[at]!.attribute = tokens[at - length]!.attribute ?? tokens[at - length];
      continue;
    }
    const token = (tokens[kept++] = tokens[at++]!);
    if (token.inner.length > 0) dropExtensions(token.inner);
    if (token.text === "->*") token.written = " % ";
    if (ASSEMBLY.has(token.text)) at = dropAssembly(tokens, at, token);
  }
  tokens.length = kept;
}

function extensionLength(tokens: Token[], at: number): number {
  const token = tokens[at]!;
  const next = tokens[at + 1];
  if (token.kind !== "word") return isStandardAttribute(token) ? 1 : 0;
  if (QUALIFIERS.has(token.text)) return token.text === "__nonnull" && next?.inner[0]?.opens("(") ? 2 : 1;
  if (ATTRIBUTES.has(token.text)) return next?.opens("(") ? 2 : 0;
  return Number(PREFIXES.has(token.text) && next?.kind === "word");
}

function isStandardAttribute(token: Token): boolean {
  return token.inner.length === 1 && token.opens("[") && token.inner[0]!.opens("[");
}

/** Leaves the name of a macro, which is a statement or an attribute as the assembly was. */
function dropAssembly(tokens: Token[], from: number, keyword: Token): number {
  let end = from;
  while (tokens[end]?.kind === "word" && (!isName(tokens[end]) || QUALIFIERS.has(tokens[end]!.text))) end++;
  if (!tokens[end]?.closer) return from;
  replace([keyword, ...tokens.slice(from, end + 1)], tokens[end]!.opens("{") ? "ASM;" : "ASM");
  keyword.isDefined = true;
  return end + 1;
}
