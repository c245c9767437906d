// A clone as the reports and the library show it.
import type { CloneContext } from "./context.js";
import { codeLines, isMethods, isWholeFunction, placesOf, sum } from "./groups.js";
import { statementsOf, type Repeat, type Start } from "./repeats.js";

export interface CloneInstance {
  path: string;
  line: number;
  endLine: number;
  cell?: number;
  /** The qualified name of the function that it is, or is in; of `methods`, that of their class. */
  function: string | null;
  /** With `since`: the change made this copy. */
  new?: true;
}

export interface CloneGroup {
  /** `methods` are several that follow each other in a class. */
  kind: "function" | "statements" | "methods";
  /** `renamed` copies differ in names or literals; `identical` ones in layout and comments at most. */
  match: "identical" | "renamed";
  /** The lines of code of the shortest copy. */
  lines: number;
  tokens: number;
  instances: CloneInstance[];
  /** Why it ranks after the others: it is in test code, or is mostly literals or translations. */
  context?: CloneContext;
}

export function describeClone(repeat: Repeat, newCopies: readonly Start[] = []): CloneGroup {
  const places = placesOf(repeat);
  const [first = [], ...others] = repeat.starts.map((start) => statementsOf(start, repeat.length));
  const isIdentical = others.every((copy) => copy.every(({ exact }, at) => exact === first[at]!.exact));
  return {
    kind: kindOf(repeat),
    match: isIdentical ? "identical" : "renamed",
    lines: places.reduce((least, place) => Math.min(least, codeLines(place)), Infinity),
    tokens: sum(first, "tokens"),
    instances: places.map(({ sheet: { path, cell }, line, endLine }, at) => ({
      path,
      line,
      endLine,
      ...(cell !== undefined && { cell }),
      function: repeat.starts[at]!.sequence.owner?.qualifiedName ?? null,
      ...(newCopies.includes(repeat.starts[at]!) && { new: true as const }),
    })),
  };
}

function kindOf(repeat: Repeat): CloneGroup["kind"] {
  if (isMethods(repeat)) return "methods";
  return isWholeFunction(repeat) ? "function" : "statements";
}
