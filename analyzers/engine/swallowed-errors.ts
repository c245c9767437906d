import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree } from "../parser/tree.js";
import { visitNodes } from "./node-tables.js";
import type { ClassifiedTree } from "./roles.js";
import type { Unit } from "./unit.js";

/** For a node that handles an error, what it runs then; `undefined` for any other node. */
export type HandlerRule = (node: SyntaxNode) => readonly SyntaxNode[] | undefined;

/** The tokens that statements without an effect are made of. */
const IDLE_TOKEN = /^(?:[{}();]|pass|\.\.\.|then|Unit|)$/;
/** By a convention that many linters know, such a name for the error says that it is dropped on purpose. */
const TELLING_NAME = /\b_?(?:ignored?|expected)\b/;

/** How many handlers of each unit do nothing and say nothing. */
export function countSwallowedErrors({ tree, language }: ClassifiedTree, units: readonly Unit[]): Map<Unit, number> {
  const counts = new Map<Unit, number>();
  const check = (handler: SyntaxNode, bodyOf: HandlerRule, unit: Unit): void => {
    const body = bodyOf(handler);
    if (body?.every(isIdle) && !isExplained(handler)) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  };
  for (const unit of units) {
    for (const { role, node } of unit.increments) {
      if (role === "catch") check(new SyntaxNode(tree, node), language.catchBody, unit);
    }
  }
  if (language.errorHandlers) visitNodes(tree, units, language.errorHandlers, check);
  return counts;
}

function isIdle(body: SyntaxNode): boolean {
  return !body.find(({ tree, index }) => tree.isLeaf(index) && !IDLE_TOKEN.test(tree.textOf(index)));
}

function isExplained(handler: SyntaxNode): boolean {
  const { tree } = handler;
  // In Dart the handler is a bare block, and the clause that names the error stands before it.
  const first =
    handler.previousSibling?.type === "catch_clause" && handler.type === "block" ? handler.previousSibling : handler;
  if (TELLING_NAME.test(tree.text.slice(first.start, handler.end))) return true;
  return handler.find(({ index }) => tree.isComment(index)) !== undefined || isFollowedByOwnComment(handler);
}

/** A comment on the handler's last line, or one that is indented below it, which grammars leave outside the node. */
function isFollowedByOwnComment({ tree, index, start, end }: SyntaxNode): boolean {
  let next = tree.after[index]!;
  while (next < tree.size && tree.isLeaf(next) && /^[),;]?$/.test(tree.textOf(next))) next++;
  if (next >= tree.size || !tree.isComment(next)) return false;
  const isOnLastLine = !tree.text.slice(end - 1, tree.start[next]).includes("\n");
  return isOnLastLine || indentAt(tree, tree.start[next]!) > indentAt(tree, start);
}

function indentAt({ text }: SyntaxTree, offset: number): number {
  return text.slice(text.lastIndexOf("\n", offset) + 1, offset + 1).search(/\S/);
}
