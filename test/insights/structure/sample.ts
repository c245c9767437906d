import { importGraph } from "../../../insights/structure/graph.js";
import { findUnused } from "../../../insights/structure/unused.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { folderWith } from "../../project/files/temporary-folder.js";

export type Files = Record<string, string>;

export const projectAt = (root: string) => ({ root, config: defaultConfig() });

export const graphOf = (files: Files, options = {}) =>
  importGraph(projectAt(folderWith(files)), { cache: false, ...options });

/** `a.ts > b.ts`, with the kind after it unless that is static. */
export async function edgesOf(files: Files) {
  const { edges } = await graphOf(files);
  return edges.map(({ from, to, kind }) => `${from} > ${to}${kind === "static" ? "" : ` ${kind}`}`);
}

/** The names of unused functions and exports, and the paths of unused files. */
export async function unusedOf(files: Files) {
  const { unused } = await findUnused(projectAt(folderWith(files)), { cache: false });
  return unused.map(({ path, name }) => name ?? path);
}
