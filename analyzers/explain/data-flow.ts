import { SyntaxNode } from "../parser/node.js";
import { Assignments } from "./assignments.js";
import type { FunctionBody } from "./function-body.js";
import { holds, within, type Span } from "./span.js";
import type { Syntax } from "./syntaxes.js";
import type { Access, Variable, Variables } from "./variables.js";

/** What crosses the edges of a span. */
export interface Flow {
  inputs: Variable[];
  outputs: Variable[];
  /** The inputs that it changes where they lie. */
  byReference: Variable[];
  /** Declared outside, but the span neither needs their values nor leaves any that is needed. */
  scratch: Variable[];
  /** Declared in it and not needed afterwards. */
  locals: Variable[];
}

export interface Exit {
  /** It ends by leaving the function. */
  returns: boolean;
  awaits: boolean;
}

type Nodes = Pick<Span, "from" | "to">;

/** The structures around a span that decide what runs after it. */
interface Surroundings extends Exit {
  span: Span;
  /** Each from where it starts again. */
  loops: { node: number; from: number; to: number }[];
  /** The other branches of the `if`s around it. */
  skipped: Nodes[];
  /** The parts of `try`s that it stands in. */
  guarded: Nodes[];
  closure: number;
}

const MAX_CROSSING = 12;
const PLAIN_NAME = /^\$?[\p{L}\p{N}_$]{1,48}$/u;
const HANDLER = /^(?:rescue|ensure)$/;

/** Works out what a new function would take and hand back. */
export class DataFlow {
  private readonly assignments: Assignments;
  private readonly hasGoto: boolean;

  constructor(
    private readonly code: FunctionBody,
    readonly variables: Variables,
    private readonly syntax: Syntax,
  ) {
    this.assignments = new Assignments(code);
    this.hasGoto = code.withRole("jump").some(({ text }) => text.startsWith("goto"));
  }

  /** `undefined` if parameters and results cannot stand in for the variables that it shares with the rest. */
  across(span: Span, exit: Exit): Flow | undefined {
    const around = this.surroundings(span, exit);
    const flow: Flow = { inputs: [], outputs: [], byReference: [], scratch: [], locals: [] };
    for (const variable of new Set(within(this.variables.accesses, span).map((access) => access.variable))) {
      if (!this.add(flow, variable, around)) return undefined;
      if (flow.inputs.length + flow.outputs.length > MAX_CROSSING) return undefined;
    }
    for (const list of [flow.inputs, flow.outputs, flow.byReference]) list.sort((a, b) => a.node - b.node);
    return flow;
  }

  readIn(span: Span): Variable[] {
    return within(this.variables.accesses, span).map(({ variable }) => variable);
  }

  private add(flow: Flow, variable: Variable, around: Surroundings): boolean {
    const inside = within(variable.accesses, around.span);
    const isWritten = inside.some(({ writesAt }) => writesAt >= 0);
    if (this.isGlobal(variable)) {
      if (!isWritten) return true;
    } else if (this.isLocal(variable, inside, around)) return flow.locals.push(variable) > 0;
    if (variable.storage === "fixed" || !PLAIN_NAME.test(variable.name)) return false;
    if (this.isShared(variable, isWritten, around)) return false;
    return this.addCrossing(flow, variable, around, isWritten && this.isNeeded(variable, around));
  }

  /** A new function can read it where it is, and any other file may want its value. */
  private isGlobal({ scope }: Variable): boolean {
    return this.code.unit.kind === "module" && scope === 0;
  }

  private addCrossing(flow: Flow, variable: Variable, around: Surroundings, isOutput: boolean): boolean {
    const { span } = around;
    const isInput = this.needsValue(variable, span, isOutput);
    if (isInput && !this.canBePassed(variable, span)) return false;
    if (isOutput && !this.canBeHandedBack(variable, around)) return false;
    if (isInput) flow.inputs.push(variable);
    if (isOutput) flow.outputs.push(variable);
    else if (!isInput) return this.addScratch(flow, variable, span);
    else if (within(variable.accesses, span).some(({ changesInPlace }) => changesInPlace))
      flow.byReference.push(variable);
    return true;
  }

  /** The span reads the value from before, or may have to hand it back as it was. */
  private needsValue(variable: Variable, span: Span, isOutput: boolean): boolean {
    const isOld = (access: Access): boolean => access.reads && this.assignments.latestBefore(access) < span.from - 0.1;
    if (within(variable.accesses, span).some(isOld)) return true;
    return isOutput && !this.assignments.isAssignedAfter(variable, span, span.from);
  }

  private addScratch(flow: Flow, variable: Variable, span: Span): boolean {
    const [first] = within(variable.accesses, span);
    const outside = variable.accesses.filter(({ node }) => !holds(span, node));
    // Go rejects a variable that nothing reads any more.
    if (this.code.section.source.language.id === "go" && !outside.some(({ reads }) => reads)) return false;
    if (variable.isImplicit) return flow.locals.push(variable) > 0;
    if (!first!.declares) return flow.scratch.push(variable) > 0;
    // What follows may rely on the declaration, though not on the value.
    const isDeclaredOutside = outside[0]?.declares ?? true;
    return isDeclaredOutside && flow.locals.push(variable) > 0;
  }

  private isLocal(variable: Variable, inside: Access[], around: Surroundings): boolean {
    if (inside.length < variable.accesses.length) return false;
    if (holds(around.span, variable.scope)) return true;
    if (variable.storage === "fixed" && around.loops.length > 0) return false;
    // Without a declaration, it may carry a value from one round of a loop to the next.
    const carries = (access: Access): boolean =>
      access.reads && this.assignments.latestBefore(access) < around.span.from;
    return !(variable.isImplicit && around.loops.length > 0 && inside.some(carries));
  }

  private canBePassed(variable: Variable, span: Span): boolean {
    if (!variable.isImplicit && holds(span, variable.node)) return false;
    if (this.syntax.dynamicScope || this.assignments.isAssignedBefore(variable, span.from)) return true;
    // Where a compiler has checked that a read follows an assignment, it is only we who cannot see that.
    const isChecked = this.syntax.unset.size > 0 && !this.syntax.hoists && !this.syntax.changedParts;
    const writes = variable.accesses.filter(({ writesAt }) => writesAt >= 0);
    return isChecked && writes.every(({ node }) => node < span.from);
  }

  private canBeHandedBack(variable: Variable, { span }: Surroundings): boolean {
    if (variable.isFunction) return false;
    if (!holds(span, variable.node) || variable.isImplicit) return true;
    return !this.syntax.dynamicScope && variable.accesses[0]!.node >= span.from;
  }

  /** Whether other code can see or change it while the span runs, which a copy would miss. */
  private isShared(variable: Variable, isWritten: boolean, around: Surroundings): boolean {
    if (variable.escapes || (isWritten && this.isWriteSeen(variable, around))) return true;
    const { span, closure, loops } = around;
    const isElsewhere = (access: Access): boolean => access.closure !== closure && access.closure > variable.scope;
    const changes = variable.accesses.filter(({ writesAt, node }) => writesAt >= 0 && node !== variable.node);
    if (changes.some(isElsewhere) || (around.awaits && closure > variable.scope && changes.length > 0)) return true;
    // A closure made in the span would go on seeing the new function's copy.
    const later = Math.min(span.to, ...loops.filter((loop) => outlives(variable, loop)).map(({ from }) => from));
    const isChangedLater = variable.accesses.some(({ writesAt, node }) => writesAt >= later && !holds(span, node));
    return (isChangedLater || isWritten) && within(variable.accesses, span).some(isElsewhere);
  }

  private isWriteSeen(variable: Variable, { span, closure, guarded, loops }: Surroundings): boolean {
    if (variable.storage === "alias" || variable.scope < Math.max(closure, this.code.unit.node)) return true;
    const { roles } = this.code.section.source;
    const mayRunMeanwhile = (access: Access): boolean =>
      access.closure !== closure &&
      !holds(span, access.node) &&
      (access.node < span.from ||
        roles[access.closure] === "function" ||
        loops.some(({ node }) => node > variable.scope));
    if (variable.accesses.some(mayRunMeanwhile)) return true;
    return guarded.some((part) => this.isReadAfterException(variable, part, loops));
  }

  /** An exception would leave before the new value is handed back, also for the next round of a loop. */
  private isReadAfterException(variable: Variable, part: Nodes, loops: Surroundings["loops"]): boolean {
    const repeating = loops.filter((loop) => loop.node < part.from && outlives(variable, loop));
    const reads = variable.accesses.filter((access) => access.reads);
    return reads.some((read) =>
      read.node >= part.to
        ? !this.assignments.isAssignedFrom(read, part.to - 0.3)
        : repeating.some((loop) => holds(loop, read.node) && this.assignments.latestBefore(read) < loop.from),
    );
  }

  /** Whether a value that the span gives it can be read afterwards. */
  private isNeeded(variable: Variable, around: Surroundings): boolean {
    const { span, loops, skipped } = around;
    const reads = variable.accesses.filter((access) => access.reads);
    if (around.returns || this.isGlobal(variable)) return !around.returns;
    if (this.hasGoto) return reads.some(({ node }) => !holds(span, node)) || loops.length > 0;
    const repeating = loops.filter((loop) => outlives(variable, loop));
    return reads.some((read) => {
      const assigned = this.assignments.latestBefore(read);
      if (read.node >= span.to && assigned < span.to && !skipped.some((other) => holds(other, read.node))) return true;
      return repeating.some((loop) => holds(loop, read.node) && assigned < loop.from);
    });
  }

  private surroundings(span: Span, exit: Exit): Surroundings {
    const { tree } = this.code.section.source;
    const start = new SyntaxNode(tree, span.from);
    const closure = this.variables.closureAround(start.parent!.index);
    const around: Surroundings = { ...exit, span, closure, loops: [], skipped: [], guarded: [] };
    for (let node = start; node.index > this.code.unit.node; node = node.parent!) this.climb(node, around);
    return around;
  }

  private climb(node: SyntaxNode, around: Surroundings): void {
    const parent = node.parent!;
    const { after } = node.tree;
    const role = this.code.roleOf(parent);
    const own = { from: node.index, to: after[node.index]! };
    if (role === "loop" || role === "block") {
      around.loops.push({ node: parent.index, from: startOfRound(parent), to: after[parent.index]! });
    }
    if (this.isFirstBranch(node, role)) around.skipped.push({ from: own.to, to: after[parent.index]! });
    const handler =
      parent.type === "body_statement" || parent.type === "begin"
        ? parent.children.find(({ type }) => HANDLER.test(type))
        : undefined;
    if (handler) around.guarded.push({ from: own.from, to: Math.max(own.to, handler.index) });
    else if (role === "try" ? hasHandlerAfter(node, this.code) : swallowsExceptions(parent)) around.guarded.push(own);
  }

  private isFirstBranch(node: SyntaxNode, role: string | undefined): boolean {
    return (role === "if" || role === "else-if") && node.field === "consequence";
  }
}

/** Whether the next round of a loop has the same variable, not a new one of that name. */
function outlives(variable: Variable, { node, from }: Surroundings["loops"][number]): boolean {
  return node > variable.scope || (node === variable.scope && variable.node < from);
}

function hasHandlerAfter(part: SyntaxNode, code: FunctionBody): boolean {
  if (code.roleOf(part) !== "catch" && part.type !== "else_clause") return true;
  return part.parent!.children.some(({ type, index }) => index > part.index && type.startsWith("finally"));
}

function swallowsExceptions({ type, text }: SyntaxNode): boolean {
  return type === "with_statement" && /^.*(?:suppress|[rR]aises|ignore)/.test(text);
}

/** The first part of `for (init; test; step)` runs only once. */
function startOfRound(loop: SyntaxNode): number {
  const header = loop.childOfType("for_clause", "for_loop_parts") ?? loop;
  const setUp = header.children.findLast(({ field }) => field?.startsWith("init"));
  return setUp ? loop.tree.after[setUp.index]! : loop.index;
}
