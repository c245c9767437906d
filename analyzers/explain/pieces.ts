import { LINES_AROUND_BODY, lifted, type Points } from "./score-changes.js";
import { holds } from "./span.js";
import type { Subject } from "./subject.js";
import type { Proposal, Scores } from "./suggestion.js";

/** A function that a plan leaves: the one that was there, or one that a step makes. */
export interface Piece extends Omit<Scores, "parameters"> {
  /** The step that makes it. */
  step: Proposal | undefined;
}

function contains(outer: Pick<Proposal, "from" | "to">, inner: Proposal): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** Whether both steps can be taken: they are apart, or one lies where the other leaves the code as it is. */
export function fitTogether(one: Proposal, other: Proposal): boolean {
  if (one.to <= other.from || other.to <= one.from) return true;
  return fitsWithin(one, other) || fitsWithin(other, one);
}

function fitsWithin(inner: Proposal, outer: Proposal): boolean {
  const { open, movesFrom } = outer.edit!;
  if (!open.some((part) => contains(part, inner))) return false;
  if (!movesFrom) return true;
  // An early exit cannot reach out of the new function.
  if ((inner.edit!.leaves ?? Infinity) < outer.from) return false;
  return !inner.edit!.movesFrom || !contains(inner, outer);
}

/** The scores of the function and of the new ones, once all these steps are taken. The function comes first. */
export function piecesOf({ code, changes, scores }: Subject, steps: readonly Proposal[]): Piece[] {
  const empty = { cyclomatic: 1, cognitive: 0, nesting: 0 };
  const rest: Piece = { ...empty, length: scores.length, step: undefined };
  // The smallest first, so that the first one around a node is the innermost.
  const made = steps
    .filter(({ edit }) => edit!.movesFrom)
    .sort((a, b) => a.to - a.from - (b.to - b.from))
    .map((step): Piece => ({ ...empty, length: changes.ownLines(step) + LINES_AROUND_BODY, step }));
  const homes = new Map(
    steps.map((step) => [step, made.find((piece) => piece.step !== step && fitsWithin(step, piece.step!)) ?? rest]),
  );
  const liftsAt = (node: number, piece: Piece): number =>
    steps.reduce(
      (count, step) =>
        count + (homes.get(step) === piece ? (step.edit!.lifted ?? []).filter((part) => holds(part, node)).length : 0),
      0,
    );
  const dropped = steps.flatMap(({ edit }) => edit!.dropped ?? []);
  for (const increment of code.unit.increments) {
    if (dropped.some((part) => holds(part, increment.node))) continue;
    const piece = made.find(({ step }) => holds(step!, increment.node)) ?? rest;
    const { level, depth } = baseOf(piece, liftsAt(increment.node, piece));
    add(piece, lifted(increment, level, depth));
  }
  for (const [step, piece] of homes) addStep(piece, step, liftsAt(step.from, piece));
  const shared = steps.filter(({ edit, moved }) => moved && !edit!.movesFrom).map((step) => ({ ...step.moved!, step }));
  return [rest, ...made, ...shared];
}

/** By how many levels the code of a piece comes to stand less deep. */
function baseOf({ step }: Piece, lifts: number): { level: number; depth: number } {
  const { level, depth } = step?.edit!.movesFrom ?? { level: 0, depth: 0 };
  return { level: level + lifts, depth: depth + lifts };
}

function addStep(piece: Piece, { edit }: Proposal, lifts: number): void {
  const base = baseOf(piece, lifts);
  for (const { cyclomatic, cognitive, depth } of edit!.added) {
    // Of the points that a step adds, only a structure pays for its nesting.
    add(
      piece,
      depth > 0
        ? { cyclomatic, cognitive: cognitive - base.level, depth: depth - base.depth }
        : { cyclomatic, cognitive, depth },
    );
  }
  if (piece.step ?? piece.length > 0) piece.length += edit!.addedLines;
}

function add(piece: Piece, { cyclomatic, cognitive, depth }: Points): void {
  piece.cyclomatic += cyclomatic;
  piece.cognitive += cognitive;
  piece.nesting = Math.max(piece.nesting, depth);
}
