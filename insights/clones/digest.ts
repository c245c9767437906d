import type { ClassifiedTree, Role } from "../../analyzers/engine/roles.js";
import { isWholeToken } from "../../analyzers/engine/tokens.js";
import { isCollection } from "../../analyzers/explain/statements.js";
import type { Vocabulary } from "../../analyzers/parser/tree.js";
import { fnv } from "../../project/hash.js";
import type { Statement } from "./fingerprint.js";
import { mix } from "./mix.js";

const NAME = fnv("a name");
const LITERAL = fnv("a literal");
const MEMBER = fnv("a member");
/** So many commas make a table of any list, also of the arguments of `listOf` or `vec!`. */
const COMMAS_OF_A_TABLE = 10;
/** Branching code is less often alike by chance, so it may be shorter. */
const BULK_OF_A_DECISION = 4;
const LITERAL_WORD = /^(?:true|false|null|nil|none|undefined|nullptr)$/i;
const WORD = /[\p{L}\p{N}_$]/u;
const DECISIONS = new Set<Role | undefined>(["if", "else-if", "ternary", "loop", "for-clause", "switch", "catch"]);
const UNITS = new Set<Role | undefined>(["function", "lambda", "block"]);
const WEIGHTLESS =
  /^import_|^use_declaration$|^(?:type_annotation|type_arguments|type_parameters|(?:formal_|method_)?parameters|parameter_list)$/;

interface TypeFacts {
  hash: number;
  /** Separators are a matter of style. */
  isIgnored: boolean;
  isCollection: boolean;
  /** Imports, signatures and types say nothing about what the code does. */
  isWeightless: boolean;
}

const factsByVocabulary = new WeakMap<Vocabulary, TypeFacts[]>();

/** By name, not by number, so that JavaScript matches TypeScript and C matches C++. */
function factsOf(vocabulary: Vocabulary): TypeFacts[] {
  const facts =
    factsByVocabulary.get(vocabulary) ??
    vocabulary.types.map((type, id) => ({
      hash: fnv(type),
      isIgnored: !vocabulary.named[id] && /^[;,\s]*$/.test(type),
      isCollection: vocabulary.named[id] === true && isCollection(type),
      isWeightless: WEIGHTLESS.test(type),
    }));
  factsByVocabulary.set(vocabulary, facts);
  return facts;
}

/** For every node of a tree, what clone detection needs to know of its subtree. Two passes, whatever the depth. */
export class Digest {
  /** A hash in which all names are alike, and all literals. */
  readonly shape: Int32Array;
  /** A hash of the tokens as written. */
  readonly exact: Int32Array;
  readonly tokens: Int32Array;
  /** The tokens that are not data, imports or signatures, and a few more for each decision. */
  readonly bulk: Int32Array;
  /** The bulk, with siblings of one shape counted once. */
  readonly variety: Int32Array;
  /** Decisions and functions. */
  readonly logic: Int32Array;
  /** The tokens in entries of tables and lists that hold no logic. */
  readonly data: Int32Array;
  /** The hashes of the names in source order; `namesBefore[node]` of them come before that node. */
  readonly names: Int32Array;
  readonly namesBefore: Int32Array;
  private readonly facts: TypeFacts[];

  constructor(private readonly source: ClassifiedTree) {
    const { size, vocabulary } = source.tree;
    this.facts = factsOf(vocabulary);
    this.shape = new Int32Array(size);
    this.exact = new Int32Array(size);
    this.tokens = new Int32Array(size);
    this.bulk = new Int32Array(size);
    this.variety = new Int32Array(size);
    this.logic = new Int32Array(size);
    this.data = new Int32Array(size);
    this.namesBefore = new Int32Array(size + 1);
    const names: number[] = [];
    for (const node of this.readTokens(names).reverse()) this.combine(node);
    this.names = Int32Array.from(names);
  }

  statementAt(node: number): Omit<Statement, "line" | "endLine"> {
    return {
      shape: this.shape[node]!,
      exact: this.exact[node]!,
      tokens: this.tokens[node]!,
      bulk: this.bulk[node]!,
      variety: this.variety[node]!,
      logic: this.logic[node]!,
      data: this.data[node]!,
      firstName: this.namesBefore[node]!,
      afterName: this.namesBefore[this.source.tree.after[node]!]!,
    };
  }

  /** Returns the nodes that are made of others. */
  private readTokens(names: number[]): number[] {
    const { tree, roles } = this.source;
    const composite: number[] = [];
    for (let node = 0; node < tree.size;) {
      const isSkipped = roles[node] === "comment" || roles[node] === "decorator";
      const isWhole = isSkipped || isWholeToken(this.source, node);
      if (!isWhole) composite.push(node);
      else if (!isSkipped) this.readToken(node, names);
      const next = isWhole ? tree.after[node]! : node + 1;
      while (node < next) this.namesBefore[++node] = names.length;
    }
    return composite;
  }

  private readToken(node: number, names: number[]): void {
    const { tree } = this.source;
    const facts = this.facts[tree.type[node]!]!;
    const [start, end] = [tree.start[node]!, tree.end[node]!];
    if (start === end || facts.isIgnored) return;
    const exact = fnv(tree.text, start, end);
    const shape = this.shapeOfToken(node) ?? exact;
    if (shape === NAME)
      names.push(tree.text[start - 1] === "." || tree.text[start - 1] === ">" ? mix(exact, MEMBER) : exact);
    this.shape[node] = shape;
    this.exact[node] = exact;
    this.tokens[node] = this.bulk[node] = this.variety[node] = 1;
  }

  /** `undefined` for a keyword or an operator. */
  private shapeOfToken(node: number): number | undefined {
    const { tree, roles } = this.source;
    if (roles[node] === "string" || roles[node] === "number" || roles[tree.parent[node]!] === "string") return LITERAL;
    const text = tree.textOf(node);
    if (LITERAL_WORD.test(text)) return LITERAL;
    return tree.vocabulary.named[tree.type[node]!] && WORD.test(text) ? NAME : undefined;
  }

  private combine(node: number): void {
    const { tree, roles } = this.source;
    const facts = this.facts[tree.type[node]!]!;
    let shape = facts.hash;
    let [exact, commas] = [0, 0];
    this.logic[node] = DECISIONS.has(roles[node]) || UNITS.has(roles[node]) ? 1 : 0;
    for (let child = node + 1; child < tree.after[node]!; child = tree.after[child]!) {
      if (tree.text[tree.start[child]!] === ",") commas++;
      if (this.tokens[child] === 0) continue;
      shape = mix(shape, this.shape[child]!);
      exact = mix(exact, this.exact[child]!);
      this.tokens[node]! += this.tokens[child]!;
      this.logic[node]! += this.logic[child]!;
    }
    this.shape[node] = shape;
    this.exact[node] = exact;
    const isData = commas >= COMMAS_OF_A_TABLE || (facts.isCollection && roles[node] !== "operation");
    if (!facts.isWeightless) this.weigh(node, isData);
  }

  private weigh(node: number, isData: boolean): void {
    const { after } = this.source.tree;
    if (DECISIONS.has(this.source.roles[node])) this.bulk[node] = this.variety[node] = BULK_OF_A_DECISION;
    let seen: Set<number> | undefined;
    for (let child = node + 1; child < after[node]!; child = after[child]!) {
      const isEntry = isData && this.logic[child] === 0;
      this.data[node]! += isEntry ? this.tokens[child]! : this.data[child]!;
      if (isEntry) continue;
      this.bulk[node]! += this.bulk[child]!;
      const isRepeat = this.tokens[child]! > 1 && (seen ??= new Set()).size === seen.add(this.shape[child]!).size;
      if (!isRepeat) this.variety[node]! += this.variety[child]!;
    }
  }
}
