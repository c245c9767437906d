import {
  DOUBLE_QUOTED,
  NESTED_BLOCK_COMMENT,
  SLASH_COMMENT,
  TRIPLE_QUOTED,
  type Lexicon,
} from "../../recovery/lexicon.js";
import { blank, replaceInCode } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { escapeName, replaceStrings, rewriting, standIn, unescapeNames } from "../../recovery/rewrites.js";

const mirrored = (opener: string): string => [...opener].toReversed().join("");

const lexicon: Lexicon = [
  SLASH_COMMENT,
  NESTED_BLOCK_COMMENT,
  { open: /#{1,8}(?:"""(?=[ \t]*\n)|\/)/, close: mirrored, multiline: true },
  { open: /#{1,8}"/, close: mirrored },
  { ...TRIPLE_QUOTED, interpolation: "\\(" },
  { ...DOUBLE_QUOTED, interpolation: "\\(" },
  { open: /\/(?<=[=(,:] ?\/)(?![\s)])(?:\\.|[^/\\\n]){1,200}\// },
  // A raw identifier may hold quotes and brackets.
  { open: /`(?!\w+`)[^`\n]{1,300}`/ },
];

/** Up to three levels deep, and of bounded length. */
const PARENTHESES = String.raw`\((?:[^()]|\((?:[^()]|\([^()]{0,200}\)){0,200}\)){0,200}\)`;
const RAW_CONTENT = new RegExp(String.raw`\\(#+)(${PARENTHESES})|["\\#]`, "g");
const HASH_SYNTAX = new RegExp(
  [
    String.raw`#(?:if|elseif|else|endif)\b(?:(?:&&|\|\|) *\n|\n *(?:&&|\|\|)|[^\n ]| +(?=\S))*`,
    String.raw`#(?:warning|error|sourceLocation|(?:un)?available) *${PARENTHESES}`,
    "#(?!!)",
  ].join("|"),
  "g",
);

function plainString(raw: string): string {
  const hashes = /^#+/.exec(raw)![0];
  const content = raw.slice(hashes.length + 1, -hashes.length - 1);
  const plain = content.replace(RAW_CONTENT, (written, signs?: string, code?: string) =>
    signs === hashes ? `\\${code}` : written.replace(/["\\#]/g, escapeName),
  );
  return raw.includes("\n") ? `"""${plain}"""` : `"${plain}"`;
}

function readableString(written: string): string {
  if (written.startsWith("#")) return plainString(written);
  if (written.startsWith("`")) return `\`${escapeName(written.slice(1, -1))}\``;
  return written.includes("\\(") ? written.replace(/#(?=\w)/g, escapeName) : written;
}

function withoutHash(written: string): string {
  if (written === "#") return escapeName(written);
  return /^#(?:un)?available/.test(written) ? standIn("true")(written) : blank(written);
}

/**
 * The grammar's scanner starts with its count of `#` signs uninitialized, so that it reads or rejects them by chance:
 * none may be left. Each branch of an `#if` is whole code in Swift, so all of them stay.
 */
function withoutHashes(text: string): string {
  if (!/[#`]/.test(text)) return text;
  return replaceInCode(replaceStrings(text, lexicon, readableString), lexicon, HASH_SYNTAX, withoutHash);
}

/** Keywords newer than the grammar, where they can be nothing else: not a member, an argument label or a variable. */
const NEW_KEYWORDS = new RegExp(
  [
    String.raw`\b(?:sending|consume|copy|discard|unsafe)(?<![.@$]\w+) +(?=[a-zA-Z_@])(?!(?:else|in|is|as|where|throws|async)\b|\w+ *:)`,
    String.raw`\bnonisolated\(\w+\)(?= +\w)`,
  ].join("|"),
  "g",
);

/** Blanking the new keywords here saves the failed parse that would come before the repairs. */
function prepare(written: string): string {
  const text = withoutHashes(written);
  return text.search(NEW_KEYWORDS) < 0 ? text : replaceInCode(text, lexicon, NEW_KEYWORDS, blank);
}

const OWNERSHIP = "sending|isolated|consuming|borrowing|__owned|__shared|_const|consume|copy|unsafe|discard";
const SOFT_KEYWORDS = "unowned|weak|lazy|final|open|optional|required|dynamic|override|prefix|postfix|infix|indirect";
const CASE_PATTERN = String.raw`(?=\S)(?:[^\n,:(){}>]|${PARENTHESES}){1,100}?`;
const LATER_GUARDED_PATTERN = new RegExp(String.raw`,(?<=\bcase\b[^{}]{0,1000},)\s*${CASE_PATTERN} where\b`, "g");

const repairGaps = rewriting(lexicon, [
  { pattern: /\bdo +throws(?: *\([^()\n]*\))?/g, replace: standIn("do") },
  { pattern: /\bthrows\([^()\n]*\)/g, replace: standIn("throws") },
  { pattern: /\bnonisolated\(\w+\)/g, replace: blank },
  {
    pattern: new RegExp(String.raw`\b(?:${OWNERSHIP}) +(?!(?:else|in|is|as|where)\b)(?=[a-zA-Z_@([])`, "g"),
    replace: blank,
  },
  { pattern: /\btry[?!]? +await\b|\bawait(?= +\w)/g, replace: blank },
  // The grammar allows `where` only on the first pattern of a `case`. A later one becomes `case _ where`, which adds
  // the guard's point and nothing else.
  { pattern: LATER_GUARDED_PATTERN, replace: standIn(":break;case _ where") },
  { pattern: /,(?<=\bcatch [\w. ,]{1,200},)[\w. ,]{1,200}(?=\{)/g, replace: blank },
  { pattern: /\((?<=(?:[(,=:?]|\breturn|\bin|\{|\n) {0,80}\()\)(?! *(?:->|async|throws|in\b))/g, replace: escapeName },
  { pattern: /_(?<=[(,] ?_):(?= +[A-Z[(@])/g, replace: standIn("_ _:") },
  { pattern: /@(?<=[(,]\s{0,40}@)(?:[\w<>.]+ +@){0,4}[\w<>.]+(?= +\w+(?: +\w+)?:)/g, replace: blank },
  { pattern: /~(?<=[[(, ]~)(?=\w)/g, replace: blank },
  { pattern: /,(?<=\bassociatedtype [\w:., ]{1,200},)/g, replace: standIn(" &") },
  { pattern: /\[\w+ of /g, replace: standIn("[") },
  // A further trailing closure whose label starts a line.
  { pattern: /\}(?= *\n\s*(?!default\b)\w+: *\{)\s+/g, replace: (written) => `${written.slice(1)}} ` },
  {
    pattern: new RegExp(String.raw`\b(?:${SOFT_KEYWORDS})(?=[.[?!,)]| [-+=!]|\((?!(?:un)?safe\)|set\)))`, "g"),
    replace: escapeName,
  },
  // A macro among the members of a type.
  { pattern: new RegExp(String.raw`^ +${escapeName("#")}\w+<[\w.]+>${PARENTHESES}`, "gm"), replace: blank },
  { pattern: /<let /g, replace: standIn("<") },
  { pattern: /(?:@storageRestrictions\([^()]*\)\s*)?\binit(?<!\.init)(?= *\{)/g, replace: standIn("set") },
]);

export const swiftRecovery: Recovery = { lexicon, prepare, repairs: [repairGaps], expand: unescapeNames };
