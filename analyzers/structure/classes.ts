import type { ScoredSection } from "../engine/section.js";
import type { Unit } from "../engine/unit.js";
import { SyntaxNode } from "../parser/node.js";
import { enclosing, nodesOfType, type ClassSyntax } from "./description.js";
import type { ClassMeasurement } from "./file-structure.js";
import { declaredIn, membersUsed, typesNamed } from "./members.js";

interface Class {
  name: string;
  /** Its declarations, and the methods that stand outside them. */
  parts: SyntaxNode[];
  methods: Unit[];
  cyclomatic: number;
  cognitive: number;
}

/** The classes that have a method, in source order. */
export function measureClasses(section: ScoredSection, syntax: ClassSyntax): ClassMeasurement[] {
  const classes = new Classes(section, syntax);
  const owners = new Map<Unit | undefined, Class | undefined>();
  for (const unit of section.units.slice(1)) {
    const owner = classes.addIfMethod(unit) ?? owners.get(unit.outer);
    const measurement = section.listed.get(unit);
    owners.set(unit, owner);
    if (!owner || !measurement) continue;
    owner.cyclomatic += measurement.cyclomatic;
    owner.cognitive += measurement.cognitive;
  }
  return classes.withMethods().map((type) => measure(type, syntax));
}

class Classes {
  private readonly byName = new Map<string, Class>();
  private readonly byNode = new Map<number, Class>();

  constructor(
    private readonly section: ScoredSection,
    private readonly syntax: ClassSyntax,
  ) {
    const { tree, language } = section.source;
    for (const node of nodesOfType(new SyntaxNode(tree, 0), ...syntax.types)) {
      const own = language.scopeName(node) ?? node.child("name")?.text;
      if (own === undefined || !node.find(({ type }) => type === "{" || type.includes("body") || type === "block"))
        continue;
      const outer = enclosing(node, ({ index }) => this.byNode.has(index));
      const name = outer ? `${this.byNode.get(outer.index)!.name}.${own}` : own;
      // Classes within two functions are not one, whatever they are called.
      const key = `${name} ${enclosing(node, (around) => this.isFunction(around))?.index ?? ""}`;
      this.byNode.set(node.index, this.withPart(key, name, node));
    }
  }

  withMethods(): Class[] {
    return [...this.byName.values()].filter(({ methods }) => methods.length > 0);
  }

  addIfMethod(unit: Unit): Class | undefined {
    if (unit.kind === "initializer" || unit.header.name === undefined) return undefined;
    const node = new SyntaxNode(this.section.source.tree, unit.node);
    const { roles } = this.section.source;
    const isBorder = (outer: SyntaxNode): boolean => this.isFunction(outer) || roles[outer.index] === "scope";
    const around = this.byNode.get(enclosing(node, isBorder)?.index ?? -1);
    const { owner } = unit.header;
    const type = around ?? (owner && unit.kind === "function" ? this.outside(owner, node) : undefined);
    type?.methods.push(unit);
    return type;
  }

  /** A Go method, or `Cart::total` in C++, where the qualifier may as well be a namespace. */
  private outside(owner: string, method: SyntaxNode): Class | undefined {
    const isKnown = this.byName.has(`${owner} `) || this.syntax.hasBareMembers === undefined;
    return isKnown ? this.withPart(`${owner} `, owner, method) : undefined;
  }

  private withPart(key: string, name: string, part: SyntaxNode): Class {
    if (!this.byName.has(key)) this.byName.set(key, { name, parts: [], methods: [], cyclomatic: 0, cognitive: 0 });
    const type = this.byName.get(key)!;
    type.parts.push(part);
    return type;
  }

  private isFunction({ index }: SyntaxNode): boolean {
    const role = this.section.source.roles[index];
    return role === "function" || role === "lambda";
  }
}

function measure(type: Class, syntax: ClassSyntax): ClassMeasurement {
  const { name, parts, methods, cyclomatic, cognitive } = type;
  const first = parts[0]!;
  const members = new Set([...methods.map((method) => method.name), ...fieldsOf(type, syntax)]);
  const own = new Set(name.split("."));
  const named = new Set(parts.flatMap((part) => typesNamed(part, syntax)));
  const isWorking = (method: Unit): boolean =>
    !own.has(method.name.replace(/^~/, "")) && !syntax.constructors?.test(method.name);
  const uses = methods.filter(isWorking).flatMap((method) => {
    const node = new SyntaxNode(first.tree, method.node);
    return isStatic(method, node, syntax) ? [] : [[method.name, ...membersUsed(node, members, syntax)]];
  });
  return {
    name,
    line: (first.child("name") ?? first).row + 1,
    endLine: first.tree.endRow[parts.at(-1)!.index]! + 1,
    methods: methods.length,
    cyclomatic,
    cognitive,
    cbo: [...named].filter((other) => !own.has(other) && !members.has(other)).length,
    lcom4: countGroups(uses),
  };
}

function fieldsOf({ parts, methods }: Class, { fields = [] }: ClassSyntax): string[] {
  const bodies = new Set(methods.map(({ node }) => node));
  const isField = (node: SyntaxNode): boolean => !enclosing(node, ({ index }) => bodies.has(index));
  return parts.flatMap((part) => nodesOfType(part, ...fields).filter(isField)).flatMap(declaredIn);
}

function isStatic({ header }: Unit, node: SyntaxNode, { receiver }: ClassSyntax): boolean {
  if (receiver && receiver(node) === undefined) return true;
  const { start } = header.declaration ?? node;
  return /\bstatic\b/.test(node.tree.codeBetween(start, header.at?.start ?? start));
}

/** Each list is a method's name and the members that it uses. Lists that share a name are one group. */
function countGroups(lists: readonly string[][]): number {
  const leaders = new Map<string, string>();
  const leaderOf = (name: string): string => {
    let leader = name;
    while (leaders.has(leader)) leader = leaders.get(leader)!;
    if (leader !== name) leaders.set(name, leader);
    return leader;
  };
  for (const [method, ...members] of lists) {
    for (const member of members) {
      if (leaderOf(member) !== leaderOf(method!)) leaders.set(leaderOf(member), leaderOf(method!));
    }
  }
  return new Set(lists.map(([method]) => leaderOf(method!))).size;
}
