/*
 * Copies a tree out of WebAssembly memory. A tree cursor crosses the boundary several times per node and costs more
 * than the parse; reading the structs costs a small part of it. The offsets are those of the pinned web-tree-sitter
 * (wasm32), and a test compares the result with the cursor's, node by node, for every grammar.
 */
import { SyntaxTree, type Vocabulary } from "./tree.js";

const ERROR_SYMBOL = 0xffff;

// SubtreeHeapData, in 32-bit words.
const PADDING_BYTES = 1;
const PADDING_ROWS = 2;
const SIZE_BYTES = 4;
const SIZE_ROWS = 5;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const DESCENDANT_COUNT = 14;
const PRODUCTION = 16;
const VISIBLE = 1;
const EXTRA = 4;
const MISSING = 512;

// TSLanguage, in 32-bit words.
const MAX_ALIAS_LENGTH = 9;
const FIELD_COUNT = 8;
const FIELD_SLICES = 16;
const FIELD_ENTRIES = 17;
const ALIAS_SEQUENCES = 21;

// The slots of one open subtree on the stack.
const NEXT_CHILD = 0;
const CHILDREN_END = 1;
const POSITION = 2;
const PRODUCTION_ID = 3;
const INHERITED_FIELD = 4;
const VISIBLE_OWNER = 5;
const FRAME = 6;

interface Memory {
  words: Int32Array;
  halves: Uint16Array;
}

export interface TreeAddress {
  memory: Memory;
  language: number;
  tree: number;
}

export function readTree(address: TreeAddress, text: string, vocabulary: Vocabulary): SyntaxTree {
  const { words } = address.memory;
  const root = words[address.tree >>> 2]! >>> 2;
  const size = 1 + (words[root + CHILD_COUNT] === 0 ? 0 : words[root + DESCENDANT_COUNT]!);
  return new TreeReader(address, new SyntaxTree(text, vocabulary, size)).read(address.tree >>> 2);
}

export function hasError({ words }: Memory, tree: number): boolean {
  return words[(words[tree >>> 2]! >>> 2) + ERROR_COST] !== 0;
}

class TreeReader {
  private readonly words: Int32Array;
  private readonly halves: Uint16Array;
  private readonly aliases: number;
  private readonly aliasStride: number;
  private readonly fieldSlices: number;
  private readonly fieldEntries: number;
  private readonly errorType: number;
  private stack = new Int32Array(FRAME * 128);
  private top = 0;
  private count = 0;
  /** The end of the last token, in UTF-16 bytes and in rows. */
  private byte = 0;
  private row = 0;

  constructor(
    address: TreeAddress,
    private readonly tree: SyntaxTree,
  ) {
    const { words, halves } = address.memory;
    const language = address.language >>> 2;
    this.words = words;
    this.halves = halves;
    this.aliases = words[language + ALIAS_SEQUENCES]! >>> 1;
    this.aliasStride = words[language + MAX_ALIAS_LENGTH]! & 0xffff;
    this.fieldSlices = words[language + FIELD_COUNT] === 0 ? 0 : words[language + FIELD_SLICES]! >>> 1;
    this.fieldEntries = words[language + FIELD_ENTRIES]! >>> 1;
    this.errorType = tree.vocabulary.types.length - 1;
  }

  read(root: number): SyntaxTree {
    this.stack.set([root, root + 2, 0, 0, 0, -1]);
    this.readAll();
    if (this.count !== this.tree.size) throw new Error("tree-sitter's memory layout is not the expected one");
    return this.tree;
  }

  /** A loop with code after it is optimized before that code has run, and then deoptimized for every tree. */
  private readAll(): void {
    while (this.top >= 0) this.step();
  }

  private step(): void {
    const { stack, top } = this;
    const slot = stack[top + NEXT_CHILD]!;
    if (slot === stack[top + CHILDREN_END]) {
      if (top > 0) this.tree.after[stack[top + VISIBLE_OWNER]!] = this.count;
      this.top = top - FRAME;
      return;
    }
    stack[top + NEXT_CHILD] = slot + 2;
    const first = this.words[slot]!;
    if (first & 1) this.readInline(first, this.words[slot + 1]!);
    else this.readHeap(first >>> 2);
  }

  /** A small token, packed into the two words where a pointer would be. */
  private readInline(first: number, second: number): void {
    const start = this.byte + ((second >>> 16) & 0xff);
    const row = this.row + ((second >>> 8) & 0xf);
    this.byte = start + (second >>> 24);
    this.row = row;
    const flags = ((first >>> 1) & (VISIBLE | EXTRA)) | ((first << 4) & MISSING);
    const position = this.takePosition(flags);
    const type = this.visibleType((first >>> 8) & 0xff, flags, position);
    if (type >= 0) this.setEnd(this.add(type, this.fieldAt(position), start, row), this.byte, row);
    if (flags & MISSING) this.addMissing(start, row);
  }

  private readHeap(data: number): void {
    const { words } = this;
    const flags = words[data + FLAGS]!;
    const start = this.byte + words[data + PADDING_BYTES]!;
    const row = this.row + words[data + PADDING_ROWS]!;
    const end = start + words[data + SIZE_BYTES]!;
    const endRow = row + words[data + SIZE_ROWS]!;
    const position = this.takePosition(flags);
    const type = this.visibleType(words[data + SYMBOL]! & 0xffff, flags, position);
    const field = this.fieldAt(position);
    const node = type < 0 ? -1 : this.add(type, field, start, row);
    if (node >= 0) this.setEnd(node, end, endRow);
    if (type === this.errorType) {
      this.tree.faults.push({ node, missing: false, start: start >>> 1, end: end >>> 1, row, endRow });
    }
    if (words[data + CHILD_COUNT]! > 0) return this.open(data, node, field);
    if (flags & MISSING) this.addMissing(start, row);
    this.byte = end;
    this.row = endRow;
  }

  /** A subtree's children lie just before it. Those of a hidden one pass to the nearest visible node. */
  private open(data: number, node: number, field: number): void {
    if (this.top + 2 * FRAME > this.stack.length) this.growStack();
    const { stack, words } = this;
    const top = this.top + FRAME;
    stack[top + NEXT_CHILD] = data - 2 * words[data + CHILD_COUNT]!;
    stack[top + CHILDREN_END] = data;
    stack[top + POSITION] = 0;
    stack[top + PRODUCTION_ID] = words[data + PRODUCTION]! >>> 16;
    stack[top + INHERITED_FIELD] = node < 0 ? field : 0;
    stack[top + VISIBLE_OWNER] = node < 0 ? stack[this.top + VISIBLE_OWNER]! : node;
    this.top = top;
  }

  private growStack(): void {
    const larger = new Int32Array(this.stack.length * 2);
    larger.set(this.stack);
    this.stack = larger;
  }

  /** The child's place in its grammar rule, or -1 for one that may stand anywhere, like a comment. */
  private takePosition(flags: number): number {
    return flags & EXTRA ? -1 : this.stack[this.top + POSITION]!++;
  }

  private visibleType(symbol: number, flags: number, position: number): number {
    const production = this.stack[this.top + PRODUCTION_ID]!;
    if (production !== 0 && position >= 0) {
      const alias = this.halves[this.aliases + production * this.aliasStride + position]!;
      if (alias !== 0) return alias;
    }
    if (symbol === ERROR_SYMBOL) return this.errorType;
    return flags & VISIBLE || this.top === 0 ? symbol : -1;
  }

  private fieldAt(position: number): number {
    if (position < 0) return 0;
    const { halves, stack, top } = this;
    const production = stack[top + PRODUCTION_ID]!;
    if (production !== 0 && this.fieldSlices !== 0) {
      const slice = this.fieldSlices + production * 2;
      const first = this.fieldEntries + halves[slice]! * 2;
      // An entry's second half is the position, with a flag above it that marks inherited entries.
      for (let entry = first, end = first + halves[slice + 1]! * 2; entry < end; entry += 2) {
        if (halves[entry + 1] === position) return halves[entry]!;
      }
    }
    return stack[top + INHERITED_FIELD]!;
  }

  private add(type: number, field: number, start: number, row: number): number {
    const { tree } = this;
    const node = this.count++;
    tree.type[node] = type;
    tree.field[node] = field;
    tree.parent[node] = this.stack[this.top + VISIBLE_OWNER]!;
    tree.after[node] = node + 1;
    tree.start[node] = start >>> 1;
    tree.row[node] = row;
    return node;
  }

  private setEnd(node: number, end: number, endRow: number): void {
    this.tree.end[node] = end >>> 1;
    this.tree.endRow[node] = endRow;
  }

  private addMissing(byte: number, row: number): void {
    const node = this.stack[this.top + VISIBLE_OWNER]!;
    this.tree.faults.push({ node, missing: true, start: byte >>> 1, end: byte >>> 1, row, endRow: row });
  }
}
