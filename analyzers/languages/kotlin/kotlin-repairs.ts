import { CHARACTER, DOUBLE_QUOTED, NESTED_BLOCK_COMMENT, SLASH_COMMENT, type Lexicon } from "../../recovery/lexicon.js";
import { blank, replaceInCode } from "../../recovery/mask.js";
import type { Parse, Recovery } from "../../recovery/parse-source.js";
import { escapeName, nodesOfType, replaceStrings, reread, rewriting, unescapeNames } from "../../recovery/rewrites.js";
import type { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";
import { withPlainStatements } from "./kotlin-tokens.js";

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
  if (!text.includes('$$"')) return text;
  return replaceStrings(text, lexicon, (written) => {
    const { length } = /^\$*/.exec(written)![0];
    if (length === 0) return written;
    return written.slice(length).replace(/\$+/g, (signs) => (signs.length < length ? escapeName(signs) : "$"));
  });
}

/** A raw string may end in any number of quotes, and in the grammar in four at most. */
function dropLastQuotes(text: string): string {
  return text.replace(/"{5}(?<!"{6})(?!")/g, '"""');
}

const repairGaps = rewriting(lexicon, [
  { pattern: /^ +(?:\w+ )?typealias .*\S/gm, replace: blank },
  { pattern: /;(?= *(?:(?:private|protected|internal) +)?[gs]et\b)/g, replace: blank },
  { pattern: /:(?<=[{,] ?\([\w, ]{1,200}\):)[\w .,<>?]{1,200}(?=->)/g, replace: blank },
  // Commas after the last type, index or parameter.
  { pattern: /,(?=\s*[>\]])|,(?=\s*\))(?<=\b(?:catch|set) ?\((?:[^()]|\([^()]{0,200}\)){1,200},)/g, replace: blank },
  { pattern: /;(?<=[{;]\s{0,80};)(?<!\benum class [^{}]{1,200}\{\s{0,80};)/g, replace: blank },
  { pattern: /\b\d[\d_.]*(?:__|[eE][-+]?\d+_)[\d_]+/g, replace: (number) => number.replaceAll("_", "") },
  { pattern: /\?(?=::)|(?<=@)all:/g, replace: () => "" },
  { pattern: /\bfun ?\((?:\w+, ?){0,20}\w+,?\)/g, replace: (head) => head.replace(/\w(?=[,)])/g, "$&: T") },
  // `(a)` at the start of a line or block is taken for a type, or for a lambda's parameters.
  {
    pattern: /\((?<=^ {0,200}\()\w+\)(?=\()|\((?<=\{\s{0,200}\()\w+\)(?!\s*->|[,:])/gm,
    replace: (written) => ` ${written.slice(1, -1)}`,
  },
]);

const ANNOTATION = /@(?<![\w@]@)[\w.:]+(?:\((?:[^()]|\([^()]{0,500}\)){0,500}\))?/g;
const blankAnnotations = rewriting(lexicon, [{ pattern: ANNOTATION, replace: blank, atFaults: true }]);

const DECLARATION = /\s*(?:[a-z]+ +){0,8}(?:class|interface|object +\w|fun +[\w<`]|va[lr] |for\b|while\b|do\b)/y;

/**
 * The annotations that the grammar put on an expression since it read `open class A { }` as infix calls, or their own
 * arguments as the start of that expression.
 */
function misplacedAnnotations(tree: SyntaxTree): SyntaxNode[] {
  const annotatesDeclaration = new Set<number>();
  const found: SyntaxNode[] = [];
  for (const node of nodesOfType(tree, "annotated_expression").toReversed()) {
    const target = node.firstChild!.nextSibling ?? node;
    DECLARATION.lastIndex = target.start;
    const lostArguments = tree.text[node.firstChild!.end] === "(";
    if (!lostArguments && !annotatesDeclaration.has(target.index) && !DECLARATION.test(tree.text)) continue;
    annotatesDeclaration.add(node.index);
    found.push(node.firstChild!);
  }
  return found.toReversed();
}

function rereadDeclarations(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const starts = new Set(misplacedAnnotations(tree).map(({ start }) => start));
  if (starts.size === 0) return tree;
  const text = replaceInCode(tree.text, lexicon, ANNOTATION, (written, { index }) =>
    starts.has(index) ? blank(written) : written,
  );
  return reread(tree, text, parse);
}

export const kotlinRecovery: Recovery = {
  lexicon,
  prepare: (text) => withPlainStatements(endDelegations(singleDollars(dropLastQuotes(text))), lexicon),
  repairs: [repairGaps, blankAnnotations],
  expand: (tree, parse) => unescapeNames(rereadDeclarations(tree, parse)),
};
