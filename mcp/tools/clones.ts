import * as z from "zod/mini";
import { DEFAULT_MIN_LINES, findClones, type CloneGroup } from "../../insights/clones/clones.js";
import { location } from "../../reports/wording.js";
import { GAPS, gapsAmong, optionalText } from "../fields.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

const MAX_PLACES = 4;

const CLONE = z.object({
  match: z.enum(["identical", "renamed"]),
  lines: z.int(),
  copies: z.int(),
  places: z.array(z.string()).check(z.describe(`FILE:LINE-LINE of up to ${MAX_PLACES} copies, new ones first`)),
  context: z.optional(z.enum(["test", "data"])).check(z.describe("Seldom worth merging; listed last")),
});

export const clones = defineTool({
  name: "clones",
  title: "Clones",
  description: "Repeated functions and runs of statements, also with other names; the most repeated code first.",
  input: {
    path: optionalText("Search only within this file or folder"),
    since: optionalText("A git ref: only clones that gained a copy since its merge base"),
    minLines: z.optional(z.int().check(z.gte(1))).check(z.describe(`Default ${DEFAULT_MIN_LINES}`)),
  },
  output: {
    searchedFiles: z.int(),
    duplicatedPercent: z.number().check(z.describe("Of the lines of code, in any clone, new or old")),
    total: z.int(),
    clones: z.array(CLONE),
    gaps: GAPS,
  },
  narrowing: "give a path",
  async run({ path, since, minLines }, project) {
    const paths = scopeInside(project.root, path);
    const { groups, summary, skipped, partial } = await findClones(project, { paths, since, minLines });
    return {
      searchedFiles: summary.files,
      duplicatedPercent: summary.percentage,
      total: groups.length,
      clones: groups.map(cloneEntry),
      gaps: gapsAmong(skipped, partial, paths),
    };
  },
});

function cloneEntry({ match, lines, instances, context }: CloneGroup): z.output<typeof CLONE> {
  const places = instances
    .toSorted((a, b) => Number(!a.new) - Number(!b.new))
    .slice(0, MAX_PLACES)
    .map((copy) => `${location(copy)}-${copy.endLine}`);
  return { match, lines, copies: instances.length, places, ...(context && { context }) };
}
