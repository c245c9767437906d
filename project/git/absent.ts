import { join } from "node:path";
import { hasRepository } from "./repository.js";
import { gitLines } from "./run.js";

/** What the repository has and this checkout lacks: files outside a sparse checkout, and submodules not fetched. */
export async function pathsNotCheckedOut(root: string): Promise<string[]> {
  const records = await gitLines(root, ["ls-files", "-z", "-t", "--stage"]);
  return records.flatMap((record) => {
    const path = record.slice(record.indexOf("\t") + 1);
    const isAbsent = record.startsWith("S ") || (record.startsWith("160000", 2) && !hasRepository(join(root, path)));
    return isAbsent ? [path] : [];
  });
}
