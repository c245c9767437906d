import type { Place } from "./function-body.js";
import type { Points } from "./score-changes.js";
import type { Span } from "./span.js";

export const METRICS = ["cyclomatic", "cognitive", "nesting", "length", "parameters"] as const;

export type Metric = (typeof METRICS)[number];

export type Scores = Record<Metric, number>;

export type SuggestionKind =
  | "guard-clause"
  | "drop-else"
  | "merge-ifs"
  | "lookup-table"
  | "extract-function"
  | "extract-condition"
  | "extract-expression"
  | "split-branches"
  | "fold-repeats"
  | "parameter-object";

export interface Suggestion {
  kind: SuggestionKind;
  line: number;
  endLine: number;
  /** One sentence. Of the code's own text it holds only the names of variables, and `name`. */
  message: string;
  /** For an extraction, the variables that the new function takes, and those whose values it hands back. */
  inputs?: string[];
  outputs?: string[];
  /** The inputs that it changes in place, in a language where passing them on could make a copy. */
  byReference?: string[];
  /** A name for the new function, from the comment above the code or the value that it makes. */
  name?: string | undefined;
  /** By how much the function's scores fall if this suggestion alone is applied. `length` is a lower bound. */
  saves: Scores;
  /** The metrics for which no other suggestion is better. */
  bestFor: Metric[];
}

/** A suggestion that still competes with the others. */
export interface Proposal extends Omit<Suggestion, "bestFor">, Span {
  /** The scores of the function that it creates. */
  moved?: Scores;
  /** How much a point saved this way is worth: more where it vanishes, less where the change is awkward. */
  weight: number;
  /** What it does to the code, so that a plan can combine it with others. Missing if it is no step for a plan. */
  edit?: Edit;
}

type Nodes = Pick<Span, "from" | "to">;

export interface Edit {
  /** The parts within which another step can be taken. */
  open: Nodes[];
  /** For code that moves to a new function, where it stands now. */
  movesFrom?: Pick<Place, "level" | "depth">;
  /** The parts that come to stand one level less deep, and those whose points vanish. */
  lifted?: Nodes[];
  dropped?: Nodes[];
  /** New points where the code stood, and how many lines longer the function gets. */
  added: Points[];
  addedLines: number;
  /** The function or loop that a new early exit leaves. */
  leaves?: number;
}

/** What is shown of a proposal. */
export function published(proposal: Proposal): Omit<Suggestion, "bestFor"> {
  const { kind, line, endLine, message, saves, inputs, outputs, byReference, name } = proposal;
  const flow = inputs && outputs && { inputs, outputs };
  return { kind, line, endLine, message, ...flow, ...(byReference && { byReference }), ...(name && { name }), saves };
}

export function linesPhrase({ line, endLine }: Pick<Suggestion, "line" | "endLine">): string {
  return line === endLine ? `line ${line}` : `lines ${line}–${endLine}`;
}

/** `line 3`, `lines 3, 5 and 8`. */
export function listPhrase(lines: readonly number[]): string {
  return lines.length === 1 ? `line ${lines[0]}` : `lines ${lines.slice(0, -1).join(", ")} and ${lines.at(-1)}`;
}

/** A diff may take a closing brace or a blank line for an old one, so a few old lines are let through. */
const OLD_SHARE = 0.25;

/** Whether a stretch consists of the given lines. Any stretch does if none are given. */
export function isOwnCode(
  { line, endLine }: Pick<Suggestion, "line" | "endLine">,
  lines: ReadonlySet<number> | undefined,
): boolean {
  if (!lines) return true;
  let allowed = Math.floor((endLine - line + 1) * OLD_SHARE);
  for (let at = line; at <= endLine && allowed >= 0; at++) if (!lines.has(at)) allowed--;
  return allowed >= 0;
}
