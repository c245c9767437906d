import { compileGlobs } from "../../project/files/globs.js";
import { pathsNotCheckedOut } from "../../project/git/absent.js";
import { scopeOf } from "../../project/selection/scope.js";
import type { ScanResult } from "../scan-result.js";
import type { BaselineEntry } from "./baseline-file.js";

/** Sets aside the entries whose files this run could not see, and which therefore were not resolved. */
export async function splitOffUnseen(
  root: string,
  entries: readonly BaselineEntry[],
  { files }: ScanResult,
  excludedByFlag: readonly string[] = [],
): Promise<{ seen: BaselineEntry[]; unseen: BaselineEntry[] }> {
  const measured = new Set(files.map(({ path }) => path));
  if (entries.every(({ path }) => measured.has(path))) return { seen: [...entries], unseen: [] };
  const absent = await pathsNotCheckedOut(root);
  const [isAbsent, isExcluded] = [absent.length > 0 ? scopeOf(absent) : () => false, compileGlobs(excludedByFlag)];
  const isUnseen = ({ path }: BaselineEntry): boolean =>
    !measured.has(path) && (isExcluded(path) || isAbsent({ path }));
  return { seen: entries.filter((entry) => !isUnseen(entry)), unseen: entries.filter(isUnseen) };
}
