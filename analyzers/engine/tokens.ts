import type { TokenCounts } from "./derived.js";
import type { ClassifiedTree } from "./roles.js";
import type { Unit } from "./unit.js";

/** A pair of brackets is one operator, counted where it opens. */
const NO_OPERATOR = new Set([")", "]", "}"]);
/** Some grammars make named nodes of keywords such as `void`, `mut` or `private`. They are operators all the same. */
const KEYWORD_TYPE = /_(?:type|specifier|modifier|keyword|builtin)$/;
const QUOTE = /^[\w@$#]{0,3}["'`]+#*$/;

/** Gives each distinct token of a file a number: even for operators, odd for operands. */
export class TokenTable {
  private readonly operators = new Map<string, number>();
  private readonly operands = new Map<string, number>();
  private total = { operators: 0, operands: 0 };
  /** For each token number, the last count in which it was seen. */
  private readonly seenIn: number[] = [];
  private counting = 0;

  operator(text: string): number {
    return this.numberFor(this.operators, text, 0);
  }

  operand(text: string): number {
    return this.numberFor(this.operands, text, 1);
  }

  /** Counts the tokens from `from` on, and adds them to the file's. */
  count(tokens: readonly number[], from: number): TokenCounts {
    const mark = ++this.counting;
    const distinct = [0, 0];
    let totalOperands = 0;
    for (let at = from; at < tokens.length; at++) {
      const token = tokens[at]!;
      totalOperands += token & 1;
      if (this.seenIn[token >>> 1] !== mark) distinct[token & 1]!++;
      this.seenIn[token >>> 1] = mark;
    }
    const totalOperators = tokens.length - from - totalOperands;
    this.total.operators += totalOperators;
    this.total.operands += totalOperands;
    return { distinctOperators: distinct[0]!, distinctOperands: distinct[1]!, totalOperators, totalOperands };
  }

  get fileCounts(): TokenCounts {
    return {
      distinctOperators: this.operators.size,
      distinctOperands: this.operands.size,
      totalOperators: this.total.operators,
      totalOperands: this.total.operands,
    };
  }

  private numberFor(table: Map<string, number>, text: string, parity: number): number {
    let token = table.get(text);
    if (token === undefined) {
      token = (this.seenIn.push(0) - 1) * 2 + parity;
      table.set(text, token);
    }
    return token;
  }
}

/** The operators and operands of each unit, without those of the units in it. */
export function countTokens(source: ClassifiedTree, units: readonly Unit[], table: TokenTable): Map<Unit, TokenCounts> {
  const { after } = source.tree;
  const reader = new TokenReader(source, table);
  const counts = new Map<Unit, TokenCounts>();
  const open: { unit: Unit; from: number }[] = [];
  const closeBefore = (node: number): void => {
    while (open.length > 0 && after[open.at(-1)!.unit.node]! <= node) {
      const { unit, from } = open.pop()!;
      reader.readUpTo(after[unit.node]!);
      counts.set(unit, table.count(reader.tokens, from));
      reader.tokens.length = from;
    }
  };
  for (const unit of units) {
    closeBefore(unit.node);
    reader.readUpTo(unit.header.first?.index ?? unit.node);
    open.push({ unit, from: reader.tokens.length });
  }
  closeBefore(source.tree.size);
  return counts;
}

/** Whether a node is a single token, whatever the grammar has inside it. */
export function isWholeToken({ tree, roles }: ClassifiedTree, node: number): boolean {
  if (tree.isLeaf(node) || roles[node] === "number") return true;
  if (roles[node] !== "string") return false;
  for (let inner = node + 1; inner < tree.after[node]!; inner++) {
    if (roles[inner] === "interpolation") return false;
  }
  return true;
}

class TokenReader {
  readonly tokens: number[] = [];
  private next = 0;
  /** By node type: the token number of a keyword or sign, -1 if it does not count. */
  private readonly operatorOfType: (number | undefined)[];
  private readonly isKeywordType: (boolean | undefined)[];

  constructor(
    private readonly source: ClassifiedTree,
    private readonly table: TokenTable,
  ) {
    this.operatorOfType = source.tree.vocabulary.types.map(() => undefined);
    this.isKeywordType = source.tree.vocabulary.types.map(() => undefined);
  }

  readUpTo(end: number): void {
    const { source } = this;
    const { tree, roles } = source;
    let node = this.next;
    while (node < end) {
      const role = roles[node];
      const whole =
        role === undefined ? tree.after[node] === node + 1 : role === "comment" || isWholeToken(source, node);
      if (whole && role !== "comment") this.add(node);
      node = whole ? tree.after[node]! : node + 1;
    }
    this.next = node;
  }

  private add(node: number): void {
    const { tree } = this.source;
    if (tree.start[node] === tree.end[node] || this.isQuote(node)) return;
    const type = tree.type[node]!;
    const token = tree.vocabulary.named[type] ? this.namedToken(node) : (this.operatorOfType[type] ??= this.sign(type));
    if (token >= 0) this.tokens.push(token);
  }

  /** A string with an interpolation is read piece by piece, and its quotes are no tokens. */
  private isQuote(node: number): boolean {
    const { tree, roles } = this.source;
    const string = tree.parent[node]!;
    if (roles[string] !== "string") return false;
    return (node === string + 1 || tree.after[node] === tree.after[string]) && QUOTE.test(tree.textOf(node));
  }

  private sign(type: number): number {
    const text = this.source.tree.vocabulary.types[type]!;
    return text.trim() === "" || NO_OPERATOR.has(text) ? -1 : this.table.operator(text);
  }

  /** Some grammars name their operators (`?.`, Scala's `+`): a token of signs alone is one all the same. */
  private namedToken(node: number): number {
    const { tree } = this.source;
    const text = tree.textOf(node);
    const type = tree.type[node]!;
    if ((this.isKeywordType[type] ??= KEYWORD_TYPE.test(tree.vocabulary.types[type]!)))
      return this.table.operator(text);
    const startsWithLetter = (text.charCodeAt(0) | 32) >= 97 && (text.charCodeAt(0) | 32) <= 122;
    if (startsWithLetter || this.source.roles[node] === "string") return this.table.operand(text);
    if (text.trim() === "") return -1;
    return /^[-+*/%=<>!&|^~?:.;@]+$/.test(text) ? this.table.operator(text) : this.table.operand(text);
  }
}
