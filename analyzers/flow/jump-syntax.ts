import type { SyntaxNode } from "../parser/node.js";
import { isList, ofTypes } from "./flow-syntax.js";
import type { WrittenText } from "./written-text.js";

export interface JumpWords {
  /** `exit` ends the program, and `yield` gives a Java `switch` its value. */
  keyword: "return" | "exit" | "throw" | "break" | "continue" | "goto" | "yield" | "fallthrough" | "redo" | "retry";
  /** A label, or the number of loops to leave. */
  target: string | undefined;
}

const isJumpType = ofTypes(`return_statement return_expression return co_return_statement throw_statement
  throw_expression raise_statement rethrow_expression break_statement break_expression break continue_statement
  continue_expression next redo retry goto_statement fallthrough_statement control_transfer_statement yield_statement
  exit_statement`);

const SYNONYMS: Record<string, JumpWords["keyword"]> = {
  co_return: "return",
  "yield break": "return",
  next: "continue",
  die: "exit",
};
const KEYWORDS = /^(?:return|exit|break|continue|goto|yield|fallthrough|redo|retry)$/;

/** Jumps that a grammar reads as calls or names: the node types, and how the text starts. */
const DISGUISED: Record<string, [isType: (node: SyntaxNode) => boolean, start: RegExp]> = {
  bash: [ofTypes("command"), /^(?:return|exit|break|continue)(?:\s|$)/],
  go: [ofTypes("call_expression"), /^panic\(/],
  kotlin: [ofTypes("identifier labeled_expression"), /^(?:break|continue)(?:@|$)/],
  php: [ofTypes("function_call_expression"), /^(?:die|exit) ?\(/],
  ruby: [(node) => node.type === "call" || isLoneName(node), /^raise(?:[ (]|$)/],
  rust: [ofTypes("macro_invocation call_expression"), /^(?:panic|unreachable|todo|unimplemented)[!_ ] ?[([{]/],
  swift: [ofTypes("call_expression"), /^(?:fatalError|preconditionFailure)\(/],
};

/** Elsewhere than as a statement, a bare `raise` is a variable. */
function isLoneName(node: SyntaxNode): boolean {
  if (node.type !== "identifier") return false;
  return node.field === "body" || isList(node.parent!) || /^(?:or|and)$/.test(node.previousSibling?.type ?? "");
}

/** Enough for any keyword with the sign after it. */
const HEAD_LENGTH = 24;

export function jumpAt(node: SyntaxNode, language: string, text: WrittenText): JumpWords | undefined {
  if (!isJumpType(node) && !isDisguisedJump(node, language)) return undefined;
  const [word] = /yield break|\w+/.exec(headOf(node).toLowerCase()) ?? [""];
  // Elsewhere, control comes back after a `yield`.
  if (word === "yield" && language !== "java") return undefined;
  const keyword = KEYWORDS.test(word) ? (word as JumpWords["keyword"]) : (SYNONYMS[word] ?? "throw");
  return { keyword, target: targetIn(text.of(node), language) };
}

/** Swift's grammar ends a `return` with its line, though a value on the next line belongs to it and runs first. */
export function inRunningOrder(statements: readonly SyntaxNode[]): readonly SyntaxNode[] {
  const [jump, value] = statements.slice(-2);
  const isSplit = value?.named && jump!.type === "control_transfer_statement" && jump!.text === "return";
  return isSplit && value.type !== jump!.type ? [...statements.slice(0, -2), value, jump!] : statements;
}

function headOf({ tree, start, end }: SyntaxNode): string {
  return tree.text.slice(start, Math.min(end, start + HEAD_LENGTH));
}

function isDisguisedJump(node: SyntaxNode, language: string): boolean {
  if (!node.named) return node.type === "fallthrough" && language === "swift";
  const [isType, start] = Object.hasOwn(DISGUISED, language) ? DISGUISED[language]! : [];
  return isType !== undefined && isType(node) && start!.test(headOf(node));
}

/** In Rust and Ruby, what follows a `break` may be its value. */
function targetIn(jump: string, language: string): string | undefined {
  if (language === "ruby") return undefined;
  if (language === "rust") return /^\w+ ?('\w+)/.exec(jump)?.[1];
  if (language === "kotlin") return /^\w+@(\w+)/.exec(jump)?.[1];
  return /^goto (.+)/i.exec(jump)?.[1] ?? /^(?:break|continue) ?\(?([^\s()]+)/i.exec(jump)?.[1];
}
