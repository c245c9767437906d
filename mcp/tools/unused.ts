import * as z from "zod/mini";
import { findUnused } from "../../insights/structure/unused.js";
import { location } from "../../reports/wording.js";
import { AT, optionalText, PATH } from "../fields.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

export const unused = defineTool({
  name: "unused",
  title: "Unused code",
  description: "Private functions, exports and files that nothing uses.",
  input: { path: PATH, since: optionalText("A git ref: only what changes left behind") },
  output: {
    searchedFiles: z.int(),
    total: z.int(),
    unused: z.array(z.object({ at: AT, kind: z.enum(["function", "export", "file"]), name: z.optional(z.string()) })),
  },
  narrowing: "give a path",
  async run({ path, since }, project) {
    const found = await findUnused(project, { paths: scopeInside(project.root, path), since });
    return {
      searchedFiles: found.summary.files,
      total: found.unused.length,
      unused: found.unused.map((each) => ({
        at: location(each),
        kind: each.kind,
        name: each.qualifiedName ?? undefined,
      })),
    };
  },
});
