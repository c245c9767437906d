import { changedFiles } from "../../findings/gate/changed-files.js";
import type { Project } from "../../project/project.js";
import type { Sheet } from "./fingerprint.js";
import { Change } from "./new-copies.js";
import { readSheets } from "./sheets.js";

/** What the working tree, whose sheets are given, has changed since the commit `base`. */
export async function changeSince(
  project: Project,
  base: string,
  sheets: readonly Sheet[],
  cache: boolean | undefined,
): Promise<Change> {
  const { files } = await changedFiles(project, base);
  // What was changed outside the searched paths is left out on both sides, unless it is gone: it may have moved in.
  const searched = new Set(sheets.map(({ path }) => path));
  const before = files.flatMap((file) => (file.after && !searched.has(file.after.path) ? [] : (file.before ?? [])));
  return new Change(files, (await readSheets(project, before, { cache })).sheets, sheets);
}
