import { scoreSection } from "../engine/section.js";
import type { Unit } from "../engine/unit.js";
import { parseFile, type ParseOptions } from "../measure.js";
import { Unmeasurable, type FunctionMeasurement } from "../measurement.js";
import { SyntaxNode } from "../parser/node.js";
import type { FlowGraph } from "./flow-graph.js";
import { FunctionWalk, type FileFacts } from "./function-walk.js";
import { WrittenText } from "./written-text.js";

export interface Drawable {
  measurement: FunctionMeasurement;
  /** Builds its control-flow graph. Throws `Unmeasurable` for code that nests too deeply. */
  graph: () => FlowGraph;
}

/** The functions of a text, as `measureText` lists them. Throws `Unmeasurable`. */
export async function drawablesIn(text: string, path: string, options: ParseOptions = {}): Promise<Drawable[]> {
  const { sections } = await parseFile(text, path, options).catch((error: unknown) => {
    throw error instanceof WebAssembly.RuntimeError ? new Unmeasurable("the parser crashed on it", true) : error;
  });
  return sections.map(scoreSection).flatMap(({ source, units, listed }) => {
    const file = { source, text: new WrittenText(source), units: new Set(units.map(({ node }) => node)) };
    return [...listed].map(([unit, measurement]) => ({ measurement, graph: () => graphOf(file, unit, measurement) }));
  });
}

function graphOf(file: FileFacts, unit: Unit, { qualifiedName, line, endLine }: FunctionMeasurement): FlowGraph {
  const walk = new FunctionWalk(file, unit);
  const { draft } = walk;
  draft.add({ kind: "entry", text: qualifiedName, line, endLine: line });
  walk.runUnit(new SyntaxNode(file.source.tree, unit.node));
  draft.join(walk.exits);
  const exit = draft.add({ kind: "exit", text: "end", line: endLine, endLine });
  for (const [label, stubs] of walk.gotos) draft.connect(stubs, walk.labels.get(label) ?? exit);
  return draft.finish();
}
