// For `Recovery.expand`, where a grammar misreads valid code without an error and only its tree shows it.
import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { Parse } from "./parse-source.js";

/** In source order. */
export function nodesOfType(tree: SyntaxTree, name: string): SyntaxNode[] {
  const type = tree.vocabulary.types.indexOf(name);
  const nodes: SyntaxNode[] = [];
  for (let index = tree.type.indexOf(type); index >= 0; index = tree.type.indexOf(type, index + 1)) {
    nodes.push(new SyntaxNode(tree, index));
  }
  return nodes;
}

/** The tree of the rewritten text, unless that has new faults. */
export function reread(tree: SyntaxTree, rewritten: string, parse: Parse): SyntaxTree {
  const attempt = parse(rewritten);
  return attempt.faults.length <= tree.faults.length ? attempt : tree;
}
