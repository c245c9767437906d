import type { SyntaxNode } from "../parser/node.js";
import type { FunctionBody } from "./function-body.js";

export interface Jump {
  node: number;
  /** `pinned` cannot be moved to another function at all: `yield`, `defer`, a label, a labelled `break`. */
  kind: "return" | "break" | "continue" | "goto" | "?" | "pinned";
  /** The node that it leaves or repeats; code that holds this node holds the whole jump. */
  target: number;
  /** Tells one `goto` from another. */
  label?: string;
}

/** The nearest and the outermost structures that a jump can aim at. */
interface Targets {
  loop: number;
  breakable: number;
  block: number;
  outermost: number;
}

const KEYWORD = /^(?:return@?|break|continue|next|goto|yield|defer|redo|retry|fallthrough|co_return|co_yield)$/;
const LEAVES =
  /^(?:return|break|continue|next|goto|throw|raise|rethrow|exit)\b(?!\s*[=.])|^(?:panic!?|unreachable!|fatalError)\(/;
const LABEL = /^(?:labeled|named_label)_statement$/;

/** Whether control never goes on from this statement to the next. */
export function leaves(statement: SyntaxNode | undefined): boolean {
  // Ruby's `return if done` and the shell's `return || true` only start like a jump.
  if (!statement || /_modifier$|^list$/.test(statement.type)) return false;
  return LEAVES.test(statement.tree.text.slice(statement.start, Math.min(statement.end, statement.start + 12)));
}

/** The jumps of a unit, in source order. */
export function findJumps(code: FunctionBody): Jump[] {
  const unit = code.unit.node;
  const targets = new Map<number, Targets>([[unit, { loop: unit, breakable: unit, block: unit, outermost: unit }]]);
  const hasGoto = code.withRole("jump").some(isGoto);
  const isRust = code.section.source.language.id === "rust";
  const jumps: Jump[] = [];
  let labelledUntil = 0;
  for (const node of code.nodes.slice(1)) {
    const around = targets.get(outerOf(code, node).index)!;
    targets.set(node.index, enter(code, node, around));
    if (code.roleOf(node) === "jump") {
      labelledUntil = node.tree.after[node.index]!;
      jumps.push(labelledJump(node, around, unit));
    } else if (isRust && node.type === "try_expression") jumps.push({ node: node.index, kind: "?", target: unit });
    else if (hasGoto && LABEL.test(node.type)) jumps.push({ node: node.index, kind: "pinned", target: unit });
    else if (node.index >= labelledUntil && isKeyword(code, node)) jumps.push(plainJump(code, node, around));
  }
  return jumps;
}

/** In Python, the `else` of a loop is no part of that loop. */
function outerOf(code: FunctionBody, { parent, type }: SyntaxNode): SyntaxNode {
  return type === "else_clause" && code.roleOf(parent) === "loop" ? parent!.parent! : parent!;
}

function isGoto(jump: SyntaxNode): boolean {
  return /^goto\s+(?!case\b|default\b)/.test(jump.text);
}

function enter(code: FunctionBody, node: SyntaxNode, around: Targets): Targets {
  const role = code.roleOf(node);
  const { index } = node;
  const outermost = around.outermost === code.unit.node ? index : around.outermost;
  if (role === "loop") return { ...around, loop: index, breakable: index, outermost };
  if (role === "block") return { ...around, loop: index, breakable: index, block: index };
  // A `break` passes through `match`, `when` and `case`.
  if (role === "switch" && /switch|select/.test(node.type)) return { ...around, breakable: index, outermost };
  return LABEL.test(node.type) ? { ...around, outermost } : around;
}

/** Kotlin's grammar takes `break` for a name, and in the shell it is a command. */
function isKeyword(code: FunctionBody, node: SyntaxNode): boolean {
  if (!node.tree.isLeaf(node.index) || node.end - node.start > "fallthrough".length) return false;
  if (!node.named || node.type === "break_builtin") return KEYWORD.test(node.text);
  if (node.parent!.type === "command_name") return /^(?:return|break|continue)$/.test(node.text);
  return code.section.source.language.id === "kotlin" && /^(?:break|continue)$/.test(node.text);
}

/** Labels are not resolved: the outermost structure around a labelled `break` surely holds its target. */
function labelledJump(node: SyntaxNode, around: Targets, unit: number): Jump {
  if (isGoto(node)) return { node: node.index, kind: "goto", target: unit, label: node.text };
  return { node: node.index, kind: "pinned", target: around.outermost };
}

function plainJump(code: FunctionBody, { index: node, text }: SyntaxNode, around: Targets): Jump {
  const unit = code.unit.node;
  if (text === "break") return { node, kind: "break", target: around.breakable };
  if (text === "continue" || text === "next") return { node, kind: "continue", target: around.loop };
  if (text === "fallthrough") return { node, kind: "pinned", target: around.breakable };
  if (!text.startsWith("return")) return { node, kind: "pinned", target: unit };
  const leavesBlock = text === "return@" || code.section.source.language.id === "swift";
  return { node, kind: "return", target: leavesBlock ? around.block : unit };
}
