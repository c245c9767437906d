import { blank, mask, replaceInCode } from "../../recovery/mask.js";
import type { Recovery } from "../../recovery/parse-source.js";
import { bracketed, regex, rewriting, unescapeNames } from "../../recovery/rewrites.js";
import { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";
import { ASSIGNMENT, COLON_ARGUMENT, SINGLE_CATCH, withBraces } from "./scala-braces.js";
import { SCALA_GAPS, SCALA_SIMPLIFICATIONS } from "./scala-gaps.js";
import { hideLineBreak, lexicon, NO_OPERAND } from "./scala-lexicon.js";
import { withoutMisreadings } from "./scala-misreadings.js";
import { xmlAsCalls } from "./scala-xml.js";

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
const BREAK_AT_OPERATOR = new RegExp(
  String.raw`(?<=\S)(?= *\n)(?:(?<=\S {1,40}${OPERATOR})\s+(?=\S)(?!${NO_OPERAND})|\s+(?=${OPERATOR} +\S))`,
  "g",
);

const PARENTHESES = bracketed("()");
const TYPE_ARGUMENTS = bracketed("[]");

/** One line break before a brace does not end a statement, nor does one before a class's parameter list. */
const BREAK_AT_BRACKET = regex`(?<=[\w)\]=])(?= *\n *[({])(?: *\n *(?=\{)|(?<=\bclass (?:[ \w@.]|\n(?= *\()|${PARENTHESES}|${TYPE_ARGUMENTS}){1,100})\s+)`;

const BREAK_IN_ELSE_IF = /(?<=\belse) *\n *(?=if\b)/g;

/** Where an indented block may begin, what stands deeper is the start of its first statement. */
function joinUnlessIndented(gap: string, { index, input }: RegExpExecArray): string {
  const line = input.slice(input.lastIndexOf("\n", index - 1) + 1, index);
  const isDeeper = gap.length - gap.lastIndexOf("\n") - 1 > line.search(/\S/);
  return isDeeper && /(?:=|\b(?:then|else|do|try|finally|yield))$/.test(line) ? gap : hideLineBreak(gap);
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
  return replaceInCode(
    joined,
    lexicon,
    regex`${BREAK_AT_BRACKET.source}|${BREAK_IN_ELSE_IF.source}`,
    joinUnlessIndented,
  );
}

/** The grammar does not end an indented argument at a comma, so the comma moves to the start of the next line. */
function leadWithCommas(text: string): string {
  return replaceInCode(text, lexicon, /^( +)(?=\S).*,\s*\n(?!\1) +(?=[^\s)])/gm, (written, [masked]) => {
    const comma = masked.lastIndexOf(",");
    return `${written.slice(0, comma)}${written.slice(comma + 1)},`;
  });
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
  expand: (tree, parse) => unescapeNames(withoutMisreadings(tree, parse)),
};
