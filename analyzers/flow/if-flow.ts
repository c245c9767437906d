import type { SyntaxNode } from "../parser/node.js";
import { addCondition, swapped, type Outcomes } from "./condition-flow.js";
import type { Stub } from "./draft.js";
import { isToken, splitAt, unframed } from "./flow-syntax.js";
import { addGuards, splitGuards } from "./guard-flow.js";
import { keywordOf, roleOf, tagOf, type Tag, type Walk } from "./walk.js";

const ALTERNATIVE = /^(?:else|else_clause|elif_clause|else_if_clause|elsif)$/;

/** An `if` with all its `else if`s, in a loop, since generated code has thousands. */
export function addIf(walk: Walk, first: SyntaxNode): void {
  const ends: Stub[][] = [];
  let rest = [first];
  do {
    const [node, ...later] = rest;
    const { children } = node!;
    const [own] = splitAt(children, (child) => child !== children[0] && ALTERNATIVE.test(child.type));
    const isHeader = (child: SyntaxNode): boolean => walk.source.language.isHeader(child);
    const { yes, no } = addHeader(walk, node!, own.filter(isHeader));
    walk.draft.take(yes);
    walk.draft.indented(() => walk.list(own.filter((child) => !isHeader(child))));
    ends.push(walk.draft.take(no));
    rest = [...children.slice(own.length), ...later].flatMap(withoutElse);
  } while (rest[0] && roleOf(walk, rest[0]) === "else-if");
  walk.draft.indented(() => walk.list(rest));
  walk.draft.join(ends.flat());
}

function withoutElse(node: SyntaxNode): SyntaxNode[] {
  if (node.type === "else" || node.type === "else_clause") return node.namedChildren;
  return node.named ? [node] : [];
}

function addHeader(walk: Walk, node: SyntaxNode, header: SyntaxNode[]): Outcomes {
  const keyword = roleOf(walk, node) === "else-if" ? "else if" : keywordOf(node).replace("let", "let else");
  const { head, guards } = splitGuards(walk, header);
  const outcomes = addHeadedCondition(walk, head, tagOf(walk, node, keyword));
  walk.draft.take(outcomes.yes);
  const no = [...outcomes.no, ...addGuards(walk, guards)];
  const guarded = { yes: walk.draft.take(), no };
  return keyword === "unless" ? swapped(guarded) : guarded;
}

/** In Go and the shell, statements may come before the condition. */
export function addHeadedCondition(walk: Walk, header: readonly SyntaxNode[], tag: Tag): Outcomes {
  const nodes = unframed(header);
  const hasStatements = walk.source.language.id === "bash" || nodes[0]?.field === "initializer";
  if (!hasStatements) return addCondition(walk, nodes, tag);
  walk.list(nodes.slice(0, -1));
  return addCondition(walk, nodes.slice(-1), tag);
}

export function addTernary(walk: Walk, node: SyntaxNode): void {
  // Swift's grammar nests `a ? b : c ? d : e` to the left.
  const chain = [node];
  while (roleOf(walk, chain[0]!.firstChild!) === "ternary") chain.unshift(chain[0]!.firstChild!);
  let rest = chain.flatMap(({ children }, at) => children.slice(at === 0 ? 0 : 1));
  const ends: Stub[][] = [];
  for (const ternary of chain) {
    const [choice, otherwise] = splitAt(rest, isToken(":", "else"));
    const parts = splitAt(choice, isToken("?", "if"));
    const [condition, value] = choice.some(isToken("if")) ? parts.toReversed() : parts;
    const { yes, no } = addCondition(walk, condition!, tagOf(walk, ternary, "ternary"));
    walk.draft.take(yes);
    walk.draft.indented(() => walk.run(value!));
    ends.push(walk.draft.take(no));
    rest = otherwise;
  }
  walk.draft.indented(() => walk.run(rest));
  walk.draft.join(ends.flat());
}
