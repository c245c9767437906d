import type { FlowGraph } from "../../../analyzers/flow/flow-graph.js";
import { drawablesIn } from "../../../analyzers/flow/flow.js";

/** The graph of the function `f`, with its score. */
export async function graphOf(text: string, path: string) {
  const { measurement, graph } = (await drawablesIn(text, path)).find((each) => each.measurement.name === "f")!;
  return { ...graph(), cyclomatic: measurement.cyclomatic };
}

/** Each node but the entry and the exit, with where its edges lead: `a → yes b | no end`. A box goes by its first line. */
export function outline({ nodes, edges }: FlowGraph) {
  const name = (id: number) => nodes[id]!.text.split("\n")[0] || nodes[id]!.construct;
  return nodes.slice(1, -1).map(({ id, text, construct, unreachable }) => {
    const ways = edges.filter(({ from }) => from === id).map(({ to, label }) => `${label ?? ""} ${name(to)}`.trim());
    return `${unreachable ? "dead: " : ""}${text.replaceAll("\n", "; ") || construct} → ${ways.toSorted().join(" | ")}`;
  });
}
