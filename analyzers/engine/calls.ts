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
  if (!callee) return undefined;
  const { tree, index } = callee;
  // Nearly always it is the last token, which needs no search.
  const last = new SyntaxNode(tree, tree.after[index]! - 1);
  if (isName(last)) return last;
  let node: SyntaxNode | undefined = callee;
  while (node && !tree.isLeaf(node.index))
    node = node.children.findLast(({ type }) => type !== "::" && !AFTER_NAME.test(type));
  return node && isName(node) ? node : undefined;
}

function isName(token: SyntaxNode): boolean {
  return token.end - token.start <= MAX_NAME_LENGTH && (token.type === "word" ? COMMAND : NAME).test(token.text);
}

/** Repairs change names that a grammar would trip over, and make up calls. Only what the author wrote is reported. */
function asWritten({ text }: SyntaxNode, row: string | undefined): string | undefined {
  if (row === undefined) return text;
  // Repairs make up calls of `_`, which is also a common name for translating a text.
  if (/^[_$]+$/.test(text)) return row.includes(`${text}(`) ? text : undefined;
  const name = unmarked(text);
  return [name, name.replace(/[_$]$/, "")].find((candidate) => row.includes(candidate));
}

/** Without the invisible mark by which a repair turns a keyword into a name. */
function unmarked(name: string): string {
  return name.includes("\u200d") ? name.replaceAll("\u200d", "") : name;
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
    path = sigilOf(owner) + unmarked(owner.text) + path;
    token = tokenBefore(owner);
  }
  return path;
}

/** A lambda's arrow, a range and PHP's joining of strings only look like separators. */
function isSeparator(token: SyntaxNode): boolean {
  const { text } = token;
  if (!SEPARATORS.has(text)) return false;
  const holder = token.parent!.type;
  if (text === ".") return holder !== "binary_expression";
  return text.endsWith("..") ? holder === "cascade_section" : !/lambda|when_entry|switch_rule/.test(holder);
}

/** PHP's grammar makes the `$` of a variable a token of its own. */
function sigilOf({ tree, index }: SyntaxNode): string {
  return tree.vocabulary.types[tree.type[index - 1]!] === "$" ? "$" : "";
}

/** The name before a separator, if both are in one expression: the `return` of `return .init()` owns nothing. */
function ownerBefore(separator: SyntaxNode): SyntaxNode | undefined {
  let owner = tokenBefore(separator);
  if (owner && AFTER_NAME.test(owner.type)) owner = tokenBefore(owner);
  if (!owner || owner.end - owner.start > MAX_NAME_LENGTH || !NAME.test(owner.text)) return undefined;
  return owner.named || /^(?:self|this|super|base|parent|static)$/.test(owner.type) ? owner : undefined;
}

function tokenBefore(token: SyntaxNode): SyntaxNode | undefined {
  const { tree, index } = token;
  let at = index - 1 - sigilOf(token).length;
  while (at > 0 && (!tree.isLeaf(at) || tree.isComment(at) || tree.isComment(tree.parent[at]!))) at--;
  return at > 0 ? new SyntaxNode(tree, at) : undefined;
}
