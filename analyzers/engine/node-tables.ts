import { SyntaxNode } from "../parser/node.js";
import type { SyntaxTree, Vocabulary } from "../parser/tree.js";
import type { Unit } from "./unit.js";

/** A value for some node types. Where a keyword and a node have one name, as `return` has in Ruby, the keyword is meant. */
export type NodeTable<Value> = Readonly<Record<string, Value>>;

const byTypeId = new WeakMap<object, WeakMap<Vocabulary, unknown[]>>();

function valuesByTypeId<Value>(table: NodeTable<Value>, vocabulary: Vocabulary): (Value | undefined)[] {
  const known = byTypeId.get(table) ?? new WeakMap<Vocabulary, unknown[]>();
  byTypeId.set(table, known);
  if (!known.has(vocabulary)) {
    const { types, named } = vocabulary;
    const keywords = new Set(types.filter((_, id) => !named[id]));
    const isMeant = (type: string, id: number): boolean =>
      Object.hasOwn(table, type) && named[id] !== keywords.has(type);
    known.set(
      vocabulary,
      types.map((type, id) => (isMeant(type, id) ? table[type] : undefined)),
    );
  }
  return known.get(vocabulary) as (Value | undefined)[];
}

/** Visits the nodes whose type is in the table, in source order, each with the innermost unit that holds it. */
export function visitNodes<Value>(
  tree: SyntaxTree,
  units: readonly Unit[],
  table: NodeTable<Value>,
  visit: (node: SyntaxNode, value: Value, unit: Unit) => void,
): void {
  const values = valuesByTypeId(table, tree.vocabulary);
  const unitOf = unitFinder(tree, units);
  const { size, type } = tree;
  for (let node = 0; node < size; node++) {
    const value = values[type[node]!];
    if (value !== undefined) visit(new SyntaxNode(tree, node), value, unitOf(node));
  }
}

/** Gives the innermost unit that holds a node. It must be asked in source order. */
export function unitFinder({ after }: SyntaxTree, units: readonly Unit[]): (node: number) => Unit {
  let unit = units[0]!;
  let next = 1;
  return (node) => {
    while (next < units.length && units[next]!.node <= node) unit = units[next++]!;
    while (node >= after[unit.node]!) unit = unit.outer!;
    return unit;
  };
}
