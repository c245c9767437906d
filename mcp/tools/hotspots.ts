import * as z from "zod/mini";
import { findHotspots } from "../../insights/hotspots/hotspots.js";
import { CONTEXT, GAPS, gapsAmong, optionalText, partialPaths, PATH } from "../fields.js";
import { scopeInside } from "../paths.js";
import { defineTool } from "../tool.js";

export const hotspots = defineTool({
  name: "hotspots",
  title: "Hotspots",
  description:
    "Where refactoring pays most: files by commits × cyclomatic complexity, and files that change together. Needs git.",
  input: { path: PATH, after: optionalText('Count commits from this date on: 2024-03-01, "6 months ago"') },
  output: {
    commits: z.int(),
    note: z.optional(z.string()),
    files: z.array(
      z.object({
        path: z.string(),
        score: z.int(),
        commits: z.int(),
        complexity: z.int(),
        worstFunction: z.optional(z.string()),
        context: CONTEXT,
      }),
    ),
    changeTogether: z.array(z.object({ paths: z.array(z.string()), sharedCommits: z.int() })),
    gaps: GAPS,
  },
  narrowing: "give a path",
  async run({ path, after }, project) {
    const paths = scopeInside(project.root, path);
    const { files, pairs, shallow, skipped, summary } = await findHotspots(project, { paths, after });
    return {
      commits: summary.commits,
      note: shallow ? "The clone is shallow, so older commits are not counted; run git fetch --unshallow" : undefined,
      files: files.map(({ path, score, commits, complexity, worstFunctions, context }) => {
        return { path, score, commits, complexity, worstFunction: worstFunctions[0]?.qualifiedName, context };
      }),
      changeTogether: pairs.map(({ paths, sharedCommits }) => ({ paths, sharedCommits })),
      gaps: gapsAmong(skipped, partialPaths(files), paths),
    };
  },
});
