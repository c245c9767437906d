import { EFFECTS } from "../engine/effects.js";
import type { Extent } from "../engine/extent.js";
import type { Increment, Unit } from "../engine/unit.js";
import type { FunctionBody, Place } from "./function-body.js";
import { firstFrom, within, type Span } from "./span.js";
import type { Scores } from "./suggestion.js";

export type Points = Pick<Increment, "cyclomatic" | "cognitive" | "depth">;

/** A new function's first and last line, and one to return its result. */
export const LINES_AROUND_BODY = 3;

/** What a new `if` costs at a place. */
export function check({ level, depth }: Pick<Place, "level" | "depth">): Points {
  return { cyclomatic: 1, cognitive: 1 + level, depth: depth + 1 };
}

/** An increment after the structures around it were taken away. */
export function lifted(increment: Increment, levels: number, depths = levels): Points {
  const paysForNesting = EFFECTS.get(increment.role)?.cognitive === "nested";
  return {
    cyclomatic: increment.cyclomatic,
    cognitive: increment.cognitive - (paysForNesting ? levels : 0),
    depth: Math.max(0, increment.depth - depths),
  };
}

function total(points: readonly Points[]): Points {
  const sum = { cyclomatic: 0, cognitive: 0, depth: 0 };
  for (const { cyclomatic, cognitive, depth } of points) {
    sum.cyclomatic += cyclomatic;
    sum.cognitive += cognitive;
    sum.depth = Math.max(sum.depth, depth);
  }
  return sum;
}

/** Works out what a change to part of a unit does to its scores. */
export class ScoreChanges {
  private readonly increments: readonly Increment[];
  /** The greatest depth among the first `n` increments, and among those from the `n`th on. */
  private readonly depthBefore = [0];
  private readonly depthFrom = [0];

  constructor(
    private readonly code: FunctionBody,
    private readonly extents: ReadonlyMap<Unit, Extent>,
  ) {
    this.increments = code.unit.increments;
    for (const { depth } of this.increments) this.depthBefore.push(Math.max(depth, this.depthBefore.at(-1)!));
    for (const { depth } of this.increments.toReversed()) this.depthFrom.push(Math.max(depth, this.depthFrom.at(-1)!));
    this.depthFrom.reverse();
  }

  within(span: Pick<Span, "from" | "to">): Increment[] {
    return within(this.increments, span);
  }

  /** The span's increments give way to `replacement`; its lines to `newLines` lines, if that is known. */
  savings(span: Span, replacement: readonly Points[], newLines = Infinity): Scores {
    const before = total(this.within(span));
    const after = total(replacement);
    const elsewhere = Math.max(
      this.depthBefore[firstFrom(this.increments, span.from)]!,
      this.depthFrom[firstFrom(this.increments, span.to)]!,
    );
    return {
      cyclomatic: before.cyclomatic - after.cyclomatic,
      cognitive: before.cognitive - after.cognitive,
      nesting: this.depthFrom[0]! - Math.max(elsewhere, after.depth),
      length: Math.max(0, this.ownLines(span) - newLines),
      parameters: 0,
    };
  }

  /** The scores of a new function that holds the span, which stands at `place`. */
  asFunction(span: Span, place: Pick<Place, "level" | "depth">, parameters = 0): Scores {
    const points = total(this.within(span).map((increment) => lifted(increment, place.level, place.depth)));
    const { cyclomatic, cognitive, depth } = points;
    return {
      cyclomatic: cyclomatic + 1,
      cognitive,
      nesting: depth,
      length: this.ownLines(span) + LINES_AROUND_BODY,
      parameters,
    };
  }

  /** Its lines of code, without those of the functions in it. */
  ownLines(span: Span): number {
    const { lines } = this.code.section;
    return within(this.code.inner, span).reduce(
      (count, unit) => {
        const { nameRow, lastRow } = this.extents.get(unit)!;
        return count - lines.codeRows(nameRow + 1, unit.header.unclosed ? lastRow : lastRow - 1);
      },
      lines.codeRows(span.line - 1, span.endLine - 1),
    );
  }
}
