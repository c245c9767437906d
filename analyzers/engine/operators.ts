import { SyntaxNode } from "../parser/node.js";
import type { ClassifiedTree } from "./roles.js";
import type { Unit } from "./unit.js";

/** A negation ends a run of operators, but not the condition. Nor do a shell's `[[ ]]`. */
const WITHIN_CONDITION =
  /^(?:(?:prefix_)?unary(?:_op)?(?:_expression)?|prefix_expression|not_operator|negated_command|test_command)$/;

/** Tells which boolean operators begin a run. It is asked about them in source order. */
export class OperatorRuns {
  private readonly chains: Chains;
  private readonly lastOperator = new Map<number, string | undefined>();

  constructor(private readonly source: ClassifiedTree) {
    this.chains = new Chains(source);
  }

  beginsRun(operator: number): boolean {
    const chain = this.chains.of(operator);
    const role = this.source.roles[operator];
    const begins = this.lastOperator.get(chain) !== role;
    this.lastOperator.set(chain, role);
    return begins;
  }
}

/** The most `and` and `or` operators that one expression of the unit joins. */
export function mostBooleanOperators(source: ClassifiedTree, { increments }: Unit): number {
  const operators = increments.filter(({ role }) => role === "and" || role === "or");
  if (operators.length < 2) return operators.length;
  const conditions = new Chains(source, (node) => isWithinCondition(new SyntaxNode(source.tree, node)));
  const counts = new Map<number, number>();
  let most = 0;
  for (const { node } of operators) {
    const condition = conditions.of(node);
    counts.set(condition, (counts.get(condition) ?? 0) + 1);
    most = Math.max(most, counts.get(condition)!);
  }
  return most;
}

/** Swift's grammar reads `!(a || b)` as a call of `!`. */
function isWithinCondition(node: SyntaxNode): boolean {
  let call = node;
  while (/^(?:value_arguments?|call_suffix)$/.test(call.type)) call = call.parent!;
  return WITHIN_CONDITION.test(node.type) || (call.type === "call_expression" && call.firstChild!.type === "bang");
}

/** A chain is `and`/`or` expressions within each other, with the parentheses around them. */
class Chains {
  private readonly outermost = new Map<number, number>();

  /** A chain also goes on through the nodes that `through` accepts. */
  constructor(
    private readonly source: ClassifiedTree,
    private readonly through?: (node: number) => boolean,
  ) {}

  /** The outermost node of an operator's chain. */
  of(operator: number): number {
    const { parent } = this.source.tree;
    let node = parent[operator]!;
    const path = [node];
    while (!this.outermost.has(node) && this.continuesChain(parent[node]!)) {
      node = parent[node]!;
      path.push(node);
    }
    const chain = this.outermost.get(node) ?? node;
    for (const step of path) this.outermost.set(step, chain);
    return chain;
  }

  private continuesChain(node: number): boolean {
    const { roles, tree } = this.source;
    if (this.through?.(node)) return true;
    if (roles[node] !== "operation") return roles[node] === "group";
    for (let child = node + 1; child < tree.after[node]!; child = tree.after[child]!) {
      if (roles[child] === "and" || roles[child] === "or") return true;
    }
    return false;
  }
}
