import {
  DOUBLE_QUOTED,
  NESTED_BLOCK_COMMENT,
  SLASH_COMMENT,
  TRIPLE_QUOTED,
  type Lexicon,
} from "../../recovery/lexicon.js";
import { blank, maskAroundInterpolations, replaceInCode } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { bracketed, escapeName, replaceStrings, rewriting, standIn, unescapeNames } from "../../recovery/rewrites.js";
import { SWIFT_GAPS, SWIFT_SIMPLIFICATIONS } from "./swift-gaps.js";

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
  { open: /`[^`\n]{1,300}`/ },
];

const PARENTHESES = bracketed("()");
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
  if (written.startsWith("`")) return escapeName(written);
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

/** The grammar takes these accessors for calls with a trailing closure. */
const NEW_ACCESSOR =
  /\b(?:init(?=(?:\(\w+\))? *\{)|(?:_read|unsafe(?:Mutable)?Address)(?= *\{))(?<!(?:\.|\b(?:if|while|let|var|in|switch) )\w+)/g;

/** The comment keeps the accessor's own keyword, for its label. */
function asKnownAccessor(keyword: string): string {
  return `${keyword === "init" ? "set" : "get"}/*${keyword}*/`;
}

function replaceIfFound(text: string, pattern: RegExp, replace: (written: string) => string): string {
  return text.search(pattern) < 0 ? text : replaceInCode(text, lexicon, pattern, replace);
}

/** Blanking the new keywords here saves the failed parse that would come before the repairs. */
function prepare(written: string): string {
  return replaceIfFound(replaceIfFound(withoutHashes(written), NEW_KEYWORDS, blank), NEW_ACCESSOR, asKnownAccessor);
}

export const swiftRecovery: Recovery = {
  lexicon,
  prepare,
  repairs: [SWIFT_GAPS, SWIFT_SIMPLIFICATIONS].map((rewrites) =>
    rewriting(lexicon, rewrites, maskAroundInterpolations),
  ),
  expand: unescapeNames,
};
