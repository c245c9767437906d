import { lastRow } from "../engine/lines.js";
import type { SyntaxNode } from "../parser/node.js";

/** The nodes from `from` up to `to`, and their lines. */
export interface Span {
  from: number;
  to: number;
  line: number;
  endLine: number;
}

export function spanOf(first: SyntaxNode, last: SyntaxNode = first): Span {
  const { tree } = first;
  let leaf = tree.after[last.index]! - 1;
  // Some grammars count the comments after an indented body to it.
  while (leaf > last.index && tree.isComment(leaf)) leaf--;
  const end = leaf === tree.after[last.index]! - 1 ? last.index : leaf;
  return { from: first.index, to: tree.after[last.index]!, line: firstRow(first) + 1, endLine: lastRow(tree, end) + 1 };
}

/** A few nodes begin with the line break before them. */
function firstRow({ tree, start, row }: SyntaxNode): number {
  return tree.text[start] === "\n" ? row + 1 : row;
}

/** Whether nothing else stands on the lines of these nodes, so that their line numbers say exactly what is meant. */
export function fillsLines(first: SyntaxNode, last: SyntaxNode): boolean {
  const { text } = first.tree;
  let before = first.start - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  if (before >= 0 && text[before] !== "\n") return false;
  return text[last.end - 1] === "\n" || /^[ \t;,]*(?:\n|$|\/\/|\/\*|#)/.test(text.slice(last.end, last.end + 80));
}

/** The position of the first item at or after a node. The items are in source order. */
export function firstFrom(items: readonly { node: number }[], node: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.node < node) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function within<Item extends { node: number }>(items: readonly Item[], span: Pick<Span, "from" | "to">): Item[] {
  return items.slice(firstFrom(items, span.from), firstFrom(items, span.to));
}

/** At most `count` of the items, evenly spread and with both ends, which bounds the work in a huge function. */
export function sample<Item>(items: readonly Item[], count: number): Item[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, step) => items[Math.round((step * (items.length - 1)) / (count - 1))]!);
}

export function holds({ from, to }: Pick<Span, "from" | "to">, node: number): boolean {
  return node >= from && node < to;
}
