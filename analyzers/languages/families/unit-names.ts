import type { UnitHeader } from "../../analyzer.js";
import type { SyntaxNode } from "../../parser/node.js";

/** A field name, or a way to find the child where the grammar has no field. */
export type Locator = string | ((node: SyntaxNode) => SyntaxNode | undefined);

/** How a language's lambdas get their names. */
export interface LambdaNaming {
  /** The node types that assign their value to a name, and where that name is. */
  assignments: Readonly<Record<string, Locator>>;
  /** The node types that are calls, and where the callee is. */
  calls: Readonly<Record<string, Locator>>;
  /** The node types that may stand between a lambda and its assignment or call: parentheses, argument lists. */
  wrappers: readonly string[];
}

type LambdaName = Pick<UnitHeader, "name" | "owner" | "label" | "declaration">;

/** A repair puts this before a keyword so that the grammar reads it as a name. Reported names leave it out. */
export const NAME_MARK = "\u200d";

const MAX_NAME_LENGTH = 80;
const MAX_WRAPPERS = 8;
const PLAIN_PATH = /^[\w$]+(?:\.[\w$]+)*$/;
const SEPARATOR = /\??\.|::|\??->/;
// Whatever is not ASCII passes for a letter: each pattern with a Unicode property costs a hook milliseconds.
const PATH_AT_START = /^(?:[\w$@#\xaa-\uffff]|\??\.|::|->)+/;
const PATH_AT_END = /(?:[\w$@#\xaa-\uffff]|[?!]?\.|::|->)+[?!]?$/;

function locate(node: SyntaxNode, locator: Locator | undefined): SyntaxNode | undefined {
  return typeof locator === "string" ? node.child(locator) : locator?.(node);
}

/** A node's text on one line and of bounded length, without the quotes of a quoted name. */
export function nameText(node: SyntaxNode): string {
  const text = node.tree.text.slice(node.start, Math.min(node.end, node.start + 4 * MAX_NAME_LENGTH));
  if (/^\w+$/.test(text) || (text.length <= MAX_NAME_LENGTH && PLAIN_PATH.test(text))) return text;
  const flat = text
    .replaceAll(NAME_MARK, "")
    .replace(/\s+/g, " ")
    .replace(/^(["'`])(.+)\1$/, "$2");
  return flat.length > MAX_NAME_LENGTH ? `${flat.slice(0, MAX_NAME_LENGTH).toWellFormed()}…` : flat;
}

/** Names a lambda or an object literal after what it is assigned to, or labels it after the call it is passed to. */
export function nameFromContext(lambda: SyntaxNode, naming: LambdaNaming): LambdaName {
  let holder = lambda.parent;
  for (let step = 0; holder && step < MAX_WRAPPERS && naming.wrappers.includes(holder.type); step++) {
    holder = holder.parent;
  }
  if (!holder) return {};
  const target = locate(holder, naming.assignments[holder.type]);
  if (target && target.end <= lambda.start)
    return Object.assign(splitTarget(nameText(target)), { declaration: holder });
  const callee = locate(holder, naming.calls[holder.type]);
  return callee && callee.end <= lambda.start ? { label: callbackLabel(holder, callee, lambda) } : {};
}

/** `Cart.prototype.total` is the `total` of `Cart`. A pattern that takes a value apart names nothing. */
function splitTarget(target: string): LambdaName {
  if (/^\w+$/.test(target)) return { name: target };
  if (/^[[{(]/.test(target)) return {};
  const path = target.replace(/\[["']([\w$]+)["']\]/g, ".$1");
  const parts = /[\s[(/]/.test(path) ? [path] : path.split(SEPARATOR);
  const name = parts.pop() || path;
  const owner = parts.filter((part) => !/^(?:\$?this|self|prototype|)$/.test(part)).join(".");
  return owner === "" ? { name } : { name, owner };
}

/** `items.map callback`; with a string as the call's first argument, `describe("checkout") callback`. */
export function callbackLabel(call: SyntaxNode, callee: SyntaxNode, lambda: SyntaxNode): string {
  const { text } = call.tree;
  const tail = call.tree.codeBetween(Math.max(call.start, callee.end - 4 * MAX_NAME_LENGTH), callee.end);
  const head = text.slice(call.start, Math.min(callee.end, call.start + MAX_NAME_LENGTH));
  const path = lastPath(tail) ?? PATH_AT_START.exec(head)?.[0] ?? "call";
  const between = call.tree.codeBetween(callee.end, Math.min(lambda.start, callee.end + 8 * MAX_NAME_LENGTH));
  const title = /^[\s(]*(["'`])((?:\\.|(?!\1)[^\\\n])*)\1/.exec(between)?.[2];
  if (title === undefined) return `${path} callback`;
  const short = title.length > MAX_NAME_LENGTH ? `${title.slice(0, MAX_NAME_LENGTH).toWellFormed()}…` : title;
  return `${path}("${short}") callback`;
}

/** The same however a chain of calls is broken over lines. */
function lastPath(callee: string): string | undefined {
  if (PLAIN_PATH.test(callee)) return callee;
  const joined = callee.replaceAll(NAME_MARK, "").replace(/\n\s*(?=[.?-])|(?<=\.)\n\s*/g, "");
  const word = joined.slice(Math.max(joined.lastIndexOf(" "), joined.lastIndexOf(")")) + 1);
  return PATH_AT_END.exec(word)?.[0].replace(/^(?:[?!]?\.|->|::)+/, "") || undefined;
}
