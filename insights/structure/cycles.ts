import { append } from "../multimap.js";
import type { Link } from "./links.js";

export interface Cycle {
  /** All files that reach each other, sorted. */
  files: string[];
  /** The shortest loop among them. The last file imports the first. */
  loop: string[];
  /** The import in that loop whose removal frees the most files. */
  cut: { from: string; to: string; line: number };
}

type Successors = ReadonlyMap<string, readonly Link[]>;

/** Each trial walks the whole tangle. */
const MAX_TRIED_CUTS = 12;

/** The largest first. */
export function cyclesOf(links: readonly Link[]): Cycle[] {
  return tanglesOf(links).map((tangle) => {
    const loop = shortestLoop(tangle);
    return cycle(tangle, loop, bestCut(tangle, loop));
  });
}

/**
 * The cycles that join files which did not reach each other before. The loop goes through an import that joined
 * them, and that is the one to cut. `renamed` gives a file's earlier path.
 */
export function newCycles(
  before: readonly Link[],
  now: readonly Link[],
  renamed: ReadonlyMap<string, string>,
): Cycle[] {
  const earlier = componentsOf(successorsOf(before.filter(({ isBinding }) => isBinding)));
  const old = (path: string): string => renamed.get(path) ?? path;
  const existed = new Set(before.filter(({ isBinding }) => isBinding).map(({ from, to }) => `${from}\0${to}`));
  const isJoining = ({ from, to }: Link): boolean => (earlier.get(old(from)) ?? -1) !== earlier.get(old(to));
  const isNew = ({ from, to }: Link): boolean => !existed.has(`${old(from)}\0${old(to)}`);
  return tanglesOf(now).flatMap((tangle) => {
    const joining = tangle.filter(isJoining);
    // A new import within an old tangle can join nothing, so one that joins is always among the new ones.
    const successors = successorsOf(tangle);
    const loops = joining
      .filter(isNew)
      .slice(0, MAX_TRIED_CUTS)
      .map((link) => [link, ...wayBetween(successors, link.to, link.from)!]);
    const [loop] = loops.sort((a, b) => a.length - b.length || oldFirst(a[0]!, b[0]!));
    return loop ? [cycle(tangle, loop, loop[0]!)] : [];
  });
  function oldFirst(a: Link, b: Link): number {
    return Number(earlier.has(old(b.from))) - Number(earlier.has(old(a.from)));
  }
}

function cycle(tangle: readonly Link[], loop: readonly Link[], { from, to, imported }: Link): Cycle {
  const files = [...new Set(tangle.map((link) => link.from))].sort();
  return { files, loop: loop.map((link) => link.from), cut: { from, to, line: imported.line } };
}

function successorsOf(links: readonly Link[]): Successors {
  const successors = new Map<string, Link[]>();
  for (const link of links) append(successors, link.from, link);
  return successors;
}

/** The links within each group of files that reach each other. */
function tanglesOf(links: readonly Link[]): Link[][] {
  const binding = links.filter(({ isBinding }) => isBinding);
  const components = componentsOf(successorsOf(binding));
  const tangles = new Map<number | undefined, Link[]>();
  for (const link of binding) {
    if (components.get(link.from) === components.get(link.to)) append(tangles, components.get(link.from), link);
  }
  const sized = [...tangles.values()].map((tangle) => ({ tangle, size: successorsOf(tangle).size }));
  return sized.sort((a, b) => b.size - a.size).map(({ tangle }) => tangle);
}

/** Kosaraju's algorithm: a number for each file, which is the same for files that reach each other. */
function componentsOf(successors: Successors): Map<string, number> {
  const predecessors = new Map<string, string[]>();
  for (const { from, to } of [...successors.values()].flat()) append(predecessors, to, from);
  const components = new Map<string, number>();
  finishingOrder(successors)
    .reverse()
    .forEach((start, component) => {
      const pending = [start];
      for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
        if (components.has(path)) continue;
        components.set(path, component);
        for (const importer of predecessors.get(path) ?? []) pending.push(importer);
      }
    });
  return components;
}

/** Depth first, with a stack of its own, since a chain of imports may be longer than the call stack. */
function finishingOrder(successors: Successors): string[] {
  const finished: string[] = [];
  const seen = new Set<string>();
  const stack = [...successors.keys()].map((path) => ({ path, isDone: false }));
  for (let step = stack.pop(); step; step = stack.pop()) {
    if (step.isDone) finished.push(step.path);
    if (seen.has(step.path)) continue;
    seen.add(step.path);
    stack.push({ path: step.path, isDone: true });
    for (const { to } of successors.get(step.path) ?? []) stack.push({ path: to, isDone: false });
  }
  return finished;
}

function shortestLoop(tangle: readonly Link[]): Link[] {
  const successors = successorsOf(tangle);
  // Unless the tangle is one ring, every loop has a file where another way branches off.
  const forks = [...successors.keys()].filter((path) => successors.get(path)!.length > 1);
  let best: Link[] | undefined;
  for (const start of [tangle[0]!.from, ...forks]) {
    best = wayBetween(successors, start, start, (best?.length ?? Infinity) - 1) ?? best;
  }
  return best!;
}

/** Breadth first, and of at least one link. */
function wayBetween(successors: Successors, start: string, goal: string, maxLength = Infinity): Link[] | undefined {
  const reachedBy = new Map<string, Link>();
  let frontier = [start];
  for (let length = 1; length <= maxLength && frontier.length > 0 && !reachedBy.has(goal); length++) {
    const links = frontier.flatMap((path) => successors.get(path) ?? []);
    frontier = links.filter((link) => !reachedBy.has(link.to) && reachedBy.set(link.to, link)).map(({ to }) => to);
  }
  if (!reachedBy.has(goal)) return undefined;
  const way = [reachedBy.get(goal)!];
  while (way.at(-1)!.from !== start) way.push(reachedBy.get(way.at(-1)!.from)!);
  return way.reverse();
}

/** Among equals, the import that takes the fewest names is the least work to remove. */
function bestCut(tangle: readonly Link[], loop: readonly Link[]): Link {
  const trials = loop.slice(0, MAX_TRIED_CUTS).map((link) => {
    const rest = tanglesOf(tangle.filter(({ from, to }) => from !== link.from || to !== link.to));
    return { link, left: successorsOf(rest.flat()).size, names: link.imported.names?.length ?? 1 };
  });
  return trials.reverse().sort((a, b) => a.left - b.left || a.names - b.names)[0]!.link;
}
