import { blank, mask } from "../../recovery/mask.js";
import { rewriting, standIn } from "../../recovery/rewrites.js";
import { JAVASCRIPT_LEXICON } from "./javascript-repairs.js";

const PRAGMA = /^[ \t]*(?:\/\/|\/?\*+)[ \t]*@(?:no)?flow\b/m;
const PRAGMA_REACH = 4000;
/** The start of a statement that only declares types, or a sign that may end one. */
const DECLARATION_OR_SIGN =
  /^[ \t]*(?:export\s)?(?:(?:opaque\s)?type\s[\w$]+\s*[=<:]|(declare\s\w|interface\s[\w$]))|[()[\]{};]/gm;

export function isFlow(text: string): boolean {
  const head = text.slice(0, PRAGMA_REACH);
  return head.includes("flow") && PRAGMA.test(head);
}

/** Most of what sets Flow apart from TypeScript is in statements that hold no code. */
function withoutTypeDeclarations(text: string): string {
  let result = "";
  let from = 0;
  let open: { start: number; ends: string; depth: number } | undefined;
  for (const { 0: token, 1: hasBlock, index } of mask(text, JAVASCRIPT_LEXICON).matchAll(DECLARATION_OR_SIGN)) {
    if (token.length > 1) open ??= { start: index, ends: hasBlock ? ";}" : ";", depth: 0 };
    if (!open) continue;
    open.depth += Number("([{".includes(token)) - Number(")]}".includes(token));
    if (open.depth > 0 || !open.ends.includes(token)) continue;
    result += text.slice(from, open.start) + standIn("type T = any;")(text.slice(open.start, index + 1));
    from = index + 1;
    open = undefined;
  }
  return result + text.slice(from);
}

const asTypeScript = rewriting(JAVASCRIPT_LEXICON, [
  // Exact and inexact objects, variance, and `%checks`.
  { pattern: /(?<=\{)\||\|(?=\})|\.\.\.(?=\s*\|?\})|%checks\b/g, replace: blank },
  {
    pattern: /[-+](?<=(?:^|[{|,;<]|static)[ \t]{0,200}[-+])(?=[\w$]+\??:|[A-Z]\w*[,>]|\[[^\]\n]{1,80}\]:)/gm,
    replace: blank,
  },
  { pattern: /\btypeof(?<=\bimport\s(?:\{[^{}]{0,500})?typeof)/g, replace: blank },
  // The bound of a type parameter.
  {
    pattern: /:(?<=<\s{0,80}(?:[-+]?\w+(?::[^<>()]{1,80})?,\s{0,80}){0,5}[-+]?[A-Z]\w{0,80}:)/g,
    replace: standIn(" extends "),
  },
  // Maybe types, inline interfaces, spread types, and function types whose parameters have no names.
  { pattern: /\?(?<=[:<,] ?\?)(?=[({])|\binterface(?= ?\{)/g, replace: blank },
  { pattern: /\.\.\.(?<=[:<] ?\{\s{0,80}\.\.\.)(?=[A-Z]\w*,)/g, replace: blank },
  {
    pattern: /(?<=[:|<] ?\??\(?)\((?:[^()]|\([^()]{0,200}\)){1,400}\)(?=\s*=>\s*(?:void|mixed)\b)/g,
    replace: standIn("()"),
  },
  { pattern: /\b(?<=(?::|\|) \(?)[\w$]+(?= =>)|\(void\)(?= =>)/g, replace: standIn("(_)") },
  { pattern: /(?<=[\w$])<>/g, replace: blank, atFaults: true },
]);

export const repairFlow: typeof asTypeScript = (text, broken) => (isFlow(text) ? asTypeScript(text, broken) : text);

export function dropFlowDeclarations(text: string): string {
  return isFlow(text) ? withoutTypeDeclarations(text) : text;
}
