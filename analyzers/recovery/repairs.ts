import type { LineRange } from "../measurement.js";
import type { SyntaxTree } from "../parser/tree.js";
import type { Parse, Repair } from "./parse-source.js";

export interface Repaired {
  tree: SyntaxTree;
  /** A repair found something to do, and it did not help. */
  dropped: boolean;
}

export function applyRepairs(broken: SyntaxTree, repairs: readonly Repair[], parse: Parse): Repaired {
  let tree = broken;
  let dropped = false;
  for (const repair of repairs) {
    if (tree.faults.length === 0) break;
    const text = repair(tree.text, tree);
    if (text === tree.text) continue;
    const attempt = parse(text);
    if (damage(attempt) < damage(tree)) tree = attempt;
    else dropped = true;
  }
  return { tree, dropped };
}

function damage(tree: SyntaxTree): number {
  return unparsedLines(tree).reduce((sum, { line, endLine }) => sum + endLine - line + 1, tree.faults.length);
}

/** The lines of a tree's faults and those that were cut out of its text: in order, and not overlapping. */
export function unparsedLines(tree: SyntaxTree, cut: readonly LineRange[] = []): LineRange[] {
  const faults = tree.faults.map(({ row, endRow }) => ({ line: row + 1, endLine: endRow + 1 }));
  const ranges: LineRange[] = [];
  for (const range of [...cut, ...faults].toSorted((a, b) => a.line - b.line)) {
    const last = ranges.at(-1);
    if (last && range.line <= last.endLine + 1) last.endLine = Math.max(last.endLine, range.endLine);
    else ranges.push({ ...range });
  }
  return ranges;
}
