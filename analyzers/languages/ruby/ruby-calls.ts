import type { CallRule } from "../../engine/calls.js";
import { SyntaxNode } from "../../parser/node.js";
import type { SyntaxTree } from "../../parser/tree.js";

const BINDS_CHILDREN =
  /_parameters$|^(?:left_assignment_list|destructured_\w+|rest_assignment|exception_variable)$|_pattern$/;
const OWN_SCOPE = ["method", "singleton_method", "class", "module", "singleton_class", "program"];
/** Here a name is declared or mentioned, and neither read nor called. */
const NAMING = /^(?:setter|alias|undef)$/;

const IMPLICIT = /^(?:it|_\d|__(?:FILE|LINE|ENCODING)__)$/;

/** For each name, the stretches of text in which it is a variable, in order. */
type Lifetimes = Map<string, [start: number, end: number][]>;

const variables = new WeakMap<SyntaxTree, Map<number, Lifetimes>>();

function isBound({ field, parent }: SyntaxNode): boolean {
  const holder = parent!.type;
  if (field === "left") return holder.endsWith("assignment");
  return field === "pattern" || BINDS_CHILDREN.test(holder) || (field === "name" && holder.endsWith("_parameter"));
}

/** The variables of a method or class body. Each lives from where it is first bound to the end of its block. */
function variablesOf({ tree, index: scope }: SyntaxNode): Lifetimes {
  const known = variables.get(tree) ?? new Map<number, Lifetimes>();
  variables.set(tree, known);
  if (known.has(scope)) return known.get(scope)!;
  const lifetimes: Lifetimes = new Map();
  for (let index = scope + 1; index < tree.after[scope]!; index++) {
    const node = new SyntaxNode(tree, index);
    if (node.named && OWN_SCOPE.includes(node.type)) index = tree.after[index]! - 1;
    else if (node.type === "identifier" ? isBound(node) : isShorthandPattern(node)) addBinding(lifetimes, node);
  }
  known.set(scope, lifetimes);
  return lifetimes;
}

function addBinding(lifetimes: Lifetimes, name: SyntaxNode): void {
  if (isAlive(lifetimes, name)) return;
  const end = name.ancestorOfType("block", "do_block", "lambda", ...OWN_SCOPE)?.end ?? Infinity;
  if (!lifetimes.get(name.text)?.push([name.start, end])) lifetimes.set(name.text, [[name.start, end]]);
}

function isAlive(lifetimes: Lifetimes, { text, start }: SyntaxNode): boolean {
  const [, end = 0] = lifetimes.get(text)?.findLast(([from]) => from <= start) ?? [];
  return start < end;
}

/** `in {name:}` binds `name`. */
function isShorthandPattern({ type, parent }: SyntaxNode): boolean {
  return type === "hash_key_symbol" && parent!.type === "keyword_pattern" && !parent!.child("value");
}

/** A name by itself is a call unless it is a variable. */
function bareCall(name: SyntaxNode): SyntaxNode | undefined {
  if (name.field === "method" || name.field === "name" || NAMING.test(name.parent!.type)) return undefined;
  // The object of `class << object` and `def object.name` is read in the scope outside.
  const scope = (
    name.parent!.type.startsWith("singleton_") && name.field !== "body" ? name.parent! : name
  ).ancestorOfType(...OWN_SCOPE);
  return scope && !IMPLICIT.test(name.text) && !isAlive(variablesOf(scope), name) ? name : undefined;
}

export const RUBY_CALLS: Record<string, CallRule> = {
  call: (call) => call.child("method"),
  identifier: bareCall,
  super: (keyword) => (keyword.field === "method" ? undefined : keyword),
};
