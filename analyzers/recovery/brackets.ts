import { CASE, LABEL, SECTION_END, SECTION_START } from "./line-patterns.js";
import { C_LEXICON } from "./lexicon.js";
import type { Line } from "./code-lines.js";
import { maskSpans, textSpans } from "./mask.js";

/** A bracket that its own line leaves open. Lines are given by their index. */
export interface Opener {
  bracket: string;
  line: number;
  /** The line that closes it, if any does. */
  closedAt?: number;
}

export interface Brackets {
  /** By line, outermost first. */
  openers: Opener[][];
  /** The lines with a closer that closes nothing. */
  strays: Set<number>;
}

interface Pending extends Opener {
  /** The least and the most indentation that its closer may have: that of its statement, and that of its own line. */
  least: number;
  most: number;
  /** The indentation of the first and of the latest line within it. */
  first?: number;
  latest?: number;
}

export const CLOSER_OF: Readonly<Record<string, string>> = { "{": "}", "(": ")", "[": "]" };
const OPENER_OF: Readonly<Record<string, string>> = { "}": "{", ")": "(", "]": "[" };
const BRACKET = /[{}()[\]]/g;
/** In the shell, a pattern ends with a parenthesis that closes nothing. */
const CASE_PATTERN = /^[^()]+\)/;
const STATEMENT_BOUNDARY = /(?:[;{}([]|(?<!:):)$/;
const MAX_LOOK_BACK = 32;

/** For each kind of bracket, how many more are opened than closed. */
export function bracketExcess(masked: string): Record<string, number> {
  const excess: Record<string, number> = { "{": 0, "(": 0, "[": 0 };
  for (const [bracket] of masked.matchAll(BRACKET))
    excess[OPENER_OF[bracket] ?? bracket]! += bracket in excess ? 1 : -1;
  return excess;
}

/** Whether there is a closer for every bracket, string and comment. */
export function isBalanced(text: string, lexicon = C_LEXICON): boolean {
  const spans = textSpans(text, lexicon);
  if (spans.some((span) => span.unclosed)) return false;
  return Object.values(bracketExcess(maskSpans(text, spans))).every((excess) => excess === 0);
}

/** Pairs brackets. Where their numbers differ, indentation tells which are the odd ones. */
export function pairBrackets(lines: readonly Line[]): Brackets {
  const sections: Opener[] = [];
  const open: Opener[] = [];
  const bracketed = lines.map((line, index) => {
    if (SECTION_START.test(line.code)) open.push({ bracket: "@", line: index });
    else if (SECTION_END.test(line.code) && open.length > 0) sections.push({ ...open.pop()!, closedAt: index });
    const isInCase = open.length > 0 && lines[open.at(-1)!.line]!.code[0] !== "@";
    return isInCase ? { ...line, code: line.code.replace(CASE_PATTERN, "pattern") } : line;
  });
  const brackets = new Pairing(bracketed).run();
  for (const section of sections) brackets.openers[section.line]!.unshift(section);
  return brackets;
}

class Pairing {
  private readonly stack: Pending[] = [];
  private readonly openers: Opener[][];
  private readonly strays = new Set<number>();
  private readonly excess: Record<string, number>;
  private statementIndent = 0;

  constructor(private readonly lines: readonly Line[]) {
    this.openers = lines.map(() => []);
    this.excess = bracketExcess(lines.map((line) => line.code).join(""));
  }

  run(): Brackets {
    this.lines.forEach((line, index) => this.read(line, index));
    return { openers: this.openers, strays: this.strays };
  }

  private read({ code, indent }: Line, line: number): void {
    const isContinued =
      line > 0 && indent > this.statementIndent && !STATEMENT_BOUNDARY.test(this.lines[line - 1]!.code.slice(-2));
    if (!isContinued) this.statementIndent = indent;
    const around = this.stack.at(-1);
    if (around && !(code[0]! in OPENER_OF) && !LABEL.test(code)) {
      around.latest = indent;
      around.first ??= indent;
    }
    for (const { 0: bracket, index } of code.matchAll(BRACKET)) {
      if (bracket in OPENER_OF) this.close(OPENER_OF[bracket]!, line, index === 0);
      else this.open({ bracket, line, least: this.statementIndent, most: indent });
    }
  }

  private open(opener: Pending): void {
    this.stack.push(opener);
    this.openers[opener.line]!.push(opener);
  }

  private close(bracket: string, line: number, leads: boolean): void {
    const at = this.partnerOf(bracket, line, leads);
    if (at < 0) return void this.strays.add(line);
    const opener = this.stack[at]!;
    this.stack.length = at;
    opener.closedAt = line;
    this.statementIndent = Math.min(this.statementIndent, opener.least);
    const own = this.openers[line]!;
    if (opener.line === line) own.splice(own.lastIndexOf(opener), 1);
  }

  /** The place on the stack of the opener that a closer belongs to, or -1. */
  private partnerOf(bracket: string, line: number, leads: boolean): number {
    const top = this.stack.at(-1);
    if (!top) return -1;
    const excess = this.excess[bracket]!;
    if (top.bracket === bracket && (excess === 0 || top.line === line)) return this.stack.length - 1;
    const aligned = leads ? this.search((opener) => opener.bracket === bracket && this.aligns(opener, line)) : -1;
    const nearest = this.search((opener) => opener.bracket === bracket);
    const isStray = aligned === nearest ? this.endsUnopenedBlock(top) : this.isSurplus(top, bracket, line);
    if (excess < 0 && isStray) return -1;
    return aligned >= 0 ? aligned : nearest;
  }

  private search(test: (opener: Pending) => boolean): number {
    const from = Math.max(0, this.stack.length - MAX_LOOK_BACK);
    const found = this.stack.slice(from).findLastIndex(test);
    return found < 0 ? -1 : from + found;
  }

  /**
   * Whether a closer on this line is indented to match the opener. It does not match once the lines in between have
   * gone back to the opener's indentation, since the block ended there.
   */
  private aligns({ least, most, first = least, latest = least }: Pending, line: number): boolean {
    const { indent } = this.lines[line]!;
    return indent >= least && indent <= most && (first <= least || (latest > least && indent < first));
  }

  /**
   * The members of a namespace may be unindented. A closer below indented lines then ends a member that lacks its
   * opener, and not the namespace.
   */
  private endsUnopenedBlock({ least, first, latest = least }: Pending): boolean {
    return this.strays.size === 0 && first !== undefined && first <= least && latest > least;
  }

  /** Whether the innermost block goes on after this closer. */
  private isSurplus(top: Pending, bracket: string, line: number): boolean {
    if (top.bracket !== bracket) return true;
    const next = this.lines[line + 1];
    if (!next || bracket !== "{") return false;
    if (this.lines[line]!.code[0] === "}" && this.lines[line]!.indent > top.most && LABEL.test(next.code)) return true;
    return next.code[0] === "}" ? next.indent >= top.least : next.indent > top.least || CASE.test(next.code);
  }
}
