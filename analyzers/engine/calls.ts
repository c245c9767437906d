// Calls as they are written. Nothing here knows types, so a callee is a name with the names that lead up to it.
import { SyntaxNode } from "../parser/node.js";
import { visitNodes } from "./node-tables.js";
import type { ClassifiedTree } from "./roles.js";
import type { Unit } from "./unit.js";

/** Gives what a node calls: the name, or an expression that ends with it. `undefined` if the node is no call. */
export type CallRule = (node: SyntaxNode) => SyntaxNode | undefined;

export interface CallSite {
  unit: Unit;
  /** `total` */
  name: string;
  /** `cart.total`; `.total` where it is called on the result of an expression. */
  callee: string;
  row: number;
}

/** Whatever is not ASCII passes for a letter. A shell's commands may be paths, and Ruby's names may end with a sign. */
const NAME = /^[@$#]{0,2}[A-Za-z_$\xaa-\uffff][\w$\xaa-\uffff]*[?!]?$|^`.+`$|^r#\w+$/;
const COMMAND = /^[\w./][\w./:+@-]*$/;
const SEPARATORS = new Map(
  Object.entries({
    ".": ".",
    "?.": ".",
    "&.": ".",
    "..": ".",
    "?..": ".",
    "::": "::",
    "->": "->",
    "?->": "->",
    "\\": "\\",
  }),
);
/** What may stand between a name and its arguments, or between a receiver and its dot. */
const AFTER_NAME = /^(?:type_arguments|(?:type|template)_argument_list|[!?]|!!|bang)$/;
const MAX_QUALIFIERS = 8;
const MAX_NAME_LENGTH = 200;

/** In the order of their nodes, so an outer call comes before those in it. */
export function findCalls(source: ClassifiedTree & { original: string }, units: readonly Unit[]): CallSite[] {
  const { tree, language, original } = source;
  const writtenRows = original === tree.text ? undefined : original.split("\n");
  const calls: CallSite[] = [];
  visitNodes(tree, units, language.calls, (node, calleeOf, unit) => {
    const token = lastName(calleeOf(node));
    const name = token && asWritten(token, writtenRows?.[token.row]);
    if (name) calls.push({ unit, name, callee: qualifiersOf(token) + name, row: token.row });
  });
  return calls;
}

/** `undefined` for a callee that has no name, as in `handlers[0]()` or `make()()`. */
function lastName(callee: SyntaxNode | undefined): SyntaxNode | undefined {
  let node = callee;
  while (node && !node.tree.isLeaf(node.index))
    node = node.children.findLast(({ type }) => type !== "::" && !AFTER_NAME.test(type));
  if (!node || node.end - node.start > MAX_NAME_LENGTH) return undefined;
  return (node.type === "word" ? COMMAND : NAME).test(node.text) ? node : undefined;
}

/** Repairs change names that a grammar would trip over, and make up calls. Only what the author wrote is reported. */
function asWritten({ text }: SyntaxNode, row: string | undefined): string | undefined {
  if (row === undefined) return text;
  const name = text.replaceAll("\u200d", "");
  return [name, name.replace(/[_$]$/, "")].find((candidate) => /[^_$]/.test(candidate) && row.includes(candidate));
}

function qualifiersOf(name: SyntaxNode): string {
  if (name.type === "word") return "";
  let path = sigilOf(name);
  let token = tokenBefore(name);
  for (let count = 0; count < MAX_QUALIFIERS && token && isSeparator(token); count++) {
    path = SEPARATORS.get(token.text)! + path;
    // What stands before Dart's `..` may belong to the call before it.
    const owner = token.text.endsWith("..") ? undefined : ownerBefore(token);
    if (!owner) break;
    path = sigilOf(owner) + owner.text.replaceAll("\u200d", "") + path;
    token = tokenBefore(owner);
  }
  return path;
}

/** A lambda's arrow, a range and PHP's joining of strings only look like separators. */
function isSeparator({ text, parent }: SyntaxNode): boolean {
  if (!SEPARATORS.has(text)) return false;
  if (text.endsWith("..")) return parent!.type === "cascade_section";
  return !/lambda|when_entry|switch_rule|binary_expression/.test(parent!.type);
}

/** PHP's grammar makes the `$` of a variable a token of its own. */
function sigilOf({ tree, index }: SyntaxNode): string {
  return tree.isLeaf(index - 1) && tree.textOf(index - 1) === "$" ? "$" : "";
}

/** The name before a separator, if both are in one expression: the `return` of `return .init()` owns nothing. */
function ownerBefore(separator: SyntaxNode): SyntaxNode | undefined {
  let owner = tokenBefore(separator);
  if (owner && AFTER_NAME.test(owner.type)) owner = tokenBefore(owner);
  if (!owner || owner.end - owner.start > MAX_NAME_LENGTH || !NAME.test(owner.text)) return undefined;
  return owner.named || /^(?:self|this|super|base|parent|static)$/.test(owner.type) ? owner : undefined;
}

function tokenBefore({ tree, index }: SyntaxNode): SyntaxNode | undefined {
  let at = index - 1;
  const isPassed = (node: number): boolean =>
    !tree.isLeaf(node) || tree.isComment(node) || tree.isComment(tree.parent[node]!) || tree.textOf(node) === "$";
  while (at > 0 && isPassed(at)) at--;
  return at > 0 ? new SyntaxNode(tree, at) : undefined;
}
