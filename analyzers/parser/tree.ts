/** The names of a grammar, indexed by the numbers that its trees hold. */
export interface Vocabulary {
  types: readonly string[];
  named: readonly boolean[];
  isComment: readonly boolean[];
  fields: readonly (string | undefined)[];
}

/** Rows count from 0, offsets are string indexes. */
export interface Fault {
  /** An `ERROR` node, or the parent of a token that the parser had to assume. */
  node: number;
  missing: boolean;
  start: number;
  end: number;
  row: number;
  endRow: number;
}

export const NODE_BYTES = 28;

/** Bounds a search among nodes, any number of which may start at one offset. */
const NODES_PER_CHARACTER = 4;

/**
 * A parse tree as parallel arrays in source order. Node 0 is the root, and the descendants of node `n` are
 * `n + 1` up to `after[n]`, so that a walk is a loop. It holds no WebAssembly memory and needs no freeing.
 */
export class SyntaxTree {
  readonly size: number;
  readonly type: Uint16Array;
  readonly field: Uint16Array;
  readonly parent: Int32Array;
  readonly after: Int32Array;
  readonly start: Int32Array;
  readonly end: Int32Array;
  readonly row: Int32Array;
  readonly endRow: Int32Array;
  readonly faults: Fault[] = [];

  constructor(
    readonly text: string,
    readonly vocabulary: Vocabulary,
    buffer: ArrayBufferLike,
  ) {
    const size = (this.size = buffer.byteLength / NODE_BYTES);
    this.parent = new Int32Array(buffer, 0, size);
    this.after = new Int32Array(buffer, size * 4, size);
    this.start = new Int32Array(buffer, size * 8, size);
    this.end = new Int32Array(buffer, size * 12, size);
    this.row = new Int32Array(buffer, size * 16, size);
    this.endRow = new Int32Array(buffer, size * 20, size);
    this.type = new Uint16Array(buffer, size * 24, size);
    this.field = new Uint16Array(buffer, size * 26, size);
  }

  textOf(node: number): string {
    return this.text.slice(this.start[node], this.end[node]);
  }

  /** The text between two offsets without its comments and the white space before them. Meant for short spans. */
  codeBetween(from: number, to: number): string {
    const { text, start, end } = this;
    if (!/[/#]|--/.test(text.slice(from, to))) return text.slice(from, to);
    let code = "";
    let at = from;
    const first = this.lastStartingBy(from);
    for (
      let node = first;
      node < Math.min(this.size, first + NODES_PER_CHARACTER * (to - from)) && start[node]! < to;
      node++
    ) {
      if (!this.isComment(node) || end[node]! <= at) continue;
      code += text.slice(at, start[node]).trimEnd();
      at = end[node]!;
    }
    return code + text.slice(at, to);
  }

  private lastStartingBy(offset: number): number {
    let low = 0;
    for (let high = this.size - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.start[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  isComment(node: number): boolean {
    return this.vocabulary.isComment[this.type[node]!]!;
  }

  isLeaf(node: number): boolean {
    return this.after[node] === node + 1;
  }
}
