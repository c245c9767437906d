import type { SyntaxNode } from "../parser/node.js";
import { casesOf, chainOf } from "./branches.js";
import type { FunctionBody } from "./function-body.js";
import { leaves } from "./jumps.js";
import { holdsStatements, statementsIn, statementsOfBranch } from "./statements.js";

const ENDLESS = /^(?:for\s*(?:\(\s*;\s*;\s*\)|\{)|while\s*\(?\s*(?:true|1)\b|loop\s*\{)/i;
const MAX_DEPTH = 40;

export function withoutWrapper(statement: SyntaxNode): SyntaxNode {
  return statement.type === "expression_statement" ? (statement.firstChild ?? statement) : statement;
}

/** The last statement of each branch, where one of the branches always runs; `undefined` for an empty branch. */
export function branchEnds(code: FunctionBody, node: SyntaxNode): (SyntaxNode | undefined)[] | undefined {
  const role = code.roleOf(node);
  if (role === "try") return endsOfTry(code, node);
  if (role === "switch") {
    const cases = casesOf(code, node);
    const ends = cases.filter(({ last, label }) => last ?? !label).map(({ last }) => last);
    return cases.some(({ label }) => !label) ? ends : undefined;
  }
  if (role !== "if" || !/^(?:if|unless)$/.test(node.firstChild!.type)) return undefined;
  const chain = chainOf(code, node);
  const { otherwise } = chain.at(-1)!;
  return otherwise && [...chain.map(({ body }) => body.at(-1)), otherwise.at(-1)];
}

function endsOfTry(code: FunctionBody, node: SyntaxNode): (SyntaxNode | undefined)[] {
  const lastOf = (block: SyntaxNode): SyntaxNode | undefined => statementsOfBranch(code.section.source, block).at(-1);
  const parts = node.namedChildren;
  const handlers = parts
    .filter((part) => code.roleOf(part) === "catch")
    .map((part) => part.namedChildren.at(-1) ?? part);
  // Python's `else` goes on where the body ends.
  const otherwise = node.childOfType("else_clause")?.child("body");
  const bodies = otherwise ? [otherwise] : parts.filter(({ type }) => holdsStatements(type));
  return bodies.length === 0 ? [undefined] : [...bodies, ...handlers].map(lastOf);
}

/** Whether control never goes on from this statement to the next, whichever way it takes through it. */
export function alwaysLeaves(code: FunctionBody, statement: SyntaxNode | undefined, depth = 0): boolean {
  if (!statement || depth > MAX_DEPTH) return false;
  if (leaves(statement)) return true;
  const node = withoutWrapper(statement);
  const role = code.roleOf(node);
  const hasBreak = (): boolean => /\bbreak\b/.test(node.text);
  if (role === "loop") return ENDLESS.test(node.text) && !hasBreak();
  if (role === "switch" && hasBreak()) return false;
  return (branchEnds(code, node) ?? plainEnd(code, node)).every((end) => alwaysLeaves(code, end, depth + 1));
}

/** A bare block, or one that only holds a lock or a resource, ends as its last statement does. */
function plainEnd(code: FunctionBody, node: SyntaxNode): (SyntaxNode | undefined)[] {
  const isWrapper = /^(?:with|synchronized|using|lock)_statement$/.test(node.type);
  const block = isWrapper ? node.namedChildren.at(-1)! : node;
  return [
    code.roleOf(block)
      ? undefined
      : statementsIn(code.section.source, block.childOfType("statement_list") ?? block).at(-1),
  ];
}
