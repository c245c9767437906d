import type { SyntaxNode } from "../../parser/node.js";
import { leaves } from "../jumps.js";
import { fillsLines, sample, spanOf } from "../span.js";
import { callFor, type Subject } from "../subject.js";
import { linesPhrase, type Proposal } from "../suggestion.js";

const MAX_CUTS = 20;
/** A loop or a whole branch is easier to name than a stretch out of the middle. */
const PARTIAL = 0.8;

/** The first and last item of the runs worth trying in a list: each item alone, and stretches between a few cuts. */
export function runsIn(subject: Subject, list: readonly SyntaxNode[]): [first: number, last: number][] {
  const positions = [...list.keys(), list.length];
  const steps = positions.filter((position) => beginsStep(subject, list, position));
  const cuts = [...new Set([...sample(positions, MAX_CUTS), ...sample(steps, MAX_CUTS)])];
  const stretches = cuts.flatMap((first) =>
    cuts.filter((end) => end > first + 1).map((end): [number, number] => [first, end - 1]),
  );
  return [...list.map((_, only): [number, number] => [only, only]), ...stretches];
}

/** Runs of whole statements that can become a function. */
export function extractedStatements(subject: Subject): Proposal[] {
  return subject.outline.lists.flatMap((list) =>
    runsIn(subject, list).flatMap(([first, last]) => extract(subject, list, first, last)),
  );
}

function extract(subject: Subject, list: SyntaxNode[], from: number, to: number): Proposal[] {
  const { outline, ledger } = subject;
  const [first, last] = [list[from]!, list[to]!];
  if (!fillsLines(first, last) || isAttached(subject, list, from) || isAttached(subject, list, to + 1)) return [];
  const span = spanOf(first, last);
  const place = outline.placeOf(last);
  const call = callFor(subject, span, { ...place, alwaysLeaves: leaves(last) });
  // A closing `break` or `continue` is better left where it is.
  if (!call || (call.points.length > 0 && leaves(last))) return [];
  return [
    {
      kind: "extract-function",
      ...span,
      message: `Extract ${linesPhrase(span)} into a function${call.advice}.`,
      saves: ledger.savings(span, call.points, call.lines),
      moved: ledger.asFunction(span, place),
      weight: call.weight * coherence(subject, list, from, to),
    },
  ];
}

/** A heredoc's text belongs to the statement before it, and an attribute to the one after it. */
function isAttached({ outline }: Subject, list: SyntaxNode[], position: number): boolean {
  return list[position]?.type === "heredoc_body" || outline.roleOf(list[position - 1]) === "decorator";
}

/** Blank lines and comments show where the author saw a step begin. */
function beginsStep({ outline }: Subject, list: readonly SyntaxNode[], position: number): boolean {
  return position === 0 || position === list.length || !outline.section.lines.isCode(list[position]!.row - 1);
}

function coherence(subject: Subject, list: SyntaxNode[], from: number, to: number): number {
  if (from === to) return 1;
  return (beginsStep(subject, list, from) ? 1 : PARTIAL) * (beginsStep(subject, list, to + 1) ? 1 : PARTIAL);
}
