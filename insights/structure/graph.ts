import type { ImportKind } from "../../analyzers/structure/file-structure.js";
import type { Project } from "../../project/project.js";
import { scopeOf } from "../../project/selection/scope.js";
import { ratio } from "../ratio.js";
import { cyclesOf, newCycles, type Cycle } from "./cycles.js";
import { linksOf, type Link } from "./links.js";
import { Manifests } from "./manifests.js";
import { betweennessOf, communitiesOf } from "./network.js";
import { readVersions, type StructureOptions } from "./versions.js";

export interface GraphOptions extends StructureOptions {
  /** Nodes are folders, cut so many levels below the project root. */
  depth?: number | undefined;
}

export interface GraphNode {
  /** A file or a folder. The root is `.`. */
  path: string;
  /** For a folder. */
  files?: number;
  fanIn: number;
  fanOut: number;
  /** `fanOut / (fanIn + fanOut)`; 0 where both are. */
  instability: number;
  betweenness: number;
  community: number;
}

export interface Edge {
  from: string;
  to: string;
  kind: ImportKind;
  /** Between files: where the import stands. */
  line?: number;
  /** Between folders: how many edges between files it stands for. */
  imports?: number;
}

/** The JSON of `graph`. */
export interface Graph {
  schemaVersion: 1;
  since?: string;
  nodes: GraphNode[];
  edges: Edge[];
  /** Always between files. With `since`, only the new ones. */
  cycles: Cycle[];
  density: number;
  communities: number;
  modularity: number;
}

/** Of several imports of one file, the edge has the kind that binds most. */
const STRENGTH = { static: 2, dynamic: 1, type: 0 };

/** With `paths`, the graph of the files in them, and every cycle that one of those is in. */
export async function importGraph(project: Project, options: GraphOptions = {}): Promise<Graph> {
  const { now, earlier } = await readVersions(project, options);
  const manifests = new Manifests(project.root);
  const links = linksOf(now, manifests);
  const cycles = earlier ? newCycles(linksOf(earlier.files, manifests), links, earlier.renamed) : cyclesOf(links);
  const inScope = scopeOf(options.paths);
  const paths = new Set([...now.keys()].filter((path) => inScope({ path })));
  const edges = strongest(links.filter(({ from, to }) => paths.has(from) && paths.has(to)).map(edgeOf));
  const shown =
    options.depth === undefined
      ? { nodes: [...paths].map((path) => ({ path })), edges }
      : byFolder([...paths], edges, options.depth);
  const { nodes, ...whole } = measured(shown.nodes, shown.edges);
  return {
    schemaVersion: 1,
    ...(options.since !== undefined && { since: options.since }),
    nodes,
    edges: shown.edges,
    cycles: cycles.filter(({ files }) => files.some((path) => paths.has(path))),
    ...whole,
  };
}

function edgeOf({ from, to, kind, imported }: Link): Edge {
  return { from, to, kind, line: imported.line };
}

/** One edge for each pair, sorted. */
function strongest(edges: readonly Edge[]): Edge[] {
  const byPair = new Map<string, Edge>();
  for (const edge of edges) {
    const pair = `${edge.from}\0${edge.to}`;
    const known = byPair.get(pair);
    const kept = known && STRENGTH[known.kind] >= STRENGTH[edge.kind] ? known : edge;
    byPair.set(pair, known?.imports ? { ...kept, imports: known.imports + 1 } : kept);
  }
  return [...byPair.keys()].sort().map((pair) => byPair.get(pair)!);
}

export function folderAt(path: string, depth: number): string {
  return path.split("/").slice(0, -1).slice(0, depth).join("/") || ".";
}

type Place = Pick<GraphNode, "path" | "files">;

function byFolder(paths: readonly string[], edges: readonly Edge[], depth: number): { nodes: Place[]; edges: Edge[] } {
  const folders = new Map(paths.map((path) => [path, folderAt(path, depth)]));
  const sizes = new Map<string, number>();
  for (const folder of [...folders.values()].sort()) sizes.set(folder, (sizes.get(folder) ?? 0) + 1);
  const between = edges.map(({ from, to, kind }) => ({
    from: folders.get(from)!,
    to: folders.get(to)!,
    kind,
    imports: 1,
  }));
  return {
    nodes: [...sizes].map(([path, files]) => ({ path, files })),
    edges: strongest(between.filter(({ from, to }) => from !== to)),
  };
}

function measured(
  places: readonly Place[],
  edges: readonly Edge[],
): Pick<Graph, "nodes" | "density" | "communities" | "modularity"> {
  const numbers = new Map(places.map(({ path }, at) => [path, at]));
  const network = places.map((): number[] => []);
  const fanIns = places.map(() => 0);
  for (const { from, to } of edges) {
    network[numbers.get(from)!]!.push(numbers.get(to)!);
    fanIns[numbers.get(to)!]!++;
  }
  const betweenness = betweennessOf(network);
  const { communities, modularity } = communitiesOf(network);
  const nodes = places.map((place, at) => {
    const [fanIn, fanOut] = [fanIns[at]!, network[at]!.length];
    const instability = ratio(fanOut, fanIn + fanOut || 1);
    return {
      ...place,
      fanIn,
      fanOut,
      instability,
      betweenness: Number(betweenness[at]!.toPrecision(4)),
      community: communities[at]!,
    };
  });
  return {
    nodes,
    density: Number((edges.length / Math.max(1, places.length * (places.length - 1))).toPrecision(4)),
    communities: new Set(nodes.filter(({ fanIn, fanOut }) => fanIn + fanOut > 0).map(({ community }) => community))
      .size,
    modularity: ratio(modularity, 1),
  };
}
