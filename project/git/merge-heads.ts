import { resolve } from "node:path";
import { textOrEmpty } from "../files/read-source.js";
import { git } from "./run.js";

/** The ids of the commits that are being merged into HEAD. None outside a merge. */
export async function mergeHeads(root: string): Promise<string[]> {
  const file = (await git(root, ["rev-parse", "--git-path", "MERGE_HEAD"]))?.toString().trim();
  const written = file === undefined ? [] : textOrEmpty(resolve(root, file)).split("\n");
  // The pre-merge-commit hook runs before that file is written. Git names the commits in its environment.
  const announced = Object.keys(process.env).flatMap((name) => /^GITHEAD_(.*)/.exec(name)?.[1] ?? []);
  return [...new Set([...written, ...announced])].filter((id) => /^[\da-f]{40,64}$/i.test(id));
}
