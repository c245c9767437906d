// Valid code that the grammar reads wrongly without an error. Only the tree shows where.
import type { SyntaxTree } from "../../parser/tree.js";
import type { Parse } from "../../recovery/parse-source.js";
import { applyEdits, nodesOfType, reread, type Edit } from "../../recovery/rewrites.js";
import { withoutFalseCasts } from "../c-family/false-casts.js";

/** `x is List<T> && y` may be read as a comparison with `&(&y)`. A discard prevents that, also after a name `await`. */
function falseComparisons(tree: SyntaxTree): Edit[] {
  return nodesOfType(tree, "prefix_unary_expression")
    .filter((node) => tree.text.startsWith("&&", node.start) && /^(?:>|await)$/.test(node.previousSibling?.type ?? ""))
    .map(({ start }) => ({ start, end: start, text: " _ " }));
}

/** In `x is > 1 && y ? a : b` the pattern takes in the whole ternary. Without its sign it does not. */
function greedyPatterns(tree: SyntaxTree): Edit[] {
  return nodesOfType(tree, "relational_pattern")
    .filter((pattern) => pattern.childOfType("conditional_expression"))
    .map((pattern) => ({ start: pattern.start, end: pattern.firstChild!.end, text: " " }));
}

export function withoutMisreadings(parsed: SyntaxTree, parse: Parse): SyntaxTree {
  const tree = withoutFalseCasts(parsed, parse);
  const edits = [...falseComparisons(tree), ...greedyPatterns(tree)];
  return edits.length === 0 ? tree : reread(tree, applyEdits(tree.text, edits), parse);
}
