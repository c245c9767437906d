import type { SyntaxNode } from "../parser/node.js";
import { Choice } from "./choice.js";
import { addCondition, addTest } from "./condition-flow.js";
import type { Stub } from "./draft.js";
import { isArmType, isToken, ofTypes, splitAt, unframed } from "./flow-syntax.js";
import { addGuards, splitGuards, type Guarded } from "./guard-flow.js";
import { caseLabel, isValue, leave, throwAim } from "./jump-flow.js";
import { boxAt, keywordOf, rangeOf, roleOf, tagOf, within, type Frame, type Walk } from "./walk.js";

interface Switch {
  choice: Choice;
  subject: string;
  /** It is taken last, wherever it stands. */
  catchAll?: { node: number; label: string };
}

/** An arm finds its `switch` by the frame, since in C it may stand at any depth below it. */
const switches = new WeakMap<Frame, Switch>();

const fallsThrough = ofTypes(
  "switch_case switch_default case_statement default_statement switch_section switch_block_statement_group",
);
const fallsThroughIfEmpty = ofTypes("switch_statement_case");
const isCaseList = ofTypes("case_block indented_cases");

/** Where there is no catch-all: the switches that throw if nothing matches, and those that always match. */
const THROWS = /^(?:(?:scala|php) match_expression|scala .*|csharp switch_expression|ruby case_match)$/;
const ALWAYS_MATCHES = /^(?:rust .*|swift .*|go select_statement|dart switch_expression)$/;
const KOTLIN_VALUE = /^(?:function_body|return_expression|property_declaration|assignment|value_argument)$/;

export function isArm(walk: Walk, node: SyntaxNode): boolean {
  const role = roleOf(walk, node);
  if (role !== undefined) return role === "arm";
  return isArmType(node) || (node.named && node.type === "else" && roleOf(walk, node.parent!) === "switch");
}

/** Scala's `{ case … }` is a `match` without a subject. */
export function isSwitch(walk: Walk, node: SyntaxNode): boolean {
  return roleOf(walk, node) === "switch" ? node.named : isCaseList(node) && roleOf(walk, node.parent!) !== "switch";
}

export function addSwitch(walk: Walk, node: SyntaxNode): void {
  const { draft } = walk;
  const isBody = (child: SyntaxNode): boolean => child.field === "body" || isArm(walk, child);
  const { children } = node;
  const [header] = splitAt(children, isBody);
  walk.list(header.filter(({ field }) => field === "initializer"));
  const head = unframed(header.filter(({ field }) => field !== "initializer"));
  const subject = walk.evaluate(head);
  const tag = isCaseList(node) ? tagOf(walk, children.find(isBody)?.firstChild ?? node, "match") : undefined;
  const box = boxAt(walk, "decision", subject.replace(/^\(([^()]*)\)$/, "$1"), head[0] ?? node.firstChild!);
  const choice = new Choice(draft, draft.add({ ...box, ...(tag ?? tagOf(walk, node, keywordOf(node))) }));
  const state: Switch = { choice, subject: box.text };
  draft.take();
  const frame = within(walk, "switch", node, () => {
    switches.set(walk.frames.at(-1)!, state);
    walk.list(children.slice(header.length));
  });
  const ends = [...draft.take(), ...frame.breaks, ...frame.continues];
  if (state.catchAll) draft.connect(choice.rest(state.catchAll.label), state.catchAll.node);
  else addNoMatch(walk, node, choice);
  draft.join(ends);
}

function addNoMatch(walk: Walk, node: SyntaxNode, choice: Choice): void {
  const { id } = walk.source.language;
  const kind = `${id} ${node.type}`;
  const isExhaustive = ALWAYS_MATCHES.test(kind) || (id === "kotlin" && KOTLIN_VALUE.test(node.parent!.type));
  if (isExhaustive && choice.hasNode) {
    walk.draft.differences.push({ kind: "exhaustive-switch", line: node.row + 1, edges: -1 });
  }
  walk.draft.take(choice.rest(isExhaustive ? undefined : "none"));
  if (THROWS.test(kind) || (id === "java" && isValue(node))) leave(walk, throwAim(walk));
}

/** What comes before an arm's statements, and the statements. */
export function splitArm(node: SyntaxNode): [SyntaxNode[], SyntaxNode[]] {
  const { children } = node;
  if (node.type === "else") return [children.slice(0, 1), children.slice(1)];
  const isSeparator = node.type === "case_item" ? isToken(")") : isToken(":", "=>", "->");
  if (children.some(isSeparator)) return splitAt(children, isSeparator);
  return [children.filter(({ field }) => field !== "body"), children.filter(({ field }) => field === "body")];
}

export function addArm(walk: Walk, node: SyntaxNode): void {
  const { draft } = walk;
  const frame = walk.frames.findLast(({ kind }) => kind === "switch");
  const [header, body] = splitArm(node);
  if (!frame) return addLoneArm(walk, node);
  const state = switches.get(frame)!;
  const fallen = [...draft.take(), ...frame.continues.splice(0)];
  const guarded = splitGuards(walk, header);
  enterArm(walk, state, node, guarded);
  state.choice.goOnFrom(draft.indented(() => addGuards(walk, guarded.guards)));
  draft.join(fallen);
  if (guarded.head.length > 0) walk.labels.set(caseLabel(walk, walk.text.of(rangeOf(guarded.head))), draft.joint());
  draft.indent += Math.sign(guarded.guards.length);
  draft.indented(() => walk.list(body));
  draft.indent -= Math.sign(guarded.guards.length);
  // The shell's `;&` runs the next arm, and its `;;&` tests the next patterns.
  const ending = node.child("fallthrough")?.type;
  if (ending === ";;&") state.choice.goOnFrom(draft.take());
  else if (!ending && !goesOn(node, body)) frame.breaks.push(...draft.take());
}

/** An arm whose `switch` could not be parsed is a test of its own. */
function addLoneArm(walk: Walk, node: SyntaxNode): void {
  const [header, body] = splitArm(node);
  const { head, guards } = splitGuards(walk, header);
  const skips: Stub[] = [];
  if (!isCatchAll(walk, node)) {
    const { yes, no } = addTest(walk, head, {});
    walk.draft.take(yes);
    skips.push(...no);
  }
  skips.push(...addGuards(walk, guards));
  walk.draft.indented(() => walk.list(body));
  walk.draft.join(skips);
}

/** Java has the role on the label within the arm. */
function isCatchAll(walk: Walk, arm: SyntaxNode): boolean {
  return roleOf(walk, arm) !== "arm" && roleOf(walk, arm.firstChild!) !== "arm";
}

function goesOn(arm: SyntaxNode, body: readonly SyntaxNode[]): boolean {
  return fallsThrough(arm) || (fallsThroughIfEmpty(arm) && body.length === 0);
}

function enterArm(walk: Walk, state: Switch, node: SyntaxNode, { head, guards }: Guarded): void {
  const { draft } = walk;
  const pattern = unframed(head);
  const label = walk.text.of(pattern.length > 0 ? rangeOf(pattern) : node.firstChild!);
  if (isCatchAll(walk, node) && guards.length > 0) draft.take(state.choice.rest(label));
  else if (isCatchAll(walk, node)) {
    const joint = draft.joint();
    state.catchAll ??= { node: joint, label };
  } else if (pattern.some((part) => walk.branches(part))) draft.take(addPatternTest(walk, state.choice, pattern));
  else
    draft.take([
      state.choice.edgeTo(label, { ...boxAt(walk, "decision", state.subject, node.firstChild!), construct: "switch" }),
    ]);
}

/** A case that holds decisions, as in `case a && b:`, is tested like an `else if`. */
function addPatternTest(walk: Walk, choice: Choice, pattern: readonly SyntaxNode[]): Stub[] {
  walk.draft.take(choice.rest("else"));
  const condition = pattern.length === 1 && pattern[0]!.type === "expression_list" ? pattern[0]!.children : pattern;
  const { yes, no } = addCondition(walk, condition, { construct: "case" });
  choice.goOnFrom(no);
  return yes;
}
