// A control-flow graph as a report holds it: in tuples, since keys would be half of its size.
import type { Difference, FlowEdge, FlowGraph, FlowNodeKind } from "../../analyzers/flow/flow-graph.js";
import { terminalText } from "../terminal.js";

type PackedNode = [
  kind: FlowNodeKind,
  text: string,
  line: number,
  endLine: number,
  indent: number,
  construct: string,
  cognitive: number,
  unreachable: number,
];
type PackedEdge = [from: number, to: number, label: string, kind: NonNullable<FlowEdge["kind"]> | ""];

export type PackedFlow = [nodes: PackedNode[], edges: PackedEdge[], differences: Difference[]];

export function packFlow({ nodes, edges, differences }: FlowGraph): PackedFlow {
  return [
    nodes.map(({ kind, text, line, endLine, indent, construct = "", cognitive = 0, unreachable }) => [
      kind,
      text.split("\n").map(terminalText).join("\n"),
      line,
      endLine,
      indent,
      construct,
      cognitive,
      unreachable ? 1 : 0,
    ]),
    edges.map(({ from, to, label = "", kind }) => [from, to, terminalText(label), kind ?? ""]),
    differences,
  ];
}

export function unpackFlow([nodes, edges, differences]: PackedFlow): FlowGraph {
  return {
    nodes: nodes.map(([kind, text, line, endLine, indent, construct, cognitive, unreachable], id) => ({
      id,
      kind,
      text,
      line,
      endLine,
      indent,
      ...(construct && { construct }),
      ...(cognitive && { cognitive }),
      ...(unreachable && { unreachable: true }),
    })),
    edges: edges.map(([from, to, label, kind]) => ({ from, to, ...(label && { label }), ...(kind && { kind }) })),
    differences,
  };
}
