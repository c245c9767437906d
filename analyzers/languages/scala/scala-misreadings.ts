// Valid Scala that the grammar reads without a fault, but wrongly. Each is found in the tree and parsed again.
import type { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";
import { mask } from "../../recovery/mask.js";
import type { Parse } from "../../recovery/parse-source.js";
import { applyEdits, nodesOfType, reread } from "../../recovery/rewrites.js";
import { ANONYMOUS_CLASS, ASSIGNMENT, COLON_ARGUMENT, withBraces } from "./scala-braces.js";
import { hideLineBreak, lexicon, NO_OPERAND } from "./scala-lexicon.js";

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

const HAS_ONE_BODY = /^(?:(?:if|for|while)_expression|(?:function|va[lr])_definition)$/;

/** Between braces, the grammar takes a body that is not indented for a block, and the statements after it too. */
function withoutFalseBlocks(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const { text } = tree;
  const indentOf = ({ start }: SyntaxNode): number =>
    text.slice(text.lastIndexOf("\n", start) + 1, start + 1).search(/\S/);
  const edits = nodesOfType(tree, "indented_block").flatMap((block) => {
    const [first, second] = block.namedChildren;
    const start = block.previousSibling?.end;
    if (!second || start === undefined || !HAS_ONE_BODY.test(block.parent!.type)) return [];
    if (indentOf(first!) > indentOf(block.parent!)) return [];
    return [{ start, end: first!.start, text: hideLineBreak(text.slice(start, first!.start)) }];
  });
  return edits.length === 0 ? tree : reread(tree, applyEdits(text, edits), parse);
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

const CORRECTIONS = [withTrueKeywords, withWholeBlocks, joinInfixWords, withoutFalseBlocks, withMatchInLoops];

export function withoutMisreadings(tree: SyntaxTree, parse: Parse): SyntaxTree {
  return CORRECTIONS.reduce((corrected, correct) => correct(corrected, parse), tree);
}
