import { statSync } from "node:fs";
import { join } from "node:path";
import { isGitIgnored } from "./git/ignored.js";
import type { Outcome } from "./measure/measure-file.js";
import type { BatchOptions } from "./measure/measure-files.js";
import { rescan } from "./measure/rescan.js";
import type { Project } from "./project.js";
import { LeftOut } from "./selection/left-out.js";
import { listFiles } from "./selection/list.js";
import { scopeOf } from "./selection/scope.js";
import { createFolderFilter, createFolderSelection, createSelection } from "./selection/selection.js";

export interface SkippedFile {
  path: string;
  reason: string;
}

export interface ScanOptions extends Omit<BatchOptions, "deadline"> {
  /** Files and folders, relative to the root and with `/`; `""` or none is the whole project. */
  paths?: readonly string[] | undefined;
}

export interface Selected {
  selected: string[];
  skipped: SkippedFile[];
  /** The folders with code that were left out, and that git does not ignore. */
  skippedFolders: SkippedFile[];
}

/** Each file that was asked for, with its measurement or the reason why it has none. */
export async function measureProject(
  project: Project,
  options: ScanOptions = {},
): Promise<{ outcomes: [string, Outcome][]; skippedFolders: SkippedFile[] }> {
  const { selected, skipped, skippedFolders } = await selectPaths(project, options.paths);
  const outcomes = await rescan(project, selected, options.paths?.join("\0") ?? "", options);
  return { outcomes: withSkipped(selected, outcomes, skipped), skippedFolders };
}

export function withSkipped(
  paths: readonly string[],
  outcomes: readonly (Outcome | undefined)[],
  skipped: readonly SkippedFile[],
): [string, Outcome][] {
  const unselected = skipped.map(({ path, reason }): [string, Outcome] => [path, { skipped: reason }]);
  return [...unselected, ...paths.map((path, index): [string, Outcome] => [path, outcomes[index]!])];
}

/** A file or folder that was asked for by name and is not measured is reported with the reason. */
export async function selectPaths(project: Project, paths: readonly string[] = []): Promise<Selected> {
  if (paths.length === 0 || paths.includes("")) return selectWithin(project, []);
  const [files, folders, skipped]: [string[], string[], SkippedFile[]] = [[], [], []];
  const whyLeftOut = judgeOfNamedPaths(project);
  for (const path of new Set(paths)) {
    const stats = statSync(join(project.root, path), { throwIfNoEntry: false });
    const reason = stats ? whyLeftOut(path, stats.isDirectory()) : "no such file";
    if (reason) skipped.push({ path, reason });
    else (stats?.isDirectory() ? folders : files).push(path);
  }
  if (folders.length === 0) return { selected: files.sort(), skipped, skippedFolders: [] };
  const within = await selectWithin(project, folders);
  return {
    selected: [...new Set([...files, ...within.selected])].sort(),
    skipped: [...skipped, ...within.skipped.filter(({ path }) => !paths.includes(path))],
    skippedFolders: within.skippedFolders,
  };
}

async function selectWithin({ root, config }: Project, folders: readonly string[]): Promise<Selected> {
  const [inScope, leftOut] = [scopeOf(folders), new LeftOut(config)];
  const listed = await listFiles(root, config, (path, reason) => {
    if (inScope({ path })) leftOut.add(path, reason);
  });
  const selected = listed.filter((path) => inScope({ path }));
  return { selected, skipped: leftOut.files, skippedFolders: leftOut.folders };
}

function judgeOfNamedPaths({ root, config }: Project): (path: string, isFolder: boolean) => string | undefined {
  const [whyFileIsSkipped, mayHoldFiles] = [createSelection(config), createFolderFilter(config)];
  return (path, isFolder) => {
    if (isFolder && !mayHoldFiles(path)) return createFolderSelection(config)(path);
    const reason = isFolder ? undefined : whyFileIsSkipped(path);
    return reason ?? (isGitIgnored(root, isFolder ? `${path}/` : path) ? "ignored by git" : undefined);
  };
}
