import type { Lexicon, TextForm } from "./lexicon.js";

/** A comment or string, with its delimiters and all that is interpolated in it. */
export interface TextSpan {
  start: number;
  end: number;
  comment: boolean;
  /** Its closer is missing. It then ends with its first line. */
  unclosed: boolean;
}

const MAX_INTERPOLATION_DEPTH = 16;
const CLOSING: Readonly<Record<string, string>> = { "{": "}", "(": ")" };

/** Most rewrites change nothing, so the next one masks the same text. */
let last: { text: string; lexicon: Lexicon; masked: string } | undefined;
const plainRuns = new Map<string, RegExp>();

/** Spaces in place of everything but line ends. */
export function blank(text: string): string {
  return fill(text, " ");
}

function fill(text: string, filler: string): string {
  if (!text.includes("\n")) return filler.repeat(text.length);
  return text.replace(/[^\n]+/g, (line) => filler.repeat(line.length));
}

/** The text with every position kept, spaces in place of each comment and a run of `"` in place of each string. */
export function mask(text: string, lexicon: Lexicon): string {
  if (last?.text !== text || last.lexicon !== lexicon) {
    last = { text, lexicon, masked: maskSpans(text, textSpans(text, lexicon)) };
  }
  return last.masked;
}

/** Like `mask`, but the code that is interpolated in a string stays, with its brackets. */
export function maskAroundInterpolations(text: string, lexicon: Lexicon): string {
  const scanner = new Scanner(text, lexicon);
  const masked = maskSpans(text, scanner.scan());
  let result = "";
  let from = 0;
  for (const { start, end } of scanner.interpolations) {
    if (start < from) continue;
    result += masked.slice(from, start) + maskSpans(text.slice(start, end), textSpans(text.slice(start, end), lexicon));
    from = end;
  }
  return result + masked.slice(from);
}

export function maskSpans(text: string, spans: readonly TextSpan[]): string {
  let masked = "";
  let from = 0;
  for (const { start, end, comment } of spans) {
    masked += text.slice(from, start) + fill(text.slice(start, end), comment ? " " : '"');
    from = end;
  }
  return masked + text.slice(from);
}

/** Like `replace`, but the global `pattern` is matched against the masked text. `written` is what stands there. */
export function replaceInCode(
  text: string,
  lexicon: Lexicon,
  pattern: RegExp,
  replace: (written: string, match: RegExpExecArray) => string,
): string {
  let result = "";
  let from = 0;
  for (const match of mask(text, lexicon).matchAll(pattern)) {
    const end = match.index + match[0].length;
    result += text.slice(from, match.index) + replace(text.slice(match.index, end), match);
    from = end;
  }
  return result + text.slice(from);
}

/** In source order, and not overlapping. Time is linear in the text's length. */
export function textSpans(text: string, lexicon: Lexicon): TextSpan[] {
  return new Scanner(text, lexicon).scan();
}

class Scanner {
  /** The outermost ones, each from its opening bracket to its closing one. */
  readonly interpolations: { start: number; end: number }[] = [];
  private readonly spans: TextSpan[] = [];
  private readonly openers: RegExp;
  /** Also brackets and line ends, which matter only within an interpolation and before a heredoc. */
  private readonly openersAndSigns: RegExp;
  private heredocs: string[] = [];
  /** How many more characters may be scanned for closers that are not found. This keeps the time linear. */
  private patience: number;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
  ) {
    const forms = lexicon.map((form, index) => `(?<f${index}>${form.open.source})`);
    this.openers = new RegExp(forms.join("|") || "[]", "gm");
    this.openersAndSigns = new RegExp(`${forms.join("|")}|[{}()\\n]`, "gm");
    this.patience = 8 * text.length + 1000;
  }

  scan(): TextSpan[] {
    let at = 0;
    for (let match = this.next(0, false); match; match = this.next(at, this.heredocs.length > 0)) {
      const form = this.formOf(match);
      at = match.index + match[0].length;
      if (form?.heredoc) this.heredocs.push(closerOf(form, match[0]));
      else if (form) at = this.add(match.index, this.endOf(form, match, 0), form.comment === true);
      else if (match[0] === "\n" && this.heredocs.length > 0) at = this.readHeredocs(at);
    }
    return this.spans;
  }

  private next(from: number, withSigns: boolean): RegExpExecArray | null {
    const pattern = withSigns ? this.openersAndSigns : this.openers;
    pattern.lastIndex = from;
    return pattern.exec(this.text);
  }

  private formOf(match: RegExpExecArray): TextForm | undefined {
    if (/^[{}()\n]$/.test(match[0])) return undefined;
    return this.lexicon.find((_, index) => match.groups![`f${index}`] !== undefined);
  }

  private add(start: number, closedAt: number, comment: boolean): number {
    const end = closedAt < 0 ? this.lineEnd(start) : closedAt;
    this.spans.push({ start, end, comment, unclosed: closedAt < 0 });
    return end;
  }

  private lineEnd(from: number): number {
    const end = this.text.indexOf("\n", from);
    return end < 0 ? this.text.length : end;
  }

  private readHeredocs(start: number): number {
    let at = start;
    for (const tag of this.heredocs.splice(0)) {
      const end = this.heredocEnd(at, tag);
      // The span includes the line break before it, so that a heredoc and the line that opens it count as one line.
      if (end >= 0) at = this.add(at > start ? at : at - 1, end, false);
    }
    return at;
  }

  private heredocEnd(start: number, tag: string): number {
    for (let at = start; at < this.text.length && this.patience > 0; at = this.lineEnd(at) + 1) {
      const line = this.text.slice(at, this.lineEnd(at));
      const rest = line.trimStart();
      if (rest.startsWith(tag) && /^(?:\s*$|[;,)\]])/.test(rest.slice(tag.length))) {
        return at + line.length - rest.length + tag.length;
      }
    }
    return this.giveUp(start, this.text.length);
  }

  private giveUp(start: number, reached: number): number {
    this.patience -= reached - start;
    return -1;
  }

  /** The position after the closer, or -1. */
  private endOf(form: TextForm, match: RegExpExecArray, depth: number): number {
    const start = match.index + match[0].length;
    if (form.close === undefined || form.heredoc) return start;
    return this.findCloser(form, closerOf(form, match[0]), start, depth);
  }

  private findCloser(form: TextForm, closer: string, start: number, depth: number): number {
    const { text } = this;
    const endsWithLine = !form.multiline || this.patience <= 0;
    const plain = plainRun(form, closer, endsWithLine);
    let open = 1;
    let at = start;
    while ((at = this.skip(plain, at)) < text.length && !(endsWithLine && text[at] === "\n")) {
      const closes = text.startsWith(closer, at);
      const opens = !closes && startsAt(text, form.nests, at);
      open += Number(opens) - Number(closes);
      at = closes || opens ? at + closer.length : this.step(form, at, depth);
      if (open === 0) return at;
    }
    return this.giveUp(start, at);
  }

  private skip(run: RegExp, from: number): number {
    run.lastIndex = from;
    return run.test(this.text) ? run.lastIndex : from;
  }

  private step(form: TextForm, at: number, depth: number): number {
    const { text } = this;
    if (startsAt(text, form.interpolation, at) && depth < MAX_INTERPOLATION_DEPTH && this.patience > 0) {
      const start = at + form.interpolation!.length;
      const end = this.codeEnd(start, depth + 1);
      if (end >= 0 && depth === 0) this.interpolations.push({ start: start - 1, end });
      if (end >= 0) return end;
    }
    return at + (form.escapes && text[at] === "\\" ? 2 : 1);
  }

  /** The position after the bracket that matches the one before `start`, or -1. */
  private codeEnd(start: number, depth: number): number {
    const opener = this.text[start - 1]!;
    let open = 1;
    let at = start;
    for (let match = this.next(at, true); match; match = this.next(at, true)) {
      const form = this.formOf(match);
      at = form ? this.endOf(form, match, depth) : match.index + 1;
      if (at < 0) return this.giveUp(start, match.index);
      open += Number(match[0] === opener) - Number(match[0] === CLOSING[opener]);
      if (open === 0) return at;
    }
    return this.giveUp(start, this.text.length);
  }
}

/** Matches what can be passed over within a comment or string. */
function plainRun({ nests = "\\", interpolation = "\\" }: TextForm, closer: string, endsWithLine: boolean): RegExp {
  const signs = `${closer.charAt(0)}${nests[0]}${interpolation[0]}\\${endsWithLine ? "\n" : ""}`;
  let run = plainRuns.get(signs);
  if (!run) plainRuns.set(signs, (run = new RegExp(`[^${signs.replace(/[\\\]-]/g, "\\$&")}]+`, "y")));
  return run;
}

function startsAt(text: string, prefix: string | undefined, at: number): boolean {
  return prefix !== undefined && text.startsWith(prefix, at);
}

function closerOf({ close = "" }: TextForm, opener: string): string {
  return typeof close === "string" ? close : close(opener);
}
