// Which files differ between two moments, at a cost that grows with the difference and not with the project.
import { join } from "node:path";
import { isSame } from "../../project/files/stamp.js";
import { hasRepository } from "../../project/git/repository.js";
import { git, gitLines } from "../../project/git/run.js";
import { isRuleFile } from "./checkpoint.js";
import { UNKNOWN, type Snapshot } from "./session.js";

export interface ChangedPaths {
  /** Of any kind of file, and some perhaps twice. */
  paths: string[];
  /** `false` if other files may differ too, or may have come into the project or left it. */
  isWhole: boolean;
}

export async function changedPaths(root: string, from: Snapshot, to: Snapshot): Promise<ChangedPaths> {
  const prefixes = Object.keys({ ...from.heads, ...to.heads });
  const committed = await Promise.all(prefixes.map((prefix) => committedChanges(root, prefix, from, to)));
  return {
    paths: [...changedCopies(from, to), ...committed.flatMap(({ paths }) => paths)],
    isWhole: from.scope === to.scope && committed.every(({ isWhole }) => isWhole),
  };
}

function changedCopies(from: Snapshot, to: Snapshot): string[] {
  const earlier = new Map(from.kept.map((entry) => [entry[0], entry]));
  const changed: string[] = [];
  for (const [path, stamp, text] of to.kept) {
    const [, earlierStamp, earlierText] = earlier.get(path) ?? [];
    if (!isSame(stamp, earlierStamp) && (text !== earlierText || text === UNKNOWN)) changed.push(path);
    earlier.delete(path);
  }
  return [...changed, ...earlier.keys()];
}

async function committedChanges(root: string, prefix: string, from: Snapshot, to: Snapshot): Promise<ChangedPaths> {
  const [then, now] = [await headAt(root, from, prefix), await headAt(root, to, prefix)];
  if (then === now || now === null) return { paths: [], isWhole: then === now };
  const args = then ? ["diff-tree", "-r", "-z", "--relative", then, now] : ["ls-tree", "-r", "-z", now];
  const output = (await git(join(root, prefix), args, { discover: true }))?.toString();
  // Each record is the file's modes and ids, then a NUL or a tab, then its path and a NUL.
  const records = [...(output ?? "").matchAll(/([^\0\t]*)[\0\t]([^\0]*)\0/g)];
  const paths = records.map(([, , path]) => prefix + path);
  const movesSubmodule = records.some(([, modes]) => /\b160000 /.test(modes!));
  return { paths, isWhole: output !== undefined && !movesSubmodule && !paths.some(isRuleFile) };
}

/** A clean submodule is at the commit that the repository around it names. */
export async function headAt(root: string, snapshot: Snapshot, prefix: string): Promise<string | null> {
  const head = snapshot.heads[prefix];
  if (head !== undefined || prefix === "") return head ?? null;
  const outer = repositoryOf(root, prefix.slice(0, -1));
  const outerHead = await headAt(root, snapshot, outer);
  if (outerHead === null) return null;
  const [entry = ""] = await gitLines(join(root, outer), ["ls-tree", outerHead, "--", prefix.slice(outer.length, -1)]);
  return /^160000 commit (\w+)/.exec(entry)?.[1] ?? null;
}

/** The folder of the innermost repository that holds `path`: `""`, or one like `"lib/"`. */
export function repositoryOf(root: string, path: string): string {
  const prefixes = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
  return prefixes.findLast((prefix) => hasRepository(join(root, prefix))) ?? "";
}
