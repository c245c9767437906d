import { CHARACTER, DOUBLE_QUOTED, NESTED_BLOCK_COMMENT, SLASH_COMMENT, type Lexicon } from "../../recovery/lexicon.js";
import { blank, replaceInCode } from "../../recovery/mask.js";
import type { Parse, Recovery } from "../../recovery/parse-source.js";
import {
  escapeName,
  nodesOfType,
  replaceStrings,
  reread,
  rewriting,
  standIn,
  unescapeNames,
} from "../../recovery/rewrites.js";
import type { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";

const lexicon: Lexicon = [
  SLASH_COMMENT,
  NESTED_BLOCK_COMMENT,
  { open: /\${2,8}"""/, close: '"""', multiline: true },
  { open: /\${2,8}"/, close: '"', escapes: true },
  { open: /"""/, close: '"""', multiline: true, interpolation: "${" },
  // The quotes that may stand before a raw string's closer.
  { open: /"(?<="""")"{0,8}/ },
  { ...DOUBLE_QUOTED, interpolation: "${" },
  CHARACTER,
  { open: /`[^`\n]{1,300}`/ },
];

/** The first `if` of a `when` entry, if the entry's arrow follows the condition. */
const AFTER_PATTERN = String.raw`(?<=(?:^|[{;])(?:(?!->|\bif\b)[^\n{}=]){0,200}[\w)"?>*] +if)(?<!(?:else|return) if)`;
const BEFORE_ARROW = String.raw`(?=(?:(?!\belse\b)[^\n{};]|(?<=[&|(])\n|\n(?= *[&|)])){1,300}?->)`;
const GUARD = new RegExp(String.raw`\belse +if\b${BEFORE_ARROW}|\bif\b${AFTER_PATTERN}${BEFORE_ARROW}`, "gm");

/** The grammar takes a guard's `if` for an infix function. An entry of its own adds what the guard does. */
function guardsAsEntries(text: string): string {
  if (!text.includes("when")) return text;
  return replaceInCode(text, lexicon, GUARD, (written) => (written === "if" ? "-> {};" : blank(written)));
}

const TYPE_ARGUMENTS = String.raw`<(?:[^<>\n]|<(?:[^<>\n]|<[^<>\n]{0,100}>){0,100}>){0,100}>`;
const SUPERTYPE = String.raw`(?<!\bva[lr] [^\n:(]{1,100})[:,]\s{0,80}[\w.]{1,100}(?:${TYPE_ARGUMENTS})?`;
const DELEGATE = String.raw`[\w.]+(?:${TYPE_ARGUMENTS})?(?:\((?:[^()]|\([^()]{0,200}\)){0,200}\))?`;
const LAST_DELEGATION = new RegExp(String.raw`\bby (?<=${SUPERTYPE} by )${DELEGATE}(?=\s*\{)`, "g");

/** In `class A : B by c { }` the grammar takes the class's body for a lambda, unless another supertype follows. */
function endDelegations(text: string): string {
  return text.includes(" by ") ? replaceInCode(text, lexicon, LAST_DELEGATION, (written) => `${written}, Any`) : text;
}

/** In `$$"…"`, only two dollar signs start an interpolation. */
function singleDollars(text: string): string {
  return replaceStrings(text, lexicon, (written) => {
    const { length } = /^\$*/.exec(written)![0];
    if (length === 0) return written;
    return written.slice(length).replace(/\$+/g, (signs) => (signs.length < length ? escapeName(signs) : "$"));
  });
}

const SOFT_KEYWORDS = [
  "abstract|actual|annotation|companion|const|data|dynamic|enum|expect|external|final|infix|inline|inner|internal",
  "lateinit|open|operator|override|private|protected|public|sealed|tailrec|value|vararg|where|by",
].join("|");

const repairGaps = rewriting(lexicon, [
  // The grammar wants a class's last member ended.
  { pattern: /\}(?<=(?:[^\s{;,>]|[^-]>) {0,40}\})/g, replace: standIn(";}") },
  { pattern: /\bcontext\([^()\n]*\)(?=\s+(?:@|\w+ ))/g, replace: blank },
  { pattern: /^ +field(?= *[:=])/gm, replace: standIn(" val field") },
  { pattern: /^ +(?:\w+ )?typealias .*\S/gm, replace: blank },
  { pattern: /;(?= *(?:(?:private|protected|internal) +)?[gs]et\b)/g, replace: blank },
  { pattern: /:(?<=[{,] ?\([\w, ]{1,200}\):)[\w .,<>?]{1,200}(?=->)/g, replace: blank },
  { pattern: /;(?=\s*else\b(?! *->))/g, replace: blank },
  {
    pattern: new RegExp(String.raw`\b(?:${SOFT_KEYWORDS})(?=[.([,)?!]| [-+=!?]|\n)|\bsuspend(?= \{)`, "g"),
    replace: escapeName,
  },
  // At the start of a line, these are taken for the keywords that continue a declaration.
  { pattern: /\b(?:in|as|by|else|where|get|set)(?=[\d_])|\bget(?= *\{|\((?!\)))/g, replace: escapeName },
  { pattern: /\bset(?=\((?!\w+(?::[^\n]*)?\)\s*[{=]))/g, replace: escapeName },
  { pattern: /\((?<=^ {0,200}\()\w+\)(?=\()/gm, replace: (written) => written.slice(1, -1) },
  // A loop without braces as the body of an `if`: it scores as an `if` in its place would.
  { pattern: /\b(?:for|while)(?<=(?:\)|->)\s{1,80}(?:for|while))(?= *\()/g, replace: standIn("if"), atFaults: true },
]);

const ANNOTATION = /@(?<![\w@]@)[\w.:]+(?:\((?:[^()]|\([^()]{0,500}\)){0,500}\))?/g;
const blankAnnotations = rewriting(lexicon, [{ pattern: ANNOTATION, replace: blank, atFaults: true }]);

const DECLARATION = /\s*(?:[a-z]+ +){0,8}(?:class|interface|object +\w|fun +[\w<`]|va[lr] |for\b|while\b|do\b)/y;

/** The annotations that the grammar put on an expression, since it read `open class A { }` as infix calls. */
function misplacedAnnotations(tree: SyntaxTree): SyntaxNode[] {
  const annotatesDeclaration = new Set<number>();
  const found: SyntaxNode[] = [];
  for (const node of nodesOfType(tree, "annotated_expression").toReversed()) {
    const target = node.firstChild!.nextSibling ?? node;
    DECLARATION.lastIndex = target.start;
    if (!annotatesDeclaration.has(target.index) && !DECLARATION.test(tree.text)) continue;
    annotatesDeclaration.add(node.index);
    found.push(node.firstChild!);
  }
  return found.toReversed();
}

function rereadDeclarations(tree: SyntaxTree, parse: Parse): SyntaxTree {
  let text = "";
  for (const { start, text: annotation } of misplacedAnnotations(tree)) {
    if (start >= text.length) text += tree.text.slice(text.length, start) + blank(annotation);
  }
  return text === "" ? tree : reread(tree, text + tree.text.slice(text.length), parse);
}

export const kotlinRecovery: Recovery = {
  lexicon,
  prepare: (text) => endDelegations(guardsAsEntries(text)),
  repairs: [singleDollars, repairGaps, blankAnnotations],
  expand: (tree, parse) => unescapeNames(rereadDeclarations(tree, parse)),
};
