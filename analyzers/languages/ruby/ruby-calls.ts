import type { CallRule } from "../../engine/calls.js";
import { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";

const BINDS_CHILDREN =
  /_parameters$|^(?:left_assignment_list|destructured_\w+|rest_assignment|exception_variable)$|_pattern$/;
const OWN_SCOPE = ["method", "singleton_method", "class", "module", "singleton_class", "program"];
/** Here a name is declared or mentioned, and neither read nor called. */
const NAMING = /^(?:setter|alias|undef)$/;

const variables = new WeakMap<SyntaxTree, Map<number, Set<string>>>();

function isBound({ field, parent }: SyntaxNode): boolean {
  const holder = parent!.type;
  if (field === "left") return holder.endsWith("assignment");
  return field === "pattern" || BINDS_CHILDREN.test(holder) || (field === "name" && holder.endsWith("_parameter"));
}

/** The variables of a method or class body, with those of the blocks in it. */
function variablesOf({ tree, index: scope }: SyntaxNode): Set<string> {
  const known = variables.get(tree) ?? new Map<number, Set<string>>();
  variables.set(tree, known);
  if (known.has(scope)) return known.get(scope)!;
  const names = new Set(["it", "_1", "_2"]);
  for (let index = scope + 1; index < tree.after[scope]!; index++) {
    const node = new SyntaxNode(tree, index);
    if (node.named && OWN_SCOPE.includes(node.type)) index = tree.after[index]! - 1;
    else if (node.type === "identifier" ? isBound(node) : isShorthandPattern(node)) names.add(node.text);
  }
  known.set(scope, names);
  return names;
}

/** `in {name:}` binds `name`. */
function isShorthandPattern({ type, parent }: SyntaxNode): boolean {
  return type === "hash_key_symbol" && parent!.type === "keyword_pattern" && !parent!.child("value");
}

/** A name by itself is a call unless it is a variable. */
function bareCall(name: SyntaxNode): SyntaxNode | undefined {
  if (name.field === "method" || name.field === "name" || NAMING.test(name.parent!.type)) return undefined;
  const scope = name.ancestorOfType(...OWN_SCOPE);
  return scope && !variablesOf(scope).has(name.text) ? name : undefined;
}

export const RUBY_CALLS: Record<string, CallRule> = {
  call: (call) => call.child("method"),
  identifier: bareCall,
};
