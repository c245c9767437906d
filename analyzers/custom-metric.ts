// Users' own metrics: what the config says of one, and the functions that a library user registered.
import type { SyntaxNode } from "./parser/node.js";

export type TextKind = "code" | "comments" | "strings";

/** What to count. With neither `pattern` nor `nodes`, the function that is registered under its name counts. */
export interface MetricRecipe {
  /** A regular expression, whose matches are counted. */
  pattern?: string;
  /** Where the pattern is looked for; by default in `code`. */
  in?: TextKind;
  ignoreCase?: boolean;
  /** The types of the syntax nodes to count. */
  nodes?: string[];
  /** What a threshold applies to; by default each `function`. */
  per?: "function" | "file";
  /** Language ids; by default all. */
  languages?: string[];
}

/** By name. */
export type MetricRecipes = Readonly<Record<string, MetricRecipe>>;

/** A function, or for a metric per file the whole file or one cell of a notebook. */
export interface MetricSubject {
  /** The function's qualified name; `null` for a file. */
  name: string | null;
  language: string;
  node: SyntaxNode;
  /** The nodes within `node`, in source order, without those of the functions nested in a function. */
  nodes: () => SyntaxNode[];
}

export interface AddedMetric extends Pick<MetricRecipe, "per" | "languages"> {
  measure: (subject: MetricSubject) => number;
  threshold?: number | null;
  severity?: "warning" | "info";
}

const added = new Map<string, AddedMetric>();

export function addMetric(name: string, metric: AddedMetric): void {
  added.set(name, metric);
}

export function addedMetrics(): ReadonlyMap<string, AddedMetric> {
  return added;
}

/** Throws a `SyntaxError`. Unicode mode refuses harmless escapes such as `\-`, so only a pattern that needs it gets it. */
export function compilePattern(pattern: string, ignoreCase = false): RegExp {
  const needsUnicode = /\\[pPu]\{|[\ud800-\udbff]/.test(pattern);
  return new RegExp(pattern, `gm${ignoreCase ? "i" : ""}${needsUnicode ? "u" : ""}`);
}
