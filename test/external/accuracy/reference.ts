import type { FunctionMeasurement } from "../../../analyzers/measurement.js";

export interface ReferenceFunction {
  /** The line of its name, or of a lambda's first token. */
  line: number;
  endLine?: number;
  name?: string;
  /** What the tool reports. */
  raw: number;
  /** The same after the documented differences of definition, worked out without our engine. */
  adjusted: number;
}

/** An independent tool that we compare ourselves with. */
export interface Reference {
  tool: string;
  /** The Debian packages that it needs. Without them, npm has installed it. */
  packages?: string;
  isInstalled?: () => boolean;
  metric: "cyclomatic" | "cognitive";
  /** The corpus languages that it is run on. */
  languages: readonly string[];
  /** What pairs its functions with ours. Those that share a key are paired in source order. */
  matchBy: "line" | "endLine" | "name";
  /** Whether the tool's definition has such a unit at all. */
  covers: (unit: FunctionMeasurement) => boolean;
  /** Whether the preprocessor may have hidden some or all of this unit from the tool. It is then not compared. */
  skips?: (path: string, unit: Pick<ReferenceFunction, "line" | "endLine">, isFound: boolean) => boolean;
  /** The functions of each file, in source order. A file that the tool cannot read is left out. */
  measure: (paths: readonly string[]) => Promise<Map<string, ReferenceFunction[]>>;
}

/** Reads a script's output: a file's path on one line, and then a line number and scores for each function. */
export function readRows(
  output: string,
  choose: (scores: number[]) => Pick<ReferenceFunction, "raw" | "adjusted">,
): Map<string, ReferenceFunction[]> {
  const results = new Map<string, ReferenceFunction[]>();
  let functions: ReferenceFunction[] = [];
  for (const row of output.split("\n").filter(Boolean)) {
    const [line = NaN, ...scores] = row.split(" ").map(Number);
    if (Number.isNaN(line)) results.set(row, (functions = []));
    else functions.push({ line, ...choose(scores) });
  }
  return results;
}
