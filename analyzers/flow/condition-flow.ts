// Conditions and short-circuit operators. Each operand that decides what runs next is a decision of its own.
import type { SyntaxNode } from "../parser/node.js";
import type { Stub } from "./draft.js";
import { isToken, ofTypes, splitAt, unframed } from "./flow-syntax.js";
import { boxAt, rangeOf, roleOf, tagOf, type Tag, type Walk } from "./walk.js";

export interface Outcomes {
  yes: Stub[];
  no: Stub[];
}

const isParenthesized = ofTypes("parenthesized_expression parenthesized_statements tuple_expression condition_clause");
/** In `cat <<EOF || exit`, it stands after the last operand, but belongs to the first. */
const isHeredocText = ofTypes("heredoc_body heredoc_end");
const isWrapper = ofTypes("test_command pattern");

/** Leaves no edge open: the caller goes on from the outcomes. */
export function addCondition(walk: Walk, given: readonly SyntaxNode[], tag: Tag): Outcomes {
  const nodes = unwrapped(walk, given);
  const { operands, operators } = splitLoosest(walk, flattened(walk, nodes));
  if (operators.length > 0) return addChain(walk, operands, operators, tag);
  const [sign, operand, more] = nodes.length === 1 ? nodes[0]!.children : [];
  if (operand && !more && /^(?:!|not)$/.test(sign!.text) && isChain(walk, unwrapped(walk, [operand]))) {
    return swapped(addCondition(walk, [operand], tag));
  }
  return addTest(walk, nodes, tag);
}

export function swapped({ yes, no }: Outcomes): Outcomes {
  return { yes: no, no: yes };
}

/** One decision, whatever it holds. */
export function addTest(walk: Walk, nodes: readonly SyntaxNode[], tag: Tag, labels = ["yes", "no"]): Outcomes {
  const text = walk.evaluate(nodes);
  const from = walk.draft.add({ ...boxAt(walk, "decision", text, rangeOf(nodes)), ...tag });
  walk.draft.take();
  return { yes: [{ from, label: labels[0]! }], no: [{ from, label: labels[1]! }] };
}

/** Whether `&&` or `||` joins these siblings at their top level. */
export function isChain(walk: Walk, nodes: readonly SyntaxNode[]): boolean {
  return flattened(walk, nodes).some((node) => isOperator(walk, node));
}

/** `a && b` as a value or a statement: its last operand decides nothing. */
export function addChainValue(walk: Walk, nodes: readonly SyntaxNode[]): void {
  const { operands, operators } = splitLoosest(walk, flattened(walk, nodes));
  const last = operators.pop();
  if (!last) return walk.run(nodes);
  const value = operands.pop()!;
  const outcomes = addChain(walk, operands, operators, tagOf(walk, last, ""));
  const { yes, no } = roleOf(walk, last) === "and" ? outcomes : swapped(outcomes);
  walk.draft.take(yes);
  walk.draft.indented(() => addChainValue(walk, value));
  walk.draft.join(no);
}

/** `a ?? b`, `a ?: b` and `a ||= b`. */
export function addFallback(walk: Walk, nodes: readonly SyntaxNode[]): void {
  const isFallback = (node: SyntaxNode): boolean => roleOf(walk, node) === "fallback";
  const operator = nodes.find(isFallback)!;
  const [left, right] = splitAt(nodes, isFallback);
  const sign = operator.text === "?" ? "?:" : operator.text;
  const labels = /^\?[?:]/.test(operator.text) ? ["set", "null"] : undefined;
  const outcomes = addTest(walk, left.length > 0 ? left : [operator], tagOf(walk, operator, sign), labels);
  const { yes, no } = sign === "&&=" ? swapped(outcomes) : outcomes;
  walk.draft.take(no);
  if (right.some(isFallback)) addFallback(walk, right);
  else walk.draft.indented(() => walk.run(unframed(right)));
  walk.draft.join(yes);
}

function addChain(walk: Walk, operands: SyntaxNode[][], operators: SyntaxNode[], tag: Tag): Outcomes {
  const outcomes = addCondition(walk, operands[0]!, tag);
  for (const [at, operator] of operators.entries()) {
    const [goesOn, stops] = roleOf(walk, operator) === "and" ? (["yes", "no"] as const) : (["no", "yes"] as const);
    walk.draft.take(outcomes[goesOn]);
    const next = addCondition(walk, operands[at + 1]!, tagOf(walk, operator, operator.text));
    outcomes[goesOn] = next[goesOn];
    outcomes[stops].push(...next[stops]);
  }
  return outcomes;
}

/** Without the brackets around it. The statements before it in `if (init; test)` are added on the way. */
function unwrapped(walk: Walk, given: readonly SyntaxNode[]): readonly SyntaxNode[] {
  const [only, other] = given;
  if (other || !(isParenthesized(only!) || (isWrapper(only!) && isChain(walk, only!.namedChildren)))) return given;
  const inner = isWrapper(only!) ? only!.namedChildren : only!.children.slice(1, -1);
  if (inner.length === 0 || inner.some(isToken(","))) return given;
  if (inner[0]!.field !== "initializer") return unwrapped(walk, inner);
  walk.run(inner.slice(0, 1));
  return unwrapped(walk, inner.slice(1));
}

function isOperator(walk: Walk, node: SyntaxNode): boolean {
  const role = roleOf(walk, node);
  return role === "and" || role === "or";
}

/** A chain's operands and operators in one row. Several grammars get precedence wrong, so their nesting is ignored. */
function flattened(walk: Walk, nodes: readonly SyntaxNode[]): SyntaxNode[] {
  const row: SyntaxNode[] = [];
  const waiting = nodes.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (isLink(walk, node)) waiting.push(...node.children.toReversed());
    else if (!isHeredocText(node) || walk.branches(node)) row.push(node);
  }
  return row;
}

/** A `group` that is not in parentheses is an operator which the grammar wrongly put around a chain. */
function isLink(walk: Walk, node: SyntaxNode): boolean {
  if (!walk.branches(node)) return false;
  const { children } = node;
  if (children.some((child) => isOperator(walk, child))) return true;
  const isGroup = walk.source.roles[node.index] === "group" && !isParenthesized(node);
  return isGroup && children.some((child) => isLink(walk, child));
}

function splitLoosest(walk: Walk, row: readonly SyntaxNode[]): { operands: SyntaxNode[][]; operators: SyntaxNode[] } {
  const all = row.filter((node) => isOperator(walk, node));
  const loosest = all.reduce((least, operator) => Math.min(least, precedenceOf(walk, operator)), Infinity);
  const operators = new Set(all.filter((operator) => precedenceOf(walk, operator) === loosest));
  const operands: SyntaxNode[][] = [[]];
  for (const node of row) {
    if (operators.has(node)) operands.push([]);
    else operands.at(-1)!.push(node);
  }
  return { operands, operators: [...operators] };
}

/** Between the shell's commands, and between Ruby's `and` and `or`, neither binds tighter. */
function precedenceOf(walk: Walk, operator: SyntaxNode): number {
  const { id } = walk.source.language;
  const isWord = /^\w/.test(operator.text) && (id === "ruby" || id === "php");
  const isLevel = id === "bash" ? operator.parent!.type !== "binary_expression" : isWord && id === "ruby";
  return (isWord ? 0 : 2) + Number(!isLevel && roleOf(walk, operator) === "and");
}
