import { pairBrackets, type Brackets, type Opener } from "./brackets.js";
import * as words from "./line-patterns.js";
import { marginOf, type Line } from "./code-lines.js";

/** The lines from `from` up to, but not including, `to`, by their index. */
export interface Stretch {
  from: number;
  to: number;
}

/** A statement or declaration. */
export interface Chunk extends Stretch {
  /** The line that opened this block was deleted, so only its inner lines and its closer are left. */
  headless?: true;
}

/** The lines within a block. */
export interface Body extends Stretch {
  /** The bracket that opens it; empty for a block that shows by its indentation. */
  bracket: string;
}

/**
 * What counts as a body. With `braces`, only the lines between `{` and `}`. With `indentation`, also the lines that are
 * indented under a header. With `lists`, also those between a `(` or `[` that ends its line and its closer.
 */
export type BlockKinds = "braces" | "indentation" | "lists";

/**
 * Whether the lines above and below belong to one block. After a blank line that is less sure: the line may be what is
 * left of the next function's header.
 */
function isWithinBlock(above: Line, { indent, row }: Line, below: Line): boolean {
  if (above.indent <= indent) return above.code.endsWith(":") && above.indent < below.indent;
  return above.endRow + 1 === row || /^(?:@|def\b)/.test(below.code) || marginOf(below.text).length > indent + 4;
}

/**
 * Whether a line such as `else` or `.map(…)` continues the statement that has the same indentation. `wasLevel` says
 * that the line above has that indentation too.
 */
function isClause(code: string, above: string, wasLevel: boolean): boolean {
  if (code[0] === "{") return !wasLevel || !/[,{}]/.test(above.at(-1)!);
  if (words.NEXT_CLAUSE.test(code) || /^\??\.\w/.test(code)) return true;
  if (code.startsWith("catch")) return !wasLevel || above.endsWith("}");
  return words.WEAK_CLAUSE.test(code) && (!wasLevel || !words.END_WORD.test(above));
}

/** The block structure of a text, as far as brackets and indentation show it. */
export class Outline {
  readonly brackets: Brackets;
  private readonly indents: number[];

  constructor(readonly lines: readonly Line[]) {
    this.brackets = pairBrackets(lines);
    this.indents = lines.map((line, index) => (this.isOutOfLine(index) ? lines[index + 1]!.indent : line.indent));
  }

  chunksOf(body: Body): Chunk[] {
    const floor = body.bracket === "" || body.bracket === "@" ? 0 : this.memberIndent(body);
    const chunks: Chunk[] = [];
    for (let from = body.from; from < body.to; from = chunks.at(-1)!.to) {
      const chunk: Chunk = { from, to: this.chunkEnd(from, body.to, floor) };
      if (this.isStrayCloser(from)) this.takeInDeeper(chunk, chunks);
      chunks.push(chunk);
    }
    return chunks;
  }

  bodiesOf({ from, to }: Stretch, kinds: BlockKinds): Body[] {
    const bodies: Body[] = [];
    let bracketsEnd = from;
    for (let line = from; line < to - 1; line++) {
      const opener = this.brackets.openers[line]!.at(-1);
      bracketsEnd = Math.max(bracketsEnd, this.lastClosed(line));
      const mayIndent = kinds !== "braces" && bracketsEnd <= line;
      const body = this.bracketBody(opener, to, kinds) ?? (mayIndent ? this.indentedBody(line, from, to) : undefined);
      if (!body || body.to <= body.from) continue;
      bodies.push(body);
      line = body.to - 1;
    }
    return bodies;
  }

  /** A line that stands too far left in the middle of a block, and opens none itself. */
  private isOutOfLine(index: number): boolean {
    const [above, { code, indent }, below] = [this.lines[index - 1], this.lines[index]!, this.lines[index + 1]];
    if (!above || !below || below.indent <= indent || !isWithinBlock(above, this.lines[index]!, below)) return false;
    if (this.lastClosed(index) > index || /[:{=>,|]$|\bdo$/.test(code.slice(-3))) return false;
    const headers = [words.CONTROL, words.FUNCTION_WORD, words.TYPE_HEADER, words.NEXT_CLAUSE, words.WEAK_CLAUSE];
    return (
      !headers.some((pattern) => pattern.test(code)) &&
      !/\w\s*\(.*\)|^\w+ \w+\(|^[)}\]]|^(?:private|protected)$/.test(code.slice(0, 200))
    );
  }

  /** The last line that closes a bracket of this one; the line itself if none does. */
  private lastClosed(line: number): number {
    return this.brackets.openers[line]!.find((opener) => opener.closedAt !== undefined)?.closedAt ?? line;
  }

  private isStrayCloser(line: number): boolean {
    const { code } = this.lines[line]!;
    return words.END_WORD.test(code) || (this.brackets.strays.has(line) && /^[})\]]/.test(code));
  }

  private takeInDeeper(chunk: Chunk, before: Chunk[]): void {
    const { indent } = this.lines[chunk.from]!;
    const first = before.findLastIndex((other) => this.lines[other.from]!.indent <= indent) + 1;
    const next = this.lines[chunk.to];
    if (first === before.length || (next && next.indent > indent)) return;
    chunk.from = before.splice(first)[0]!.from;
    chunk.headless = true;
  }

  /** The indentation of a block's own statements. Labels, or a single misplaced line, may stand further left. */
  private memberIndent(body: Body): number {
    if (words.CASE.test(this.lines[body.from]!.code)) return 0;
    const counts = this.indentWeights(body);
    const outer = this.lines[body.to]?.indent ?? 0;
    const [least = 0, next = least] = [...counts.keys()].toSorted((a, b) => a - b);
    return least <= outer && counts.get(least) === 1 && counts.get(next)! > 1 ? next : least;
  }

  /**
   * How many of a body's own lines have each indentation. A line that opens a block counts more, being the surer sign.
   */
  private indentWeights({ from, to }: Body): Map<number, number> {
    const counts = new Map<number, number>();
    for (let line = from, reached = from - 1; line < to; line++) {
      const { indent, code } = this.lines[line]!;
      const isOwn = line > reached && !words.LABEL.test(code) && !words.LEADING_OPERATOR.test(code);
      if (isOwn) counts.set(indent, (counts.get(indent) ?? 0) + 1 + this.brackets.openers[line]!.length);
      reached = Math.max(reached, this.lastClosed(line));
    }
    return counts;
  }

  private chunkEnd(from: number, limit: number, floor: number): number {
    const indent = Math.max(floor, this.indents[from]!);
    let reached = this.lastClosed(from);
    let line = from + 1;
    while (line < limit && (line <= reached || this.continues(line, from, indent))) {
      reached = Math.max(reached, this.lastClosed(line++));
    }
    return line;
  }

  private continues(line: number, from: number, indent: number): boolean {
    const { code } = this.lines[line]!;
    const above = this.lines[line - 1]!.code;
    const wasLevel = this.indents[line - 1]! <= indent;
    const isClosed = wasLevel && (/[;}]$/.test(above.slice(-1)) || words.END_WORD.test(above));
    if (this.indents[line]! > indent) return !isClosed || words.LEADING_OPERATOR.test(code);
    if (this.isStrayCloser(line)) {
      const isAwaited = wasLevel ? !isClosed && words.END_WORD.test(code) : true;
      return isAwaited && this.indents[line]! >= this.indents[from]!;
    }
    return isClause(code, above, wasLevel);
  }

  private bracketBody(opener: Opener | undefined, limit: number, kinds: BlockKinds): Body | undefined {
    if (!opener) return undefined;
    const { bracket, line, closedAt } = opener;
    const isList = bracket === "(" || bracket === "[";
    if (isList && (kinds !== "lists" || !this.lines[line]!.code.endsWith(bracket))) return undefined;
    const to = closedAt ?? this.deeperEnd(line + 1, limit, this.statementIndent(line));
    return { from: line + 1, to: Math.min(to, limit), bracket };
  }

  /**
   * The indentation of the statement that this line ends. The last line of a long header may stand deeper than its
   * first.
   */
  private statementIndent(line: number): number {
    return Math.min(this.indents[line]!, this.indents[line + 1]! - 1);
  }

  private indentedBody(line: number, from: number, limit: number): Body | undefined {
    const end = this.lines[line]!.code.slice(-2);
    const goesOn = words.TRAILING_OPERATOR.test(end) || words.LEADING_OPERATOR.test(this.lines[line + 1]!.code);
    const to = this.deeperEnd(line + 1, limit, this.indents[from]!);
    const next = to < limit ? this.lines[to]!.code : "";
    if (goesOn && !/[:=]$/.test(end) && !words.END_WORD.test(next)) return undefined;
    return next[0] === "{" ? undefined : { from: line + 1, to, bracket: "" };
  }

  private deeperEnd(from: number, limit: number, indent: number): number {
    let line = from;
    for (let reached = from - 1; line < limit; line++) {
      if (line > reached && this.indents[line]! <= indent && !/^#/.test(this.lines[line]!.code)) break;
      reached = Math.max(reached, this.lastClosed(line));
    }
    return line;
  }
}
