// Three kinds of code whose high scores say little: tests, one flat switch, and the nested blocks of a user interface.
// Their scores stay as they are. What is noted here gives their findings a context.
import type { Marker } from "../analyzer.js";
import type { FunctionMeasurement } from "../measurement.js";
import { SyntaxNode } from "../parser/node.js";
import { EFFECTS } from "./effects.js";
import { lastRow } from "./lines.js";
import type { ClassifiedTree, Role } from "./roles.js";
import type { Increment, Unit } from "./unit.js";

const MIN_ARMS = 4;
/** A flat function may have this many other decisions, or one for every few arms if that is more. */
const OTHER_DECISIONS = 2;
const ARMS_PER_OTHER_DECISION = 4;
/** These blocks are control flow wherever they stand. */
const CONTROL_CALL = /\.(?:forEach\w*|map\w*|flatMap|compactMap|filter\w*|reduce|fold|let|also|run|apply)\s*$/;

/** A marked declaration, with the attributes that stand before it. */
interface Marked {
  node: number;
  firstRow: number;
}

export class Shapes {
  private readonly tests: Marked[];
  private readonly layouts: Marked[];

  constructor(private readonly source: ClassifiedTree) {
    this.tests = findMarked(source, source.language.testMarker);
    this.layouts = findMarked(source, source.language.layoutMarker);
  }

  get testLines(): number {
    return this.tests.reduce((sum, { node, firstRow }) => sum + lastRow(this.source.tree, node) - firstRow + 1, 0);
  }

  addTo(measurement: FunctionMeasurement, unit: Unit): void {
    if (this.isIn(this.tests, unit)) measurement.test = true;
    const flat = measurement.cyclomatic > MIN_ARMS ? this.flatShape(unit, measurement) : undefined;
    if (flat) measurement.flat = flat;
    const fromLayout = this.isIn(this.layouts, unit) ? this.pointsFromLayout(unit) : 0;
    if (fromLayout > 0) measurement.layout = { cognitive: measurement.cognitive - fromLayout };
  }

  private isIn(marked: readonly Marked[], unit: Unit): boolean {
    return marked.some(({ node }) => node <= unit.node && unit.node < this.source.tree.after[node]!);
  }

  private flatShape(unit: Unit, { cyclomatic, cognitive }: FunctionMeasurement): FunctionMeasurement["flat"] {
    const arms = this.longestChain(unit.increments);
    const others = cyclomatic - 1 - arms.length;
    if (arms.length < MIN_ARMS || others > Math.max(OTHER_DECISIONS, arms.length / ARMS_PER_OTHER_DECISION))
      return undefined;
    return { arms: arms.length, cognitive: cognitive - arms.reduce((sum, arm) => sum + arm.cognitive, 0) };
  }

  /** The arms of the `switch` that has most, or an `if` with its `else if`s. */
  private longestChain(increments: readonly Increment[]): Increment[] {
    const { after } = this.source.tree;
    const chains: { role: Role; end: number; arms: Increment[] }[] = [];
    for (const increment of increments) {
      const { role, node } = increment;
      if (role === "if") chains.push({ role: "else-if", end: after[node]!, arms: [increment] });
      if (role === "switch") chains.push({ role: "arm", end: after[node]!, arms: [] });
      if (role === "arm" || role === "else-if")
        chains.findLast((chain) => chain.role === role && node < chain.end)?.arms.push(increment);
    }
    return chains.reduce((longest, { arms }) => (arms.length > longest.length ? arms : longest), [] as Increment[]);
  }

  /** The cognitive points that its structures get only for standing within blocks of the interface. */
  private pointsFromLayout({ increments }: Unit): number {
    const { after, start, text } = this.source.tree;
    const blockEnds: number[] = [];
    let points = 0;
    for (const { role, node, level } of increments) {
      while (blockEnds.length > 0 && blockEnds.at(-1)! <= node) blockEnds.pop();
      if (EFFECTS.get(role)?.cognitive === "nested") points += Math.min(level, blockEnds.length);
      if (role === "block" && !CONTROL_CALL.test(text.slice(Math.max(0, start[node]! - 40), start[node])))
        blockEnds.push(after[node]!);
    }
    return points;
  }
}

/** The outermost declarations that the marker marks, in source order. */
function findMarked(source: ClassifiedTree, marker: Marker | undefined): Marked[] {
  if (!marker) return [];
  const { tree } = source;
  const marked: Marked[] = [];
  let token = 0;
  for (const { index } of tree.text.matchAll(new RegExp(marker.pattern, "gm"))) {
    while (token + 1 < tree.size && tree.start[token + 1]! <= index) token++;
    const node = declarationAt(source, marker, token);
    if (node !== undefined) marked.push({ node, firstRow: Math.min(tree.row[node]!, tree.row[token]!) });
  }
  let end = 0;
  return marked
    .sort((a, b) => a.node - b.node)
    .filter(({ node }) => {
      if (node < end) return false;
      end = tree.after[node]!;
      return true;
    });
}

function declarationAt({ tree, roles }: ClassifiedTree, { declaration }: Marker, token: number): number | undefined {
  let node = token;
  for (; node > 0 && roles[node] !== "function" && roles[node] !== "scope"; node = tree.parent[node]!) {
    if (roles[node] === "comment" || roles[node] === "string") return undefined;
  }
  if (declaration) return declaration(new SyntaxNode(tree, token))?.index;
  return node > 0 ? node : undefined;
}
