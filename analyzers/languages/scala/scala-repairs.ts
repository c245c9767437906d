import { CHARACTER, DOUBLE_QUOTED, NESTED_BLOCK_COMMENT, SLASH_COMMENT, type Lexicon } from "../../recovery/lexicon.js";
import { blank, mask, replaceInCode } from "../../recovery/mask.js";
import type { Parse, Recovery } from "../../recovery/parse-source.js";
import {
  applyEdits,
  bracketed,
  regex,
  escapeName,
  nodesOfType,
  reread,
  rewriting,
  unescapeNames,
} from "../../recovery/rewrites.js";
import { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";
import { ANONYMOUS_CLASS, ASSIGNMENT, COLON_ARGUMENT, SINGLE_CATCH, withBraces } from "./scala-braces.js";
import { SCALA_GAPS, SCALA_SIMPLIFICATIONS } from "./scala-gaps.js";
import { xmlAsCalls } from "./scala-xml.js";

const lexicon: Lexicon = [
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

const MISREAD = /[\u21d2\u2190]|\.match\b|\?=>/g;
const PLAIN: Readonly<Record<string, string>> = { "⇒": "=>", "←": "<-", ".match": " match", "?=>": "=>" };
const CASE_CLAUSE = /^\s*case\b(?! +(?:class|object)\b)/;

/** Scala 3 lets the cases of a `match` or `catch` without braces stand at its own indentation. */
function indentCases(text: string): string {
  if (!/\b(?:match|catch) *(?:$|\/)/m.test(text)) return text;
  const lines = text.split("\n");
  const regions: number[] = [];
  let opener = -1;
  mask(text, lexicon)
    .split("\n")
    .forEach((code, row) => {
      const indent = code.search(/\S/);
      if (indent < 0) return;
      const isCase = CASE_CLAUSE.test(code);
      while (regions.length > 0 && indent < regions.at(-1)! + (isCase ? 0 : 1)) regions.pop();
      if (isCase && indent === opener && indent !== regions.at(-1)) regions.push(indent);
      lines[row] = " ".repeat(regions.length) + lines[row];
      opener = /\b(?:match|catch)$/.test(code.trimEnd()) ? indent : -1;
    });
  return lines.join("\n");
}

const OPERATOR = String.raw`(?!(?:=|=>>?|\?=>|<-|:|\?\?\?|!!?)\s)[-+*/%&|^<>=!~?:#\\]{1,5}`;
const STATEMENT_KEYWORDS = "def|val|var|case|class|object|trait|import|else|end|override|private|protected";
const NO_OPERAND = String.raw`[)\]},]|(?:${STATEMENT_KEYWORDS})\b`;
const BREAK_AT_OPERATOR = new RegExp(
  String.raw`(?<=\S)(?= *\n)(?:(?<=\S {1,40}${OPERATOR})\s+(?=\S)(?!${NO_OPERAND})|\s+(?=${OPERATOR} +\S))`,
  "g",
);

const PARENTHESES = bracketed("()");
const TYPE_ARGUMENTS = bracketed("[]");

/** One line break before a brace does not end a statement, nor does one before a class's parameter list. */
const BREAK_AT_BRACKET = regex`(?<=[\w)\]=])(?= *\n *[({])(?: *\n *(?=\{)|(?<=\bclass (?:[ \w@.]|\n(?= *\()|${PARENTHESES}|${TYPE_ARGUMENTS}){1,100})\s+)`;

/** Where an indented block may begin, a brace that stands deeper is the start of its first statement. */
function joinAtBracket(gap: string, { index, input }: RegExpExecArray): string {
  const line = input.slice(input.lastIndexOf("\n", index - 1) + 1, index);
  const isDeeper = gap.length - gap.lastIndexOf("\n") - 1 > line.search(/\S/);
  return isDeeper && /(?:=|\b(?:then|else|do|try|finally|yield))$/.test(line) ? gap : hideLineBreak(gap);
}

/** The grammar ends a statement at such a line break, unless the break is in a comment. */
function hideLineBreak(gap: string): string {
  return ` /* ${gap.replace(/\/\*|\*\//g, escapeName)} */ `;
}

const CONDITION_PART = String.raw`(?!\b(?:if|then|else|for|do)\b)[^\n{};]|\n(?= *(?:[&|.)]|then\b))|\n(?<=[-+&|=<>,(] {0,200}\n)`;
const CONDITION = new RegExp(
  String.raw`\((?<=\b(?:if|while) ?\()(?:${CONDITION_PART}){1,500}?(?<=\S)(?=\s{1,80}(?:then|do)\b)`,
  "g",
);

/** In `if (a || b) && c then`, the grammar takes the parentheses for the whole condition. */
function bracketConditions(text: string): string {
  return /\b(?:then|do)\b/.test(text) ? replaceInCode(text, lexicon, CONDITION, (written) => `(${written})`) : text;
}

/** In `{ x: Int =>` at the end of a line, the grammar takes the type for the parameter of an indented argument. */
const PARAMETER_TYPE = /:(?<=\{\s{0,80}(?:implicit +)?(?!this:|self:)[a-z]\w*:) [A-Z]\w* (?==> *$)/gm;

const TYPE = String.raw`[\w.]+(?:${TYPE_ARGUMENTS})?`;
const PARENTS = regex`\((?<=\bnew ${TYPE}\()(?:[^()]|${PARENTHESES}){0,1000}\)(?:${PARENTHESES}|\s+with ${TYPE}){1,20}(?= *(?:\{|: *$)| *\n *\{)`;

/** The grammar takes the body in `new A(1) with B { … }` for a closure. `new A(apply(1), B) { … }` scores the same. */
function asOneArgumentList(written: string, [masked]: RegExpExecArray): string {
  const outer = masked.replace(regex`${PARENTHESES}`, (list) => " ".repeat(list.length));
  return `(apply${written.replace(/\bwith\b/g, (word, at: number) => (outer[at] === "w" ? "," : word))})`;
}

function prepare(source: string): string {
  const text = xmlAsCalls(source);
  const plain = text.search(MISREAD) < 0 ? text : replaceInCode(text, lexicon, MISREAD, (sign) => PLAIN[sign]!);
  const untyped = replaceInCode(
    replaceInCode(plain, lexicon, PARAMETER_TYPE, blank),
    lexicon,
    PARENTS,
    asOneArgumentList,
  );
  const braced = withBraces(indentCases(bracketConditions(untyped)), lexicon, [SINGLE_CATCH]);
  const joined = replaceInCode(braced, lexicon, BREAK_AT_OPERATOR, hideLineBreak);
  return /^ *[({]/m.test(joined) ? replaceInCode(joined, lexicon, BREAK_AT_BRACKET, joinAtBracket) : joined;
}

/** The grammar does not end an indented argument at a comma, so the comma moves to the start of the next line. */
function leadWithCommas(text: string): string {
  return replaceInCode(text, lexicon, /^( +)(?=\S).*,\s*\n(?!\1) +(?=[^\s)])/gm, (written, [masked]) => {
    const comma = masked.lastIndexOf(",");
    return `${written.slice(0, comma)}${written.slice(comma + 1)},`;
  });
}

const OPERAND_ON_NEXT_LINE = new RegExp(String.raw`(?= *\n)\s+(?=\S)(?!${NO_OPERAND})`, "y");

/** A word such as `orElse` at the end of a line is an infix operator too, which only the tree can tell. */
function joinInfixWords(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const ends = nodesOfType(tree, "postfix_expression").map(({ end }) => end);
  const masked = ends.length === 0 ? "" : mask(tree.text, lexicon);
  let text = "";
  let from = 0;
  for (const end of ends.toSorted((a, b) => a - b)) {
    OPERAND_ON_NEXT_LINE.lastIndex = end;
    if (end < from || !OPERAND_ON_NEXT_LINE.test(masked)) continue;
    const gap = tree.text.slice(end, OPERAND_ON_NEXT_LINE.lastIndex);
    if (/\n[ \t]*\n/.test(gap)) continue;
    text += tree.text.slice(from, end) + hideLineBreak(gap);
    from = OPERAND_ON_NEXT_LINE.lastIndex;
  }
  return from === 0 ? tree : reread(tree, text + tree.text.slice(from), parse);
}

/** A short indented argument can pass for a type: `run: (a, b) =>` with `a && b` below it. */
function isFalseAscription(node: SyntaxNode): boolean {
  return /^[^\n]*=> *\n/.test(node.children.at(-1)!.text);
}

/** The grammar ends the block under `x <-` or `x =` after one statement. The next one is then indented too deep. */
function isCutShort(node: SyntaxNode): boolean {
  const next = node.nextSibling;
  const column = ({ start }: SyntaxNode): number => start - node.tree.text.lastIndexOf("\n", start);
  if (!next?.named || next.row === node.row || column(next) <= column(node)) return false;
  return /^[^\n]* (?:=|<-) *(?:\/\/.*)?\n/.test(node.text);
}

/** The indented body of an anonymous class can pass for an argument. */
function isFalseArgument({ parent }: SyntaxNode): boolean {
  return /^new [^\n]*: *\n/.test(parent!.text.slice(0, 300));
}

function withWholeBlocks(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const isMisread =
    nodesOfType(tree, "ascription_expression").some(isFalseAscription) ||
    nodesOfType(tree, "colon_argument").some(isFalseArgument) ||
    ["enumerator", "assignment_expression"].some((type) => nodesOfType(tree, type).some(isCutShort));
  return isMisread
    ? reread(tree, withBraces(tree.text, lexicon, [COLON_ARGUMENT, ASSIGNMENT, ANONYMOUS_CLASS]), parse)
    : tree;
}

/** An `else` or `catch` that is indented like the block above it passes for a name. One space less ends that block. */
function withTrueKeywords(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const edits = nodesOfType(tree, "identifier")
    .filter(({ text, start }) => /^(?:else|catch|finally)$/.test(text) && tree.text[start - 1] === " ")
    .map(({ start }) => ({ start: start - 1, end: start, text: tree.text[start - 2] === " " ? "" : " " }));
  return edits.length === 0 ? tree : reread(tree, applyEdits(tree.text, edits), parse);
}

const ENDS_IN_EXPRESSION = /^(?:(?:for|if|while|assignment)_expression|indented_block)$/;

/** The grammar takes a whole `for` for the subject of the `match` that is its body. Braces tell it otherwise. */
function withMatchInLoops(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const edits = nodesOfType(tree, "for_expression").flatMap((loop) => {
    if (loop.field !== "value" || loop.parent!.type !== "match_expression") return [];
    let [subject, match] = [loop, loop.parent!];
    while (ENDS_IN_EXPRESSION.test(subject.type)) subject = subject.namedChildren.at(-1)!;
    while (match.field === "value" && match.parent!.type === "match_expression") match = match.parent!;
    const end = match.start + match.text.trimEnd().length;
    return [
      { start: subject.start, end: subject.start, text: "{" },
      { start: end, end, text: "}" },
    ];
  });
  return edits.length === 0 ? tree : reread(tree, applyEdits(tree.text, edits), parse);
}

const OPTIONAL_BRACES =
  /\bthen\b|\b(?:match|for) *\n(?!\s*[({])|\b(?:class|object|trait|enum|given)\b.{0,300}(?::|with) *\n/;

function reliesOnIndentation(tree: SyntaxTree): boolean {
  const holdsSeveral = (node: SyntaxNode): boolean =>
    node.type === "indented_block" && node.previousSibling?.type !== "=>" && node.namedChildren.length > 1;
  return OPTIONAL_BRACES.test(mask(tree.text, lexicon)) || new SyntaxNode(tree, 0).find(holdsSeveral) !== undefined;
}

/** The grammar heeds indentation between braces too, where it may be as uneven as its author likes. */
function dropIndentation(text: string, broken: SyntaxTree): string {
  return reliesOnIndentation(broken) ? text : text.replace(/^[ \t]+/gm, "");
}

const MISREADINGS = [withTrueKeywords, withWholeBlocks, joinInfixWords, withMatchInLoops];

export const scalaRecovery: Recovery = {
  lexicon,
  prepare,
  repairs: [
    rewriting(lexicon, SCALA_GAPS),
    (text) => withBraces(text, lexicon, [COLON_ARGUMENT, ASSIGNMENT]),
    leadWithCommas,
    rewriting(lexicon, SCALA_SIMPLIFICATIONS),
    dropIndentation,
  ],
  expand: (tree, parse) => unescapeNames(MISREADINGS.reduce((mended, mend) => mend(mended, parse), tree)),
};
