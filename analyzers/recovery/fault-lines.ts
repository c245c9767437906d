import type { Fault } from "../parser/tree.js";
import type { Chunk, Outline, Stretch } from "./outline.js";

/** How many one-line chunks above a fault may belong to its declaration, as decorators do. */
const LEAD_IN = 3;

/** The lines where the parser stumbled, or where a bracket has no partner. */
export class FaultLines {
  /** `countBefore[line]` is the number of such lines above `line`. */
  private readonly countBefore: Int32Array;
  private readonly faults = new Map<number, Fault[]>();

  constructor({ lines, brackets }: Outline, faults: readonly Fault[]) {
    this.countBefore = new Int32Array(lines.length + 1);
    const sorted = faults.toSorted((a, b) => a.row - b.row);
    let next = 0;
    let lastRow = -1;
    lines.forEach(({ row, endRow, unclosed }, line) => {
      const first = next;
      for (; next < sorted.length && sorted[next]!.row <= endRow; next++)
        lastRow = Math.max(lastRow, sorted[next]!.endRow);
      if (next > first) this.faults.set(line, sorted.slice(first, Math.min(next, first + 16)));
      const isOdd = brackets.strays.has(line) || brackets.openers[line]!.some(({ closedAt }) => closedAt === undefined);
      this.countBefore[line + 1] =
        this.countBefore[line]! + Number(isOdd || unclosed || next > first || row <= lastRow);
    });
  }

  /** The first few faults that start on this line. */
  faultsOf(line: number): Fault[] {
    return this.faults.get(line) ?? [];
  }

  within({ from, to }: Stretch): boolean {
    return this.countBefore[to]! > this.countBefore[from]!;
  }

  /** Whether a chunk holds a fault, or is a single line shortly above one that does. */
  near(chunks: readonly Chunk[], index: number): boolean {
    for (const chunk of chunks.slice(index, index + LEAD_IN + 1)) {
      if (this.within(chunk)) return true;
      if (chunk.to - chunk.from > 1) break;
    }
    return false;
  }
}
