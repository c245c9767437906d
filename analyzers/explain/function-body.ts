import { EFFECTS } from "../engine/effects.js";
import type { ScoredSection } from "../engine/section.js";
import type { Increment, Unit } from "../engine/unit.js";
import { SyntaxNode } from "../parser/node.js";
import { holdsStatements, statementsIn } from "./statements.js";

/** What is true of the spot where a node stands. */
export interface Place {
  /** The cognitive nesting level. */
  level: number;
  depth: number;
  /** If this node is the last thing that a function, loop body or block runs, the node of that; else -1. */
  ends: number;
}

/** Nodes between a structure and its last statement that run nothing afterwards. */
const TRANSPARENT = new Set(["function_body", "expression_statement", "else_clause"]);
const BRANCHES = new Set(["if", "else-if", "else"]);

/** A unit's own nodes, without those of the units in it, and where each of them stands. */
export class FunctionBody {
  readonly nodes: SyntaxNode[] = [];
  /** Every list of statements that is not empty. */
  readonly lists: SyntaxNode[][] = [];
  readonly inner: Unit[] = [];
  private readonly places = new Map<number, Place>();
  private readonly increments: Map<number, Increment>;
  private readonly followed = new Set<number>();

  constructor(
    readonly section: ScoredSection,
    readonly unit: Unit,
    unitAt: ReadonlyMap<number, Unit>,
  ) {
    const { tree, roles } = section.source;
    this.increments = new Map(unit.increments.map((increment) => [increment.node, increment]));
    for (let index = unit.node; index < tree.after[unit.node]!; index++) {
      const nested = index === unit.node ? undefined : unitAt.get(index);
      if (nested) this.inner.push(nested);
      if (roles[index] !== "comment") this.add(new SyntaxNode(tree, index), nested !== undefined);
      if (nested || roles[index] === "comment") index = tree.after[index]! - 1;
    }
  }

  placeOf(node: SyntaxNode): Place {
    return this.places.get(node.index)!;
  }

  /** Whether it is a statement with another after it. */
  isFollowed(node: SyntaxNode): boolean {
    return this.followed.has(node.index);
  }

  roleOf(node: SyntaxNode | undefined): string | undefined {
    return node && this.section.source.roles[node.index];
  }

  /** The unit's own nodes that have one of these roles. */
  withRole(...roles: string[]): SyntaxNode[] {
    const { tree } = this.section.source;
    return this.unit.increments
      .filter(({ role }) => roles.includes(role))
      .map(({ node }) => new SyntaxNode(tree, node));
  }

  private add(node: SyntaxNode, isNestedUnit: boolean): void {
    this.places.set(node.index, node.index === this.unit.node ? { level: 0, depth: 0, ends: -1 } : this.locate(node));
    if (isNestedUnit) return;
    this.nodes.push(node);
    const statements = statementsIn(this.section.source, node);
    if (statements.length > 0) this.lists.push(statements);
    for (const statement of statements.slice(0, -1)) this.followed.add(statement.index);
  }

  private locate(node: SyntaxNode): Place {
    const parent = node.parent!;
    const around = this.placeOf(parent);
    const ends = this.followed.has(node.index) ? -1 : this.endedBy(node, parent);
    const increment = this.increments.get(parent.index);
    const effect = increment && EFFECTS.get(increment.role);
    if (!effect) return ends === around.ends ? around : { ...around, ends };
    const outside = this.isHeader(node, increment) ? 1 : 0;
    return {
      level: increment.level + (effect.raisesLevel ? 1 - outside : 0),
      depth: effect.nests ? increment.depth - outside : around.depth,
      ends,
    };
  }

  private isHeader(node: SyntaxNode, { role }: Increment): boolean {
    return role !== "try" && role !== "block" && this.section.source.language.isHeader(node);
  }

  private endedBy(node: SyntaxNode, parent: SyntaxNode): number {
    const role = this.roleOf(parent);
    if (parent.index === this.unit.node || role === "block") return parent.index;
    if (role === "loop") return node.type.startsWith("else") ? -1 : parent.index;
    const passesOn = role ? BRANCHES.has(role) : TRANSPARENT.has(parent.type) || holdsStatements(parent.type);
    return passesOn ? this.placeOf(parent).ends : -1;
  }
}
