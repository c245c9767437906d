import type { FileStructure } from "./structure/file-structure.js";

export type UnitKind = "function" | "lambda" | "module" | "initializer";

/**
 * `core` is what the rules judge, and all that the hooks pay for. To that, `full` adds the other metrics,
 * `structure` adds what the file imports, declares and mentions, and `calls` adds each call.
 */
export type Detail = "core" | "full" | "structure" | "calls";

export interface LineRange {
  line: number;
  endLine: number;
  /** In a notebook: the cell, counted from 1 over all cells. Lines then count within it. */
  cell?: number;
}

/** An inline exception as written. Rule names are not checked here. */
export type Directive =
  | { kind: "ignore"; rules: string[]; reason?: string }
  | { kind: "allow"; ceilings: Record<string, number>; reason?: string };

export interface Halstead {
  distinctOperators: number;
  distinctOperands: number;
  totalOperators: number;
  totalOperands: number;
  vocabulary: number;
  length: number;
  volume: number;
  difficulty: number;
  effort: number;
  time: number;
  bugs: number;
}

export type Rank = "A" | "B" | "C" | "D" | "E" | "F";

export interface DerivedMetrics {
  halstead: Halstead;
  maintainabilityIndex: number;
  maintainabilityRank: "A" | "B" | "C";
}

export interface FunctionMeasurement extends LineRange, Partial<DerivedMetrics> {
  name: string;
  qualifiedName: string;
  kind: UnitKind;
  cyclomatic: number;
  cognitive: number;
  nesting: number;
  /** Where the deepest nesting is first reached; the unit's own line if it has none. */
  nestingLine: number;
  length: number;
  parameters: number;
  /** The most `&&` and `||` in one condition. */
  booleanOperators: number;
  returns: number;
  /** Its handlers of errors that do nothing and say nothing. */
  swallowedErrors: number;
  /** Some of its lines could not be parsed, so its numbers may be too low. */
  partial?: true;
  directives?: Directive[];
  /** A marker in the code, such as `#[cfg(test)]`, says that it is test code. */
  test?: true;
  /** It is one `switch` or `else if` chain whose arms hardly branch. `cognitive` is its score without the chain. */
  flat?: { arms: number; cognitive: number };
  /** It builds a user interface from nested blocks. `cognitive` is its score without their nesting. */
  layout?: { cognitive: number };
  rank?: Rank;
  magicNumbers?: number;
  /** How many different things it calls. */
  callees?: number;
  /** The values of users' own metrics, by name. */
  custom?: Record<string, number>;
}

export interface Call {
  /** The caller's place in the file's `functions`; left out for top-level code that is not listed there. */
  caller?: number;
  /** `total` */
  name: string;
  /** `cart.total`; `.total` where it is called on the result of an expression. */
  callee: string;
  line: number;
  cell?: number;
}

export interface LineCounts {
  total: number;
  code: number;
  comment: number;
  blank: number;
  logical: number;
}

export interface FileMeasurement extends Partial<DerivedMetrics> {
  language: string;
  status: "ok" | "partial";
  /** All lines, as an editor numbers them. */
  length: number;
  /** In source order, an outer unit before those in it. */
  functions: FunctionMeasurement[];
  unparsed?: LineRange[];
  ignoreFile?: true;
  /** How many of its lines a marker in the code shows to be test code. */
  testLines?: number;
  lines?: LineCounts;
  todos?: number;
  characters?: number;
  structure?: FileStructure;
  calls?: Call[];
  /** The values of users' own metrics in the whole file, by name. */
  custom?: Record<string, number>;
  /** The metrics that have no value here because their pattern ran out of time. */
  stoppedMetrics?: string[];
}

export interface Skipped {
  skipped: string;
  /** The cause may pass (a deadline, an I/O error), so the outcome must not be cached. */
  transient?: true;
}

export function isSkipped(outcome: object): outcome is Skipped {
  return "skipped" in outcome;
}

/** Thrown where a file turns out to be unmeasurable; `measureText` returns it as `Skipped`. */
export class Unmeasurable extends Error {
  override readonly name = "Unmeasurable";

  /** By name, since each language's bundle has its own copy of the class. */
  static override [Symbol.hasInstance](error: unknown): boolean {
    return error instanceof Error && error.name === "Unmeasurable";
  }

  constructor(
    reason: string,
    readonly transient = false,
  ) {
    super(reason);
  }
}
