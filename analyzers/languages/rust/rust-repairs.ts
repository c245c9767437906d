import { CHARACTER, DOUBLE_QUOTED, NESTED_BLOCK_COMMENT, SLASH_COMMENT, type Lexicon } from "../../recovery/lexicon.js";
import { mask } from "../../recovery/mask.js";
import type { Repair } from "../../recovery/parse-source.js";
import { rewriting, standIn } from "../../recovery/rewrites.js";

export const RUST_LEXICON: Lexicon = [
  SLASH_COMMENT,
  NESTED_BLOCK_COMMENT,
  { open: /\b[bc]?r#{0,255}"/, close: (opener) => `"${opener.replace(/[^#]/g, "")}`, multiline: true },
  { ...DOUBLE_QUOTED, multiline: true },
  CHARACTER,
];

const asPlainName = (word: string): string => `${word}_`;
const dropped = standIn("");

export const repairGaps = rewriting(RUST_LEXICON, [
  // Names that the grammar takes for keywords.
  { pattern: /\braw\b(?<=&raw)(?!\s+(?:const|mut)\b)/g, replace: asPlainName },
  { pattern: /\b(?:try|str|char|bool|[iuf](?:\d+|size))(?=!\s*[([{])/g, replace: asPlainName },
  { pattern: /\b(?:try|gen|async|str)\b(?=\s*[.,;=)]|::)/g, replace: asPlainName, atFaults: true },
  // Qualifiers that it lacks.
  {
    pattern: /\bunsafe(?=\s+extern\s*"*\s*\{|\s+static\b|\s+\w+:\s)|\bsafe(?=\s+(?:fn|static)\b)|\bauto(?=\s+trait\b)/g,
    replace: dropped,
  },
  {
    pattern: /~(?:const\b)?|\[const\](?= [\w:])|\bbox(?= +[\w(])|\bbecome(?= +\w)|\bsuper(?= let\b)/g,
    replace: dropped,
  },
  {
    pattern:
      /\bconst\b(?:(?= +(?:unsafe +)?(?:trait|impl)\b)|(?<=(?:\bimpl|[>+:]) const)(?= (?!fn\b)\w+(?:::|[^\w:])))/g,
    replace: dropped,
  },
  { pattern: /\basync(?= Fn| gen\b)|\bdefault(?= +(?:type|const +\w+:))/g, replace: dropped },
  { pattern: /\bfor<[^<>]{0,80}>(?=\s*(?:move\s*)?\|)/g, replace: dropped },
  { pattern: /#\[[^[\]]{0,400}\]/g, replace: dropped, atFaults: true },
  { pattern: /\$(?=\s*[\])},])/g, replace: () => "_" },
  // Declarations that hold no code.
  { pattern: /\btrait\s+\w+(?:<[^;{}=]{0,200}>)?\s*=[^;{}]{0,400};/g, replace: standIn("type T = U;") },
  {
    pattern: /\b(?:pub(?:\(\w+\))? +)?type\s+\w+(?:<[^;{}=]{0,200}>)?\s*(?::[^;{}]{0,400})?;/g,
    replace: standIn("type T = U;"),
    atFaults: true,
  },
  {
    pattern: /\bstruct\s+\w+(?:<[^;{}()]{0,200}>)?\s+where\b[^;{}]{0,400};/g,
    replace: (item) => `${item.slice(0, -1)}{}`,
  },
  { pattern: /\(\)(?=\s*:[^:])/g, replace: () => "Unit", atFaults: true },
  // Empty bounds: `where [(); N]:,` and `T: Copy +,`.
  {
    pattern: /(?:(?<!:):|\+)(?=\s*[,>]|\s*\{(?<=\bwhere\b[^{}]{0,400}\{))/g,
    replace: (sign) => `${sign} Sized`,
    atFaults: true,
  },
  { pattern: /'\w+ *\+(?<=\bdyn '\w+ *\+)|\?(?<=\bdyn \?)/g, replace: dropped },
  // Patterns: `Point { x, .. } = p`, `Pair { 0: a }` and `<A>::B(c)`.
  { pattern: /\.\.(?<=[{,]\s{0,200}\.\.)(?=\s*\})/g, replace: dropped, atFaults: true },
  { pattern: /\b\d+(?<=[{,]\s{0,200}\d+)(?=: )/g, replace: (index) => `_${index}`, atFaults: true },
  { pattern: /<(?<=(?:\blet |^\s{0,200})<)[^<>\n]{1,100}>(?=::\w+ ?[({])/gm, replace: () => "T", atFaults: true },
  { pattern: /-(?<=[<,=] ?-)(?=\d+ ?[,>])/g, replace: dropped, atFaults: true },
  // The manifest of a script.
  { pattern: /^---+.*\n(?<=(?<![^])(?:#!.*\n)?\s*---+.*\n)[^]*?^---+$/gm, replace: dropped },
]);

const MACRO_DEFINITION = /(?:\bpub(?:\([\w :]{1,80}\))? +)?\bmacro +\w+\s*(?=[({])|\bmacro_rules! *\w+\s*(?=\{)/g;

/** Their bodies do not count, and may hold any tokens. The grammar lacks `macro` definitions altogether. */
function emptyMacroDefinitions(text: string): string {
  const masked = mask(text, RUST_LEXICON);
  let result = "";
  for (const { index } of masked.matchAll(MACRO_DEFINITION)) {
    if (index < result.length) continue;
    const end = afterBraces(masked, index);
    if (end < 0) break;
    // Comments stay, so that their lines are not counted as code.
    const comments = text
      .slice(index + 3, end - 1)
      .replace(/[^]/g, (character, at: number) => (/\s/.test(masked[index + 3 + at]!) ? character : " "));
    result += `${text.slice(result.length, index)}m!{${comments}}`;
  }
  return result + text.slice(result.length);
}

/** The position after the first pair of braces, or -1. */
function afterBraces(masked: string, from: number): number {
  let depth = 0;
  for (let at = from; at < masked.length; at++) {
    if (masked[at] === "{") depth++;
    else if (masked[at] === "}" && --depth <= 0) return at + 1;
  }
  return -1;
}

export const repairRust: Repair = (text, broken) => emptyMacroDefinitions(repairGaps(text, broken));
