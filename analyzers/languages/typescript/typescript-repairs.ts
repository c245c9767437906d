import { blank, maskAroundInterpolations } from "../../recovery/mask.js";
import { bracketed, regex, rewriting, standIn, type Rewrite } from "../../recovery/rewrites.js";
import { asPlainName, ECMASCRIPT_REWRITES, JAVASCRIPT_LEXICON } from "../javascript/javascript-repairs.js";

/** `<…>`, up to four deep. */
const ANGLES = [1, 2, 3, 4].reduce((inner) => `<(?:=>|=(?!>)|[^<>=]${inner && `|${inner}`}){1,1000}>`, "");
const PARENTHESES = bracketed("()");
const BRACES = bracketed("{}");
const RESULT_TYPE = String.raw`(?:[^{}<;\n]|${ANGLES}|(?<=[:|&>[(,] ?)${BRACES}){1,400}`;
const TYPE_KEYWORD = "(?:any|number|boolean|string|symbol|object|unknown|never|abstract)";

export const TYPESCRIPT_REWRITES: readonly Rewrite[] = [
  ...ECMASCRIPT_REWRITES,
  // Modifiers that the grammar does not know, or not in that place.
  { pattern: /\btype(?<=\bexport\s{1,9}type)(?=\s*\*)/g, replace: blank },
  { pattern: /\btype(?<=\bimport\s{1,9}type)(?=\s+[\w$]+\s*=)/g, replace: blank },
  {
    pattern: /\b(?=in|out)(?<=[<,]\s{0,200}(?:const\s)?)(?:in\s+out|in|out)(?=\s+[\w$]+\s*(?:[,>=]|extends\b))/g,
    replace: blank,
  },
  { pattern: /\boverride(?<=\babstract\s{1,9}override)(?=\s+[\w$#])/g, replace: blank },
  { pattern: /\breadonly(?<=\bkeyof\s{1,9}readonly)\b/g, replace: blank },
  { pattern: /\bstatic(?=\s+(?:readonly\s+)?\[\w+\s*:)/g, replace: blank },
  { pattern: /\b(?:await[ \t]+)?using(?=[ \t]+[\w$]+\s*(?::|of\b))/g, replace: standIn("const") },
  { pattern: /\bglobal(?<=(?:^|[{;])[ \t]{0,200}global)(?=\s*\{)/gm, replace: standIn("declare global") },
  // The signature of an unnamed default function. Its result is a type, so only there may braces follow.
  {
    pattern: regex`\bfunction(?<=\bdefault\s{1,9}(?:async\s{1,9})?function)(?=\s*(?:${ANGLES})?${PARENTHESES}(?:\s*:${RESULT_TYPE})?[ \t]*(?:[;}]|$(?!\s*[{:|&])))`,
    replace: standIn("function _"),
  },
  // An imported type can be neither generic nor an array.
  {
    pattern: regex`\bimport\(\s*"+\s*(?:,\s*${BRACES}\s*)?\)(?=\s*(?:>|\.(?!then|catch|finally)))`,
    replace: standIn("imported"),
  },
  { pattern: /!(?<=@[\w$.]{1,200}!)/g, replace: blank },
  { pattern: /@(?=\()/g, replace: standIn("@_") },
  // A generic call signature after a member that no semicolon ends.
  {
    pattern: new RegExp(
      String.raw`<(?<=[\w$>\])}"](?<!=>|extends|async|new)[ \t]{0,200}\n\s{0,5000}<)(?<=(?=${ANGLES}\()<)`,
      "g",
    ),
    replace: standIn(";<"),
  },
  // The type arguments of a tagged template.
  { pattern: new RegExp(String.raw`(?<=[\w$])${ANGLES}(?=")`, "g"), replace: blank, atFaults: true },
  { pattern: /<(?=<[A-Z]\w*[^<>()\n]{0,80}>\()/g, replace: standIn("< ") },
  // Keywords as plain names.
  { pattern: /\b(?<=^[ \t]{0,200})in(?:stanceof)?(?=\??:)/gm, replace: asPlainName },
  { pattern: new RegExp(String.raw`\b(?<=<\s{0,80})${TYPE_KEYWORD}\b`, "g"), replace: asPlainName, atFaults: true },
  { pattern: new RegExp(String.raw`\b${TYPE_KEYWORD}(?=\??:\s)`, "g"), replace: asPlainName, atFaults: true },
  { pattern: new RegExp(String.raw`(?<=\()${TYPE_KEYWORD}(?=\)\s*=>)`, "g"), replace: asPlainName, atFaults: true },
  {
    pattern: /\b(?:abstract|accessor|declare|infer|unique)\b(?!\s*[\w$#\x22]|\s+[[*])/g,
    replace: asPlainName,
    atFaults: true,
  },
  { pattern: /\b(?:satisfies|as|keyof|readonly)(?=\s*(?:[.;)]|\??:|=(?!>)))/g, replace: asPlainName, atFaults: true },
  { pattern: /\b(?:abstract|infer|keyof|readonly|unique)(?= is )|\bkeyof(?= [&|]{2})/g, replace: asPlainName },
  { pattern: /\btype(?<=\{\s{0,200}type)(?=\s*[,}])/g, replace: asPlainName, atFaults: true },
  { pattern: /\btype(?<=\bimport\s{1,9}type)(?=\s*,|\s+from\s*")/g, replace: asPlainName },
];

/** The same within `${…}`. */
export const repairInterpolations = rewriting(JAVASCRIPT_LEXICON, TYPESCRIPT_REWRITES, maskAroundInterpolations);
