import { lstatSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../compare/code.js";
import { matchCandidates, type Candidate } from "../compare/match.js";
import type { FileText } from "../compare/measure-versions.js";
import { readSource, type Source } from "../../project/files/read-source.js";
import { whyNotHandWritten } from "../../project/selection/hand-written.js";
import type { Config } from "../../project/config/schema.js";
import { DEPENDENCIES } from "../../project/selection/foreign-folders.js";
import { createSelection, NOT_SOURCE } from "../../project/selection/selection.js";
import type { SkippedFile } from "../../project/scan.js";
import type { Project } from "../../project/project.js";
import { gitChanges, requireBlobs, type PathChange } from "../../project/git/changed-paths.js";

/** No `before`: added. No `after`: deleted. Two paths: renamed. */
export interface ChangedFile {
  before: FileText | undefined;
  after: FileText | undefined;
}

export interface ChangedFiles {
  files: ChangedFile[];
  /** Changed source files that the config leaves out, or that have no text to measure. */
  skipped: SkippedFile[];
}

/** The selected files that differ between the commit `base` and the working tree (or the index), with both texts. */
export async function changedFiles(project: Project, base: string, staged = false): Promise<ChangedFiles> {
  const { root, config } = project;
  const { files: all, submodules } = await gitChanges(root, base, staged);
  const { changes, leftOut } = selectChanges(config, all);
  const [befores, afters] = await Promise.all([
    readSide(root, changes, "from", base),
    readSide(root, changes, "to", staged ? "" : undefined),
  ]);
  const files: ChangedFile[] = [];
  const skipped = submodules.map((path) => ({ path, reason: "a submodule: compare inside it" }));
  for (const { from, to } of changes) {
    const [before, after] = [befores.get(from), afters.get(to)];
    if (after && "reason" in after) skipped.push(after);
    else files.push({ before: before && "text" in before ? before : undefined, after });
  }
  return { files: withUntrackedRenames(files), skipped: [...skipped, ...leftOut] };
}

/** `leftOut` are the added or changed source files that the config does not select. */
export function selectChanges(
  config: Config,
  all: readonly PathChange[],
): { changes: PathChange[]; leftOut: SkippedFile[] } {
  const whySkipped = createSelection(config);
  const judged = all.flatMap((change) => {
    const path = change.to ?? change.from;
    return path === undefined ? [] : [{ change, path, reason: whySkipped(path) }];
  });
  const leftOut = judged.flatMap(({ change: { to, isUntracked }, path, reason = NOT_SOURCE }) => {
    const isInstalled = isUntracked && reason.endsWith(DEPENDENCIES);
    return to === undefined || reason === NOT_SOURCE || isInstalled ? [] : [{ path, reason }];
  });
  return { changes: judged.filter(({ reason }) => !reason).map(({ change }) => change), leftOut };
}

/** With no `revision`, from the disk. */
async function readSide(
  root: string,
  changes: readonly PathChange[],
  side: "from" | "to",
  revision: string | undefined,
): Promise<Map<string | undefined, FileText | SkippedFile>> {
  const paths = changes.flatMap((change) => change[side] ?? []);
  const sources =
    revision === undefined
      ? await readWorkingTree(root, paths)
      : await requireBlobs(
          root,
          paths.map((path) => ({ revision, path })),
        );
  return new Map(
    paths.map((path, at) => {
      const source = sources[at]!;
      if (!("text" in source)) return [path, { path, reason: source.skipped }];
      const reason = whyNotHandWritten(path, source.text);
      return [path, reason ? { path, reason } : { path, text: source.text }];
    }),
  );
}

/** A changed file that is not on disk lies outside a sparse checkout, and is as the index has it. */
async function readWorkingTree(root: string, paths: readonly string[]): Promise<Source[]> {
  const onDisk = new Map(paths.map((path) => [path, readRegularFile(join(root, path))]));
  const absent = paths.filter((path) => "missing" in onDisk.get(path)!);
  const stored = await requireBlobs(
    root,
    absent.map((path) => ({ revision: "", path })),
  );
  absent.forEach((path, at) => onDisk.set(path, stored[at]!));
  return paths.map((path) => onDisk.get(path)!);
}

function readRegularFile(path: string): Source {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? { skipped: "a symlink" } : readSource(path);
}

/** Git sees a file that was moved and not yet staged as one deleted and one untracked. */
function withUntrackedRenames(files: readonly ChangedFile[]): ChangedFile[] {
  const gone = files.flatMap(({ before, after }) => (before && !after ? [candidate(before)] : []));
  const came = files.flatMap(({ before, after }) => (after && !before ? [candidate(after)] : []));
  const pairs = matchCandidates(gone, came);
  const moved = new Set(pairs.values());
  const pathOf = ({ before, after }: ChangedFile): string => (after ?? before)!.path;
  return [
    ...files.filter(({ before, after }) => before && after),
    ...came.map((now) => ({ before: pairs.get(now)?.file, after: now.file })),
    ...gone.filter((old) => !moved.has(old)).map(({ file }) => ({ before: file, after: undefined })),
  ].sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
}

function candidate(file: FileText): Candidate & { file: FileText } {
  return { path: file.path, qualifiedName: "", fingerprint: file.text, code: codeOf(file.text), file };
}
