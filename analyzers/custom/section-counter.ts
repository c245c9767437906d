import { addedMetrics, compilePattern, type MetricRecipe, type MetricSubject } from "../custom-metric.js";
import { unitFinder } from "../engine/node-tables.js";
import type { ScoredSection } from "../engine/section.js";
import type { Unit } from "../engine/unit.js";
import { Unmeasurable } from "../measurement.js";
import { SyntaxNode } from "../parser/node.js";
import { findMatches } from "./find-matches.js";
import { TextKinds } from "./text-kinds.js";

/** `unknown`: the language's grammar has none of the node types. */
export type Counts = ReadonlyMap<Unit, number> | "stopped" | "unknown";

/** Counts users' metrics in one file or cell. Each match and node belongs to the innermost unit that holds it. */
export class SectionCounter {
  private kinds: TextKinds | undefined;

  /** `text` is what patterns are matched against. */
  constructor(
    private readonly section: ScoredSection,
    private readonly text: string,
  ) {}

  count(name: string, recipe: MetricRecipe): Counts {
    if (recipe.pattern !== undefined) return this.countMatches(recipe.pattern, recipe);
    return recipe.nodes ? this.countNodes(recipe.nodes) : this.callFunction(name, recipe);
  }

  private countMatches(pattern: string, { in: kind = "code", ignoreCase }: MetricRecipe): Counts {
    const { source, units } = this.section;
    const { start, end } = source.tree;
    this.kinds ??= new TextKinds(source, this.text);
    const offsets = findMatches(compilePattern(pattern, ignoreCase), this.kinds.piecesOf(kind));
    if (!offsets) return "stopped";
    const startOf = ({ header, node }: Unit): number => header.first?.start ?? start[node]!;
    let unit = units[0]!;
    let next = 1;
    const unitAt = (offset: number): Unit => {
      while (next < units.length && startOf(units[next]!) <= offset) unit = units[next++]!;
      while (unit.outer && offset >= end[unit.node]!) unit = unit.outer;
      return unit;
    };
    return tally(this.kinds.toParsed(offsets).map(unitAt));
  }

  /** A keyword is meant only where no node has its name, so that Ruby's `if` does not count twice. */
  private countNodes(wanted: readonly string[]): Counts {
    const { source, units } = this.section;
    const { tree } = source;
    const { types, named } = tree.vocabulary;
    const hasNode = (type: string): boolean => types.some((other, id) => other === type && named[id]);
    const isWanted = types.map((type, id) => wanted.includes(type) && (named[id] || !hasNode(type)));
    if (!isWanted.includes(true)) return "unknown";
    const unitOf = unitFinder(tree, units);
    const holders: Unit[] = [];
    for (let node = 0; node < tree.size; node++) if (isWanted[tree.type[node]!]) holders.push(unitOf(node));
    return tally(holders);
  }

  private callFunction(name: string, { per }: MetricRecipe): Counts {
    const { source, units } = this.section;
    if (!addedMetrics().has(name)) return "unknown";
    const subjectOf = (unit: Unit): MetricSubject => ({
      name: per === "file" ? null : unit.qualifiedName,
      language: source.language.id,
      node: new SyntaxNode(source.tree, unit.node),
      nodes: () => this.nodesIn(unit, per === "file" ? new Set() : starts),
    });
    const starts = new Set(units.map(({ node }) => node));
    const measured = per === "file" ? units.slice(0, 1) : units;
    return new Map(measured.map((unit) => [unit, valueFrom(name, subjectOf(unit))]));
  }

  private nodesIn(unit: Unit, skipped: ReadonlySet<number>): SyntaxNode[] {
    const { tree } = this.section.source;
    const nodes: SyntaxNode[] = [];
    for (let node = unit.node + 1; node < tree.after[unit.node]!; node++) {
      if (skipped.has(node)) node = tree.after[node]! - 1;
      else nodes.push(new SyntaxNode(tree, node));
    }
    return nodes;
  }
}

function tally(units: readonly Unit[]): Map<Unit, number> {
  const counts = new Map<Unit, number>();
  for (const unit of units) counts.set(unit, (counts.get(unit) ?? 0) + 1);
  return counts;
}

function valueFrom(name: string, subject: MetricSubject): number {
  let value: number;
  try {
    value = addedMetrics().get(name)!.measure(subject);
  } catch (error) {
    throw new Unmeasurable(`the metric '${name}' threw: ${error instanceof Error ? error.message : String(error)}`);
  }
  if (Number.isFinite(value) && value >= 0) return value;
  throw new Unmeasurable(`the metric '${name}' returned ${String(value)}, and not a number of 0 or more`);
}
