import type { LineRange } from "../../measurement.js";
import { nodesOfType } from "../../recovery/rewrites.js";
import type { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";

/** How far right the line starts on which `offset` lies. */
function indentationAt(text: string, offset: number): number {
  const start = text.lastIndexOf("\n", offset) + 1;
  return text.slice(start, offset + 1).search(/\S/);
}

function isClosedEarly({ tree, index, row, start, end }: SyntaxNode): boolean {
  return tree.endRow[index]! > row && indentationAt(tree.text, end - 1) > indentationAt(tree.text, start);
}

/**
 * The grammar takes an `end` too many for an identifier, and gives no error. The extra `end` closed some method early,
 * and is indented deeper than its `def`. The lines from that method to the stray `end` are reported as unparsed.
 */
export function strayEnds(tree: SyntaxTree): LineRange[] {
  const isStray = (node: SyntaxNode): boolean =>
    node.end - node.start === 3 && node.text === "end" && /^(?:program|body_statement)$/.test(node.parent!.type);
  const stray = nodesOfType(tree, "identifier").findLast(isStray);
  if (!stray) return [];
  const definitions = ["method", "singleton_method", "do_block"].flatMap((type) => nodesOfType(tree, type));
  const first = definitions.filter(isClosedEarly).reduce((row, node) => Math.min(row, node.row), stray.row);
  return [{ line: first + 1, endLine: stray.row + 1 }];
}
