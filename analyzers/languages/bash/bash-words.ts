type Mode = "word" | "regex" | "expansion";

const MAX_DEPTH = 200;
const WORD_END: Record<Mode, RegExp> = { word: /[\s;&|<>()]/, regex: /[\s;&<>)]/, expansion: /\}/ };
const ASSIGNMENT = /\w+(\[(?:[^\]\n[]|\[[^\]\n]*\])*\])?\+?=/y;

/** Reads the shell's words, and masks all in them that is neither a parameter nor code. */
export abstract class WordScanner {
  protected at = 0;
  private readonly written: string[];
  private depth = 0;
  private inBackticks = false;

  constructor(protected readonly text: string) {
    this.written = text.split("");
  }

  abstract commands(closer: string): void;

  result(): string {
    return this.written.join("");
  }

  protected isAt(text: string): boolean {
    return this.text.startsWith(text, this.at);
  }

  protected sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  protected take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** Line breaks are kept. */
  protected write(from: number, to: number, text: string, lineBreak = "\n"): true {
    for (let at = from; at < to; at++) this.written[at] = this.text[at] === "\n" ? lineBreak : "";
    if (to > from) this.written[from] = text + this.written[from];
    return true;
  }

  /** Passes over comments too. Returns whether any text is left. */
  protected skipBlanks(): boolean {
    while (this.take(/[^\S\n]+|\\\n/y));
    this.take(this.inBackticks ? /#[^\n`]*/y : /#.*/y);
    return this.at < this.text.length;
  }

  /** Commands after an opener of this length, and their closer if it is one character. */
  protected nested(openerLength: number, closer: string): void {
    this.at += openerLength;
    this.descend(() => this.commands(closer));
    if (closer.length === 1 && this.isAt(closer)) this.at++;
  }

  private descend(read: () => void): void {
    if (++this.depth > MAX_DEPTH) this.at = this.text.length;
    else read();
    this.depth--;
  }

  /** Reads at least one character, and returns the word as written. */
  protected word(mode: Mode = "word"): string {
    const from = this.at;
    if (mode === "word" && this.take(/(?:[{}!]|\w+(?=\(\s*\)))(?=[\s;&|)<>`]|\(\s*\))/y))
      return this.text.slice(from, this.at);
    if (mode !== "word" || !this.assignment()) this.parts(mode);
    if (this.at === from) this.at++;
    return this.text.slice(from, this.at);
  }

  /** Returns true after a whole array. */
  private assignment(): boolean {
    const match = this.take(ASSIGNMENT);
    if (!match) return false;
    if (match[1] && !/\$\{?\d/.test(match[1])) this.write(match.index + match[0].indexOf("["), this.at, "=");
    if (!this.take(/\(/y)) return false;
    while (this.skipBlanks() && !this.take(/\)/y)) {
      if (!this.take(/\n/y)) this.descend(() => this.word());
    }
    return true;
  }

  private parts(mode: Mode): void {
    let open = 0;
    while (this.at < this.text.length && !(this.inBackticks && this.isAt("`"))) {
      const char = this.text[this.at]!;
      if (this.quoted(mode) || this.expansion()) continue;
      const change = this.patternDepthChange(char, mode, open);
      if (change === 0 && (open === 0 || char === "\n") && WORD_END[mode].test(char)) return;
      open += change;
      this.mask(mode);
    }
  }

  /** Parentheses belong to the word in a regular expression and in `@(a|b)`. */
  private patternDepthChange(char: string, mode: Mode, open: number): number {
    if (char === ")") return open > 0 ? -1 : 0;
    if (char !== "(" || mode === "expansion") return 0;
    return Number(mode === "regex" || open > 0 || /[?*+@!]/.test(this.text[this.at - 1] ?? ""));
  }

  private mask(mode: Mode): void {
    const from = this.at;
    const taken = this.take(/\\[^]|[^]/y)![0];
    if (taken === "\\\n" && mode !== "expansion") return;
    if (mode === "expansion") this.write(from, this.at, "_", '"\n"');
    else if (!/^[\w./:=+*'-]$/.test(taken)) this.write(from, this.at, "_");
  }

  private quoted(mode: Mode): boolean {
    const from = this.at;
    if (this.take(/\$'(?:[^'\\]|\\[^])*'|'[^']*'/y))
      return this.write(from, this.at, `'${this.harmless(from)}`) && this.append("'");
    if (mode !== "expansion" && this.sees(/[<>]\(/y)) {
      this.write(from, from + 1, "$");
      this.nested(2, ")");
      return true;
    }
    if (!this.take(/\$?"/y)) return false;
    this.write(from, this.at, '"');
    this.descend(() => this.doubleQuoted());
    return true;
  }

  private append(text: string): true {
    this.written[this.at - 1] += text;
    return true;
  }

  private doubleQuoted(): void {
    while (this.at < this.text.length && !this.take(/"/y)) {
      const from = this.at;
      if (this.expansion()) continue;
      this.take(/[^"$`\\]+|\\?[^]/y);
      this.write(from, this.at, this.harmless(from));
    }
  }

  /** Different strings stay different operands. */
  private harmless(from: number): string {
    return this.text.slice(from, this.at).replace(/\W/g, ".");
  }

  protected expansion(): boolean {
    if (this.take(/\$(?:\w+|[@*#?$!-])/y) || (this.isAt("$((") && this.arithmetic(1))) return true;
    if (this.isAt("$(")) this.substitution();
    else if (this.isAt("${")) this.descend(() => this.parameter());
    else if (this.isAt("`") && !this.inBackticks) this.backticks();
    else return false;
    return true;
  }

  private substitution(): void {
    this.write(this.at, this.at + 2, this.sees(/\$\(\s*[<)]/y) ? "$(: " : "$( ");
    this.nested(2, ")");
  }

  private backticks(): void {
    this.write(this.at, this.at + 1, this.sees(/`\s*[<`#]/y) ? "$(: " : "$( ");
    const from = this.at;
    this.inBackticks = true;
    this.nested(1, "`");
    this.inBackticks = false;
    if (this.text[this.at - 1] === "`") this.write(this.at - 1, this.at, ")");
    if (this.sees(/(?<=`#[^\n`]*`)/y)) this.write(from, this.at, "_");
  }

  /** `${name/pattern/$other}` becomes `${name:-_$other}`. */
  private parameter(): void {
    const from = this.at;
    const name = this.take(/\$\{[#!]?(\w*)/y)![1] || "_";
    this.write(from, this.at, `\${${name}:-_`);
    this.parts("expansion");
    this.take(/\}/y);
  }

  /** Returns false for two parentheses that open subshells. */
  protected arithmetic(prefixLength: number): boolean {
    const from = this.at + prefixLength + 2;
    const end = closingParenthesis(this.text, from);
    if (this.text[end + 1] !== ")") return false;
    for (this.at = from; this.at < end;) this.operand();
    this.at = end + 2;
    return true;
  }

  /** Leaves one name for each run of digits, names and expansions, unless it holds a parameter or a command. */
  private operand(): void {
    const from = this.at;
    while (this.take(/[\w#"]+|\[(?:[^\]\n[]|\[[^\]\n]*\])*\]/y) || this.expansion());
    const operand = this.text.slice(from, this.at);
    if (operand === "") this.at++;
    else if (!/^\w+$|^\$\(/.test(operand))
      this.write(from, this.at, /\$\{?#?(\d+)/.exec(operand)?.[1]?.replace(/.+/, "$${$&}") ?? "_");
  }
}

const MAX_ARITHMETIC_LENGTH = 2000;

function closingParenthesis(text: string, from: number): number {
  let open = 0;
  for (let at = from; at < text.length && at < from + MAX_ARITHMETIC_LENGTH; at++) {
    if (text[at] === "(") open++;
    else if (text[at] === ")" && open-- === 0) return at;
  }
  return text.length;
}
