import type { Increment } from "../engine/unit.js";
import type { FunctionBody } from "./function-body.js";

/** An `and` or `or`, with the innermost parentheses of its chain around it; the chain's root if there are none. */
export interface Operator extends Increment {
  group: number;
}

/** The boolean operators of a unit, by the outermost node of the expression in which they form runs. */
export function booleanChains(code: FunctionBody): Map<number, Operator[]> {
  const { tree } = code.section.source;
  const operators = code.unit.increments.filter(({ role }) => role === "and" || role === "or");
  const operations = new Set(operators.map(({ node }) => tree.parent[node]!));
  const links = new Map<number, { root: number; group: number }>();
  for (const node of code.nodes) {
    if (!operations.has(node.index) && code.roleOf(node) !== "group") continue;
    const { root, group } = links.get(tree.parent[node.index]!) ?? { root: node.index, group: node.index };
    links.set(node.index, { root, group: node.firstChild?.type === "(" ? node.index : group });
  }
  const chains = new Map<number, Operator[]>();
  for (const operator of operators) {
    const { root, group } = links.get(tree.parent[operator.node]!)!;
    if (!chains.has(root)) chains.set(root, []);
    chains.get(root)!.push({ ...operator, group });
  }
  return chains;
}

/** The cognitive points of operators that follow each other in one expression. */
export function countRuns(operators: readonly { role: string }[]): number {
  return operators.filter(({ role }, position) => role !== operators[position - 1]?.role).length;
}
