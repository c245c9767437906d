// A graph as SVG elements. The CLI writes them as text; the HTML report's page, which parses no markup, builds them.
import { pathsIn, type FlowGraph } from "../../analyzers/flow/flow-graph.js";
import { terminalText } from "../terminal.js";
import { COLUMNS, differenceText, fillOf, MAX_HEAT } from "./box-text.js";
import { layoutOf, LINE_HEIGHT, PADDING, textWidth, type PlacedBox, type Point, type Route } from "./flow-layout.js";

export interface Shape {
  tag: string;
  attributes: Record<string, string | number>;
  /** A string is text. */
  children: (Shape | string)[];
}

const MARGIN = 12;
const CORNER = 6;
const FONT = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const TEXT = "#1a2130";
const MUTED = "#5a6578";
/** `leaving` is for the edges from a `return` or `throw` to the exit, which say little. */
const STROKES = { leaving: "#c3cad6", plain: "#5a6578", exception: "#9a3fa8", back: "#1f5fd0" };
type Stroke = keyof typeof STROKES;

function shape(tag: string, attributes: Shape["attributes"], ...children: Shape["children"]): Shape {
  return { tag, attributes, children };
}

/** How the graph bears out the score, and how to read it. */
export function captionOf(graph: FlowGraph): string[] {
  const { nodes, edges, differences } = graph;
  const shown = differences.slice(0, 5).map(differenceText);
  return [
    `${edges.length} edges − ${nodes.length} nodes + 2 = ${pathsIn(graph)}`,
    ...shown,
    ...(differences.length > shown.length ? [`and ${differences.length - shown.length} more such places`] : []),
  ];
}

/** `heading` is the lines of text above it, and `columns` the most characters on a line in a box. */
export function pictureOf(graph: FlowGraph, options: { heading?: readonly string[]; columns?: number }): Shape {
  const { heading = [], columns = COLUMNS } = options;
  const gutter = MARGIN + textWidth(String(graph.nodes.at(-1)!.line));
  const top = MARGIN + (heading.length > 0 ? heading.length * LINE_HEIGHT + MARGIN : 0);
  const { boxes, routes, labels, right, bottom } = layoutOf(graph, [gutter + MARGIN, top], columns);
  const width = Math.max(right, ...heading.map((line) => MARGIN + textWidth(line))) + MARGIN;
  const height = bottom + MARGIN;
  const strokeOf = ({ from, to, kind }: Route): Stroke =>
    kind ?? (to === graph.nodes.length - 1 && /return|throw/.test(graph.nodes[from]!.kind) ? "leaving" : "plain");
  const children = [
    shape("rect", { class: "paper", width, height, fill: "#ffffff" }),
    ...heading.map((line, at) =>
      shape("text", { x: MARGIN, y: MARGIN + 11 + at * LINE_HEIGHT, fill: at === 0 ? TEXT : MUTED }, line),
    ),
    ...(Object.keys(STROKES) as Stroke[]).map((stroke) =>
      lines(
        routes.filter((route) => strokeOf(route) === stroke),
        stroke,
      ),
    ),
    ...labels.map(({ text, at: [x, y] }) =>
      shape("text", { class: "label", x, y, "font-size": 10, fill: MUTED }, text),
    ),
    ...boxes.map((box) => boxShape(box, gutter)),
  ];
  const attributes = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "font-size": 12 };
  return { tag: "svg", attributes, children };
}

function lines(routes: readonly Route[], stroke: Stroke): Shape {
  const dashes = stroke === "exception" ? "4 3" : "none";
  const children = routes.flatMap(({ points, from, to }) => [
    shape("path", { d: rounded(points), fill: "none", "stroke-dasharray": dashes, "data-ends": `${from} ${to}` }),
    shape("path", { d: arrowhead(points), stroke: "none" }),
  ]);
  const color = STROKES[stroke];
  return {
    tag: "g",
    attributes: { class: `edges ${stroke}`, stroke: color, fill: color, "stroke-width": 1.2 },
    children,
  };
}

/** A step from one point of a horizontal or vertical line toward another. */
function toward([x, y]: Point, [toX, toY]: Point, length: number): Point {
  const step = Math.min(length, (Math.abs(toX - x) + Math.abs(toY - y)) / 2);
  return [x + Math.sign(toX - x) * step, y + Math.sign(toY - y) * step];
}

/** Round corners show which way an edge turns where it joins another. */
function rounded(points: readonly Point[]): string {
  const corners = points
    .slice(1, -1)
    .map(
      (corner, at) => `L${toward(corner, points[at]!, CORNER)}Q${corner} ${toward(corner, points[at + 2]!, CORNER)}`,
    );
  return `M${points[0]}${corners.join("")}L${points.at(-1)}`;
}

function arrowhead(points: readonly Point[]): string {
  const [[fromX], [x, y]] = [points.at(-2)!, points.at(-1)!];
  const back = Math.sign(fromX - x) * 6;
  return back === 0 ? `M${x},${y}l-3.5,-6h7z` : `M${x},${y}l${back},-3.5v7z`;
}

function boxShape({ node, keyword, lines, points, x, y, width, height }: PlacedBox, gutter: number): Shape {
  const { kind, line, endLine, cognitive = 0, unreachable } = node;
  const baseline = Math.round(y + (height - lines.length * LINE_HEIGHT) / 2 + 11);
  const rx = kind === "step" ? 2 : kind === "decision" ? 6 : 11;
  const border = { stroke: kind === "decision" ? MUTED : "#aab3c2", "stroke-dasharray": unreachable ? "3 3" : "none" };
  const bold = (text: string): Shape => shape("tspan", { "font-weight": "bold" }, text);
  const rows = lines.map((text, at) => {
    const parts = at === 0 && keyword ? [bold(keyword), ` ${text}`] : [text];
    return shape("text", { x: x + PADDING, y: baseline + at * LINE_HEIGHT }, ...parts);
  });
  const title = [
    ...(unreachable ? ["No edge leads here from the entry."] : []),
    ...node.text.split("\n").map(terminalText),
  ];
  const data = { "data-first": line, "data-last": endLine, "data-cost": Math.min(cognitive, MAX_HEAT) };
  return shape(
    "g",
    { class: `box ${kind}`, ...data, fill: unreachable ? MUTED : TEXT },
    shape("title", {}, title.join("\n")),
    shape("text", { class: "label", x: gutter, y: baseline, "text-anchor": "end", fill: MUTED }, String(line)),
    shape("rect", { x, y, width, height, rx, fill: fillOf(node), ...border }),
    ...rows,
    ...(points ? [shape("text", { x: x + width - PADDING, y: baseline, "text-anchor": "end" }, bold(points))] : []),
  );
}
