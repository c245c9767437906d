import { CHARACTER, DOUBLE_QUOTED, NESTED_BLOCK_COMMENT, SLASH_COMMENT, type Lexicon } from "../../recovery/lexicon.js";
import { escapeName } from "../../recovery/rewrites.js";

export const lexicon: Lexicon = [
  SLASH_COMMENT,
  NESTED_BLOCK_COMMENT,
  { open: /"""(?<=\w""")/, close: '"""', multiline: true, interpolation: "${" },
  { open: /"""/, close: '"""', multiline: true },
  // The quotes that may stand before a multi-line string's closer.
  { open: /"(?<="""")"{0,8}/ },
  { ...DOUBLE_QUOTED, open: /"(?<=\w")/, interpolation: "${" },
  DOUBLE_QUOTED,
  CHARACTER,
  { open: /`[^`\n]{1,300}`/ },
];

const STATEMENT_KEYWORDS = "def|val|var|case|class|object|trait|import|else|end|override|private|protected";
export const NO_OPERAND = String.raw`[)\]},]|(?:${STATEMENT_KEYWORDS})\b`;

/** The grammar ends a statement at some line breaks where Scala does not, unless the break is in a comment. */
export function hideLineBreak(gap: string): string {
  return ` /* ${gap.replace(/\/\*|\*\//g, escapeName)} */ `;
}
