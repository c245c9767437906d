import { join } from "node:path";
import { readSource, type Source } from "../../project/files/read-source.js";
import type { ScanOptions, SkippedFile } from "../../project/scan.js";
import { scanJobs, type ScanResult } from "../scan-result.js";
import type { Project } from "../../project/project.js";
import { gitChanges, requireBlobs } from "../../project/git/changed-paths.js";
import { mergeHeads } from "../../project/git/merge-heads.js";
import { headOrEmptyTree } from "../../project/git/refs.js";
import { scopeOf } from "../../project/selection/scope.js";
import { selectChanges } from "./changed-files.js";

/** The state of a project that a gate looks at: gives the text of each path. */
export type TextReader = (paths: readonly string[]) => Promise<Source[]>;

export function workingTree(root: string): TextReader {
  return async (paths) => paths.map((path) => readSource(join(root, path)));
}

export function gitIndex(root: string): TextReader {
  return (paths) =>
    requireBlobs(
      root,
      paths.map((path) => ({ revision: "", path })),
    );
}

/** The source files that the next commit adds or changes; if it is a merge, against each of its parents. */
export async function stagedPaths(
  { root, config }: Project,
  paths?: readonly string[],
): Promise<{ selected: string[]; leftOut: SkippedFile[] }> {
  let { files } = await gitChanges(root, await headOrEmptyTree(root), true);
  for (const parent of await mergeHeads(root)) {
    const changed = new Set((await gitChanges(root, parent, true)).files.map(({ to }) => to));
    files = files.filter(({ to }) => changed.has(to));
  }
  const inScope = scopeOf(paths);
  const { changes, leftOut } = selectChanges(
    config,
    files.filter(({ to }) => to !== undefined && inScope({ path: to })),
  );
  return { selected: changes.map(({ to }) => to!), leftOut };
}

/** Scans these paths as `read` gives them. Missing ones are left out. */
export async function scanTexts(
  project: Project,
  paths: readonly string[],
  read: TextReader,
  options: ScanOptions,
  leftOut: readonly SkippedFile[] = [],
): Promise<ScanResult> {
  const sources = await read(paths);
  const jobs = sources.flatMap((source, at) => ("text" in source ? [{ path: paths[at]!, text: source.text }] : []));
  const skipped = sources.flatMap((source, at): SkippedFile[] =>
    "text" in source || source.missing ? [] : [{ path: paths[at]!, reason: source.skipped }],
  );
  return scanJobs(project, jobs, options, [...skipped, ...leftOut]);
}
