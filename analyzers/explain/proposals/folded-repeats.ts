import type { SyntaxNode } from "../../parser/node.js";
import { escapingJumps } from "../call.js";
import { withoutWrapper } from "../exits.js";
import type { Jump } from "../jumps.js";
import { check, type Points } from "../score-changes.js";
import { findRepeats, shapeOf, type Repeat } from "../shapes.js";
import { fillsLines, spanOf, within, type Span } from "../span.js";
import type { Subject } from "../subject.js";
import { linesPhrase, type Proposal } from "../suggestion.js";
import { entryLists } from "./extracted-expressions.js";

/** Code that differs in more places than this is only similar. */
const MAX_DIFFERENCES = 3;
const MIN_ROUNDS = 4;
/** In lines. A few `if`s of this length are clearer than a function that stands for them. */
const SHORT_IF = 3;
const WEIGHT = 2.5;

/** Runs of like statements or entries, which one small function or a loop can stand for. */
export function foldedRepeats(subject: Subject): Proposal[] {
  if (!subject.flow) return [];
  const lists = [...subject.code.lists, ...entryLists(subject)];
  return lists.flatMap((list) => findRepeats(list).flatMap((repeat) => fold(subject, list, repeat)));
}

function fold(subject: Subject, list: readonly SyntaxNode[], { first, period, times }: Repeat): Proposal[] {
  const { code, changes } = subject;
  const items = list.slice(first, first + period * times);
  const groups = Array.from({ length: times }, (_, at) => items.slice(at * period, (at + 1) * period));
  const span = spanOf(items[0]!, items.at(-1));
  const one = spanOf(items[0]!, items[period - 1]);
  const place = code.placeOf(items[0]!);
  const moved = changes.asFunction(one, place);
  if (moved.cyclomatic === 1 || !canFold(subject, groups, span)) return [];
  // Advice on an edit may have nothing else to offer for the added lines.
  if (!subject.lines && times < MIN_ROUNDS && moved.cyclomatic === 2 && changes.ownLines(one) <= SHORT_IF) return [];
  const jumps = escapingJumps(subject, span);
  const opening = `The code at ${linesPhrase(span)} does the same thing ${times} times`;
  const replacedBy = (added: Points[], lines: number): Omit<Proposal, "message" | "weight"> => ({
    kind: "fold-repeats",
    ...span,
    saves: changes.savings(span, added, lines),
    edit: { open: [], dropped: [span], added, addedLines: lines - changes.ownLines(span) },
  });
  if (jumps.length === 0) {
    const message = `${opening}: write it once, as a small function that takes what differs, and call that for each.`;
    return [{ ...replacedBy([], times), message, weight: WEIGHT, moved }];
  }
  if (moved.nesting + place.depth >= subject.limits.nesting || !canLoop(groups, jumps)) return [];
  const loop = replacedBy([check(place), ...changes.within(one).map(deeper)], changes.ownLines(one) + 2 + times);
  return [{ ...loop, message: `${opening}: list what differs, and loop over it.`, weight: WEIGHT / 3 }];
}

/** A loop would take over `break` and `continue`, and it needs the values before the first test. */
function canLoop(groups: readonly SyntaxNode[][], jumps: readonly Jump[]): boolean {
  return groups.length >= MIN_ROUNDS && jumps.every(({ kind }) => kind === "return") && differsInConstants(groups);
}

function deeper({ cyclomatic, cognitive, depth }: Points): Points {
  return { cyclomatic, cognitive: cognitive + Number(depth > 0), depth: depth + Number(depth > 0) };
}

function canFold({ code, hazards, flow }: Subject, groups: readonly SyntaxNode[][], span: Span): boolean {
  const [first, last] = [groups[0]![0]!, groups.at(-1)!.at(-1)!];
  if (!fillsLines(first, last) || hazards!.isPinned(first, last) || hazards!.isInBuilder(first)) return false;
  if (hazards!.hasAwait(span) || !areAlike(groups)) return false;
  // The small function can hand back one value. An `if` that sets a different variable each time would stay an `if`.
  const judged = code.roleOf(withoutWrapper(first)) === "if" ? span : spanOf(first, groups[0]!.at(-1));
  const written = within(flow!.variables.accesses, judged).filter(
    ({ writesAt, variable }) => writesAt >= 0 && variable.scope < span.from,
  );
  return new Set(written.map(({ variable }) => variable)).size <= 1;
}

/** Code that calls different methods does different things. */
function areAlike(groups: readonly SyntaxNode[][]): boolean {
  const methods = groups.map((group) => group.flatMap(({ text }) => text.match(/(?:\.|->)\w+\(/g) ?? []).join());
  return new Set(methods).size === 1 && differences(groups).length <= MAX_DIFFERENCES;
}

/** For each place at which the groups differ, what stands there in each. `a`, `A` and `"a"` count as one. */
function differences(groups: readonly SyntaxNode[][]): string[][] {
  const rows = groups.map((group) => group.flatMap((item) => shapeOf(item).leaves));
  const columns = rows[0]!.map((_, at) => rows.map((row) => row[at] ?? ""));
  const varying = columns.filter((column) => column.some((leaf) => leaf !== column[0]));
  return [
    ...new Map(
      varying.map((column) => [
        column
          .join("\n")
          .toLowerCase()
          .replace(/["'_$]/g, ""),
        column,
      ]),
    ).values(),
  ];
}

/** Literals, constants and the names of functions can be listed ahead without running anything. */
function differsInConstants(groups: readonly SyntaxNode[][]): boolean {
  const text = groups[0]!.map((item) => item.text).join("\n");
  return differences(groups).every(
    ([leaf]) =>
      /^(?:["'\d]|[A-Z_\d]+$|true$|false$)/.test(leaf!) || (text.includes(`${leaf}(`) && !text.includes(`.${leaf}(`)),
  );
}
