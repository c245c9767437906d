import type { Parse } from "../../recovery/parse-source.js";
import { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";

/**
 * The grammars of C, C++ and C# may read `(ready) && open` as a cast of `&(&open)`, without a fault.
 * `(ready) != 0 && open` scores the same and cannot be misread.
 */
export function withoutFalseCasts(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const cast = tree.vocabulary.types.indexOf("cast_expression");
  const offsets: number[] = [];
  for (let node = tree.type.indexOf(cast); node >= 0; node = tree.type.indexOf(cast, node + 1)) {
    const expression = new SyntaxNode(tree, node);
    const value = expression.child("value");
    // `(void *)&&label` is the address of a label.
    if (value && tree.text.startsWith("&&", value.start) && !expression.child("type")?.text.endsWith("*")) {
      offsets.push(value.start);
    }
  }
  if (offsets.length === 0) return tree;
  const starts = [0, ...offsets.toSorted((one, other) => one - other)];
  const mended = parse(starts.map((start, at) => tree.text.slice(start, starts[at + 1])).join("!= 0 "));
  return mended.faults.length > tree.faults.length ? tree : mended;
}
