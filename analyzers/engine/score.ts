import { SyntaxNode } from "../parser/node.js";
import { EFFECTS, type Effect } from "./effects.js";
import { OperatorRuns } from "./operators.js";
import type { ClassifiedTree, Role } from "./roles.js";
import { createUnit, moduleUnit, shorten, type Unit } from "./unit.js";

interface Position {
  level: number;
  depth: number;
}

/** A unit, scope or structure that the walk is inside. `level` and `depth` hold for its body. */
interface Frame extends Position {
  role: Role | undefined;
  after: number;
  unit: Unit;
  scope: string;
  /** Where the structure itself stands, and with it its header. */
  outside: Position;
  /** The child that the walk has reached; -1 if the frame has no header. */
  child: number;
}

const TOP: Position = { level: 0, depth: 0 };

/** Every unit of a tree with its increments, in source order. The first is the module. */
export function scoreUnits(source: ClassifiedTree): Unit[] {
  return new Walk(source).run();
}

class Walk {
  private readonly units = [moduleUnit()];
  private readonly stack: Frame[] = [];
  private readonly runs: OperatorRuns;
  private frame: Frame;

  constructor(private readonly source: ClassifiedTree) {
    this.runs = new OperatorRuns(source);
    this.frame = plainFrame(undefined, source.tree.size, this.units[0]!, "", TOP);
  }

  run(): Unit[] {
    for (const node of this.source.marked) {
      while (node >= this.frame.after) this.frame = this.stack.pop()!;
      this.visit(node, this.source.roles[node]!);
    }
    return this.units;
  }

  private visit(node: number, role: Role): void {
    if (this.opensUnit(role)) return this.enterUnit(node, role);
    if (role === "scope") return this.enterScope(node);
    if (role === "and" || role === "or" || role === "fallback") return this.countOperator(node, role);
    const effect = EFFECTS.get(role);
    if (effect) this.countStructure(node, role, effect);
  }

  private opensUnit(role: Role): boolean {
    if (role === "block") return !this.frame.unit.ownsBlocks;
    return role === "function" || role === "lambda" || role === "initializer";
  }

  private push(frame: Frame): void {
    this.stack.push(this.frame);
    this.frame = frame;
  }

  private enterUnit(node: number, role: Role): void {
    const { tree, language } = this.source;
    const view = new SyntaxNode(tree, node);
    const header =
      role === "initializer" ? { parameters: 0, ...language.describeInitializer?.(view) } : language.describeUnit(view);
    const unit = createUnit(node, role, header, { outer: this.frame.unit, scope: this.frame.scope });
    this.units.push(unit);
    this.push(plainFrame(role, tree.after[node]!, unit, "", TOP));
  }

  private enterScope(node: number): void {
    const { tree, language } = this.source;
    const name = language.scopeName(new SyntaxNode(tree, node));
    if (name === undefined) return;
    const scope = shorten(`${this.frame.scope}${name}.`);
    this.push(plainFrame("scope", tree.after[node]!, this.frame.unit, scope, this.positionOf(node)));
  }

  private countOperator(node: number, role: Role): void {
    const holder = this.source.roles[this.source.tree.parent[node]!];
    if (holder !== "operation" && holder !== "group") return;
    const cognitive = role !== "fallback" && this.runs.beginsRun(node) ? 1 : 0;
    const { level } = this.positionOf(node);
    this.frame.unit.increments.push({ node, role, cyclomatic: 1, cognitive, level, depth: 0 });
  }

  private countStructure(node: number, role: Role, effect: Effect): void {
    const { unit, scope } = this.frame;
    const outside = this.continuesFrame(role) ? this.frame.outside : this.positionOf(node);
    const level = outside.level + (effect.raisesLevel ? 1 : 0);
    const depth = outside.depth + (effect.nests ? 1 : 0);
    unit.increments.push({
      node,
      role,
      cyclomatic: effect.cyclomatic,
      cognitive: cognitivePoints(effect, outside.level),
      level: outside.level,
      depth: effect.nests ? depth : 0,
    });
    if (level === outside.level && depth === outside.depth) return;
    const child = role === "try" || role === "block" ? -1 : node + 1;
    this.push({ role, after: this.source.tree.after[node]!, unit, scope, level, depth, outside, child });
  }

  /** `else if` and `catch` stand where their `if` or `try` does, though the tree has them inside it. */
  private continuesFrame(role: Role): boolean {
    const around = this.frame.role;
    return role === "else-if" ? around === "if" || around === "else-if" : role === "catch" && around === "try";
  }

  private positionOf(node: number): Position {
    const { frame } = this;
    if (frame.child < 0) return frame;
    const { tree, language } = this.source;
    while (tree.after[frame.child]! <= node) frame.child = tree.after[frame.child]!;
    return language.isHeader(new SyntaxNode(tree, frame.child)) ? frame.outside : frame;
  }
}

function plainFrame(role: Role | undefined, after: number, unit: Unit, scope: string, at: Position): Frame {
  return { role, after, unit, scope, level: at.level, depth: at.depth, outside: at, child: -1 };
}

function cognitivePoints({ cognitive }: Effect, level: number): number {
  if (cognitive === "none") return 0;
  return cognitive === "flat" ? 1 : 1 + level;
}
