import type { Role } from "../engine/roles.js";
import type { ParsedSection } from "../engine/section.js";
import type { Increment } from "../engine/unit.js";
import type { SyntaxNode } from "../parser/node.js";
import type { Box, Draft, Stub } from "./draft.js";
import type { FlowNode, FlowNodeKind } from "./flow-graph.js";
import type { Range, WrittenText } from "./written-text.js";

/** What a box says about the construct that it belongs to. */
export type Tag = Pick<FlowNode, "construct" | "cognitive">;

/** A structure that the walk is inside, and that a jump may aim at or pass through. */
export interface Frame {
  kind: "loop" | "switch" | "block" | "label" | "try" | "handler" | "finally";
  node: SyntaxNode;
  /** Jumps to its end. For a `try` these are the throws, and for a `finally` all that leaves through it. */
  breaks: Stub[];
  /** Jumps to its next round. */
  continues: Stub[];
  /** Jumps to the start of its body: Ruby's `redo` and `retry`. */
  restarts: Stub[];
  /** For a `finally`: where the jumps that pass through it are going. */
  onward: Map<Stub[], Aim>;
}

export interface Aim {
  /** The list that collects the jump's edge. */
  stubs: Stub[];
  /** How many frames the jump stays within. */
  depth: number;
  keyword: string;
}

/** The state of one function's graph. Each kind of structure has a file that adds it, and calls back for its parts. */
export interface Walk {
  readonly source: ParsedSection;
  readonly text: WrittenText;
  readonly draft: Draft;
  readonly increments: ReadonlyMap<number, Increment>;
  readonly frames: Frame[];
  /** The edges to the exit. */
  readonly exits: Stub[];
  /** By label: the jumps to it, and its node. */
  readonly gotos: Map<string, Stub[]>;
  readonly labels: Map<string, number>;
  /** Whether it is or holds a structure or a jump of this function. */
  branches(node: SyntaxNode): boolean;
  /** Adds each of the nodes as a statement. */
  list(nodes: readonly SyntaxNode[]): void;
  /** Adds siblings that make up one statement or expression. */
  run(nodes: readonly SyntaxNode[]): void;
  /** Adds only the structures within the siblings, and returns the text that is left. */
  evaluate(nodes: readonly SyntaxNode[]): string;
}

/** Only a role that counts in this function: not that of an operator in a pattern, nor a nested unit's. */
export function roleOf(walk: Walk, node: SyntaxNode): Role | undefined {
  return walk.increments.get(node.index)?.role;
}

export function rangeOf(nodes: readonly Range[]): Range {
  return { start: nodes[0]!.start, end: nodes.at(-1)!.end };
}

export function boxAt({ text: written }: Walk, kind: FlowNodeKind, text: string, { start, end }: Range): Box {
  return { kind, text, line: written.lineAt(start), endLine: written.lineAt(Math.max(start, end - 1)) };
}

export function tagOf(walk: Walk, node: SyntaxNode, construct: string): Tag {
  const cognitive = walk.increments.get(node.index)?.cognitive;
  return { ...(construct && { construct }), ...(cognitive && { cognitive }) };
}

/** The first keyword among its children. */
export function keywordOf(node: SyntaxNode): string {
  return node.children.find(({ named, type }) => !named && /^\w+$/.test(type))?.type ?? "";
}

/** Runs `addBody` within a new frame, and returns the frame with the jumps that it has collected. */
export function within(walk: Walk, kind: Frame["kind"], node: SyntaxNode, addBody: () => void): Frame {
  const frame: Frame = { kind, node, breaks: [], continues: [], restarts: [], onward: new Map() };
  walk.frames.push(frame);
  addBody();
  walk.frames.pop();
  return frame;
}
