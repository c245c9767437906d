import type { Token } from "./c-tokens.js";

const OPENER_OF = new Map(Object.entries({ ")": "(", "]": "[", "}": "{" }));
/** Deeper brackets are left unpaired, so that rewrites may recurse. */
const MAX_DEPTH = 300;

/** Puts what is between two brackets into the first, and returns the outermost tokens. */
export function pairBrackets(tokens: readonly Token[], text: string): Token[] {
  const pairing = new Pairing(undefined).read(tokens);
  if (pairing.isBalanced) return pairing.pending;
  for (const token of tokens) [token.inner, token.closer] = [[], undefined];
  return new Pairing(indentations(text)).read(tokens).pending;
}

function indentations(text: string): number[] {
  return text.split("\n").map((line) => /^[ \t]*/.exec(line)![0].replaceAll("\t", "    ").length);
}

class Pairing {
  readonly pending: Token[] = [];
  /** The indexes in `pending` of the brackets that are open. */
  private readonly open: number[] = [];
  private tooDeep = 0;

  /** Where braces do not add up, the indentation of each row tells which belong together. */
  constructor(private readonly indents: number[] | undefined) {}

  read(tokens: readonly Token[]): this {
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at]!;
      if (token.depthChange < 0 && this.close(token, at === 0 || token.row > tokens[at - 1]!.endRow)) continue;
      this.pending.push(token);
      if (token.depthChange > 0) this.noteOpener();
    }
    return this;
  }

  get isBalanced(): boolean {
    return this.open.length === 0 && !this.pending.some((token) => token.text === "}");
  }

  private noteOpener(): void {
    if (this.open.length < MAX_DEPTH) this.open.push(this.pending.length - 1);
    else this.tooDeep++;
  }

  private get innermost(): Token | undefined {
    return this.pending[this.open.at(-1) ?? -1];
  }

  private close(closer: Token, startsLine: boolean): boolean {
    if (this.tooDeep > 0) return this.tooDeep-- < 0;
    if (closer.text === "}") this.abandonBefore(closer, startsLine);
    const opener = this.innermost;
    if (!opener || opener.text !== OPENER_OF.get(closer.text)) return false;
    opener.inner = this.pending.splice(this.open.pop()! + 1);
    opener.closer = closer;
    return true;
  }

  private abandonBefore(closer: Token, startsLine: boolean): void {
    const indents = startsLine ? this.indents : undefined;
    const isLost = (opener: Token): boolean =>
      opener.text !== "{" ||
      (indents !== undefined && this.open.length > 1 && indents[opener.row]! > indents[closer.row]!);
    while (this.innermost && isLost(this.innermost)) this.open.pop();
  }
}

/** The runs of tokens between separators. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const runs: Token[][] = [[]];
  for (let at = 0; at < tokens.length; at++) {
    const end = separator === "," && tokens[at]!.text === "<" ? afterAngles(tokens, at) : at;
    if (end > at) runs.at(-1)!.push(...tokens.slice(at, (at = end - 1) + 1));
    else if (tokens[at]!.text === separator) runs.push([]);
    else runs.at(-1)!.push(tokens[at]!);
  }
  return runs;
}

const MAX_ANGLE_TOKENS = 300;

/** The index after the template arguments that start at `from`, or `from` if none do. */
export function afterAngles(tokens: readonly Token[], from: number): number {
  if (tokens[from]?.text !== "<") return from;
  let depth = 0;
  for (let at = from; at < tokens.length && at < from + MAX_ANGLE_TOKENS; at++) {
    const { text } = tokens[at]!;
    if (text === ";") break;
    if (text === "<") depth++;
    else if (text === ">" && --depth === 0) return at + 1;
  }
  return from;
}

export function indexFrom(tokens: readonly Token[], from: number, text: string): number {
  let at = from;
  while (at < tokens.length && tokens[at]!.text !== text) at++;
  return at;
}

/** The indexes of the colons that belong to no `?`. */
export function separatingColons(tokens: readonly Token[]): number[] {
  const colons: number[] = [];
  let openTernaries = 0;
  tokens.forEach(({ text }, at) => {
    if (text === "?") openTernaries++;
    else if (text === ":" && openTernaries > 0) openTernaries--;
    else if (text === ":") colons.push(at);
  });
  return colons;
}
