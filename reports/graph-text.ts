import type { Cycle } from "../insights/structure/cycles.js";
import type { Graph, GraphNode } from "../insights/structure/graph.js";
import { renderTable, type Column } from "./table.js";
import { terminalText, type Terminal } from "./terminal.js";
import { count } from "./wording.js";

const COLUMNS: Column<GraphNode>[] = [
  { title: "Fan-in", value: (node) => node.fanIn },
  { title: "Fan-out", value: (node) => node.fanOut },
  { title: "Instability", value: (node) => node.instability.toFixed(2), align: "right" },
  { title: "Betweenness", value: (node) => node.betweenness.toFixed(3), align: "right" },
  { title: "Community", value: (node) => node.community },
  { title: "Path", value: (node) => node.path, shrink: "start" },
];

/** The nodes that most ways lead through come first. */
export function mostCentralFirst(nodes: readonly GraphNode[]): GraphNode[] {
  return nodes.toSorted((a, b) => b.betweenness - a.betweenness || b.fanIn + b.fanOut - a.fanIn - a.fanOut);
}

export function renderGraph(graph: Graph, top: number, terminal: Terminal): string {
  const { nodes, cycles, since } = graph;
  const told = cycles.slice(0, top).map((cycle) => renderCycle(cycle, terminal));
  if (cycles.length > top) told.push(`and ${count(cycles.length - top, "more cycle")}; --top lists more\n`);
  if (since !== undefined) {
    return [
      ...told,
      `${cycles.length === 0 ? "No new cycle" : count(cycles.length, "new cycle")} since ${terminalText(since)}\n`,
    ].join("\n");
  }
  const table = nodes.length === 0 ? [] : [renderTable(mostCentralFirst(nodes).slice(0, top), COLUMNS, terminal)];
  return [...table, ...told, `${summaryOf(graph)}\n`].join("\n");
}

export function summaryOf({ nodes, edges, cycles, density, communities, modularity }: Graph): string {
  const sizes = [
    count(nodes.length, nodes[0]?.files ? "folder" : "file"),
    count(edges.length, "edge"),
    count(cycles.length, "cycle"),
  ];
  return `${sizes.join(", ")}; density ${density}, ${count(communities, "community", "communities")}, modularity ${modularity.toFixed(2)}`;
}

function renderCycle({ files, loop, cut }: Cycle, { colors }: Terminal): string {
  const title = `Cycle of ${count(files.length, "file")}${loop.length < files.length ? ", whose shortest loop is" : ""}`;
  const way = terminalText([...loop, loop[0]].join(" → "));
  return `${colors.bold(title)}\n  ${way}\n  cut ${terminalText(`${cut.from}:${cut.line}, which imports ${cut.to}`)}\n`;
}
