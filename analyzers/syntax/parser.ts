import { Unmeasurable } from "../measurement.js";
import type { ParserHandle, Runtime } from "./runtime.js";

/** Parses texts of one language, one after another. */
export class Parser {
  private idle: ParserHandle | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly language: number,
  ) {
    this.idle = this.create();
  }

  /** The address of a tree, which the caller deletes; 0 if the parser stalled, or stopped at an error. */
  parse(text: string, deadline: number, stopAtError: boolean): number {
    const handle = this.idle ?? this.create();
    // A parser that was stopped or crashed is never used again.
    this.idle = undefined;
    const hasStalled = stallDetector(text);
    const tree = this.runtime.parse(
      handle,
      text,
      (offset, hasError) => (stopAtError && hasError) || hasStalled(offset) || Date.now() > deadline,
    );
    if (tree) this.idle = handle;
    else this.runtime.deleteParser(handle);
    if (!tree && Date.now() > deadline) throw new Unmeasurable("parsing took too long", true);
    return tree;
  }

  private create(): ParserHandle {
    const { runtime } = this;
    const handle = runtime.newParser();
    if (runtime.api.ts_parser_set_language(handle.address, this.language)) return handle;
    runtime.deleteParser(handle);
    throw new Error(`this tree-sitter cannot run a grammar of ABI version ${runtime.words[this.language >>> 2]}`);
  }
}

/** Some broken code sends a parser round in circles. It reports every 100 steps; valid code needs a few a character. */
function stallDetector(text: string): (offset: number) => boolean {
  const patience = 200 + text.length / 10;
  let furthest = 0;
  let reportsInPlace = 0;
  return (offset) => {
    reportsInPlace = offset > furthest ? 0 : reportsInPlace + 1;
    furthest = Math.max(furthest, offset);
    return reportsInPlace > patience;
  };
}
