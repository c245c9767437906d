import type { SyntaxNode } from "../parser/node.js";
import { addTest, swapped } from "./condition-flow.js";
import type { Stub } from "./draft.js";
import { ofTypes, unframed } from "./flow-syntax.js";
import { addGuards, splitGuards } from "./guard-flow.js";
import { addHeadedCondition } from "./if-flow.js";
import { boxAt, keywordOf, rangeOf, roleOf, tagOf, within, type Walk } from "./walk.js";

const holdsHeader = ofTypes("for_clause for_loop_parts");
const testsLast = ofTypes("do_statement do_while_statement do_while_expression repeat_while_statement");
const isModifier = ofTypes("while_modifier until_modifier");
const START = /^init(?:ializer?)?$/;
const UPDATE = /^(?:update|increment)$/;
const ROUNDS = ["next", "done"];

export function addLoop(walk: Walk, node: SyntaxNode): void {
  if (node.childOfType("enumerators")) return addComprehension(walk, node);
  const { draft } = walk;
  const parts = node.children.flatMap((child) => (holdsHeader(child) ? child.children : [child]));
  const inField = (field: RegExp): SyntaxNode[] => parts.filter((part) => field.test(part.field ?? ""));
  const [start, update, otherwise] = [inField(START), inField(UPDATE), inField(/^alternative$/)];
  const body = parts.filter(isBody);
  const others = new Set([...start, ...update, ...otherwise, ...body]);
  const { head, guards } = splitGuards(
    walk,
    parts.filter((part) => !others.has(part)),
  );
  walk.list(start);
  // Ruby's `begin … end while x` runs once before its test.
  const skipsTest = testsLast(node) || (isModifier(node) && body[0]?.type === "begin");
  const round = skipsTest ? { top: draft.joint(), done: [] } : addLoopTest(walk, node, unframed(head));
  const breaks = draft.indented(() => {
    const skipped = addGuards(walk, guards);
    const bodyTop = draft.joint();
    const frame = within(walk, "loop", node, () => walk.list(body));
    draft.connect(frame.restarts, bodyTop);
    draft.join(frame.continues, skipped);
    walk.list(update);
    return frame.breaks;
  });
  const { done } = skipsTest ? addLoopTest(walk, node, unframed(head)) : round;
  draft.connect(draft.take(done), round.top);
  draft.indented(() => walk.list(otherwise));
  draft.join(breaks);
}

/** Kotlin and Swift have no field for it. */
function isBody(part: SyntaxNode): boolean {
  if (part.field === "body" || part.type === "statements") return true;
  const isAfterHeader = part.named && /^(?:\)|do)$/.test(part.previousSibling?.type ?? "");
  return isAfterHeader && !part.field && !part.parent!.child("body");
}

/** Goes on into the body. `top` is where the next round starts, and `done` leads out of the loop. */
function addLoopTest(walk: Walk, node: SyntaxNode, head: SyntaxNode[]): { top: number; done: Stub[] } {
  const { draft } = walk;
  const keyword = testsLast(node) ? "do while" : keywordOf(node);
  const tag = tagOf(walk, node, keyword);
  if (head.length === 0) {
    draft.differences.push({ kind: "endless-loop", line: node.row + 1, edges: -1 });
    return { top: draft.add({ ...boxAt(walk, "decision", "forever", node.firstChild!), ...tag }), done: [] };
  }
  const isConditional = head.some(({ field }) => field === "condition") || isGoCondition(head, walk);
  if (!isConditional) return addIteration(walk, node, head);
  const top = draft.joint();
  const outcomes = addHeadedCondition(walk, head, tag);
  const { yes, no } = keyword === "until" ? swapped(outcomes) : outcomes;
  draft.take(yes);
  return { top, done: no };
}

function isGoCondition(head: readonly SyntaxNode[], walk: Walk): boolean {
  return walk.source.language.id === "go" && head[0]!.type !== "range_clause";
}

/** What is iterated over is evaluated once, before the first round. */
function addIteration(walk: Walk, node: SyntaxNode, head: readonly SyntaxNode[]): { top: number; done: Stub[] } {
  const tag = tagOf(walk, node, keywordOf(node) || "for");
  const { yes, no } = addTest(walk, head, tag, ROUNDS);
  walk.draft.take(yes);
  return { top: yes[0]!.from, done: no };
}

export function isComprehension(walk: Walk, node: SyntaxNode): boolean {
  // Dart's `for` in a list literal holds its own body, like a loop.
  const isClause = (child: SyntaxNode): boolean => roleOf(walk, child) === "for-clause" && !child.child("body");
  return node.children.some((child) => child.type === "enumerators" || isClause(child));
}

/** Python's comprehensions, Scala's `for` and C#'s queries: each `for` clause is a loop around all that follows it. */
export function addComprehension(walk: Walk, node: SyntaxNode): void {
  const { draft } = walk;
  const parts = node.namedChildren.flatMap((child) => (child.type === "enumerators" ? child.namedChildren : [child]));
  const rounds: { top: number; done: Stub[] }[] = [];
  const repeat = (stubs: Stub[]): void =>
    rounds.length > 0 ? draft.connect(stubs, rounds.at(-1)!.top) : draft.join(stubs);
  for (const [at, part] of parts.filter(({ field }) => field !== "body").entries()) {
    // A Scala loop has the role itself, in place of its first generator.
    const owner = at === 0 && roleOf(walk, node) === "loop" ? node : part;
    const isGenerator = owner === node || roleOf(walk, part) === "for-clause";
    const { head, guards } = splitGuards(walk, isGenerator ? part.children : [part]);
    if (isGenerator) rounds.push(addIteration(walk, owner, unframed(head)));
    else walk.run(head);
    draft.indent += Number(isGenerator);
    repeat(addGuards(walk, guards));
  }
  walk.list(parts.filter(({ field }) => field === "body"));
  draft.indent -= rounds.length;
  for (const { top, done } of rounds.toReversed()) draft.connect(draft.take(done), top);
}

/** A closure or macro body that the score takes for part of the function. It is drawn as if it ran once, in place. */
export function addBlock(walk: Walk, node: SyntaxNode, addBody: () => void): void {
  const { draft } = walk;
  const top = draft.joint({ ...boxAt(walk, "decision", "the block runs", rangeOf([node.firstChild ?? node])) });
  const frame = draft.indented(() => within(walk, "block", node, addBody));
  draft.connect(frame.restarts, top);
  draft.join(frame.breaks);
  if (draft.open.length > 0) return;
  // As in `x?.let { return it }`: the code after it runs only if the block does not.
  draft.differences.push({ kind: "leaving-block", line: node.row + 1, edges: 1 });
  draft.join([{ from: top, label: "no" }]);
}
