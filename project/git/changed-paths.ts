import { readBlobs, type BlobName } from "./blobs.js";
import type { Source } from "../files/read-source.js";
import { git } from "./run.js";
import { UserError } from "../user-error.js";

/** A path from the project root on each side where there is a regular file. */
export interface PathChange {
  from: string | undefined;
  to: string | undefined;
  isUntracked?: true;
}

export interface GitChanges {
  files: PathChange[];
  submodules: string[];
}

const RAW_RECORD = /:(\d+) (\d+) \S+ \S+ (?:[RC]\d*\0([^\0]*)\0|\w+\0)([^\0]*)\0/g;

/** From the commit `base` to the index, or to the working tree with its untracked files. */
export async function gitChanges(root: string, base: string, staged: boolean): Promise<GitChanges> {
  const diff = [
    "diff",
    "--raw",
    "-z",
    "--find-renames",
    "--relative",
    "--no-ext-diff",
    "--ignore-submodules=untracked",
  ];
  const [raw, untracked] = await Promise.all([
    required(git(root, [...diff, ...(staged ? ["--cached"] : []), base, "--"])),
    staged ? "" : required(git(root, ["ls-files", "-z", "--others", "--exclude-standard"])),
  ]);
  const changes: GitChanges = { files: [], submodules: [] };
  for (const [, oldMode, newMode, oldPath, path] of raw.toString().matchAll(RAW_RECORD)) {
    if (newMode === "160000") changes.submodules.push(path!);
    changes.files.push({ from: ifRegular(oldMode!, oldPath ?? path!), to: ifRegular(newMode!, path!) });
  }
  for (const to of untracked.toString().split("\0"))
    if (to !== "") changes.files.push({ from: undefined, to, isUntracked: true });
  return changes;
}

/** `readBlobs` for a gate, which must not take a failure for an absent file. */
export function requireBlobs(root: string, names: readonly BlobName[]): Promise<Source[]> {
  return required(readBlobs(root, names));
}

function ifRegular(mode: string, path: string): string | undefined {
  return mode.startsWith("100") ? path : undefined;
}

export async function required<T>(answer: Promise<T | undefined>): Promise<T> {
  const value = await answer;
  if (value === undefined)
    throw new UserError("git could not read the repository", "git status or git fsck names the cause");
  return value;
}
