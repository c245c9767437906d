import { statSync } from "node:fs";
import { join } from "node:path";
import { isGitIgnored } from "./git/ignored.js";
import type { Outcome } from "./measure/measure-file.js";
import type { BatchOptions } from "./measure/measure-files.js";
import { rescan } from "./measure/rescan.js";
import type { Project } from "./project.js";
import { listFiles } from "./selection/list.js";
import { createFolderFilter, createFolderSelection, createSelection } from "./selection/selection.js";

export interface SkippedFile {
  path: string;
  reason: string;
}

export interface ScanOptions extends Omit<BatchOptions, "deadline"> {
  /** Files and folders, relative to the root and with `/`; `""` or none is the whole project. */
  paths?: readonly string[] | undefined;
}

/** Each file that was asked for, with its measurement or the reason why it has none. */
export async function measureProject(project: Project, options: ScanOptions = {}): Promise<[string, Outcome][]> {
  const { selected, skipped } = await selectPaths(project, options.paths);
  const outcomes = await rescan(project.root, selected, options.paths?.join("\0") ?? "", options);
  return withSkipped(selected, outcomes, skipped);
}

export function withSkipped(
  paths: readonly string[],
  outcomes: readonly (Outcome | undefined)[],
  skipped: readonly SkippedFile[],
): [string, Outcome][] {
  const unselected = skipped.map(({ path, reason }): [string, Outcome] => [path, { skipped: reason }]);
  return [...unselected, ...paths.map((path, index): [string, Outcome] => [path, outcomes[index]!])];
}

/** Why the config or git keeps a file from being measured. */
function whyNotSelected({ root, config }: Project, path: string): string | undefined {
  return createSelection(config)(path) ?? (isGitIgnored(root, path) ? "ignored by git" : undefined);
}

/** A file or folder that was asked for by name and is not measured is reported with the reason. */
export async function selectPaths(
  project: Project,
  paths: readonly string[] = [],
): Promise<{ selected: string[]; skipped: SkippedFile[] }> {
  if (paths.length === 0 || paths.includes(""))
    return { selected: await listFiles(project.root, project.config), skipped: [] };
  const selected = new Set<string>();
  const skipped: SkippedFile[] = [];
  let listed: string[] | undefined;
  for (const path of new Set(paths)) {
    const stats = statSync(join(project.root, path), { throwIfNoEntry: false });
    const isFolder = stats?.isDirectory() === true;
    const reason = stats ? whyLeftOut(project, path, isFolder) : "no such file";
    if (reason) skipped.push({ path, reason });
    else if (!isFolder) selected.add(path);
    else {
      listed ??= await listFiles(project.root, project.config);
      for (const file of listed.filter((name) => name.startsWith(`${path}/`))) selected.add(file);
    }
  }
  return { selected: [...selected].sort(), skipped };
}

function whyLeftOut(project: Project, path: string, isFolder: boolean): string | undefined {
  if (!isFolder) return whyNotSelected(project, path);
  if (!createFolderFilter(project.config)(path)) return createFolderSelection(project.config)(path);
  return isGitIgnored(project.root, `${path}/`) ? "ignored by git" : undefined;
}
