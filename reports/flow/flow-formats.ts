import type { FlowEdge, FlowNode } from "../../analyzers/flow/flow-graph.js";
import type { FunctionFlow } from "../../findings/flow/function-flow.js";
import { terminalText } from "../terminal.js";
import { boxText, clipped, endOf, fillOf } from "./box-text.js";
import { captionOf, pictureOf, type Shape } from "./flow-picture.js";

const MAX_LABEL_COLUMNS = 32;
const MAX_PLACE_COLUMNS = 72;

function headingOf(flow: FunctionFlow): string[] {
  const { path, cell, line, cyclomatic, cognitive } = flow;
  const place = terminalText(`${path}:${cell === undefined ? "" : `cell${cell}:`}${line}`);
  const [paths, ...differences] = captionOf(flow);
  return [
    endOf(place, MAX_PLACE_COLUMNS),
    `cognitive ${cognitive}, cyclomatic ${cyclomatic}; ${paths}`,
    ...differences,
  ];
}

export function renderFlowSvg(flow: FunctionFlow): string {
  const picture = pictureOf(flow, { heading: headingOf(flow) });
  return `${markup({ ...picture, attributes: { xmlns: "http://www.w3.org/2000/svg", ...picture.attributes } })}\n`;
}

function markup(shape: Shape | string): string {
  // XML has no way to write U+FFFE and U+FFFF.
  const escaped = (text: string): string =>
    text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "\ufffd");
  if (typeof shape === "string") return escaped(shape);
  const { tag, attributes, children } = shape;
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${written.join("")}>${children.map(markup).join(tag === "svg" ? "\n" : "")}</${tag}>`;
}

/** The first starts with the line's number. */
function linesOf(node: FlowNode): string[] {
  const { keyword, lines, points } = boxText(node);
  return lines.with(0, [`${node.line}:`, keyword, lines[0], points && `(${points})`].filter(Boolean).join(" "));
}

function labelOf({ label = "" }: FlowEdge): string {
  return clipped(terminalText(label), MAX_LABEL_COLUMNS);
}

export function renderFlowDot(flow: FunctionFlow): string {
  // Graphviz reads entities in a label, and `\l` ends a line that is set to the left.
  const escaped = (text: string): string => text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  const leftAligned = (lines: string[]): string => `"${lines.map((line) => `${escaped(line)}\\l`).join("")}"`;
  const nodes = flow.nodes.map((node) => {
    const style = `filled${node.kind === "step" ? "" : ",rounded"}${node.unreachable ? ",dashed" : ""}`;
    return `n${node.id} [label=${leftAligned(linesOf(node))}, style="${style}", fillcolor="${fillOf(node)}"];`;
  });
  const looks = { back: ', color="#1f5fd0"', exception: ", style=dashed" };
  const edges = flow.edges.map(
    (edge) => `n${edge.from} -> n${edge.to} [label="${escaped(labelOf(edge))}"${edge.kind ? looks[edge.kind] : ""}];`,
  );
  const settings = [
    `graph [label=${leftAligned(headingOf(flow))}, labelloc=t, labeljust=l, fontname=monospace, fontsize=11, ranksep=0.25];`,
    "node [shape=box, fontname=monospace, fontsize=11, height=0.3];",
    "edge [fontname=monospace, fontsize=9];",
  ];
  return `digraph flow {\n  ${[...settings, ...nodes, ...edges].join("\n  ")}\n}\n`;
}

const MERMAID_BRACKETS = { step: ["[", "]"], decision: ["{{", "}}"], other: ["(", ")"] };

export function renderFlowMermaid(flow: FunctionFlow): string {
  // Mermaid reads markup, Markdown, icons (`fa:fa-x`) and formulas (`$$`) in a label.
  const escaped = (text: string): string =>
    text.replace(/["#&<>`%\\*_$[\]~]|:(?! )/g, (sign) => `#${sign.charCodeAt(0)};`);
  const nodes = flow.nodes.map((node) => {
    const [open, close] = MERMAID_BRACKETS[node.kind === "step" || node.kind === "decision" ? node.kind : "other"];
    return `n${node.id}${open}"${linesOf(node).map(escaped).join("<br>")}"${close}`;
  });
  const edges = flow.edges.map((edge) => {
    const label = edge.label ? `|"${escaped(labelOf(edge))}"|` : "";
    return `n${edge.from} ${edge.kind === "exception" ? "-.->" : "-->"}${label} n${edge.to}`;
  });
  const styles = flow.nodes
    .filter(({ cognitive }) => cognitive)
    .map((node) => `style n${node.id} fill:${fillOf(node)},color:#1a2130`);
  return `${["flowchart TD", ...nodes, ...edges, ...styles].join("\n  ")}\n`;
}
