/*
 * Several grammars get precedence wrong, and read `a && b! && c` as `(a && b)! && c`. That can be told from the tree:
 * without parentheses, `a && b` is never the operand of an operator that binds tighter than `&&`.
 */
import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { Role } from "./roles.js";

/**
 * Makes a `group` of each operator that the grammar wrongly put around `&&` or `||`, so that the run goes on through
 * it. Parentheses that are its true operands stop being groups. Returns whether any role changed.
 */
export function correctPrecedence(
  tree: SyntaxTree,
  roles: (Role | undefined)[],
  operators: readonly number[],
  bindsTighter: (node: SyntaxNode) => boolean,
): boolean {
  const chainNodes = new Set(operators.map((operator) => tree.parent[operator]!));
  const known = chainNodes.size;
  const ungroup = (operand: SyntaxNode): void => {
    if (roles[operand.index] === "group" && !chainNodes.has(operand.index)) roles[operand.index] = undefined;
  };
  const misplaced: SyntaxNode[] = [];
  // The loop also reaches the nodes that it adds.
  for (const index of chainNodes) {
    const inner = new SyntaxNode(tree, index);
    const outer = inner.parent;
    if (!outer || chainNodes.has(outer.index) || !isAtEdge(inner) || !bindsTighter(outer)) continue;
    chainNodes.add(outer.index);
    if (roles[outer.index] !== "group") misplaced.push(outer);
  }
  for (const node of misplaced) {
    roles[node.index] = "group";
    for (const operand of trueOperands(node, chainNodes)) ungroup(operand);
  }
  return chainNodes.size > known;
}

/** Brackets, as in `items[a && b]`, keep a child from both edges of its parent. */
function isAtEdge(node: SyntaxNode): boolean {
  return !node.previousSibling || !node.nextSibling;
}

/** Of a chain that the grammar gave to an operator, only the nearest operand is really its own. */
function trueOperands({ children }: SyntaxNode, chainNodes: ReadonlySet<number>): SyntaxNode[] {
  if (children.length === 1) return [];
  return children.map((child, position) => {
    let operand = child;
    while (chainNodes.has(operand.index)) operand = operand.children.at(position === 0 ? -1 : 0)!;
    return operand;
  });
}
