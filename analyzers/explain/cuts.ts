import type { SyntaxNode } from "../parser/node.js";
import { ifStatement } from "./branches.js";
import type { Call } from "./call.js";
import { withoutWrapper } from "./exits.js";
import { leaves } from "./jumps.js";
import { findRepeats, isWithinRepeat, type Repeat } from "./shapes.js";
import { holds, spanOf, within, type Span } from "./span.js";
import type { Subject } from "./subject.js";
import type { Variable } from "./variables.js";

/**
 * How much each sign speaks for a run of statements being one step, as the logarithm of a factor. The values follow
 * a fit to functions that authors extracted themselves (`npm run suggestions -- fit`). That fit cannot judge blank lines
 * and comments, which inlined code lacks, so those and the overall scale were set by reading suggestions.
 */
export const SIGNS = {
  isOneLoop: 0.4,
  isWholeBlock: 0.8,
  startsBlock: 0.4,
  startsAfterBlank: 0.6,
  startsAtComment: 0.3,
  endsBlock: 0.4,
  endsAtBlank: 0.6,
  isOneBranching: 0.2,
  endsFunction: -0.9,
  partsLikeStatements: -0.7,
  isPartOfChecks: -1.5,
  isTiny: -0.6,
  blankLines: -0.5,
  comments: -0.3,
  unrelatedParts: -1.5,
  firstIsUnrelated: -0.2,
  lastIsUnrelated: -0.2,
  leavesSetUpBehind: -0.7,
  leavesFinishBehind: -0.8,
  buildsOneValue: 0.5,
  leaksFirstValue: -0.6,
  besideItsResult: -0.9,
  resultAndCheck: -0.6,
  endsInItsResult: 0.4,
  inputs: -0.3,
  hasFiveInputs: -0.5,
  isWideForItsSize: -1.0,
  outputsBeyondOne: -0.7,
  changedInputs: -0.6,
  carriesOnWithInput: -1.0,
  scratch: -0.7,
  checks: -1.3,
  size: 0.7,
  shareBeyondTwoThirds: -7,
};

export type Signs = Record<keyof typeof SIGNS, number>;

type SomeSigns = Partial<Record<keyof Signs, number | boolean>>;

const NAMES = Object.keys(SIGNS) as (keyof Signs)[];

/** How much the signs add up to for a run that a reader would take for one step. */
const PLAIN_STEP = 0.2;

/** What follows a name in `x.add(…)`, `x[key] = …`, `x.field = …` or `x << …`. */
const ADDS_TO =
  /^(?:(?:\.|->)(?:add|append|push|put|set|insert|extend|update|write)\w*\(|(?:\[[^\]]*\]|(?:\.|->)\w+)+\s*[-+|]?=[^=]|\s*<<)/i;

/** A list of statements, and where its author showed that one step ends and the next begins. */
export class Cuts {
  readonly repeats: Repeat[];
  private readonly spans: Span[];
  private readonly used: (Set<Variable> | undefined)[] = [];

  constructor(
    private readonly subject: Subject,
    readonly list: readonly SyntaxNode[],
  ) {
    this.repeats = findRepeats(list);
    this.spans = list.map((statement) => spanOf(statement));
  }

  /** A blank line or a comment stands before this statement. */
  isBreak(position: number): boolean {
    if (position === 0 || position >= this.list.length) return false;
    return !this.subject.code.section.lines.isCode(this.spans[position]!.line - 2);
  }

  isPossible(position: number): boolean {
    if (this.isBreak(position) || !isWithinRepeat(this.repeats, position)) return true;
    return this.isEdgeOfChange(position) || this.isLong(position);
  }

  /** Added lines meet old ones before this statement. */
  private isEdgeOfChange(position: number): boolean {
    const { lines } = this.subject;
    return lines?.has(this.spans[position]!.line) !== lines?.has(this.spans[position - 1]!.line);
  }

  /** Like statements that are long are steps of their own. */
  private isLong(position: number): boolean {
    const { line, endLine } = this.spans[position]!;
    return endLine - line >= 6;
  }

  signsOf(from: number, to: number, call: Call): Signs {
    const signs = { ...this.edges(from, to), ...this.coherence(from, to), ...this.passing(from, to, call) };
    return Object.fromEntries(NAMES.map((name) => [name, Number(signs[name] ?? 0)])) as Signs;
  }

  private roleAt(position: number): string {
    return this.subject.code.roleOf(withoutWrapper(this.list[position]!)) ?? "";
  }

  private hasComment(position: number): boolean {
    const { row, tree, start } = this.list[position]!;
    const above =
      tree.text
        .slice(Math.max(0, start - 300), start)
        .split("\n")
        .at(-2) ?? "";
    return above.trim() !== "" && !this.subject.code.section.lines.isCode(row - 1);
  }

  /** Short `if`s that follow each other, such as a function's checks of its arguments, belong together. */
  private partsLikeStatements(position: number): boolean {
    const isShortIf = (at: number): boolean =>
      at >= 0 && at < this.list.length && this.roleAt(at) === "if" && !this.isLong(at);
    if (!isShortIf(position - 1) || !isShortIf(position) || this.isEdgeOfChange(position)) return false;
    const returnsEarly = (at: number): boolean => returnsAtOnce(this.subject, this.list[at]!);
    return !this.isBreak(position) || (returnsEarly(position - 1) && returnsEarly(position));
  }

  private parting(from: number, to: number): SomeSigns {
    const parted = Number(this.partsLikeStatements(from)) + Number(this.partsLikeStatements(to + 1));
    const areAllIfs = this.list.slice(from, to + 1).every((_, at) => this.roleAt(from + at) === "if");
    return { partsLikeStatements: parted, isPartOfChecks: parted > 0 && from < to && areAllIfs };
  }

  private edges(from: number, to: number): SomeSigns {
    const { list } = this;
    const isOutermost = this.subject.code.placeOf(list.at(-1)!).depth === 0;
    const endsBlock = to === list.length - 1 || (to === list.length - 2 && leaves(list.at(-1)));
    return {
      isOneLoop: from === to && this.roleAt(from) === "loop",
      isOneBranching: from === to && this.roleAt(from) !== "loop",
      isWholeBlock: from === 0 && endsBlock && !isOutermost,
      startsBlock: from === 0,
      startsAfterBlank: this.isBreak(from),
      startsAtComment: this.hasComment(from),
      endsBlock,
      endsAtBlank: this.isBreak(to + 1),
      ...this.parting(from, to),
      endsFunction: endsBlock && isOutermost && from < to,
    };
  }

  private usedAt(position: number): Set<Variable> {
    return (this.used[position] ??= new Set(this.subject.flow!.readIn(this.spans[position]!)));
  }

  /** Two statements are related if the later one uses what the earlier one assigns. */
  private coherence(from: number, to: number): SomeSigns {
    const { accesses } = this.subject.flow!.variables;
    const lastUse = new Map<Variable, number>();
    for (let at = from; at <= to; at++) for (const variable of this.usedAt(at)) lastUse.set(variable, at);
    const signs = { blankLines: 0, comments: 0, unrelatedParts: 0, firstIsUnrelated: false, lastIsUnrelated: false };
    let reach = from;
    for (let at = from + 1; at <= to; at++) {
      for (const { variable, writesAt } of within(accesses, this.spans[at - 1]!)) {
        if (writesAt >= 0) reach = Math.max(reach, lastUse.get(variable)!);
      }
      const isApart = reach < at;
      signs.blankLines += Number(this.isBreak(at));
      signs.comments += Number(this.hasComment(at));
      signs.unrelatedParts += Number(isApart && this.isBreak(at));
      if (at === from + 1) signs.firstIsUnrelated = isApart;
      signs.lastIsUnrelated = isApart;
    }
    return {
      ...signs,
      blankLines: Math.log1p(signs.blankLines),
      comments: Math.log1p(signs.comments),
      unrelatedParts: Math.min(2, signs.unrelatedParts),
    };
  }

  private passing(from: number, to: number, { flow, exit, points }: Call): SomeSigns {
    const { inputs, outputs, scratch } = flow;
    const span = { ...this.spans[from]!, to: this.spans[to]!.to, endLine: this.spans[to]!.endLine };
    const previous = this.spans[from - 1];
    const isSetUp = (variable: Variable): boolean =>
      holds(previous!, variable.node) && (outputs.includes(variable) || variable.accesses.at(-1)!.node < span.to);
    const results = outputs.filter(({ name }) => name !== "err" || exit !== "error");
    return {
      leavesSetUpBehind: previous !== undefined && [...inputs, ...outputs, ...scratch].some(isSetUp),
      leavesFinishBehind: results.length === 1 && this.isChangedNext(to + 1, results[0]!),
      isWideForItsSize: inputs.length + outputs.length > Math.max(3, this.subject.changes.ownLines(span) / 2),
      ...this.making(from, to, results),
      resultAndCheck: exit === "check" && results.length > 0,
      inputs: inputs.length,
      hasFiveInputs: inputs.length >= 5,
      outputsBeyondOne: Math.max(0, results.length - 1),
      changedInputs: outputs.filter((variable) => inputs.includes(variable)).length,
      carriesOnWithInput: exit === "result" && from > 0 && inputs.some((input) => this.assigns(span, input)),
      scratch: Math.min(2, scratch.length),
      checks: exit === "check" ? points.length : 0,
      ...this.size(span),
    };
  }

  private assigns(span: Span, { accesses }: Variable): boolean {
    return within(accesses, span).some(({ writesAt }) => writesAt >= 0);
  }

  private size(span: Span): SomeSigns {
    const { changes, scores } = this.subject;
    const lines = changes.ownLines(span);
    return {
      isTiny: span.endLine - span.line < 4,
      size: Math.log(lines / 10),
      shareBeyondTwoThirds: scores.length > 0 ? Math.max(0, lines / scores.length - 2 / 3) : 0,
    };
  }

  /** How the run comes by its one result. */
  private making(from: number, to: number, [result, other]: Variable[]): SomeSigns {
    if (!result || other || from === to) return {};
    const isFirst = holds(this.spans[from]!, result.node);
    const isBuilt = this.list.slice(from + 1, to + 1).some((_, at) => this.changes(from + 1 + at, result));
    const needed = new Set([result]);
    let beside = 0;
    for (let at = to; at >= from; at--) {
      const used = [...this.usedAt(at)];
      if (!used.some((variable) => needed.has(variable) && this.changes(at, variable))) beside++;
      else for (const variable of used) needed.add(variable);
    }
    return {
      buildsOneValue: isFirst && isBuilt,
      leaksFirstValue: isFirst && !isBuilt,
      endsInItsResult: holds(this.spans[to]!, result.node),
      besideItsResult: Math.log1p(beside),
    };
  }

  /** Whether the statement at a position is one more step in making a value, and makes no other. */
  private isChangedNext(position: number, result: Variable): boolean {
    if (position >= this.list.length || !this.changes(position, result)) return false;
    const span = this.spans[position]!;
    return [...this.usedAt(position)].every(
      (each) => each === result || holds(span, each.scope) || !this.changes(position, each),
    );
  }

  /** Whether a statement assigns to a variable, or looks as if it adds to its value. */
  private changes(position: number, { accesses }: Variable): boolean {
    const { tree } = this.list[0]!;
    return within(accesses, this.spans[position]!).some(
      ({ node, writesAt, changesInPlace }) =>
        writesAt >= 0 || changesInPlace || ADDS_TO.test(tree.text.slice(tree.end[node]!, tree.end[node]! + 60)),
    );
  }
}

function returnsAtOnce({ code }: Subject, statement: SyntaxNode): boolean {
  const body = ifStatement(code, statement)?.body ?? [];
  return body.length === 1 && body[0]!.text.startsWith("return");
}

/** About 1 for a run that reads as one step, and less the more arbitrary it is. */
export function weightOf(signs: Signs): number {
  const sum = Object.entries(SIGNS).reduce((total, [sign, weight]) => total + weight * signs[sign as keyof Signs], 0);
  return Math.exp(sum - PLAIN_STEP);
}
