import { Unmeasurable } from "../measurement.js";
import type { Runtime } from "./runtime.js";

/** Gives the address of a tree, which lasts until the next parse; 0 if the parser stalled, or stopped at an error. */
export type Parser = (text: string, deadline: number, stopAtError: boolean) => number;

export function parserFor(runtime: Runtime, language: number): Parser {
  return (text, deadline, stopAtError) => {
    const hasStalled = stallDetector(text);
    const tree = runtime.parse(
      language,
      text,
      (offset, hasError) => (stopAtError && hasError) || hasStalled(offset) || Date.now() > deadline,
    );
    if (!tree && Date.now() > deadline) throw new Unmeasurable("parsing took too long", true);
    return tree;
  };
}

/**
 * Some broken code sends a parser into an endless loop. The parser reports its offset every 100 steps, and valid code
 * needs only a few steps a character, so many reports with no progress mean that it has stalled.
 */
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
