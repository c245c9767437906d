import type { ClassifiedTree, Role } from "../engine/roles.js";

const UNITS = new Set<Role | undefined>(["function", "lambda", "block", "initializer"]);
const LEXICAL = new Set<Role | undefined>(["comment", "string", "interpolation"]);

/**
 * Takes the roles from all nodes within an error, or within a function whose header has one, so that nothing the parser
 * guessed is scored. A tree still has errors only if the time ran out before they were cut.
 */
export function withoutRolesInErrors(source: ClassifiedTree): ClassifiedTree {
  const { tree } = source;
  if (tree.faults.length === 0) return source;
  const roles = source.roles.slice();
  const guessed = tree.faults.flatMap(({ node, missing }) => {
    const holder = missing ? node : tree.parent[node]!;
    if (UNITS.has(roles[holder])) return [holder];
    return missing ? [] : [node];
  });
  let reached = 0;
  for (const top of guessed.toSorted((a, b) => a - b)) {
    for (reached = Math.max(reached, top); reached < tree.after[top]!; reached++) {
      if (!LEXICAL.has(roles[reached])) roles[reached] = undefined;
    }
  }
  return { ...source, roles, marked: source.marked.filter((node) => roles[node] !== undefined) };
}
