import type { Use } from "../languages/families/variable-syntax.js";
import type { SyntaxNode } from "../parser/node.js";
import { holdsStatements } from "./statements.js";
import type { Syntax } from "./syntaxes.js";

/** A name in the code, before it is known which variable it stands for. */
export interface Mention {
  name: string;
  node: SyntaxNode;
  use: Use;
  /** The name itself, or the outermost pattern or part around it. Its parent does the declaring or assigning. */
  target: SyntaxNode;
  /** Only a field or an element of it is meant. */
  isPart: boolean;
}

const GIVES_VALUE = /^(?:[-+*/|&^%.:?<>]*=|in|of|<-|property_delegate)$/;
const ENDS_VALUE = /^(?:[{);]|else|where_clause)$/;

export function mentionsAt(node: SyntaxNode, syntax: Syntax): Mention[] {
  if (!node.named) return [];
  const within = syntax.namesWithin?.(node);
  if (within) return within.map((name) => ({ name, node, use: "read", target: node, isPart: false }));
  if (!syntax.names.has(node.type)) return [];
  let target = node;
  let isPart = false;
  let use = useAt(target, syntax);
  while (use === "pattern" || use === "part") {
    isPart ||= use === "part";
    target = target.parent!;
    use = useAt(target, syntax);
  }
  if (use === "ignore" && target === node) return [];
  return [{ name: node.text, node, use: use === "ignore" ? "read" : use, target, isPart }];
}

function useAt(node: SyntaxNode, syntax: Syntax): Use {
  const { parent, field } = node;
  if (!parent) return "read";
  return syntax.useOf?.(node) ?? syntax.places.get(field ? `${parent.type}.${field}` : parent.type) ?? "read";
}

/** The last node of the value that a target is given, as in `target = value` or `for target in value`. */
export function valueOf(target: SyntaxNode): SyntaxNode | undefined {
  let last: SyntaxNode | undefined;
  for (let next = target.nextSibling; next; next = next.nextSibling) {
    const isValue = next.field === "value" || next.field === "right";
    if (!isValue && endsValue(next, last !== undefined)) break;
    if (last || isValue || GIVES_VALUE.test(next.type)) last = next;
  }
  return last;
}

function endsValue(node: SyntaxNode, hasBegun: boolean): boolean {
  if (node.type === ",")
    return hasBegun || node.nextSibling?.field !== "name" || !node.nextSibling.tree.isLeaf(node.nextSibling.index);
  if (node.previousSibling?.type === "=") return false;
  return node.field === "body" || ENDS_VALUE.test(node.type) || holdsStatements(node.type);
}
