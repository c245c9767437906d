import type { SyntaxNode } from "../parser/node.js";
import { Choice } from "./choice.js";
import type { Stub } from "./draft.js";
import { isList, ofTypes, splitAt } from "./flow-syntax.js";
import { addGuards, splitGuards } from "./guard-flow.js";
import { leave, throwAim } from "./jump-flow.js";
import { splitArm } from "./switch-flow.js";
import { boxAt, rangeOf, roleOf, tagOf, within, type Frame, type Walk } from "./walk.js";

interface Handler {
  node: SyntaxNode;
  header: SyntaxNode[];
  body: SyntaxNode[];
}

const isFinallyType = ofTypes("finally_clause finally_block ensure seh_finally_clause");
const isOtherwise = ofTypes("else else_clause");
const holdsHandlers = ofTypes("case_block indented_cases");

export function addTry(walk: Walk, node: SyntaxNode): void {
  const cleanup = node.children.find((child) => isFinally(walk, child));
  const parts = node.children.filter((child) => !child.is(cleanup));
  if (!cleanup) return addProtected(walk, node, parts);
  addFinally(
    walk,
    cleanup,
    within(walk, "finally", node, () => addProtected(walk, node, parts)),
  );
}

/** Objective-C's `@finally` is parsed as a `catch` without the role. */
function isFinally(walk: Walk, node: SyntaxNode): boolean {
  const isObjectiveC = walk.source.language.id === "objective-c";
  return isFinallyType(node) || (isObjectiveC && node.type === "catch_clause" && !roleOf(walk, node));
}

/** Any statement may throw. One edge from the start of the `try` stands for them all. */
function addProtected(walk: Walk, node: SyntaxNode, parts: readonly SyntaxNode[]): void {
  const { draft } = walk;
  const { body, handlers } = splitHandlers(walk, node, parts);
  const otherwise = parts.filter(isOtherwise);
  if (handlers.length === 0) return walk.list([...body, ...otherwise]);
  const top = draft.add({ ...boxAt(walk, "decision", "", { start: node.start, end: node.start }), construct: "try" });
  const thrown = draft.indented(() => within(walk, "try", node, () => walk.list(body))).breaks;
  draft.indented(() => walk.list(otherwise));
  const ends = draft.take();
  const choice = new Choice(draft, undefined, [{ from: top, label: "throw", kind: "exception" }, ...thrown]);
  const frame = within(walk, "handler", node, () => {
    for (const handler of handlers) ends.push(...addHandler(walk, choice, handler));
  });
  draft.connect(frame.restarts, top);
  draft.take(choice.rest());
  leave(walk, throwAim(walk));
  draft.take(ends);
}

function splitHandlers(
  walk: Walk,
  node: SyntaxNode,
  parts: readonly SyntaxNode[],
): { body: SyntaxNode[]; handlers: Handler[] } {
  // Ruby's `a rescue b` is a `try` and its handler in one node.
  if (roleOf(walk, node) === "catch") {
    return { body: parts.slice(0, 1), handlers: [{ node, header: parts.slice(1, 2), body: parts.slice(2) }] };
  }
  const isHandler = (part: SyntaxNode): boolean => roleOf(walk, part) === "catch";
  const [body] = splitAt(
    parts,
    (part) => isHandler(part) || isOtherwise(part) || /^(?:on|catch_clause)$/.test(part.type),
  );
  // Scala's handlers are the cases in one `catch`.
  const rest = parts
    .slice(body.length)
    .flatMap((part) => (isHandler(part) ? [part] : (part.children.find(holdsHandlers)?.namedChildren ?? [part])));
  const handlers: Handler[] = [];
  let before: SyntaxNode[] = [];
  for (const part of rest) {
    if (isHandler(part)) handlers.push(handlerAt(part, before));
    before = isHandler(part) ? [] : [...before, part];
  }
  return { body, handlers };
}

/** Dart has the role on the block, and `on Failure` before it. */
function handlerAt(node: SyntaxNode, before: SyntaxNode[]): Handler {
  if (isList(node)) return { node, header: before, body: node.children };
  const { children } = node;
  const [header, body] =
    node.type === "case_clause"
      ? splitArm(node)
      : [splitAt(children, (child) => isList(child) || child.type === "{")[0]];
  return { node, header, body: body ?? children.slice(header.length) };
}

function addHandler(walk: Walk, choice: Choice, { node, header, body }: Handler): Stub[] {
  const { draft } = walk;
  const { head, guards } = splitGuards(walk, header);
  const range = head.length > 0 ? rangeOf(head) : node;
  draft.take([choice.edgeTo("", boxAt(walk, "decision", "which handler", range))]);
  draft.indented(() => {
    draft.add({ ...boxAt(walk, "step", walk.evaluate(head), range), ...tagOf(walk, node, "catch") });
    choice.goOnFrom(addGuards(walk, guards));
    walk.list(body);
  });
  return draft.take();
}

/** It is drawn once, with a way out for each place that control was going to when it came in. */
function addFinally(walk: Walk, cleanup: SyntaxNode, { breaks, onward }: Frame): void {
  const { draft } = walk;
  const goesOn = draft.open.length > 0 || onward.size === 0;
  const box = boxAt(walk, "step", walk.text.of(cleanup.firstChild!), cleanup.firstChild!);
  draft.join(breaks);
  draft.add(box);
  walk.list(cleanup.children);
  if (draft.open.length === 0) return;
  const from = draft.joint(boxAt(walk, "decision", `after ${box.text}`, { start: cleanup.end - 1, end: cleanup.end }));
  const edges = onward.size + Number(goesOn) - 1;
  if (edges > 0) draft.differences.push({ kind: "finally", line: box.line, edges });
  for (const aim of onward.values()) {
    draft.take([{ from, label: aim.keyword }]);
    leave(walk, aim);
  }
  draft.take(goesOn ? [{ from, label: "done" }] : []);
}
