import { CHARACTER, DOUBLE_QUOTED, NESTED_BLOCK_COMMENT, SLASH_COMMENT, type Lexicon } from "../../recovery/lexicon.js";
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

export const repairRust = rewriting(RUST_LEXICON, [
  // Names that the grammar takes for keywords.
  { pattern: /\braw\b(?<=&raw)(?!\s+(?:const|mut)\b)/g, replace: asPlainName },
  { pattern: /\b(?:try|str|char|bool|[iuf](?:\d+|size))(?=!\s*[([{])/g, replace: asPlainName },
  { pattern: /\b(?:try|gen|async|str)\b(?=\s*[.,;=)]|::)/g, replace: asPlainName, atFaults: true },
  // Qualifiers that it lacks.
  { pattern: /\bunsafe(?=\s+extern\s*"*\s*\{)|\bsafe(?=\s+(?:fn|static)\b)|\bauto(?=\s+trait\b)/g, replace: dropped },
  {
    pattern: /~(?:const\b)?|\[const\](?= [A-Z])|\bconst\b(?<=(?:\bimpl|>) const)(?= [A-Z])|\bbox(?= +[\w(])/g,
    replace: dropped,
  },
  { pattern: /\bfor<[^<>]{0,80}>(?=\s*(?:move\s*)?\|)/g, replace: dropped },
  { pattern: /#\[[^[\]]{0,400}\]/g, replace: dropped, atFaults: true },
  { pattern: /\$(?=\s*[\])},])/g, replace: () => "_" },
  // Declarations that hold no code.
  { pattern: /\btrait(?=\s+\w+(?:<[^<>]{0,80}>)?\s*=)/g, replace: () => "type" },
  {
    pattern: /\bstruct\s+\w+(?:<[^;{}()]{0,200}>)?\s+where\b[^;{}]{0,400};/g,
    replace: (item) => `${item.slice(0, -1)}{}`,
  },
  { pattern: /\(\)(?=\s*:[^:])/g, replace: () => "Unit", atFaults: true },
]);
