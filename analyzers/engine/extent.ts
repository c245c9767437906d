import type { SyntaxTree } from "../parser/tree.js";
import { lastRow, type LineMap } from "./lines.js";
import type { Unit } from "./unit.js";

/** Where a unit lies, in rows, and how many of them are its own code. */
export interface Extent {
  /** Where its header starts, decorators included. */
  firstRow: number;
  nameRow: number;
  lastRow: number;
  length: number;
}

export function measureExtents(tree: SyntaxTree, units: readonly Unit[], lines: LineMap): Map<Unit, Extent> {
  const extents = new Map<Unit, Extent>();
  for (const unit of units) {
    const extent = unit.outer ? extentOf(tree, unit, lines) : wholeFile(lines);
    extents.set(unit, extent);
    // The outer unit keeps the first and the closing line of a nested one, and loses the lines between.
    const lastInner = unit.header.unclosed ? extent.lastRow : extent.lastRow - 1;
    if (unit.outer) extents.get(unit.outer)!.length -= lines.codeRows(extent.nameRow + 1, lastInner);
  }
  return extents;
}

function wholeFile(lines: LineMap): Extent {
  return { firstRow: 0, nameRow: 0, lastRow: Math.max(0, lines.total - 1), length: lines.code };
}

function extentOf(tree: SyntaxTree, { node, header }: Unit, lines: LineMap): Extent {
  const firstRow = header.first?.row ?? tree.row[node]!;
  const nameRow = header.at?.row ?? firstRow;
  const last = Math.max(nameRow, lastOwnRow(tree, node, lines));
  let length = lines.codeRows(nameRow, last);
  for (let row = firstRow; row < nameRow; row++) {
    if (lines.isCode(row) && !lines.isDecorator(row)) length++;
  }
  return { firstRow, nameRow, lastRow: last, length };
}

/** Some grammars include the comments after an indented body in it. They are left out, but a docstring is not. */
function lastOwnRow(tree: SyntaxTree, node: number, lines: LineMap): number {
  let last = lastRow(tree, node);
  if (lines.isCode(last)) return last;
  let leaf = tree.after[node]! - 1;
  while (leaf > node && (tree.isComment(leaf) || tree.isComment(tree.parent[leaf]!))) leaf--;
  const floor = tree.start[leaf] === tree.end[leaf] || leaf === node ? tree.row[node]! : lastRow(tree, leaf);
  while (last > floor && !lines.isCode(last)) last--;
  return last;
}
