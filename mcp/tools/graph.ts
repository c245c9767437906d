import * as z from "zod/mini";
import { importGraph } from "../../insights/structure/graph.js";
import { mostCentralFirst } from "../../reports/graph-text.js";
import { optionalText, PATH } from "../fields.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

const MAX_LOOP = 8;

const CYCLE = z.object({
  files: z.int().check(z.describe("How many files reach each other")),
  loop: z.array(z.string()).check(z.describe(`The first ${MAX_LOOP} files of the shortest loop`)),
  cut: z.string().check(z.describe("FILE:LINE of the import to remove")),
});

export const graph = defineTool({
  name: "graph",
  title: "Import graph",
  description: "Import cycles with the import to cut, and the most central files.",
  input: { path: PATH, since: optionalText("A git ref: only new cycles") },
  output: {
    files: z.int(),
    edges: z.int(),
    modularity: z.number(),
    cycles: z.array(CYCLE),
    central: z.array(z.object({ path: z.string(), fanIn: z.int(), fanOut: z.int() })),
  },
  narrowing: "give a path",
  async run({ path, since }, project) {
    const { nodes, edges, modularity, cycles } = await importGraph(project, {
      paths: scopeInside(project.root, path),
      since,
    });
    return {
      files: nodes.length,
      edges: edges.length,
      modularity,
      cycles: cycles.map(({ files, loop, cut }) => ({
        files: files.length,
        loop: loop.slice(0, MAX_LOOP),
        cut: `${cut.from}:${cut.line}`,
      })),
      central: mostCentralFirst(nodes).map(({ path, fanIn, fanOut }) => ({ path, fanIn, fanOut })),
    };
  },
});
