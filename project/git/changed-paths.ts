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
const SUBMODULE_MODE = "160000";
/** Left to itself, `git diff` writes the index when a file's time has changed and its text has not. */
const DIFF = ["-c", "diff.autoRefreshIndex=false", "diff", "-z", "--relative", "--no-ext-diff"];

/** From the commit `base` to the index, or to the working tree with its untracked files. */
export async function gitChanges(root: string, base: string, staged: boolean): Promise<GitChanges> {
  const diff = [...DIFF, "--raw", "--find-renames", "--ignore-submodules=untracked", ...(staged ? ["--cached"] : [])];
  const [raw, onDisk] = await Promise.all([
    required(git(root, [...diff, base, "--"])),
    staged ? undefined : workingTreeState(root, base),
  ]);
  const changes: GitChanges = { files: [], submodules: [] };
  for (const [, oldMode, newMode, oldPath, path] of raw.toString().matchAll(RAW_RECORD)) {
    if (newMode === SUBMODULE_MODE) changes.submodules.push(path!);
    if (onDisk?.changed.has(path!) === false) continue;
    changes.files.push({ from: ifRegular(oldMode!, oldPath ?? path!), to: ifRegular(newMode!, path!) });
  }
  for (const to of onDisk?.untracked ?? []) changes.files.push({ from: undefined, to, isUntracked: true });
  return changes;
}

/** `changed` tells the files that differ from `base` from those that were only touched, which the diff lists too. */
async function workingTreeState(root: string, base: string): Promise<{ changed: Set<string>; untracked: string[] }> {
  const [listed, staged] = await Promise.all([
    records(root, ["ls-files", "-z", "-t", "--modified", "--others", "--exclude-standard"]),
    records(root, [...DIFF, "--name-only", "--no-renames", "--cached", base, "--"]),
  ]);
  const tagged = (tag: string): string[] => listed.filter((one) => one.startsWith(tag)).map((one) => one.slice(2));
  return { changed: new Set([...staged, ...tagged("C")]), untracked: tagged("?") };
}

async function records(root: string, args: readonly string[]): Promise<string[]> {
  return (await required(git(root, args))).toString().split("\0").filter(Boolean);
}

/** `readBlobs` for a gate, which must not take a failure for an absent file. */
export async function requireBlobs(root: string, names: readonly BlobName[]): Promise<Source[]> {
  const sources = await required(readBlobs(root, names));
  const failed = names[sources.findIndex((source) => "transient" in source)];
  if (failed)
    throw new UserError(`git's filter failed on ${failed.path}`, "install or unlock what .gitattributes names");
  return sources;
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
