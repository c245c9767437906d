import { NAME_MARK } from "../families/unit-names.js";
import { BLOCK_COMMENT, DOUBLE_QUOTED, SINGLE_QUOTED, type Lexicon } from "../../recovery/lexicon.js";
import { blank } from "../../recovery/mask.js";
import { rewriting, standIn, type Rewrite } from "../../recovery/rewrites.js";

/** A slash divides unless it stands where a value must come. */
const REGEX_START = /\/(?<=(?:[(,=:[!&|?{;]|=>|\b(?:return|typeof|case)|^)[ \t]{0,80}\/)(?![*/])/;
const REGEX_REST = /(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,500}\]){1,2000}\//;

/** JSX text is not told from code, but its URLs and the apostrophes within its words open nothing. */
export const JAVASCRIPT_LEXICON: Lexicon = [
  { open: /\/\/(?<!https?:\/\/)[^\n]*/, comment: true },
  BLOCK_COMMENT,
  DOUBLE_QUOTED,
  { ...SINGLE_QUOTED, open: /'(?:(?<!\w')|(?<=\b(?:case|return|from|import|in|of|typeof|throw|else|default)'))/ },
  { open: /`/, close: "`", escapes: true, multiline: true, interpolation: "${" },
  { open: new RegExp(REGEX_START.source + REGEX_REST.source, "m") },
];

const RESERVED =
  "(?:break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends|false|finally|for|" +
  "function|if|import|in|instanceof|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with)";

export const asPlainName = (word: string): string => NAME_MARK + word;

/** The gaps that the JavaScript and TypeScript grammars share. */
export const ECMASCRIPT_REWRITES: readonly Rewrite[] = [
  // Import attributes and phases.
  { pattern: /\b(?<="[ \t]{0,9})(?:with|assert)\s*\{[^{}]*\}/g, replace: blank },
  { pattern: /\b(?<=\bimport\s{1,9})(?:defer(?=\s*\*)|source(?=\s+[\w$]+\s+from\b))/g, replace: blank },
  { pattern: /\.(?<=\bimport\.)(?:defer|source)\b/g, replace: blank },
  { pattern: /\bexport(?=\s+[\w$]+\s+from\s*")/g, replace: standIn("import") },
  { pattern: /\baccessor(?=[ \t]+(?!(?:in|of|as|instanceof)\b)[\w$#])/g, replace: blank },
  { pattern: /\busing\b(?![ \t]+(?!(?:in|of|as|is|instanceof)\b)[\w$])/g, replace: asPlainName, atFaults: true },
  // The scanner takes a name like `in_use` at the start of a line for the operator.
  { pattern: /\b(?<=^[ \t]{0,200})in(?:stanceof)?(?=[\d_$]|\??:)/gm, replace: asPlainName, atFaults: true },
  { pattern: /\?(?=\.\d)/g, replace: standIn("? ") },
  // A tagged template may hold any escape, and the grammar allows none in a template type.
  { pattern: /"(?<!\w=")(?<!"")["\n]*/g, replace: withoutTemplateEscapes, atFaults: true },
];

/** An `&` that starts no entity. `|` fits wherever `&` does, should it be code after all. */
export const JSX_REWRITES: readonly Rewrite[] = [
  { pattern: /"(?<=\w=")["\n]*/g, replace: (value) => value.replaceAll("&", "|") },
  { pattern: /(?<!&)&(?!&)/g, replace: standIn("|"), atFaults: true },
  { pattern: /&&(?=[^<>{}]{0,200}<\/)/g, replace: standIn("||"), atFaults: true },
];

function withoutTemplateEscapes(string: string): string {
  return string.startsWith("`") ? string.replace(/\\./g, "__") : string;
}

export const repairJavaScript = rewriting(JAVASCRIPT_LEXICON, [
  ...ECMASCRIPT_REWRITES,
  ...JSX_REWRITES,
  // Reserved words as the names of attributes, imports and exports.
  { pattern: new RegExp(String.raw`\b(?<=\s)${RESERVED}(?==["{]|\s*/>)`, "g"), replace: asPlainName },
  {
    pattern: /\{(?<=\b(?:export|import(?:\s{1,9}[\w$]{1,80},)?)\s{0,9}\{)[^{}]*\}/g,
    replace: (names) => names.replace(new RegExp(String.raw`(?<![\w$])${RESERVED}(?![\w$])`, "g"), asPlainName),
  },
]);
