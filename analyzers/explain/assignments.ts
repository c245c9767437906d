import { SyntaxNode } from "../parser/node.js";
import { alwaysLeaves, branchEnds } from "./exits.js";
import type { FunctionBody } from "./function-body.js";
import type { Span } from "./span.js";
import { leaves } from "./jumps.js";
import type { Access, Variable } from "./variables.js";

/**
 * Whatever runs between these two positions runs after an assignment that took effect at `from`. A position is a node's
 * index, less a fraction for what happens just before that node.
 */
interface Stretch {
  from: number;
  to: number;
  /** Where the branch that holds the assignment begins. */
  branch: number;
  /** Where the assigning begins, if it is a whole `if` or `try` that assigns on each of its branches. */
  since?: number;
}

const CHOOSES = new Set(["if", "else-if", "ternary", "switch", "loop", "try", "function", "lambda", "block"]);
const BRANCH_ROLES = new Set(["arm", "catch", "else", "else-if", "guard", "for-clause", "if-clause"]);
const BRANCH_TYPE = /(?:^|_)(?:case|default|when|entry|arm|rule|section|group|rescue|else|elif)(?:_|$)/;
const RUNS_FIRST = /^(?:init|initializer|condition)$/;
const REPEATS = /^(?:update|increment)$/;

/** Where each variable is sure to have been assigned. It follows the nesting of the code, so it knows no `goto`. */
export class Assignments {
  private readonly stretches = new Map<Variable, Stretch[]>();
  private readonly latest = new Map<Access, number>();
  private readonly ends = new Map<number, (SyntaxNode | undefined)[] | undefined>();

  constructor(private readonly code: FunctionBody) {}

  /** Whether every way to a node assigns the variable. */
  isAssignedBefore(variable: Variable, node: number): boolean {
    return this.stretchesOf(variable).some(({ from, to }) => from <= node && node < to);
  }

  /** Whether every way to the end of some code assigns the variable, at `since` or later. */
  isAssignedAfter(variable: Variable, code: Pick<Span, "from" | "to">, since: number): boolean {
    return this.stretchesOf(variable).some(
      ({ from, to, branch }) => from >= since && from < code.to && code.to <= to && branch <= code.from,
    );
  }

  /** Whether every way to this read passes an assignment that takes effect at `position` or later. */
  isAssignedFrom(read: Access, position: number): boolean {
    return this.stretchesOf(read.variable).some(
      ({ from, to }) => from >= position && from <= read.node && read.node < to,
    );
  }

  /** The latest assignment that every way to this read passes; -1 if there is none. */
  latestBefore(read: Access): number {
    if (!this.latest.has(read)) {
      const covering = this.stretchesOf(read.variable).filter(({ from, to }) => from <= read.node && read.node < to);
      this.latest.set(
        read,
        covering.reduce((latest, { from, since = from }) => Math.max(latest, since), -1),
      );
    }
    return this.latest.get(read)!;
  }

  private stretchesOf(variable: Variable): Stretch[] {
    const known = this.stretches.get(variable);
    if (known) return known;
    const writes = variable.accesses.filter(({ writesAt }) => writesAt >= 0);
    const stretches = writes.map((write) => this.stretchAfter(write));
    this.stretches.set(variable, stretches);
    for (const node of this.structuresAround(writes)) {
      if (!this.allBranchesAssign(node, variable)) continue;
      stretches.push({ from: node.tree.after[node.index]! - 0.25, since: node.index, ...this.branchAround(node) });
    }
    return stretches;
  }

  private stretchAfter({ variable, node, writesAt, declares }: Access): Stretch {
    const { tree } = this.code.section.source;
    const name = new SyntaxNode(tree, node);
    const life = { branch: variable.scope, to: tree.after[variable.scope]! };
    if (declares && variable.isFunction) return { from: variable.visibleFrom, ...life };
    return { from: writesAt, ...(declares && this.holdsForLife(name, variable) ? life : this.branchAround(name)) };
  }

  /** The inner ones first, since what they assign counts toward the branch that they stand in. */
  private structuresAround(writes: readonly Access[]): SyntaxNode[] {
    const { tree } = this.code.section.source;
    const found = new Set<number>();
    for (const { node, variable } of writes) {
      for (let outer = tree.parent[node]!; outer > variable.scope && !found.has(outer); outer = tree.parent[outer]!)
        found.add(outer);
    }
    return [...found].sort((a, b) => b - a).map((index) => new SyntaxNode(tree, index));
  }

  /** A declaration with a value holds for the variable's whole life, unless it is hoisted out of a branch. */
  private holdsForLife(name: SyntaxNode, variable: Variable): boolean {
    return name.index === variable.node && !variable.isHoisted;
  }

  private allBranchesAssign(node: SyntaxNode, variable: Variable): boolean {
    if (!this.ends.has(node.index)) this.ends.set(node.index, branchEnds(this.code, node));
    const assigns = (end: SyntaxNode | undefined): boolean => {
      if (!end) return false;
      if (this.isAssignedAfter(variable, { from: end.index, to: node.tree.after[end.index]! }, node.index)) return true;
      return alwaysLeaves(this.code, end) && !(leaves(end) && end.text.startsWith("break"));
    };
    return this.ends.get(node.index)?.every(assigns) ?? false;
  }

  /** The innermost code around a node that may be skipped. */
  private branchAround(start: SyntaxNode): Omit<Stretch, "from"> {
    const { after } = start.tree;
    let isSetUp = false;
    for (let node = start, parent = node.parent; parent; node = parent, parent = node.parent) {
      isSetUp ||= RUNS_FIRST.test(node.field ?? "");
      if (node !== start && this.isBranch(node, parent)) return { branch: node.index, to: after[node.index]! };
      // The variable of a `for … in` is not assigned if there is nothing to loop over.
      if (!isSetUp && this.code.roleOf(parent) === "loop")
        return { branch: parent.index + 0.5, to: after[parent.index]! };
    }
    return { branch: 0, to: after[0]! };
  }

  private isBranch(node: SyntaxNode, parent: SyntaxNode): boolean {
    const roleOf = (each: SyntaxNode | undefined): string => this.code.roleOf(each) ?? "";
    if (BRANCH_ROLES.has(roleOf(node)) || BRANCH_TYPE.test(node.type) || REPEATS.test(node.field ?? "")) return true;
    const role = roleOf(parent);
    if (role === "operation") return /^(?:and|or|fallback)$/.test(roleOf(node.previousSibling));
    return CHOOSES.has(role) && (role === "try" || !this.code.section.source.language.isHeader(node));
  }
}
