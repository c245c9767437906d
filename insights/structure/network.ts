// Measures of a directed graph whose nodes are the numbers from 0, given as each node's successors.
import { loadGraphology, loadLouvain } from "./lazy-modules.cjs";

export type Network = readonly (readonly number[])[];

/** Exact betweenness takes nodes × edges. Beyond so many nodes, it is estimated from this many evenly spread ones. */
const MAX_SOURCES = 1000;

/** For each node, the share of the shortest ways between two others that lead through it, by Brandes' algorithm. */
export function betweennessOf(network: Network): number[] {
  const size = network.length;
  const sources = Math.min(size, MAX_SOURCES);
  const walk = new Walk(network);
  for (let at = 0; at < sources; at++) walk.addWaysFrom(Math.floor((at * size) / sources));
  const pairs = Math.max(1, (size - 1) * (size - 2));
  return Array.from(walk.totals, (total) => Math.min(1, (total * size) / sources / pairs));
}

class Walk {
  readonly totals: Float64Array;
  private readonly distance: Int32Array;
  private readonly ways: Float64Array;
  private readonly share: Float64Array;

  constructor(private readonly network: Network) {
    this.totals = new Float64Array(network.length);
    this.distance = new Int32Array(network.length).fill(-1);
    this.ways = new Float64Array(network.length);
    this.share = new Float64Array(network.length);
  }

  addWaysFrom(source: number): void {
    const { network, distance, ways, share, totals } = this;
    const order = this.countWays(source);
    for (let at = order.length - 1; at > 0; at--) {
      const node = order[at]!;
      let through = 0;
      for (const next of network[node]!) {
        if (distance[next] === distance[node]! + 1) through += (ways[node]! / ways[next]!) * (1 + share[next]!);
      }
      share[node] = through;
      totals[node]! += through;
    }
    for (const node of order) distance[node] = -1;
  }

  /** The nodes that the source reaches, the nearest first. */
  private countWays(source: number): number[] {
    const { network, distance, ways } = this;
    const order = [source];
    [distance[source], ways[source]] = [0, 1];
    for (const node of order) {
      for (const next of network[node]!) {
        if (distance[next]! < 0) {
          distance[next] = distance[node]! + 1;
          ways[next] = 0;
          order.push(next);
        }
        if (distance[next] === distance[node]! + 1) ways[next]! += ways[node]!;
      }
    }
    return order;
  }
}

/** By Louvain's method, without regard to direction. Communities are numbered from 0, the largest first. */
export function communitiesOf(network: Network): { communities: number[]; modularity: number } {
  if (network.every((successors) => successors.length === 0))
    return { communities: network.map((_, node) => node), modularity: 0 };
  const graph = new (loadGraphology().UndirectedGraph)();
  network.forEach((_, node) => graph.addNode(node));
  network.forEach((successors, node) => successors.forEach((next) => graph.mergeEdge(node, next)));
  const found = loadLouvain().detailed(graph, { rng: seededRandom(), getEdgeWeight: null });
  const labels = network.map((_, node) => found.communities[node]!);
  const sizes = new Map<number, number>();
  for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  const ranks = new Map([...sizes].sort((a, b) => b[1] - a[1]).map(([label], rank) => [label, rank]));
  return { communities: labels.map((label) => ranks.get(label)!), modularity: found.modularity };
}

/** Park and Miller's generator, so that a graph always gets the same communities. */
function seededRandom(): () => number {
  let state = 1;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
