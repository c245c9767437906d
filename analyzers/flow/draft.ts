import type { Difference, FlowEdge, FlowGraph, FlowNode } from "./flow-graph.js";

/** An edge whose end is not known yet. */
export type Stub = Omit<FlowEdge, "to">;

export type Box = Omit<FlowNode, "id" | "indent">;

/** A graph while it is built, in the order in which the code runs. */
export class Draft {
  /** The edges that lead to whatever is added next. There are none after a jump. */
  open: Stub[] = [];
  readonly differences: Difference[] = [];
  private readonly boxes: Omit<FlowNode, "id">[] = [];
  private readonly edges: FlowEdge[] = [];
  private readonly joints = new Set<number>();
  /** The box that further statements may go into. */
  private growing: number | undefined;
  /** That of the boxes that are added next. */
  indent = 0;

  add(box: Box): number {
    const id = this.boxes.push({ ...box, indent: this.indent }) - 1;
    this.connect(this.open, id);
    this.open = [{ from: id }];
    this.growing = box.kind === "step" ? id : undefined;
    return id;
  }

  /** Adds a statement, to the box before it if that is the only way here. */
  step(box: Box): void {
    if (box.text === "") return;
    const [only, other] = this.open;
    if (!only || other || only.from !== this.growing) return void this.add(box);
    const before = this.boxes[only.from]!;
    before.kind = box.kind;
    before.text += `\n${box.text}`;
    before.line = Math.min(before.line, box.line);
    before.endLine = Math.max(before.endLine, box.endLine);
  }

  /** A place for edges to meet. It stays in the graph, as `box`, only if it gets several ways out. */
  joint(box: Box = { kind: "step", text: "", line: 0, endLine: 0 }): number {
    const id = this.add(box);
    this.joints.add(id);
    this.growing = undefined;
    return id;
  }

  /** Runs `addBoxes` one step further in. */
  indented<Result>(addBoxes: () => Result): Result {
    this.indent++;
    const result = addBoxes();
    this.indent--;
    this.growing = undefined;
    return result;
  }

  /** Takes the open edges away, and goes on from others. */
  take(next: Stub[] = []): Stub[] {
    const { open } = this;
    this.open = next;
    this.growing = undefined;
    return open;
  }

  join(...lists: (readonly Stub[])[]): void {
    this.open = this.open.concat(...lists);
  }

  connect(stubs: readonly Stub[], to: number): void {
    for (const stub of stubs) this.edges.push({ ...stub, to });
  }

  finish(): FlowGraph {
    const waysOut = this.boxes.map((): FlowEdge[] => []);
    for (const edge of this.edges) waysOut[edge.from]!.push(edge);
    const isPassed = (id: number): boolean => this.joints.has(id) && waysOut[id]!.length === 1;
    const kept = [...this.boxes.keys()].filter((id) => !isPassed(id));
    const ids = new Map(kept.map((id, at) => [id, at]));
    const edges = kept.flatMap((id) =>
      waysOut[id]!.map(({ to, label, kind }): FlowEdge => {
        let end = to;
        while (isPassed(end)) end = waysOut[end]![0]!.to;
        const direction = kind ?? (end <= id ? "back" : undefined);
        return {
          from: ids.get(id)!,
          to: ids.get(end)!,
          ...(label && { label }),
          ...(direction && { kind: direction }),
        };
      }),
    );
    const reached = reachedFromEntry(edges, kept.length);
    const nodes = kept.map((old, id): FlowNode => ({
      id,
      ...this.boxes[old]!,
      ...(!reached.has(id) && { unreachable: true }),
    }));
    return { nodes, edges, differences: this.differences.toSorted((a, b) => a.line - b.line) };
  }
}

function reachedFromEntry(edges: readonly FlowEdge[], size: number): Set<number> {
  const next = Array.from({ length: size }, (): number[] => []);
  for (const { from, to } of edges) next[from]!.push(to);
  const reached = new Set([0]);
  // The loop also reaches the nodes that it adds.
  for (const id of reached) for (const to of next[id]!) reached.add(to);
  return reached;
}
