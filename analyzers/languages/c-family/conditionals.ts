import type { Lexed } from "./lexer.js";
import { erase, type Token } from "./c-tokens.js";
import { looksLikeMacro, words } from "./c-keywords.js";

/** Facts about conditions, by their text without `defined` and `!`. */
export type Assumptions = Map<string, boolean>;

interface Branch {
  condition: string;
  negated: boolean;
  /** Where its tokens start among the live ones, and how many brackets are open there. */
  from: number;
  depth: number;
}

interface Candidate extends Branch {
  tokens: Token[];
  /** How many more brackets it opens than it closes. */
  surplus: number;
}

const STATEMENT_ENDS = words("; } : else");
const CONTINUATIONS = words("else { = => : catch finally");
const JOINTS = words("&& || , + | . <<");
/** Each conditional reads all the tokens in it. To bound the time, deeper ones only have their `#` lines erased. */
const MAX_DEPTH = 64;

/**
 * Erases the preprocessor lines and the branches that do not count, and returns the tokens that are left.
 * All branches count if they can stand one after the other; otherwise the first live one does.
 */
export function resolveConditionals({ tokens, directives }: Lexed, known: Assumptions = new Map()): Token[] {
  const resolver = new Resolver(new Map([...known, ["0", false], ["false", false], ["1", true], ["true", true]]));
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at]!;
    const directive = token.text === "#" ? directives.get(token) : undefined;
    if (!directive) resolver.add(token);
    else {
      at += directive.length - 1;
      resolver.obey(directive, tokens[at + 1]);
    }
  }
  return resolver.live;
}

class Resolver {
  readonly live: Token[] = [];
  private readonly open: Branch[][] = [];
  private readonly macros = new Set<string>();
  /** If the chosen branch of `#if A` leaves a bracket open, the later `#if A` that closes it must be decided alike. */
  private readonly assumed: Assumptions = new Map();
  private depth = 0;
  /** The last token of the latest branch that was a final `else`. No other `else` can follow it. */
  private chainEnd: Token | undefined;

  constructor(private readonly known: Assumptions) {}

  add(token: Token): void {
    if (token.endRow > token.row && token.kind === "sign") return erase([token]);
    if (token.kind === "word") token.isDefined = this.macros.has(token.text);
    else this.depth += token.depthChange;
    this.live.push(token);
  }

  obey(directive: Token[], next: Token | undefined): void {
    for (const token of directive) token.written = "";
    const keyword = directive[1]?.text ?? "";
    if (this.includesValue(keyword, next)) directive[0]!.written = "0";
    else if (keyword === "define") this.macros.add(directive[2]?.text ?? "");
    else if (keyword === "endif") this.close(next);
    else if (/^if(?:n?def)?$/.test(keyword)) this.open.push([this.branch(directive)]);
    else if (/^el(?:se|if(?:n?def)?)$/.test(keyword)) this.open.at(-1)?.push(this.branch(directive));
  }

  /** A file that is included as a whole initializer or last argument. */
  private includesValue(keyword: string, next: Token | undefined): boolean {
    return keyword === "include" && /^(?:=;|[(,]\))$/.test(`${this.live.at(-1)?.text}${next?.text}`);
  }

  private branch([, keyword, ...rest]: Token[]): Branch {
    const parts = rest.map(({ text }) => text).filter((text) => !/^(?:defined|\(|\))$/.test(text));
    const startsWithNot = parts.length === 2 && parts[0] === "!";
    const written = keyword!.text === "else" ? "1" : parts.slice(startsWithNot ? 1 : 0).join(" ");
    const condition = /^(?:0|false) &&[^|]*$/.test(written) ? "0" : written;
    const negated = startsWithNot || keyword!.text.endsWith("ndef");
    return { condition, negated, from: this.live.length, depth: this.depth };
  }

  private close(next: Token | undefined): void {
    const branches = this.open.pop();
    if (!branches || this.open.length > MAX_DEPTH) return;
    const candidates = branches.toReversed().map((branch): Candidate => {
      const surplus = this.depth - branch.depth;
      this.depth = branch.depth;
      return { ...branch, surplus, tokens: this.live.splice(branch.from) };
    });
    const kept = new Set(this.choose(candidates.toReversed(), next));
    for (const candidate of candidates.toReversed()) {
      if (!kept.has(candidate)) erase(candidate.tokens);
      else {
        for (const token of candidate.tokens) this.live.push(token);
        this.depth += candidate.surplus;
        if (isFinalElse(candidate.tokens)) this.chainEnd = this.live.at(-1);
      }
    }
  }

  private choose(candidates: Candidate[], next: Token | undefined): Candidate[] {
    const possible = possibleUnder(this.known, candidates);
    if (possible.some(({ surplus }) => surplus !== 0)) {
      const [first] = possibleUnder(this.assumed, possible);
      if (first && !this.known.has(first.condition)) this.assumed.set(first.condition, !first.negated);
      return first ? [first] : [];
    }
    const isChainClosed = this.chainEnd !== undefined && this.chainEnd === this.live.at(-1);
    const filled = possible.filter(({ tokens }) => tokens.length > 0 && !(isChainClosed && tokens[0]!.text === "else"));
    const around = { before: this.live.at(-1)?.text ?? ";", after: next?.text ?? "" };
    const fit = filled.every(({ tokens }, at) => at === 0 || canFollow(filled[at - 1]!.tokens, tokens, around));
    return fit ? filled : filled.slice(0, 1);
  }
}

function possibleUnder(facts: Assumptions, candidates: Candidate[]): Candidate[] {
  const certain = candidates.findIndex(({ condition, negated }) => facts.get(condition) === !negated);
  const reachable = certain < 0 ? candidates : candidates.slice(0, certain + 1);
  return reachable.filter(({ condition, negated }) => facts.get(condition) !== negated);
}

function canFollow(first: Token[], second: Token[], around: { before: string; after: string }): boolean {
  const start = second[0]!.text;
  const end = first.at(-1)!.text;
  // A constructor has one list of member initializers.
  if (start === ":" && first[0]!.text === ":") return false;
  if (JOINTS.has(start) || JOINTS.has(end)) return JOINTS.has(start) !== JOINTS.has(end);
  if (start === "else") return endsInOpenChain(first);
  if (first[0]!.text === "case" || end === "else") return true;
  return endsStatement(first) && isFreeStanding(start, around);
}

/** False for a branch that finishes a statement begun before the `#if`, or that an `else` follows: only one such can count. */
function isFreeStanding(start: string, { before, after }: { before: string; after: string }): boolean {
  if (after === "else" && (before === ")" || start !== "if")) return false;
  if (before === "else" || before === ")") return !CONTINUATIONS.has(start);
  return (
    !/^(?:=|,|\(|=>|return|do)$/.test(before) &&
    (before === "{" || STATEMENT_ENDS.has(before) || !CONTINUATIONS.has(start))
  );
}

function isFinalElse(tokens: Token[]): boolean {
  return tokens[0]?.text === "else" && tokens[1]?.text === "{" && !endsInOpenChain(tokens);
}

/** Whether its last `else` is an `else if`. */
function endsInOpenChain(tokens: Token[]): boolean {
  let depth = 0;
  let isOpen = tokens[0]!.text === "if";
  tokens.forEach(({ text, depthChange }, at) => {
    depth += depthChange;
    if (depth === 0 && text === "else") isOpen = tokens[at + 1]?.text === "if";
  });
  return isOpen;
}

/** Macros that need no semicolon, and Objective-C's `@end`, may follow the last statement. */
function endsStatement(tokens: Token[]): boolean {
  let depth = 0;
  for (let at = tokens.length - 1; at >= 0; at--) {
    const token = tokens[at]!;
    if (depth === 0 && (STATEMENT_ENDS.has(token.text) || token.text === "end")) return true;
    if (depth === 0 && token.text !== ")" && !looksLikeMacro(token)) return false;
    depth += token.depthChange;
  }
  return false;
}
