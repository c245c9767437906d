// Builds the graph of every function of the accuracy corpora, and compares its paths with the score: see docs/explain.md.
// Usage: npx tsx test/external/flow/run.ts [--unreachable] [LANGUAGE or PACKAGE…]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { pathsIn, type FlowGraph } from "../../../analyzers/flow/flow-graph.js";
import { drawablesIn, type Drawable } from "../../../analyzers/flow/flow.js";
import { Unmeasurable } from "../../../analyzers/measurement.js";
import { filesOf, listCorpora } from "../accuracy/corpus.js";

const COLUMNS = [
  "functions",
  "equal",
  "endless-loop",
  "exhaustive-switch",
  "finally",
  "leaving-block",
  "unreachable",
  "failed",
] as const;
type Column = (typeof COLUMNS)[number];

const { values, positionals: only } = parseArgs({
  options: { unreachable: { type: "boolean" } },
  allowPositionals: true,
});

function faultIn(graph: FlowGraph, cyclomatic: number) {
  const expected = graph.differences.reduce((sum, { edges }) => sum + edges, cyclomatic);
  if (pathsIn(graph) !== expected) return `${pathsIn(graph)} paths, expected ${expected}`;
  const waysOut = graph.nodes.map(() => 0);
  for (const { from } of graph.edges) waysOut[from]!++;
  const odd = graph.nodes.find(({ id, kind }) => kind !== "decision" && waysOut[id] !== (kind === "exit" ? 0 : 1));
  return odd && `the ${odd.kind} on line ${odd.line} has ${waysOut[odd.id]} ways out`;
}

function columnsOf(path: string, { measurement, graph: build }: Drawable): Column[] {
  try {
    const graph = build();
    const fault = faultIn(graph, measurement.cyclomatic);
    if (fault) throw new Error(fault);
    const dead = graph.nodes.find(({ unreachable, kind }) => unreachable && kind !== "exit");
    if (dead && values.unreachable) console.log(`unreachable ${path}:${dead.line} ${JSON.stringify(dead.text)}`);
    const kinds = new Set<Column>(graph.differences.map(({ kind }) => kind));
    return [...(kinds.size > 0 ? kinds : ["equal" as const]), ...(dead ? ["unreachable" as const] : [])];
  } catch (error) {
    console.log(`FAILED ${path}:${measurement.line} ${measurement.qualifiedName}: ${(error as Error).message}`);
    process.exitCode = 1;
    return ["failed"];
  }
}

async function functionsIn(path: string) {
  try {
    return await drawablesIn(readFileSync(path, "utf8"), path, { timeoutMs: 120_000 });
  } catch (error) {
    if (error instanceof Unmeasurable) return [];
    throw error;
  }
}

const rows: Record<string, Record<Column, number>> = {};

function tally(name: string, columns: Column[]) {
  rows[name] ??= Object.fromEntries(COLUMNS.map((column) => [column, 0])) as Record<Column, number>;
  for (const column of ["functions" as const, ...columns]) rows[name][column]++;
}

const chosen = listCorpora().filter(
  (corpus) => only.length === 0 || only.includes(corpus.language) || only.includes(corpus.package),
);
if (chosen.length === 0) throw new Error(`no corpus has the language or package ${only.join(" or ")}`);
for (const corpus of chosen) {
  for (const path of filesOf(corpus)) {
    for (const columns of (await functionsIn(path)).map((drawable) => columnsOf(path, drawable))) {
      tally("all", columns);
      tally(corpus.language, columns);
    }
  }
}
console.table(rows);
