import type { ParsedSection } from "../engine/section.js";
import type { Increment, Unit } from "../engine/unit.js";
import { Unmeasurable } from "../measurement.js";
import { SyntaxNode } from "../parser/node.js";
import { addChainValue, addFallback, isChain } from "./condition-flow.js";
import { Draft, type Stub } from "./draft.js";
import { continuesExpression, isArmType, isInert, isLabel, isList, ofTypes } from "./flow-syntax.js";
import { addIf, addTernary } from "./if-flow.js";
import { addJump, addLabelled } from "./jump-flow.js";
import { inRunningOrder, jumpAt, type JumpWords } from "./jump-syntax.js";
import { addBlock, addComprehension, addLoop, isComprehension } from "./loop-flow.js";
import { addArm, addSwitch, isArm, isSwitch } from "./switch-flow.js";
import { addTry } from "./try-flow.js";
import { boxAt, rangeOf, roleOf, within, type Frame, type Walk } from "./walk.js";
import type { Range, WrittenText } from "./written-text.js";

type Adder = (walk: Walk, node: SyntaxNode) => void;

/** What the functions of one file share. */
export interface FileFacts {
  source: ParsedSection;
  text: WrittenText;
  /** The nodes of all units. */
  units: ReadonlySet<number>;
}

/** Well within the call stack, and far beyond what a picture can show. */
const MAX_DEPTH = 400;

const BY_ROLE: Partial<Record<string, Adder>> = {
  if: addIf,
  "else-if": addIf,
  "if-clause": addIf,
  ternary: addTernary,
  loop: addLoop,
  "for-clause": addLoop,
  try: addTry,
  catch: addTry,
};

/** In C, `list_for_each(a, b) { … }` is parsed as a `while` without the role. */
const isMacroBlock = ofTypes("while_statement");

const isDeclaration = ofTypes(`function_declaration generator_function_declaration local_function_statement
  function_item struct_item enum_item impl_item const_item static_item type_alias_declaration interface_declaration`);
const isAsyncBlock = ofTypes("async_block gen_block");

/** Tells structures from plain code, and hands each to the file that adds its kind. */
export class FunctionWalk implements Walk {
  readonly source: ParsedSection;
  readonly text: WrittenText;
  readonly draft = new Draft();
  readonly increments: ReadonlyMap<number, Increment>;
  readonly frames: Frame[] = [];
  readonly exits: Stub[] = [];
  readonly gotos = new Map<string, Stub[]>();
  readonly labels = new Map<string, number>();
  private readonly jumps = new Map<number, JumpWords>();
  private readonly branching = new Set<number>();
  private depth = 0;

  constructor(
    private readonly file: FileFacts,
    unit: Unit,
  ) {
    ({ source: this.source, text: this.text } = file);
    this.increments = new Map(unit.increments.map((increment) => [increment.node, increment]));
    this.findBranches(unit.node);
  }

  branches(node: SyntaxNode): boolean {
    return this.branching.has(node.index);
  }

  list(nodes: readonly SyntaxNode[]): void {
    if (nodes.some(continuesExpression)) return this.run(nodes);
    for (const node of inRunningOrder(nodes)) if (this.runs(node)) this.run([node]);
  }

  run(nodes: readonly SyntaxNode[]): void {
    const [first, second] = nodes;
    if (!first) return;
    const add = second ? undefined : this.adderOf(first);
    if (add) return this.enter(add, first);
    const { text, unsaid } = this.addInner(nodes);
    if (unsaid) this.draft.step(boxAt(this, "step", text, rangeOf(nodes)));
  }

  evaluate(nodes: readonly SyntaxNode[]): string {
    return nodes.length > 0 ? this.addInner(nodes).text : "";
  }

  /** Adds the unit's own node, which `run` would take for a nested function. */
  runUnit(node: SyntaxNode): void {
    const add = this.structureAdder(node);
    if (add) return add(this, node);
    const { children } = node;
    const named = children.filter(({ field }) => field === "body");
    const body = named.length > 0 ? named : children.filter(isList);
    if (body.length === 0) return this.run(children);
    // Default values and a constructor's initializers run first.
    for (const child of children) if (!body.includes(child) && this.branches(child)) this.run([child]);
    this.list(body);
  }

  private findBranches(unit: number): void {
    const { tree, roles } = this.source;
    for (let index = unit + 1; index < tree.after[unit]!; index++) {
      if (this.file.units.has(index) || roles[index] === "comment") index = tree.after[index]! - 1;
      else if (this.isBranch(new SyntaxNode(tree, index))) {
        for (let at = index; at > unit && !this.branching.has(at); at = tree.parent[at]!) this.branching.add(at);
      }
    }
    if (this.branching.size > 0) this.branching.add(unit);
  }

  private isBranch(node: SyntaxNode): boolean {
    const jump = jumpAt(node, this.source.language.id, this.text);
    if (jump) this.jumps.set(node.index, jump);
    const role = roleOf(this, node);
    return jump !== undefined || (role !== undefined && role !== "block") || isLabel(node) || isArmType(node);
  }

  private runs(node: SyntaxNode): boolean {
    if (!node.named) return this.jumps.has(node.index);
    // A function or type that is declared after the last `return` is not dead code.
    if (this.draft.open.length === 0 && isDeclaration(node) && !this.branches(node)) return false;
    const role = this.source.roles[node.index];
    const isSilent = role === "comment" || role === "decorator" || isInert(node) || node.start === node.end;
    return !isSilent || this.branches(node);
  }

  private enter(add: Adder, node: SyntaxNode): void {
    if (++this.depth > MAX_DEPTH) throw new Unmeasurable(`it nests more than ${MAX_DEPTH} deep`);
    add(this, node);
    this.depth--;
  }

  private adderOf(node: SyntaxNode): Adder | undefined {
    if (this.file.units.has(node.index)) return undefined;
    const jump = this.jumps.get(node.index);
    if (jump) return () => addJump(this, node, jump);
    if (!this.isBlock(node)) return this.structureAdder(node);
    const add = this.structureAdder(node) ?? (() => this.list(node.children));
    return () => addBlock(this, node, () => add(this, node));
  }

  private isBlock(node: SyntaxNode): boolean {
    return roleOf(this, node) === "block" || (isAsyncBlock(node) && this.branches(node));
  }

  private structureAdder(node: SyntaxNode): Adder | undefined {
    const add = BY_ROLE[roleOf(this, node) ?? ""];
    if (add) return add;
    if (isSwitch(this, node)) return addSwitch;
    if (isArm(this, node)) return addArm;
    if (isLabel(node)) return addLabelled;
    if (isList(node)) return this.listAdder(node);
    return this.branches(node) ? this.expressionAdder(node) : undefined;
  }

  /** Ruby's classes may have a `rescue`, and Rust's blocks a label. */
  private listAdder(node: SyntaxNode): Adder {
    const { children } = node;
    if (children.some(({ type }) => type === "rescue")) return addTry;
    return () => this.draft.join(within(this, "label", node, () => this.list(children)).breaks);
  }

  private expressionAdder(node: SyntaxNode): Adder | undefined {
    const { children } = node;
    if (isMacroBlock(node) || isSuppressing(node)) return () => this.addHeadedBlock(node);
    if (isComprehension(this, node)) return addComprehension;
    if (isChain(this, [node])) return () => addChainValue(this, [node]);
    return this.hasFallback(children) ? () => addFallback(this, children) : undefined;
  }

  private hasFallback(nodes: readonly SyntaxNode[]): boolean {
    return nodes.some((node) => roleOf(this, node) === "fallback");
  }

  private addHeadedBlock(node: SyntaxNode): void {
    const body = node.children.at(-1)!;
    this.evaluate(node.children.slice(0, -1));
    this.draft.step(boxAt(this, "step", this.text.of({ start: node.start, end: body.start }), node.firstChild!));
    addBlock(this, node, () => this.run([body]));
  }

  /** `unsaid` is whether the boxes that this adds leave out any of the code. */
  private addInner(nodes: readonly SyntaxNode[]): { text: string; unsaid: boolean } {
    const whole = rangeOf(nodes);
    // An operand that the grammar had torn apart, such as `b ?? c` in Swift's `a && b ?? c`.
    if (this.hasFallback(nodes)) {
      addFallback(this, nodes);
      return { text: this.text.of(whole), unsaid: false };
    }
    const inner = this.structuresIn(nodes);
    let [saidUntil, elided]: [number, Range[]] = [whole.start, []];
    for (const { node, add } of inner) {
      if (isList(node) || this.isBlock(node)) {
        this.addOpening({ start: saidUntil, end: openingEnd(node) }, elided);
        [saidUntil, elided] = [node.end, []];
      } else elided.push(node);
      this.enter(add, node);
    }
    // Nothing is left to run where its parts have all jumped, as in `@Suppress("x") return y`.
    const goesOn = this.draft.open.length > 0;
    const unsaid =
      inner.length === 0 || (goesOn && hasWords(this.text.of({ start: saidUntil, end: whole.end }, elided)));
    return {
      text: this.text.of(
        whole,
        inner.map(({ node }) => node),
      ),
      unsaid,
    };
  }

  /** The code that leads into a block, such as `with open(path) as file:` or `items.each do |item|`. */
  private addOpening(range: Range, elided: readonly Range[]): void {
    const text = this.text.of(range, elided);
    if (hasWords(text)) this.draft.step(boxAt(this, "step", text, range));
  }

  /** The outermost ones, in order. */
  private structuresIn(nodes: readonly SyntaxNode[]): { node: SyntaxNode; add: Adder }[] {
    const found: { node: SyntaxNode; add: Adder }[] = [];
    const waiting = nodes.toReversed();
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (!this.branches(node)) continue;
      const add = this.adderOf(node);
      if (add) found.push({ node, add });
      else for (const child of node.children.toReversed()) waiting.push(child);
    }
    return found;
  }
}

/** Python's `with` may swallow the exception that its body ends by raising. */
function isSuppressing(node: SyntaxNode): boolean {
  return node.type === "with_statement" && node.child("body")?.namedChildren.at(-1)?.type === "raise_statement";
}

function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

function openingEnd(block: SyntaxNode): number {
  const opening = block.children.findIndex((child) => child.named && !isInert(child));
  return block.children[opening - 1]?.end ?? block.start;
}
