export type TokenKind = "word" | "number" | "string" | "sign";

const NOTHING: Token[] = [];
const DEPTH_CHANGE = new Map(Object.entries({ "(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1 }));

/** A token of a C-like language. Comments are none, so no rewrite touches them. */
export class Token {
  /** What to write in its place, if anything else. */
  written: string | undefined = undefined;
  /** For an opening bracket, once brackets are paired: what is in it, and the closing one. */
  inner: Token[] = NOTHING;
  closer: Token | undefined = undefined;
  /** The file defines a macro of this name. */
  isDefined = false;
  /** The first token of the erased attributes before it. */
  attribute: Token | undefined = undefined;
  endRow: number;
  /** 1 for an opening bracket, -1 for a closing one. */
  readonly depthChange: number;

  constructor(
    readonly kind: TokenKind,
    public text: string,
    readonly start: number,
    readonly row: number,
  ) {
    this.endRow = row;
    this.depthChange = kind === "sign" ? (DEPTH_CHANGE.get(text) ?? 0) : 0;
  }

  /** The last row of the token, or of the bracket pair that it opens. */
  get lastRow(): number {
    return (this.closer ?? this).endRow;
  }

  opens(bracket: "(" | "[" | "{"): boolean {
    return this.closer !== undefined && this.text === bracket;
  }

  prepend(text: string): void {
    this.written = text + (this.written ?? this.text);
  }

  /** Adds text after the token, or after the bracket pair that it opens. */
  append(text: string): void {
    const last = this.closer ?? this;
    last.written = (last.written ?? last.text) + text;
  }

  rewriteBrackets(open: string, close: string): void {
    this.written = open;
    this.closer!.written = close;
  }
}

/** The tokens with all that is in their brackets, in no particular order. */
export function flatten(tokens: readonly Token[]): Token[] {
  const flat = [...tokens];
  for (const token of flat) {
    for (const inner of token.inner) flat.push(inner);
  }
  return flat;
}

export function erase(tokens: readonly Token[]): void {
  for (const token of tokens) {
    token.written = "";
    if (!token.closer) continue;
    token.closer.written = "";
    erase(token.inner);
  }
}

export function replace(tokens: readonly Token[], text: string): void {
  erase(tokens);
  if (tokens[0]) tokens[0].written = text;
}

/** The tokens as they would be written with one space wherever the source has any. */
export function spell(tokens: readonly Token[]): string {
  const flat = flatten(tokens).flatMap((token) => (token.closer ? [token, token.closer] : token));
  let end = Infinity;
  let text = "";
  for (const token of flat.toSorted((one, other) => one.start - other.start)) {
    text += (token.start > end ? " " : "") + (token.written ?? token.text);
    end = token.start + token.text.length;
  }
  return text;
}

/** The text with its tokens' rewrites. Every line keeps its number. */
export function render(text: string, tokens: readonly Token[]): string {
  let result = "";
  let from = 0;
  for (const { written, start, text: original, row, endRow } of tokens.filter((token) => token.written !== undefined)) {
    const lineBreaks = row === endRow || written!.includes("\n") ? "" : "\n".repeat(endRow - row);
    result += text.slice(from, start) + (written || " ") + lineBreaks;
    from = start + original.length;
  }
  return result + text.slice(from);
}
