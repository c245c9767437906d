import type { ClassifiedTree } from "../engine/roles.js";
import type { Unit } from "../engine/unit.js";
import { hasWord, type Binding, type Use } from "../languages/families/variable-syntax.js";
import { SyntaxNode } from "../parser/node.js";
import { mentionsAt, valueOf, type Mention } from "./variable-mentions.js";
import type { Syntax } from "./syntaxes.js";

export interface Variable extends Binding {
  /** The node with which its life ends. */
  scope: number;
  /** The node of its name where it is first declared, and the node after the value that it gets there. */
  node: number;
  valueEnd: number;
  /** Its name means it from this node on. */
  visibleFrom: number;
  /** No statement declares it: the first assignment does. */
  isImplicit: boolean;
  isFunction: boolean;
  /** It lives in the whole function, though it may be declared in a branch. */
  isHoisted: boolean;
  accesses: Access[];
}

export interface Access {
  variable: Variable;
  node: number;
  reads: boolean;
  /** Where a write takes effect, which is after its value is computed; else -1. */
  writesAt: number;
  declares: boolean;
  /** The value is changed where it lies, which a copy of it would not pass on. */
  changesInPlace: boolean;
  /** The innermost function around it that may run at another time than the code around that. */
  closure: number;
}

const DECLARES = new Set<Use>(["declare", "hoist", "copy", "function", "fixed"]);
const UNITS = new Set(["function", "lambda", "block", "initializer"]);
const MAX_DECLARATION_LENGTH = 400;
/** Calls that are done with their callback when they return. */
const RUNS_CALLBACK = /\bfor_?[eE]ach\w*\s*\(\s*$/;
const RUNS_BLOCK =
  /\b(?:each\w*|\w+_each|forEach\w*|(?:flat_?|compact|filter_)?[mM]ap\w*!?|times|upto|downto|loop|repeat|select|reject|filter|inject|reduce|let|also|use|tap|foreach|with_index|with_object)\s*(?:\([^()]*\))?\s*$/;

/** The local variables of a function and of the functions in it, with every place that reads or writes them. */
export class Variables {
  /** In source order. */
  readonly accesses: Access[] = [];
  readonly all: Variable[] = [];
  private readonly scopes = new Map<number, Map<string, Variable[]>>();
  private readonly declared = new Map<Mention, Variable>();
  private readonly first: number;
  /** For each node from `first` on, the nearest scope, function and closure around it, itself included. */
  private readonly around: { scope: number; unit: number; closure: number }[] = [];

  constructor(
    private readonly source: ClassifiedTree,
    private readonly syntax: Syntax,
    private readonly root: Unit,
  ) {
    this.first = Math.min(root.node, root.header.first?.index ?? root.node);
    const mentions = this.walk();
    for (const mention of mentions) if (DECLARES.has(mention.use) && !mention.isPart) this.declare(mention);
    for (const mention of mentions) this.declareByAssignment(mention);
    for (const mention of mentions) this.resolve(mention);
    // No other function could name the type of these.
    for (const { name } of mentions.filter(({ use, node }) => use === "fixed" && node.type === "type_identifier")) {
      for (const variable of this.all.filter(({ declaration }) => hasWord(declaration, name)))
        variable.storage = "fixed";
    }
  }

  closureAround(node: number): number {
    return this.aroundOf(node).closure;
  }

  private aroundOf(node: number): Variables["around"][number] {
    const outermost = this.root.node;
    return this.around[node - this.first] ?? { scope: outermost, unit: outermost, closure: outermost };
  }

  private walk(): Mention[] {
    const { tree, roles } = this.source;
    const mentions: Mention[] = [];
    for (let index = this.first; index < tree.after[this.root.node]!; index++) {
      const node = new SyntaxNode(tree, index);
      this.around[index - this.first] = this.enter(node);
      if (roles[index] === "comment") index = tree.after[index]! - 1;
      else mentions.push(...mentionsAt(node, this.syntax));
    }
    return mentions;
  }

  private enter(node: SyntaxNode): Variables["around"][number] {
    const { index, tree } = node;
    const { roles } = this.source;
    const outer = this.aroundOf(index === 0 ? -1 : tree.parent[index]!);
    if (UNITS.has(roles[index] ?? "")) {
      this.declareImplicitParameter(node);
      const runsNow = index !== this.root.node && runsAtOnce(node, roles[index]!);
      return { scope: index, unit: index, closure: runsNow ? outer.closure : index };
    }
    // Parameters share the scope of the body.
    const isBody = tree.parent[index] === outer.unit && this.syntax.redeclares;
    return node.named && this.syntax.scopes.has(node.type) && !isBody ? { ...outer, scope: index } : outer;
  }

  private declareImplicitParameter(closure: SyntaxNode): void {
    const name = this.syntax.implicitParameter;
    if (!name || closure.type !== "lambda_literal" || closure.childOfType("->")) return;
    const node = closure.firstChild!;
    const variable = this.add({ name, node, target: node, use: "declare", isPart: false }, closure.index, node.index);
    variable.valueEnd = node.index;
    const access = { variable, node: node.index, reads: false, writesAt: node.index, declares: true };
    variable.accesses.push({ ...access, changesInPlace: false, closure: closure.index });
  }

  private declare(mention: Mention): void {
    const { name, node, use } = mention;
    const scope = this.scopeOf(mention);
    const known = this.syntax.redeclares && this.scopes.get(scope)?.get(name)?.[0];
    const variable = known || this.add(mention, scope, this.holdsAbove(mention, scope) ? scope : node.index);
    if (use === "fixed") variable.storage = "fixed";
    if (use === "function") variable.isFunction = true;
    this.declared.set(mention, variable);
  }

  /** In Python, that is so for the variable of a comprehension but not for a parameter. */
  private holdsAbove({ node, use }: Mention, scope: number): boolean {
    if (use === "function" || use === "fixed") return true;
    const { hoists, assignmentDeclares } = this.syntax;
    return hoists === true && (!assignmentDeclares || scope !== this.aroundOf(node.index).unit);
  }

  private scopeOf({ node, use, target }: Mention): number {
    const { scope, unit } = this.aroundOf(node.index);
    if (use === "hoist") return unit;
    // The name of a function belongs to the scope around that function.
    const isOwnName =
      use === "function" && scope === unit && (target.parent!.index === unit || target.parent!.parent?.index === unit);
    if (!isOwnName) return scope;
    return unit === this.root.node ? -1 : this.aroundOf(node.tree.parent[unit]!).scope;
  }

  private declareByAssignment(mention: Mention): void {
    const how = this.syntax.assignmentDeclares;
    const { name, node, use, isPart } = mention;
    // In PHP and the shell, assigning to an element of nothing makes an array.
    if (!how || !/^(?:assign|update|address)$/.test(use) || (isPart && !this.syntax.changedParts)) return;
    const { unit } = this.aroundOf(node.index);
    const isKnown = how === "scope" ? this.lookUp(name, node.index) : this.scopes.get(unit)?.has(name);
    if (isKnown) return;
    const start = how === "scope" ? node : (new SyntaxNode(node.tree, unit).child("body") ?? { index: unit });
    this.add(mention, unit, start.index).isImplicit = true;
  }

  private add({ name, node, target, use }: Mention, scope: number, visibleFrom: number): Variable {
    const last = valueOf(target) ?? target;
    const end = Math.max(last.end, target.parent!.child("type")?.end ?? 0);
    const variable: Variable = {
      name,
      scope,
      visibleFrom,
      node: node.index,
      valueEnd: node.tree.after[last.index]!,
      declaration: node.tree.text.slice(node.start, Math.min(end, node.start + MAX_DECLARATION_LENGTH)),
      storage: this.syntax.storageOf?.(node, target.parent!),
      isImplicit: false,
      isFunction: false,
      isHoisted: use === "hoist",
      escapes: false,
      accesses: [],
    };
    if (!this.scopes.has(scope)) this.scopes.set(scope, new Map());
    const names = this.scopes.get(scope)!;
    names.set(name, [...(names.get(name) ?? []), variable]);
    this.all.push(variable);
    return variable;
  }

  /** In `let x = x + 1`, the second `x` is the one that was there before. */
  private lookUp(name: string, node: number): Variable | undefined {
    const seesItself = this.syntax.hoists && !this.syntax.assignmentDeclares;
    const isVisible = (each: Variable): boolean =>
      node >= each.visibleFrom &&
      (seesItself || each.isImplicit || each.isFunction || node < each.node || node >= each.valueEnd);
    for (let { scope } = this.aroundOf(node); ; scope = this.aroundOf(this.source.tree.parent[scope]!).scope) {
      const found = this.scopes.get(scope)?.get(name)?.findLast(isVisible);
      if (found || scope === this.root.node) return found;
    }
  }

  private resolve(mention: Mention): void {
    const { name, node, use, target } = mention;
    const declared = this.declared.get(mention);
    const found = !declared || use === "copy" ? this.lookUp(name, node.index) : undefined;
    const written = node.tree.after[(valueOf(target) ?? target).index]! - 0.5;
    if (found && letsEscape(mention, found)) found.escapes = true;
    if (found) this.record(found, node, effectOf(mention, found, this.syntax, written));
    if (!declared || declared.scope < 0) return;
    this.record(declared, node, {
      reads: false,
      declares: true,
      writesAt: this.givesValue(mention, declared) ? written : -1,
    });
  }

  private givesValue({ node, use, target }: Mention, variable: Variable): boolean {
    if (valueOf(target)) return true;
    if (use === "hoist" && variable.node !== node.index) return false;
    return !this.syntax.unset.has(target.parent!.type) || isGiven(target, this.syntax);
  }

  private record(variable: Variable, { index: node }: SyntaxNode, effect: Partial<Access>): void {
    const { closure } = this.aroundOf(node);
    const access = {
      variable,
      node,
      closure,
      reads: true,
      writesAt: -1,
      declares: false,
      changesInPlace: false,
      ...effect,
    };
    variable.accesses.push(access);
    this.accesses.push(access);
  }
}

/** Java's last parameter looks like a declaration, and an array or an object of a class is usable as it stands. */
function isGiven(target: SyntaxNode, { changedParts }: Syntax): boolean {
  const declaration = target.parent!;
  if (declaration.parent?.type === "spread_parameter" || /^(?:array|function)_declarator$/.test(target.type))
    return true;
  const type = declaration.child("type")?.type ?? "";
  return (
    changedParts === "reference" &&
    target.type === "identifier" &&
    /^(?:type_identifier|qualified_identifier|template_type)$/.test(type) &&
    declaration.type === "declaration"
  );
}

/** The address of a field is one into the variable itself only if that is no pointer. */
function letsEscape({ use, isPart }: Mention, { storage }: Variable): boolean {
  return use === "address" && (!isPart || storage === "value");
}

function effectOf({ use, isPart }: Mention, variable: Variable, syntax: Syntax, writesAt: number): Partial<Access> {
  const isValue = variable.storage === "value" || variable.storage === "alias";
  // A slice of an array is a way to change that array.
  if (use === "call") return { changesInPlace: isValue && (isPart || /^\w+ (?::= )?\[/.test(variable.declaration)) };
  if (!/^(?:assign|update|address|lend)$/.test(use)) return {};
  if (isPart) return changeOfPart(variable, syntax, writesAt);
  if (use === "lend" && syntax.changedParts === "reference") return { changesInPlace: isValue };
  return { reads: use !== "assign", writesAt };
}

function changeOfPart({ storage }: Variable, { changedParts }: Syntax, writesAt: number): Partial<Access> {
  if (storage === "reference") return {};
  // What may as well be a pointer or a map is not handed back: the new function gets to the original.
  return changedParts === "output" && storage === "value" ? { writesAt } : { changesInPlace: true };
}

export function runsAtOnce(closure: SyntaxNode, role: string): boolean {
  const { text } = closure.tree;
  const before = text.slice(Math.max(0, closure.start - 80), closure.start);
  if (role === "block") return RUNS_BLOCK.test(before);
  return role === "lambda" && RUNS_CALLBACK.test(before) && !text.startsWith("async", closure.start);
}
