// The import graph as a picture. Static imports are solid, lazy ones dashed, those of types dotted, and cycles red.
import type { Edge, Graph } from "../insights/structure/graph.js";
import { UserError } from "../project/user-error.js";
import { loadDagre } from "./lazy-modules.cjs";
import { terminalText } from "./terminal.js";
import { count } from "./wording.js";

const RED = "#c0262d";
const DOT_STYLES = { static: "solid", dynamic: "dashed", type: "dotted" };
const DASHES = { static: "none", dynamic: "6 4", type: "2 3" };
/** The layout's time grows faster than the graph, and nobody can read a larger picture. */
const MAX_DRAWN_EDGES = 1000;
const CHARACTER_WIDTH = 7.3;
const BOX_HEIGHT = 26;
const MARGIN = 10;

interface Point {
  x: number;
  y: number;
}

function cycleTest({ cycles }: Graph): (edge: Edge) => boolean {
  const numbers = new Map(cycles.flatMap(({ files }, at) => files.map((path) => [path, at])));
  return ({ from, to, kind }) => kind === "static" && numbers.has(from) && numbers.get(from) === numbers.get(to);
}

export function renderDot(graph: Graph): string {
  const isInCycle = cycleTest(graph);
  const quoted = (path: string): string => `"${terminalText(path).replace(/["\\]/g, "\\$&")}"`;
  const edges = graph.edges.map((edge) => {
    const style = edge.kind === "static" ? "" : ` [style=${DOT_STYLES[edge.kind]}]`;
    return `${quoted(edge.from)} -> ${quoted(edge.to)}${isInCycle(edge) ? ` [color="${RED}"]` : style};`;
  });
  const lines = ["rankdir=LR;", "node [shape=box];", ...graph.nodes.map(({ path }) => `${quoted(path)};`), ...edges];
  return `digraph imports {\n  ${lines.join("\n  ")}\n}\n`;
}

export function renderMermaid(graph: Graph): string {
  const isInCycle = cycleTest(graph);
  const ids = new Map(graph.nodes.map(({ path }, at) => [path, `n${at}`]));
  const label = (path: string): string =>
    terminalText(path).replace(/["#&<>`%\\]/g, (sign) => `#${sign.charCodeAt(0)};`);
  const arrow = ({ kind }: Edge): string => (kind === "static" ? "-->" : `-. ${kind} .->`);
  const red = graph.edges.flatMap((edge, at) => (isInCycle(edge) ? [at] : []));
  const lines = [
    ...graph.nodes.map(({ path }) => `${ids.get(path)}["${label(path)}"]`),
    ...graph.edges.map((edge) => `${ids.get(edge.from)} ${arrow(edge)} ${ids.get(edge.to)}`),
    ...(red.length > 0 ? [`linkStyle ${red.join(",")} stroke:${RED}`] : []),
  ];
  return `${["flowchart LR", ...lines].join("\n  ")}\n`;
}

export function renderSvg(graph: Graph): string {
  if (graph.edges.length > MAX_DRAWN_EDGES) {
    throw new UserError(
      `${count(graph.edges.length, "edge")} are too many for one picture`,
      "add --depth 2, name a folder, or use --format dot",
    );
  }
  const { graphlib, layout } = loadDagre();
  const ids = new Map(graph.nodes.map(({ path }, at) => [path, `n${at}`]));
  const plan = new graphlib.Graph().setGraph({
    rankdir: "LR",
    nodesep: 12,
    edgesep: 6,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  for (const [path, id] of ids)
    plan.setNode(id, { width: terminalText(path).length * CHARACTER_WIDTH + 16, height: BOX_HEIGHT });
  for (const { from, to } of graph.edges) plan.setEdge(ids.get(from)!, ids.get(to)!, {});
  if (ids.size > 0) layout(plan);
  const isInCycle = cycleTest(graph);
  const ways = graph.edges.map(({ from, to }): Point[] => plan.edge(ids.get(from)!, ids.get(to)!).points);
  const lines = graph.edges.map((edge, at) => line(ways[at]!, edge, isInCycle(edge)));
  const { top, height } = verticalExtent(ways.flat(), plan.graph().height ?? 2 * MARGIN);
  const width = Math.ceil(plan.graph().width ?? 2 * MARGIN);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 ${top} ${width} ${height}" font-family="monospace" font-size="12">`,
    `<marker id="head" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z" fill="#555"/></marker>`,
    `<rect y="${top}" width="100%" height="100%" fill="#fff"/>`,
    ...lines,
    ...graph.nodes.map(({ path, community }) => box(plan.node(ids.get(path)!), path, community)),
    "</svg>\n",
  ].join("\n");
}

/** The layout's height is that of the boxes, and lines may pass above and below them. */
function verticalExtent(points: readonly Point[], heightOfBoxes: number): { top: number; height: number } {
  const top = Math.floor(points.reduce((least, { y }) => Math.min(least, y - MARGIN), 0));
  const bottom = Math.ceil(points.reduce((most, { y }) => Math.max(most, y + MARGIN), heightOfBoxes));
  return { top, height: bottom - top };
}

function line(points: readonly Point[], { kind }: Edge, isRed: boolean): string {
  const way = points.map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`).join(" ");
  return `<polyline points="${way}" fill="none" stroke="${isRed ? RED : "#777"}" stroke-dasharray="${DASHES[kind]}" marker-end="url(#head)"/>`;
}

/** The golden angle keeps the hues of neighbouring communities apart. */
function box({ x, y, width }: { x: number; y: number; width: number }, path: string, community: number): string {
  const text = terminalText(path).replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const frame = `x="${Math.round(-width / 2)}" y="${-BOX_HEIGHT / 2}" width="${Math.round(width)}" height="${BOX_HEIGHT}" rx="4"`;
  const fill = `hsl(${(210 + community * 137) % 360},60%,92%)`;
  return `<g transform="translate(${Math.round(x)} ${Math.round(y)})"><rect ${frame} fill="${fill}" stroke="#555"/><text y="4" text-anchor="middle">${text}</text></g>`;
}
