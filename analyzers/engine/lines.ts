import type { SyntaxTree } from "../parser/tree.js";
import type { ClassifiedTree } from "./roles.js";

const BLANK = 0;
const COMMENT = 1;
const CODE = 2;

function countLines(text: string): number {
  let count = text === "" || text.endsWith("\n") ? 0 : 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** The row of a node's last character that is not white space. */
export function lastRow(tree: SyntaxTree, node: number): number {
  let row = tree.endRow[node]!;
  for (let at = tree.end[node]! - 1; at > tree.start[node]! && isSpace(tree.text.charCodeAt(at)); at--) {
    if (tree.text.charCodeAt(at) === 10) row--;
  }
  return row;
}

function isSpace(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0xfeff;
}

/** Which rows of a file hold code, only a comment, or nothing. */
export class LineMap {
  readonly total: number;
  readonly comments: number[] = [];
  private readonly kinds: Uint8Array;
  private readonly decorated: Uint8Array;
  /** `codeBefore[row]` is the number of code rows above `row`. */
  private readonly codeBefore: Int32Array;

  /** `original` is the file as written: what was blanked in order to parse it is still code. */
  constructor(source: ClassifiedTree, original: string) {
    const { tree } = source;
    this.total = countLines(original);
    this.kinds = new Uint8Array(this.total + 1);
    this.decorated = new Uint8Array(this.total + 1);
    this.codeBefore = new Int32Array(this.total + 2);
    this.collect(source);
    this.markTree(tree);
    if (original !== tree.text) this.markBlanked(original, tree.text);
    this.sumCodeRows();
  }

  get code(): number {
    return this.codeRows(0, this.total);
  }

  get comment(): number {
    return this.kinds.reduce((count, kind) => count + (kind === COMMENT ? 1 : 0), 0);
  }

  /** Both rows are included. */
  codeRows(first: number, last: number): number {
    return last < first ? 0 : this.codeBefore[Math.min(last, this.total) + 1]! - this.codeBefore[first]!;
  }

  isCode(row: number): boolean {
    return this.kinds[row] === CODE;
  }

  isComment(row: number): boolean {
    return this.kinds[row] === COMMENT;
  }

  isDecorator(row: number): boolean {
    return this.decorated[row] === 1;
  }

  /**
   * Marks the rows of a decorator. Its last row is not marked if more code follows on it, as in `@Override void f()`.
   */
  private markDecorator(tree: SyntaxTree, node: number): void {
    const last = lastRow(tree, node);
    let next = tree.after[node]!;
    while (next < tree.size && tree.isComment(next)) next = tree.after[next]!;
    this.decorated.fill(1, tree.row[node], last + 1);
    if (tree.row[next] === last && tree.text[tree.start[next]!] !== "\n") this.decorated[last] = 0;
  }

  private collect({ tree, roles, marked }: ClassifiedTree): void {
    for (const node of marked) {
      if (roles[node] === "comment") this.comments.push(node);
      else if (roles[node] === "decorator") this.markDecorator(tree, node);
    }
  }

  private sumCodeRows(): void {
    for (let row = 0; row <= this.total; row++) {
      this.codeBefore[row + 1] = this.codeBefore[row]! + (this.kinds[row] === CODE ? 1 : 0);
    }
  }

  private markTree(tree: SyntaxTree): void {
    let from = 0;
    let row = 0;
    for (const node of this.comments) {
      this.mark(tree.text.slice(from, tree.start[node]), row, CODE);
      this.mark(tree.textOf(node), tree.row[node]!, COMMENT);
      from = tree.end[node]!;
      row = tree.endRow[node]!;
    }
    this.mark(tree.text.slice(from), row, CODE);
  }

  /** A row that a rewrite changed still counts as code, even if nothing is left of it. */
  private markBlanked(original: string, parsed: string): void {
    const parsedRows = parsed.split("\n");
    original.split("\n").forEach((text, row) => {
      const parsedText = parsedRows[row] ?? "";
      if (text === parsedText) return;
      const written = text.replace(/\s+/g, "");
      if (written === "") this.kinds[row] = BLANK;
      else if (written !== parsedText.replace(/\s+/g, "")) this.kinds[row] = CODE;
    });
  }

  private mark(text: string, firstRow: number, kind: number): void {
    let row = firstRow;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 10) row++;
      if (isSpace(code)) continue;
      if (this.kinds[row]! < kind) this.kinds[row] = kind;
      at = text.indexOf("\n", at);
      if (at < 0) return;
      row++;
    }
  }
}
