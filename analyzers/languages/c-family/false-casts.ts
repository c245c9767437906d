import type { Parse } from "../../recovery/parse-source.js";
import { nodesOfType } from "../../recovery/rewrites.js";
import type { SyntaxTree } from "../../parser/tree.js";

/**
 * The grammars of C, C++ and C# may read `(ready) && open` as a cast of `&(&open)`, without a fault.
 * `(ready) != 0 && open` scores the same and cannot be misread.
 */
export function withoutFalseCasts(tree: SyntaxTree, parse: Parse): SyntaxTree {
  const offsets: number[] = [];
  for (const expression of nodesOfType(tree, "cast_expression")) {
    const value = expression.child("value");
    // `(void *)&&label` is the address of a label.
    if (value && tree.text.startsWith("&&", value.start) && !expression.child("type")?.text.endsWith("*")) {
      offsets.push(value.start);
    }
  }
  if (offsets.length === 0) return tree;
  const starts = [0, ...offsets.toSorted((one, other) => one - other)];
  const corrected = parse(starts.map((start, at) => tree.text.slice(start, starts[at + 1])).join("!= 0 "));
  return corrected.faults.length > tree.faults.length ? tree : corrected;
}
