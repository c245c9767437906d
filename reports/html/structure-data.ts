import { isTestCode } from "../../findings/context.js";
import { contextLast } from "../../findings/order.js";
import type { ScanResult } from "../../findings/scan-result.js";
import { healthOf, type Health } from "../../insights/health.js";
import { append } from "../../insights/multimap.js";
import type { Cycle } from "../../insights/structure/cycles.js";
import { folderAt, importGraph, type Graph, type GraphNode } from "../../insights/structure/graph.js";
import type { Project } from "../../project/project.js";
import type { ScanOptions } from "../../project/scan.js";
import { toColumns, type Columns } from "./columns.js";
import { shownText } from "./excerpt.js";
import type { Limits } from "./limits.js";

export interface StructureRow extends Pick<GraphNode, "path" | "fanIn" | "fanOut" | "instability" | "betweenness"> {
  context: "test" | null;
  health: number;
  lostToComplexity: number;
  lostToSize: number;
}

/** Some files as one row and one column of the matrix. */
export interface Part {
  name: string;
  files: number;
  /** For each part, how many edges lead to it. */
  imports: number[];
}

export interface StructureData extends Pick<Graph, "communities" | "modularity"> {
  health: Health;
  edges: number;
  /** Those that the others build on come first. */
  parts: Part[];
  cycles: { total: number; listed: (Omit<Cycle, "files"> & { files: number })[] };
  files: Columns<StructureRow>;
}

/** However large the project, the matrix has no more rows than this. */
const MAX_PARTS = 24;
const MAX_CYCLES = 25;
const MAX_LOOP = 12;

export async function structureData(
  project: Project,
  scan: ScanResult,
  options: ScanOptions,
  limits: Limits,
): Promise<StructureData> {
  const graph = await importGraph(project, options);
  const { files, folders: _folders, schemaVersion: _version, ...health } = healthOf(scan.files, project.config);
  const nodes = new Map(graph.nodes.map((node) => [node.path, node]));
  const rows = files
    .toSorted(contextLast)
    .slice(0, limits.files)
    .map(({ path, context = null, health, lost }) => {
      const { fanIn = 0, fanOut = 0, instability = 0, betweenness = 0 } = nodes.get(path) ?? {};
      const losses = { lostToComplexity: lost.complexity, lostToSize: lost.size };
      return { path: shownText(path), context, health, ...losses, fanIn, fanOut, instability, betweenness };
    });
  const listed = graph.cycles.slice(0, MAX_CYCLES).map(({ files, loop, cut }) => ({
    files: files.length,
    loop: loop.length > MAX_LOOP ? [...loop.slice(0, MAX_LOOP).map(shownText), "…"] : loop.map(shownText),
    cut: { from: shownText(cut.from), to: shownText(cut.to), line: cut.line },
  }));
  const { edges, communities, modularity } = graph;
  const cycles = { total: graph.cycles.length, listed };
  return {
    health,
    edges: edges.length,
    communities,
    modularity,
    parts: partsOf(graph, (path) => isTestCode(project.config, path)),
    cycles,
    files: toColumns(rows),
  };
}

function partsOf({ nodes, edges }: Graph, isTest: (path: string) => boolean): Part[] {
  const all = nodes.map(({ path }) => path);
  const tests = new Set(all.filter(isTest));
  // Tests are often the largest folder, but their layers say least.
  const groups = [...groupsOf(all, (paths) => paths.filter((path) => !tests.has(path)).length)];
  const numbers = new Map(groups.flatMap(([, paths], at) => paths.map((path) => [path, at])));
  const counts = groups.map(() => groups.map(() => 0));
  for (const { from, to } of edges) counts[numbers.get(from)!]![numbers.get(to)!]!++;
  const order = layered(counts);
  return order.map((at) => ({
    name: shownText(groups[at]![0]),
    files: groups[at]![1].length,
    imports: order.map((other) => counts[at]![other]!),
  }));
}

/** Splits the largest folder into its subfolders for as long as there is room. Those without room are one part. */
function groupsOf(paths: readonly string[], sizeOf: (paths: readonly string[]) => number): Map<string, string[]> {
  if (paths.length <= MAX_PARTS) return new Map(paths.map((path) => [path, [path]]));
  const groups = new Map([[".", [...paths]]]);
  const open = ["."];
  while (open.length > 0 && groups.size < MAX_PARTS - 1) {
    const folder = open.sort((a, b) => sizeOf(groups.get(a)!) - sizeOf(groups.get(b)!)).pop()!;
    const inner = new Map<string, string[]>();
    for (const path of groups.get(folder)!)
      append(inner, folderAt(path, folder === "." ? 1 : folder.split("/").length + 1), path);
    const largest = [...inner].filter(([name]) => name !== folder).sort((a, b) => sizeOf(b[1]) - sizeOf(a[1]));
    const own = largest.slice(0, MAX_PARTS - groups.size);
    if (own.length === 0) continue;
    groups.delete(folder);
    const rest = [inner.get(folder) ?? [], ...largest.slice(own.length).map(([, members]) => members)].flat();
    if (rest.length > 0) groups.set(restOf(folder), rest);
    for (const [name, members] of own) groups.set(name, members);
    open.push(...own.map(([name]) => name));
  }
  return groups;
}

function restOf(folder: string): string {
  return folder === "." ? "other files" : `${folder} (the rest)`;
}

/** Next is always the part that leans least on those that are left, against how much they lean on it. */
function layered(counts: readonly number[][]): number[] {
  const left = new Set(counts.keys());
  const order: number[] = [];
  while (left.size > 0) {
    const leaning = (at: number): number => {
      const total = (count: (other: number) => number): number =>
        [...left].reduce((sum, other) => sum + (other === at ? 0 : count(other)), 0);
      return total((other) => counts[at]![other]!) / (1 + total((other) => counts[other]![at]!));
    };
    const next = [...left].reduce((best, at) => (leaning(at) < leaning(best) ? at : best));
    order.push(next);
    left.delete(next);
  }
  return order;
}
