/** A run of Go statements that are executed together. Columns count bytes from 1; the end is exclusive. */
export interface Block {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  statements: number;
  hit: boolean;
}

/** What reports say about one source file. Whatever any of them saw run has run. */
export class Hits {
  /** Each executable line, and whether it ran. */
  readonly lines = new Map<number, boolean>();
  /** For the functions that begin on a line, from left to right, whether each was called. */
  readonly calls = new Map<number, boolean[]>();
  readonly blocks = new Map<string, Block>();

  addLine(line: number, hit: boolean): void {
    // Some tools put generated code on line 0.
    if (line > 0) this.lines.set(line, hit || this.lines.get(line) === true);
  }

  addFunction(line: number, called: boolean): void {
    const calls = this.calls.get(line) ?? [];
    calls.push(called);
    this.calls.set(line, calls);
  }

  addBlock(block: Block): void {
    const key = `${block.line}.${block.column},${block.endLine}.${block.endColumn}`;
    if (!this.blocks.get(key)?.hit) this.blocks.set(key, block);
  }

  merge(other: Hits): void {
    for (const [line, hit] of other.lines) this.addLine(line, hit);
    for (const block of other.blocks.values()) this.addBlock(block);
    for (const [line, calls] of other.calls) {
      const known = this.calls.get(line) ?? [];
      const longer = known.length > calls.length ? known : calls;
      this.calls.set(
        line,
        longer.map((_, index) => known[index] === true || calls[index] === true),
      );
    }
  }
}

export type ReportFormat =
  | "lcov"
  | "cobertura"
  | "istanbul"
  | "simplecov"
  | "go"
  | "jacoco"
  | "clover"
  | "coverage.py"
  | "llvm-cov";

export interface ReportedFile {
  /** As the report spells it. The same path may come several times. */
  path: string;
  hits: Hits;
}

export interface Report {
  format: ReportFormat;
  files: ReportedFile[];
  /** Cobertura's `<source>` folders: each relative path lies in one of them. */
  sources?: string[];
}

/** The text is not a whole, valid report. The message gives the cause, but not the file's name. */
export class MalformedReport extends Error {
  constructor(
    cause: string,
    readonly remedy = "have the tests write it again",
  ) {
    super(cause);
  }
}
