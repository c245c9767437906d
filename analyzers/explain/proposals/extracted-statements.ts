import type { SyntaxNode } from "../../parser/node.js";
import { callFor, type Call } from "../call.js";
import { Cuts, weightOf, type Signs } from "../cuts.js";
import { alwaysLeaves } from "../exits.js";
import type { Jump } from "../jumps.js";
import { nameFor } from "../naming.js";
import { callPhrase, flowPhrase, namesOf, newFunction } from "../sentence.js";
import { fillsLines, sample, spanOf, within, type Span } from "../span.js";
import type { Subject } from "../subject.js";
import { isOwnCode, linesPhrase, type Proposal } from "../suggestion.js";
import { isValue } from "../values.js";

interface Run {
  cuts: Cuts;
  from: number;
  to: number;
  span: Span;
}

/** These bound the work in a huge function. */
const MAX_CUTS = 40;
const MAX_RUNS = 1500;
const MAX_LINES = 250;
const MIN_LINES = 3;
/** A new function that takes more of the lines than this only renames the old one. */
const MAX_SHARE = 0.88;

/** Runs of whole statements that can become a function. */
export function extractedStatements(subject: Subject): (Proposal & { signs: Signs })[] {
  if (!subject.flow) return [];
  const runs = subject.code.lists.flatMap((list) => runsIn(subject, new Cuts(subject, list)));
  const edges = ({ cuts, from, to }: Run): number =>
    Number(from === to) +
    Number(from === 0 || cuts.isBreak(from)) +
    Number(to === cuts.list.length - 1 || cuts.isBreak(to + 1));
  const likeliest = runs.length > MAX_RUNS ? runs.sort((a, b) => edges(b) - edges(a)).slice(0, MAX_RUNS) : runs;
  return likeliest.flatMap((run) => extract(subject, run));
}

function runsIn(subject: Subject, cuts: Cuts): Run[] {
  const { list } = cuts;
  const { lines } = subject;
  const isOfInterest = (at: number): boolean =>
    !lines || [list[at], list[at - 1]].some((near) => near && lines.has(spanOf(near).line));
  const possible = [...list.keys(), list.length].filter(
    (at) => isOfInterest(at) && cuts.isPossible(at) && !isAttached(subject, list, at),
  );
  const chosen = [
    ...new Set([
      ...sample(possible, MAX_CUTS),
      ...sample(
        possible.filter((at) => cuts.isBreak(at)),
        MAX_CUTS,
      ),
    ]),
  ];
  const isPossible = new Set(possible);
  const alone = possible.filter((at) => isPossible.has(at + 1)).map((at) => [at, at] as const);
  const stretches = chosen.flatMap((from) =>
    chosen.filter((end) => end > from + 1).map((end) => [from, end - 1] as const),
  );
  return [...alone, ...stretches]
    .map(([from, to]) => ({ cuts, from, to, span: spanOf(list[from]!, list[to]) }))
    .filter(({ span }) => hasUsefulSize(subject, span) && isOwnCode(span, lines));
}

function hasUsefulSize({ changes, scores }: Subject, span: Span): boolean {
  if (span.endLine - span.line > MAX_LINES) return false;
  const lines = changes.ownLines(span);
  if (scores.length > 0 && lines > (scores.length - 1) * MAX_SHARE) return false;
  return lines >= MIN_LINES || changes.within(span).length >= MIN_LINES;
}

/** A heredoc's text belongs to the statement before it, and an attribute to the one after it. */
function isAttached({ code }: Subject, list: readonly SyntaxNode[], position: number): boolean {
  return list[position]?.type === "heredoc_body" || code.roleOf(list[position - 1]) === "decorator";
}

function extract(subject: Subject, { cuts, from, to, span }: Run): (Proposal & { signs: Signs })[] {
  const { code, changes, hazards } = subject;
  const moved = cuts.list.slice(from, to + 1);
  const [first, last] = [moved[0]!, moved.at(-1)!];
  const endsBlock = to === cuts.list.length - 1;
  if (!fillsLines(first, last) || (!endsBlock && hazards!.actsAtBlockEnd(moved))) return [];
  const place = code.placeOf(last);
  const hasValue = endsBlock && isValue(subject, last);
  const site = { ...place, alwaysLeaves: alwaysLeaves(code, last), isValue: hasValue };
  const call = callFor(subject, span, moved, { ...site, nextJump: bareJump(subject, cuts.list[to + 1]) });
  if (!call || !isWorthACall(subject, span, call)) return [];
  const signs = cuts.signsOf(from, to, call);
  if (signs.endsFunction > 0 && signs.unrelatedParts > 0) return [];
  const saves = changes.savings(span, call.points, call.lines);
  const edit = { open: [span], movesFrom: place, added: call.points, addedLines: call.lines - changes.ownLines(span) };
  const scores = changes.asFunction(span, place, call.flow.inputs.length);
  return [
    {
      kind: "extract-function",
      ...span,
      ...namesOf(call),
      saves,
      moved: scores,
      weight: weightOf(signs),
      signs,
      edit,
      // Few proposals are ever shown, and finding a name searches the file.
      get name(): string | undefined {
        return nameFor(subject, first, call.flow, makesItsResult(signs));
      },
      get message(): string {
        return sentence(subject, span, call, { name: this.name, hasValue });
      },
    },
  ];
}

/** Not in a language in which a `break` can carry a value. */
function bareJump({ jumps, syntax }: Subject, statement: SyntaxNode | undefined): Jump | undefined {
  if (!statement || syntax!.blocksHaveValues || !/^(?:break|continue);?$/.test(statement.text.slice(0, 10)))
    return undefined;
  return within(jumps, spanOf(statement))[0];
}

/** Code that hands back a value by the way should not be named after it. */
function makesItsResult({ leaksFirstValue, besideItsResult, resultAndCheck }: Signs): boolean {
  return leaksFirstValue + besideItsResult + resultAndCheck === 0;
}

/** Checks that are as long as the code gain nothing, unless the code is all that the advice may touch. */
function isWorthACall({ changes, lines }: Subject, span: Span, call: Call): boolean {
  return call.lines === 1 || call.lines < changes.ownLines(span) || lines !== undefined;
}

function sentence(
  subject: Subject,
  span: Span,
  call: Call,
  { name, hasValue }: { name: string | undefined; hasValue: boolean },
): string {
  const target = [newFunction(subject, call), ...(name ? [`\`${name}\``] : []), flowPhrase(subject, call)].join(" ");
  return `Extract ${linesPhrase(span)} into ${target}${callPhrase(call, hasValue)}.`;
}
