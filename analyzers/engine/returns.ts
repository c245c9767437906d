import type { SyntaxNode } from "../parser/node.js";
import { visitNodes } from "./node-tables.js";
import type { ClassifiedTree } from "./roles.js";
import type { Unit } from "./unit.js";

/** What a `return` leaves: the function, or only the innermost closure. `undefined` if it is no return after all. */
export type ReturnRule = (node: SyntaxNode) => "function" | "closure" | undefined;

export function countReturns(source: ClassifiedTree, units: readonly Unit[]): Map<Unit, number> {
  const counts = new Map<Unit, number>();
  visitNodes(source.tree, units, source.language.returns, (node, rule, unit) => {
    const leaves = rule(node);
    if (leaves === undefined || (leaves === "closure" && isInBlock(source, node.index, unit))) return;
    counts.set(unit, (counts.get(unit) ?? 0) + 1);
  });
  return counts;
}

/** A trailing closure is scored as a part of its function, but to leave it is not to leave the function. */
function isInBlock({ tree, roles }: ClassifiedTree, node: number, unit: Unit): boolean {
  for (let around = node; around > unit.node; around = tree.parent[around]!) {
    if (roles[around] === "block") return true;
  }
  return false;
}
