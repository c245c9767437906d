import type { SyntaxNode } from "../parser/node.js";
import type { Stub } from "./draft.js";
import { isLabel, isToken, ofTypes, splitAt } from "./flow-syntax.js";
import type { JumpWords } from "./jump-syntax.js";
import { boxAt, within, type Aim, type Frame, type Walk } from "./walk.js";

const isSubshell = ofTypes("subshell command_substitution");

export function addJump(walk: Walk, node: SyntaxNode, jump: JumpWords): void {
  const text = walk.evaluate(node.children) || walk.text.of(node);
  const aim = aimOf(walk, jump);
  const ending = aim.stubs === walk.exits ? "return" : "step";
  walk.draft.step(boxAt(walk, jump.keyword === "throw" ? "throw" : ending, text, node));
  leave(walk, aim);
}

/** Sends the open edges to their aim, or to the first `finally` on the way. */
export function leave({ frames, draft }: Walk, aim: Aim): void {
  const cleanup = frames.findLast(({ kind }, at) => kind === "finally" && at >= aim.depth);
  const stubs = draft.take();
  if (stubs.length > 0) cleanup?.onward.set(aim.stubs, aim);
  (cleanup?.breaks ?? aim.stubs).push(...stubs);
}

/** The types of exceptions are not known, so the nearest `try` is taken to catch it. */
export function throwAim(walk: Walk): Aim {
  return aimOf(walk, { keyword: "throw", target: undefined });
}

/** The cases of two switches may be spelled alike, so their labels name the `switch` too. */
export function caseLabel({ frames }: Walk, text: string): string {
  return `${frames.findLast(({ kind }) => kind === "switch")?.node.index} ${text}`;
}

/** A jump whose target is not in the function leaves it. */
function aimOf(walk: Walk, jump: JumpWords): Aim {
  const { frames, exits } = walk;
  const { keyword, target = "" } = jump;
  if (keyword === "goto") return { stubs: gotosTo(walk, target), depth: frames.length, keyword };
  const candidates = frames.filter((frame) => accepts(walk, frame, jump));
  const levels = /^\d+$/.test(target) ? Math.min(Number(target), candidates.length) : 1;
  const frame = candidates.at(-levels);
  if (!frame) return { stubs: exits, depth: 0, keyword };
  return { stubs: listIn(frame, keyword), depth: frames.indexOf(frame) + 1, keyword };
}

function gotosTo(walk: Walk, target: string): Stub[] {
  const label = /^(?:case\b|default$)/.test(target) ? caseLabel(walk, target) : target;
  if (!walk.gotos.has(label)) walk.gotos.set(label, []);
  return walk.gotos.get(label)!;
}

function listIn(frame: Frame, keyword: JumpWords["keyword"]): Stub[] {
  if (keyword === "redo" || keyword === "retry") return frame.restarts;
  const goesOn = keyword === "continue" ? frame.kind === "loop" : keyword === "fallthrough";
  return goesOn ? frame.continues : frame.breaks;
}

const FRAME_OF: Partial<Record<JumpWords["keyword"], Frame["kind"][]>> = {
  throw: ["try"],
  retry: ["handler"],
  redo: ["loop", "block"],
  fallthrough: ["switch"],
};

function accepts(walk: Walk, frame: Frame, { keyword, target }: JumpWords): boolean {
  // A subshell is a process of its own, which no jump leaves.
  if (isSubshell(frame.node)) return true;
  if (keyword === "yield") return frame.kind === "switch" && isValue(frame.node);
  if (keyword === "return") return frame.kind === "block" && endsBlock(walk, frame.node, target);
  if (keyword !== "break" && keyword !== "continue") return FRAME_OF[keyword]?.includes(frame.kind) ?? false;
  return takesLoopJump(walk, frame, { keyword, target });
}

function takesLoopJump(walk: Walk, frame: Frame, { keyword, target }: JumpWords): boolean {
  if (target === undefined || /^\d+$/.test(target)) return takesPlainJump(frame, keyword, walk.source.language.id);
  return (keyword === "break" || frame.kind === "loop") && hasLabel(walk, frame.node, target);
}

/** Whether a Java `switch` is an expression. */
export function isValue({ parent }: SyntaxNode): boolean {
  return !/^(?:block|constructor_body|switch_block_statement_group|(?:labeled|if|for|enhanced_for|while|do)_statement)$/.test(
    parent!.type,
  );
}

function takesPlainJump({ kind, node }: Frame, keyword: string, language: string): boolean {
  // A `break` passes through `match`, `when` and `case`. In PHP a `switch` counts as a loop.
  if (kind === "switch") return /switch|select/.test(node.type) && (keyword === "break" || language === "php");
  return kind === "loop" || (kind === "block" && language !== "kotlin" && language !== "python");
}

/** Every `return` in a Swift closure or a Rust `async` block; in Kotlin, one that names the closure or its call. */
function endsBlock(walk: Walk, block: SyntaxNode, target: string | undefined): boolean {
  if (target === undefined) return /^(?:swift|rust)$/.test(walk.source.language.id);
  const call = block.ancestorOfType("call_expression", "binary_expression") ?? block;
  return block.tree.text.slice(call.start, block.start).split(/\W+/).includes(target);
}

function hasLabel(walk: Walk, node: SyntaxNode, target: string): boolean {
  const nameOf = (label: SyntaxNode): string => label.text.replace(/\s*[:@]$/, "");
  for (let at: SyntaxNode | undefined = node; at && (at.is(node) || isLabel(at)); at = at.parent) {
    const label = isLabel(at) ? at.firstChild : at.childOfType("label");
    if (label && nameOf(label) === target) return true;
  }
  // Swift's label is a sibling, and Dart's is not in the tree at all.
  return /([\w$]+)\s*[:@]\s*$/.exec(walk.text.before(node))?.[1] === target;
}

export function addLabelled(walk: Walk, node: SyntaxNode): void {
  const [, body] = splitAt(node.children, isToken(":"));
  walk.labels.set(node.firstChild!.text, walk.draft.joint());
  walk.draft.join(within(walk, "label", node, () => walk.list(body)).breaks);
}
