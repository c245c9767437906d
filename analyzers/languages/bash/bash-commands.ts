import { WordScanner } from "./bash-words.js";

const BEFORE_COMMAND = /^(?:if|then|elif|else|while|until|do|time|!|\{)$/;
const SEPARATOR = /;;&|;;|;&|&&|\|\||\|&|[;|]|&(?!>)/y;
const HEREDOC = /\d*<<(-?)[ \t]*((?:'[^'\n]*'|"[^"\n]*"|\\.|[^\s;&|<>()'"`])+)/y;
const REDIRECTION = /(?:\d*|\{\w+\})(?:<<<|&>>?|[<>]&-?|>[>|]|<>|[<>](?!\())/y;
const TEST_OPERATOR = /&&|\|\||[()<>]|(?:[=!]=?|-[a-zA-Z]{1,2})(?=\s)/y;
const FUNCTION_PARENTHESES = /[ \t]*\([ \t]*\)/y;
const HAS_DECISION = /&&|\|\||\?|\b(?:if|for|while|until|case)\b/;

interface Heredoc {
  at: number;
  delimiter: string;
  stripsTabs: boolean;
  expands: boolean;
}

function parametersIn(word: string): string {
  const unquoted = word.replace(/\\.|"(?:[^"\\]|\\.)*"|'[^']*'/g, (part) =>
    part[0] === '"' ? part.replace(/\\./g, "") : "",
  );
  return Array.from(unquoted.matchAll(/\$(?:(\d)|\{#?(\d+))/g), (match) => `\${${match[1] ?? match[2]}}`).join("");
}

/** Reads commands as the shell does, and rewrites the patterns, redirections and here-documents in them. */
export class CommandScanner extends WordScanner {
  private heredocs: Heredoc[] = [];

  /** Stops before `closer`, or before what ends an arm of a `case`. */
  commands(closer: string): void {
    let startsCommand = true;
    while (this.skipBlanks() && !this.isAt(closer) && !(closer === ";;" && this.endsArm(startsCommand))) {
      if (this.newline() || this.take(SEPARATOR)) startsCommand = true;
      else if (!this.redirection(startsCommand)) startsCommand = startsCommand ? this.commandStart() : this.argument();
    }
  }

  private endsArm(startsCommand: boolean): boolean {
    return this.isAt(";&") || (startsCommand && this.sees(/esac(?![\w=-])/y));
  }

  private newline(): boolean {
    if (!this.take(/\n/y)) return false;
    for (const heredoc of this.heredocs.splice(0)) this.heredocBody(heredoc);
    return true;
  }

  private skipLines(): boolean {
    while (this.skipBlanks() && this.newline());
    return this.at < this.text.length;
  }

  private argument(): boolean {
    if (this.take(FUNCTION_PARENTHESES)) return true;
    return this.word() === "{";
  }

  /** Returns whether a command may start after it. */
  private commandStart(): boolean {
    if (this.isAt("((") && this.arithmetic(0)) return true;
    if (this.isAt("(")) {
      this.nested(1, ")");
      return true;
    }
    const from = this.at;
    if (this.take(/\[\[(?=\s)/y)) return this.test();
    // To the shell `[` is a command like any other.
    if (this.take(/\[(?=\s)/y)) this.write(from, this.at, "test");
    else if (this.take(/case(?=\s)/y)) this.arms();
    else if (this.take(/(?:for|select)(?=[\s(])/y)) return this.loopHead();
    else if (this.take(/(?:time(?:[ \t]+-p)?|coproc(?:[ \t]+\w+(?=[ \t]+\{))?|!)(?=[ \t]+\S)/y))
      return this.write(from, this.at, "");
    else return BEFORE_COMMAND.test(this.word());
    return false;
  }

  private loopHead(): boolean {
    this.skipBlanks();
    if (this.isAt("((")) return this.arithmetic(0);
    this.word();
    const end = this.at;
    if (this.sees(/[ \t]+do\s/y)) return this.write(end, end + 1, "; ");
    if (this.take(/\s+in(?=[ \t]*[;\n])|\s*\n\s*in(?=\s)/y)) this.write(end, this.at, " in _ ", "\\\n");
    return false;
  }

  private test(): boolean {
    while (this.skipLines() && !this.take(/\]\](?![^\s;&|)<>`])/y)) {
      const start = this.at;
      if (this.take(/=~/y)) this.regularExpression(start);
      else if (!this.take(TEST_OPERATOR)) this.quoteIfPlain(start, this.word());
    }
    return true;
  }

  private regularExpression(operator: number): void {
    this.write(operator, this.at, "==");
    this.skipBlanks();
    this.quoteIfPlain(this.at, this.word("regex"));
  }

  /** The grammar has lexers of its own for patterns, which stumble on much. */
  private quoteIfPlain(from: number, word: string): void {
    if (!/\$\(|[`\n]|^\w+$/.test(word)) this.write(from, this.at, `"_${parametersIn(word)}"`);
  }

  private arms(): void {
    this.skipBlanks();
    this.word();
    this.skipLines();
    this.take(/in/y);
    while (this.skipLines() && !this.take(/esac(?![\w=)-])/y)) {
      this.patterns();
      this.nested(0, ";;");
      const end = this.at;
      if (this.take(/;;&|;&|;;/y)) this.write(end, this.at, ";;");
    }
  }

  private patterns(): void {
    this.take(/\(/y);
    while (this.skipBlanks() && !this.take(/[)\n]/y)) {
      const from = this.at;
      const pattern = this.take(/\|/y) ? "*" : this.word();
      if (pattern !== "*") this.quoteIfPlain(from, pattern);
    }
  }

  private redirection(startsCommand: boolean): boolean {
    const at = this.at;
    const [, dash, delimiter] = this.take(HEREDOC) ?? [];
    if (delimiter !== undefined) {
      const bare = delimiter.replace(/['"\\]/g, "");
      this.heredocs.push({ at, delimiter: bare, stripsTabs: dash === "-", expands: bare === delimiter });
      return this.write(at, this.at, " <_");
    }
    const operator = this.take(REDIRECTION)?.[0];
    if (operator === undefined) return false;
    this.write(at, this.at, " > ");
    const target = !operator.endsWith("-") && this.skipBlanks() ? this.word() : "";
    const isOnlyCommand = startsCommand && !/[)\]][ \t]*$/.test(this.text.slice(Math.max(0, at - 8), at));
    return /\$\{?\d|[(`\n]/.test(target) || this.write(at, this.at, isOnlyCommand ? "_=_ " : " ");
  }

  /** Its parameters move to the redirection, and only substitutions with decisions stay. */
  private heredocBody({ at, delimiter, stripsTabs, expands }: Heredoc): void {
    const from = this.at;
    const isEnd = (line: string): boolean => (stripsTabs ? line.replace(/^\t+/, "") : line) === `${delimiter}\n`;
    let line = this.take(/.*\n/y);
    while (line && !isEnd(line[0])) line = this.take(/.*\n/y);
    const end = this.at;
    // One that never ends is a fault, and must stay one.
    if (!line) this.write(at, at + 1, " <<< ;");
    this.at = from;
    const parameters = expands ? this.heredocExpansions(end) : [];
    this.write(this.at, (this.at = end), "");
    if (line) this.write(at, at + 1, ` <"${[...new Set(parameters)].join("")}"`);
  }

  private heredocExpansions(end: number): string[] {
    const parameters: string[] = [];
    while (this.at < end) {
      const from = this.at;
      const parameter = this.take(/\$(?:(\d)|\{#?(\d+))/y);
      if (parameter) parameters.push(`\${${parameter[1] ?? parameter[2]}}`);
      else if (this.sees(/\$\(|`/y)) this.expansion();
      else this.take(/\\?[^]/y);
      const source = this.text.slice(from, this.at);
      if (source.length < 4 || !HAS_DECISION.test(source)) this.write(from, this.at, "");
    }
    return parameters;
  }
}
