import type { SyntaxNode } from "../parser/node.js";
import { addCondition, swapped } from "./condition-flow.js";
import type { Stub } from "./draft.js";
import { ofTypes, unframed } from "./flow-syntax.js";
import { keywordOf, roleOf, tagOf, type Walk } from "./walk.js";

/** The header of an arm, a `catch` or a loop, without the conditions that follow its pattern. */
export interface Guarded {
  head: SyntaxNode[];
  /** Each is the node with the role, then the rest of its condition. */
  guards: SyntaxNode[][];
}

/** Nodes that hold both a pattern and its guard, or only the guard. */
const holdsGuard = ofTypes("match_pattern switch_label where_clause enumerator");

export function splitGuards(walk: Walk, header: readonly SyntaxNode[]): Guarded {
  const isGuard = (node: SyntaxNode): boolean => /^(?:guard|if-clause)$/.test(roleOf(walk, node) ?? "");
  const parts: SyntaxNode[][] = [[]];
  for (const node of header.flatMap((each) => (holdsGuard(each) && !isGuard(each) ? each.children : [each]))) {
    if (isGuard(node)) parts.push([]);
    parts.at(-1)!.push(node);
  }
  return { head: parts[0]!, guards: parts.slice(1) };
}

/** Goes on where all guards hold, and returns the edges on which one fails. */
export function addGuards(walk: Walk, guards: Guarded["guards"]): Stub[] {
  return guards.flatMap(([guard, ...rest]) => {
    // The role is on the whole clause, or on its keyword alone.
    const isClause = guard!.children.length > 1;
    const keyword = isClause ? keywordOf(guard!) : guard!.text;
    const condition = unframed(isClause ? guard!.children : rest);
    const outcomes = addCondition(walk, condition, tagOf(walk, guard!, keyword));
    const { yes, no } = keyword === "unless" ? swapped(outcomes) : outcomes;
    walk.draft.take(yes);
    if (isClause) walk.list(rest);
    return no;
  });
}
