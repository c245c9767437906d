import { Token, type TokenKind } from "./c-tokens.js";

export interface Lexed {
  tokens: Token[];
  /** The tokens of each preprocessor line, by its `#`. They are in `tokens` too. */
  directives: Map<Token, Token[]>;
}

const WORD = String.raw`[A-Za-z_$\x80-\uffff][\w$\x80-\uffff]*`;
const NUMBER = String.raw`\.?\d(?:[eEpP][-+]|'(?=\w)|[\w.])*`;
const SIGN = String.raw`\\[ \t]*\n|::|->\*?|\.\.\.|&&|\|\||\+\+|--|<=>|<<=?|[-+*/%&|^<>=!]=|\S`;
const BLOCK_COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const CHARACTER = String.raw`'(?:[^'\\\n]|\\.){1,12}'`;

const DIGIT = /^\.?\d/;
const KINDS = Array.from({ length: 128 }, (_, code) => kindByStart(String.fromCharCode(code)));

function syntax(comment: string, string: string): RegExp {
  return new RegExp(`${comment}|${string}|${WORD}|${NUMBER}|${SIGN}`, "g");
}

export const C_SYNTAX = syntax(
  String.raw`${BLOCK_COMMENT}|//(?:.*\\\n)*[^\n]*`,
  String.raw`(?:u8|[uUL])?(?:R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)|"(?:[^"\\\n]|\\[^])*"?|${CHARACTER})`,
);

export const CSHARP_SYNTAX = syntax(
  String.raw`${BLOCK_COMMENT}|//[^\n]*`,
  String.raw`("{3,})[^]*?(?:\1|$)|@\$?"(?:[^"]|"")*"?|"(?:[^"\\\n]|\\.)*"?|${CHARACTER}|(?<=#[ \t]{0,8})(?:region|error|warning|:)[^\n]*`,
);

/** Nothing for a character that starts tokens of several kinds. */
function kindByStart(character: string): TokenKind | undefined {
  if (`/.'@uULR`.includes(character)) return undefined;
  if (character === '"') return "string";
  if (DIGIT.test(character)) return "number";
  return /[\w$]/.test(character) ? "word" : "sign";
}

function kindOf(text: string): TokenKind | "comment" {
  if (text[0] === "/") return text[1] === "/" || text[1] === "*" ? "comment" : "sign";
  if (text[0] === ".") return DIGIT.test(text) ? "number" : "sign";
  if (text === "'" || text === "@") return "sign";
  return text.includes('"') || text.includes("'") ? "string" : "word";
}

/** All the tokens are matched in one call, which is several times faster than a call for each. */
export function lex(text: string, pattern: RegExp): Lexed {
  const lexer = new Lexer(text);
  const written = text.match(pattern) ?? [];
  for (let at = 0, end = 0; at < written.length; at++) end = lexer.add(written[at]!, end);
  return lexer;
}

class Lexer implements Lexed {
  readonly tokens: Token[] = [];
  readonly directives = new Map<Token, Token[]>();
  private directive: Token[] | undefined;
  private startsLine = true;
  private row = 0;
  private nextBreak: number;

  constructor(private readonly text: string) {
    this.nextBreak = this.breakFrom(0);
  }

  /** Only white space lies between `from` and the token. Returns its end. */
  add(text: string, from: number): number {
    const index = this.text.indexOf(text, from);
    const end = index + text.length;
    // A line break within a comment or after a backslash ends no preprocessor line.
    if (this.nextBreak < index) {
      this.advance(index);
      this.startsLine = true;
      this.directive = undefined;
    }
    const { row } = this;
    if (this.nextBreak < end) this.advance(end);
    const kind = KINDS[text.charCodeAt(0)] ?? kindOf(text);
    if (kind === "comment") return end;
    const token = new Token(kind, text, index, row);
    token.endRow = this.row;
    this.tokens.push(token);
    if (this.startsLine && text === "#") this.directives.set(token, (this.directive = []));
    this.directive?.push(token);
    this.startsLine = false;
    return end;
  }

  private advance(offset: number): void {
    for (; this.nextBreak < offset; this.row++) this.nextBreak = this.breakFrom(this.nextBreak + 1);
  }

  private breakFrom(offset: number): number {
    const at = this.text.indexOf("\n", offset);
    return at < 0 ? Infinity : at;
  }
}
