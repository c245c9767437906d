import type { SyntaxNode } from "../parser/node.js";
import type { FunctionBody } from "./function-body.js";
import { statementsIn, statementsOfBranch } from "./statements.js";

/** An `if` or `else if`, taken apart in the same way for every grammar. */
export interface Conditional {
  node: SyntaxNode;
  /** More than one node where it also declares something. */
  condition: SyntaxNode[];
  body: SyntaxNode[];
  /** The `else if` that follows. */
  next?: SyntaxNode | undefined;
  /** The statements of a plain `else` that follows. */
  otherwise?: SyntaxNode[] | undefined;
}

const ALTERNATIVE = /^(?:else|elsif|(?:else|elif|else_if)_clause)$/;

function conditionalOf(code: FunctionBody, node: SyntaxNode): Conditional {
  const { source } = code.section;
  const { children } = node;
  const split = children.findIndex(({ type }, position) => position > 0 && ALTERNATIVE.test(type));
  const own = (split < 0 ? children : children.slice(0, split)).filter(({ named }) => named);
  const isBody = (child: SyntaxNode): boolean => !source.language.isHeader(child);
  const body = own.filter(isBody).flatMap((branch) => statementsOfBranch(source, branch));
  // Python, PHP and the shell list the clauses side by side.
  const alternative = children[split] ?? (ALTERNATIVE.test(node.type) ? node.nextSibling : undefined);
  return { node, condition: own.filter((child) => !isBody(child)), body, ...alternativeOf(code, alternative) };
}

function alternativeOf(code: FunctionBody, clause: SyntaxNode | undefined): Pick<Conditional, "next" | "otherwise"> {
  if (!clause || !ALTERNATIVE.test(clause.type)) return {};
  if (code.roleOf(clause) === "else-if") return { next: clause };
  const { source } = code.section;
  const listed = statementsIn(source, clause);
  if (listed.length > 0) return { otherwise: listed };
  const branch = branchAfter(clause.firstChild ?? clause);
  if (code.roleOf(branch) === "else-if") return { next: branch };
  return { otherwise: branch ? statementsOfBranch(source, branch) : [] };
}

function branchAfter(keyword: SyntaxNode): SyntaxNode | undefined {
  let branch = keyword.nextSibling;
  while (branch && !branch.named) branch = branch.nextSibling;
  return branch;
}

/** An `if` and its `else if`s. */
export function chainOf(code: FunctionBody, first: SyntaxNode): Conditional[] {
  const chain = [conditionalOf(code, first)];
  for (let next = chain[0]!.next; next; next = chain.at(-1)!.next) chain.push(conditionalOf(code, next));
  return chain;
}

/** The `if` that a statement is. Not Swift's `guard`, Rust's `let … else` or Ruby's `x if y`. */
export function ifStatement(code: FunctionBody, statement: SyntaxNode | undefined): Conditional | undefined {
  const node = statement?.type === "expression_statement" ? statement.firstChild : statement;
  if (!node || code.roleOf(node) !== "if" || !/^(?:if|unless)$/.test(node.firstChild!.type)) return undefined;
  return conditionalOf(code, node);
}

export interface Case {
  node: SyntaxNode;
  /** What it matches; none for the default. */
  label: SyntaxNode | undefined;
  /** Its last statement or its value; none if it falls through to the next case. */
  last: SyntaxNode | undefined;
}

/** The cases of a `switch`, the default included. */
export function casesOf(code: FunctionBody, structure: SyntaxNode): Case[] {
  const holder = [structure, ...structure.namedChildren].find((node) =>
    node.namedChildren.some((child) => armOf(code, child)),
  );
  const children = holder?.namedChildren ?? [];
  const first = children.findIndex((child) => armOf(code, child) ?? child.type.includes("default"));
  return children.slice(first).map((node) => {
    const arm = armOf(code, node);
    const label = arm?.namedChildren.find(({ type }) => type !== "case_builtin");
    const last = node.namedChildren.at(-1);
    const isEmpty = !last || last.is(label) || last.type === "switch_label";
    return { node, label, last: isEmpty ? undefined : statementsOfBranch(code.section.source, last).at(-1) };
  });
}

/** In Java the arm is only the label of its case. */
function armOf(code: FunctionBody, node: SyntaxNode): SyntaxNode | undefined {
  const arm = node.firstChild?.type === "switch_label" ? node.firstChild : node;
  return code.roleOf(arm) === "arm" ? arm : undefined;
}
