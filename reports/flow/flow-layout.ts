/*
 * Lays a graph out like its code: one box a row, in the order in which they run, indented by nesting. A general layout
 * (dagre's) puts early returns far from their conditions, and is several times as wide.
 *
 *   [if a]          An edge goes straight down from its box while the boxes between are further in.
 *    │  [b]──┐      Any other edge takes a lane on the right, which all edges to one box share.
 *    └─▶[c]  │
 *   [d]◀─────┘
 */
import type { FlowEdge, FlowGraph, FlowNode } from "../../analyzers/flow/flow-graph.js";
import { terminalText } from "../terminal.js";
import { boxText, clipped, type BoxText } from "./box-text.js";

export const LINE_HEIGHT = 15;
export const PADDING = 8;
const CHARACTER_WIDTH = 7.3;
const LABEL_WIDTH = 6.1;
const LABEL_HEIGHT = 12;
const INDENT = 38;
/** How far into a box its vertical edges start. */
const SPINE = 14;
const GAP = 20;
const LANE = 12;
const PORT = 12;
/** A label of this many characters fits between two vertical edges. */
const SHORT_LABEL = 5;

export type Point = [x: number, y: number];

export interface PlacedBox extends BoxText {
  node: FlowNode;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** All edges between two boxes are one line, with their labels joined. */
export interface Route extends FlowEdge {
  points: Point[];
}

export interface Layout {
  boxes: PlacedBox[];
  routes: Route[];
  labels: { text: string; at: Point }[];
  right: number;
  bottom: number;
}

/** The top left corner of the entry is at `origin`. */
export function layoutOf({ nodes, edges }: FlowGraph, [left, top]: Point, columns: number): Layout {
  const routes = joined(edges);
  const lanes = routes.filter((route) => !goesStraight(nodes, route));
  const straight = routes.filter((route) => goesStraight(nodes, route));
  const ports = portsOf(nodes, lanes);
  const above = nodes.map((): string[] => []);
  for (const route of straight) if (route.label && !hasLabelAtStart(nodes, route)) above[route.to]!.push(route.label);
  const layout: Layout = { boxes: [], routes, labels: [], right: 0, bottom: top - GAP };
  for (const node of nodes) {
    const labels = above[node.id]!;
    // A label with no edge beside it must be nearer to its own box than to the one before.
    const before = nodes[node.id - 1];
    const isBesideEdge = labels.length === 1 && before!.kind === "decision" && before!.indent <= node.indent;
    const y = layout.bottom + GAP + (isBesideEdge ? 0 : Math.max(0, labels.length * LABEL_HEIGHT - 4));
    const box = sized(node, boxText(node, columns), [left + node.indent * INDENT, y], ports[node.id]!.length);
    layout.labels.push(
      ...labels.map((text, at) => ({ text, at: [box.x + SPINE + 7, y - 5 - at * LABEL_HEIGHT] as Point })),
    );
    layout.boxes.push(box);
    layout.bottom = y + box.height;
  }
  for (const route of straight) routeStraight(layout, route, hasLabelAtStart(nodes, route));
  routeLanes(layout, lanes, ports, above);
  return layout;
}

function joined(edges: readonly FlowEdge[]): Route[] {
  const routes = new Map<string, Route>();
  for (const edge of edges) {
    const key = `${edge.from} ${edge.to}`;
    const label = [routes.get(key)?.label, edge.label].filter(Boolean).join(", ");
    routes.set(key, { ...edge, label: clipped(terminalText(label)), points: [] });
  }
  return [...routes.values()];
}

function goesStraight(nodes: readonly FlowNode[], { from, to }: FlowEdge): boolean {
  let next = from + 1;
  while (next < to && nodes[next]!.indent > nodes[from]!.indent) next++;
  return next === to;
}

/** Elsewhere a label stands above the box that its edge leads to, where a `case` stands in the code. */
function hasLabelAtStart(nodes: readonly FlowNode[], { from, to, label = "" }: FlowEdge): boolean {
  const [start, end] = [nodes[from]!.indent, nodes[to]!.indent];
  if (label.length > SHORT_LABEL) return false;
  return to === from + 1 ? end < start : end <= start || /^(?:yes|no|throw)$/.test(label);
}

function laneOf({ from, to }: FlowEdge): string {
  return `${to > from ? "down" : "up"} ${to}`;
}

/** What touches each box's right side, from the top: a lane from above, its own edges, and a lane from below. */
function portsOf(nodes: readonly FlowNode[], lanes: readonly Route[]): (string | Route)[][] {
  const ports = nodes.map(() => new Set<string | Route>());
  for (const route of lanes) if (route.to > route.from) ports[route.to]!.add(laneOf(route));
  for (const route of lanes) ports[route.from]!.add(route);
  for (const route of lanes) ports[route.to]!.add(laneOf(route));
  return ports.map((each) => [...each]);
}

/** East Asian characters and emoji take two columns. */
function columnsOf(text: string): number {
  return text.length + (text.match(/[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/g)?.length ?? 0);
}

export function textWidth(text: string): number {
  return Math.ceil(columnsOf(text) * CHARACTER_WIDTH);
}

function sized(node: FlowNode, text: BoxText, [x, y]: Point, ports: number): PlacedBox {
  const rows = text.lines.with(0, [text.keyword, text.lines[0]].filter(Boolean).join(" "));
  const inner = Math.max(...rows.map(textWidth)) + (text.points ? textWidth(`  ${text.points}`) : 0);
  const width = Math.max(inner + 2 * PADDING, INDENT + 2 * SPINE);
  return { ...text, node, x, y, width, height: Math.max(rows.length * LINE_HEIGHT + PADDING, ports * PORT + 4) };
}

function routeStraight({ boxes, labels }: Layout, route: Route, isLabelledAtStart: boolean): void {
  const [from, to] = [boxes[route.from]!, boxes[route.to]!];
  const [start, end, bottom] = [from.x + SPINE, to.x + SPINE, from.y + from.height];
  const isNextIn = route.to === route.from + 1 && end > start && end < from.x + from.width;
  const before = boxes[route.to - 1]!;
  const [turn, side] = [before.y + before.height + GAP - 8, to.y + (LINE_HEIGHT + PADDING) / 2];
  if (start === end || isNextIn) route.points.push([end, bottom], [end, to.y]);
  else if (end > start) route.points.push([start, bottom], [start, side], [to.x, side]);
  else route.points.push([start, bottom], [start, turn], [end, turn], [end, to.y]);
  if (route.label && isLabelledAtStart) labels.push({ text: route.label, at: [start + 5, bottom + 13] });
}

/** Short lanes are placed first, each just beyond all that it passes, so that nested edges do not cross. */
function routeLanes(layout: Layout, lanes: readonly Route[], ports: (string | Route)[][], above: string[][]): void {
  const { boxes } = layout;
  const portAt = (id: number, user: string | Route): Point => {
    const { x, y, width, height } = boxes[id]!;
    return [x + width, Math.round(y + (height * (ports[id]!.indexOf(user) + 0.5)) / ports[id]!.length)];
  };
  const labelWidth = (text = ""): number => Math.ceil(columnsOf(text) * LABEL_WIDTH);
  const reach = boxes.map(
    ({ x, width }, id) => x + Math.max(width, ...above[id]!.map((text) => 2 * SPINE + labelWidth(text))),
  );
  const sharing = new Map<string, Route[]>();
  for (const route of lanes) {
    sharing.set(laneOf(route), [...(sharing.get(laneOf(route)) ?? []), route]);
    const [x, y] = portAt(route.from, route);
    reach[route.from] = Math.max(reach[route.from]!, x + labelWidth(route.label));
    if (route.label) layout.labels.push({ text: route.label, at: [x + 5, y - 3] });
  }
  const spans = [...sharing.values()].map((routes) => {
    const rows = [routes[0]!.from, routes.at(-1)!.from, routes[0]!.to];
    return { routes, first: Math.min(...rows), end: Math.max(...rows) + 1 };
  });
  for (const { routes, first, end } of spans.sort((a, b) => a.end - a.first - (b.end - b.first))) {
    const x = reach.slice(first, end).reduce((a, b) => Math.max(a, b)) + LANE;
    reach.fill(x, first, end);
    for (const route of routes) {
      const [start, stop] = [portAt(route.from, route), portAt(route.to, laneOf(route))];
      route.points.push(start, [x, start[1]], [x, stop[1]], stop);
    }
  }
  layout.right = reach.reduce((a, b) => Math.max(a, b));
}
