/** A `decision` has several ways out. A `step` is a run of statements; one that ends in a `return` or `throw` has that kind. */
export type FlowNodeKind = "entry" | "exit" | "step" | "decision" | "return" | "throw";

export interface FlowNode {
  /** Its index in `nodes`. */
  id: number;
  kind: FlowNodeKind;
  /** Source text, one statement a line. `…` stands for a part that has nodes of its own, or for a long text's end. */
  text: string;
  line: number;
  endLine: number;
  /** How many branches and loop bodies it stands within. */
  indent: number;
  /** The keyword or operator that it belongs to, such as `else if` or `&&`. */
  construct?: string;
  /** The cognitive points of that construct. */
  cognitive?: number;
  /** No edges lead here from the entry. */
  unreachable?: true;
}

export interface FlowEdge {
  from: number;
  to: number;
  /** The outcome that takes it: `yes`, `done`, a case's pattern. */
  label?: string;
  /** `back` leads to earlier code, and `exception` from a `try` to its handlers. */
  kind?: "back" | "exception";
}

export type DifferenceKind = "endless-loop" | "exhaustive-switch" | "finally" | "leaving-block";

/** A place where the graph has more or fewer edges than the counting rules give points. */
export interface Difference {
  kind: DifferenceKind;
  line: number;
  edges: number;
}

/** The entry is the first node and the exit the last. */
export interface FlowGraph {
  nodes: FlowNode[];
  edges: FlowEdge[];
  differences: Difference[];
}

/** McCabe's number of independent paths. */
export function pathsIn({ nodes, edges }: FlowGraph): number {
  return edges.length - nodes.length + 2;
}
