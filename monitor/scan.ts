import { statSync } from "node:fs";
import { join } from "node:path";
import { isSkipped } from "../analyzers/measurement.js";
import type { Config } from "./config/schema.js";
import { isGitIgnored } from "./files/git-ignored.js";
import { listFiles } from "./files/list.js";
import { createFolderFilter, createFolderSelection, createSelection } from "./files/selection.js";
import { judgeFile } from "./findings.js";
import type { Job, Outcome } from "./measure/measure-file.js";
import { measureFiles, type BatchOptions } from "./measure/measure-files.js";
import { rescan } from "./measure/rescan.js";
import type { Finding } from "./rules.js";
import { summarize, type MeasuredFile, type Summary } from "./summary.js";

export interface Project {
  /** A real path. */
  root: string;
  config: Config;
}

export interface SkippedFile {
  path: string;
  reason: string;
}

/** The JSON of `scan`. Everything in it is sorted by path. */
export interface ScanResult {
  schemaVersion: 1;
  files: MeasuredFile[];
  findings: Finding[];
  skipped: SkippedFile[];
  summary: Summary;
}

export interface ScanOptions extends Omit<BatchOptions, "deadline"> {
  /** Files and folders, relative to the root and with `/`; `""` or none is the whole project. */
  paths?: readonly string[] | undefined;
}

export async function scanProject(project: Project, options: ScanOptions = {}): Promise<ScanResult> {
  const { selected, skipped } = await selectPaths(project, options.paths);
  const outcomes = await rescan(project.root, selected, options.paths?.join("\0") ?? "", options);
  return judgeOutcomes(withSkipped(selected, outcomes, skipped), project.config);
}

/** Measures and judges files that were already chosen. A job with a text needs no file on disk. */
export async function scanJobs(
  project: Project,
  jobs: readonly Job[],
  options: ScanOptions = {},
  skipped: readonly SkippedFile[] = [],
): Promise<ScanResult> {
  const outcomes = await measureFiles(project.root, jobs, options);
  return judgeOutcomes(
    withSkipped(
      jobs.map(({ path }) => path),
      outcomes,
      skipped,
    ),
    project.config,
  );
}

function withSkipped(
  paths: readonly string[],
  outcomes: readonly (Outcome | undefined)[],
  skipped: readonly SkippedFile[],
): [string, Outcome][] {
  const unselected = skipped.map(({ path, reason }): [string, Outcome] => [path, { skipped: reason }]);
  return [...unselected, ...paths.map((path, index): [string, Outcome] => [path, outcomes[index]!])];
}

export function judgeOutcomes(outcomes: readonly [path: string, outcome: Outcome][], config: Config): ScanResult {
  const files: MeasuredFile[] = [];
  const skipped: SkippedFile[] = [];
  for (const [path, outcome] of outcomes.toSorted(([a], [b]) => (a < b ? -1 : 1))) {
    if (!isSkipped(outcome)) files.push({ path, ...outcome });
    // Git lists a tracked file after it was deleted.
    else if (!outcome.missing) skipped.push({ path, reason: outcome.skipped });
  }
  const verdicts = files.map((file) => judgeFile(file.path, file, config));
  const findings = verdicts.flatMap((verdict) => verdict.findings);
  const suppressed = verdicts.reduce((sum, verdict) => sum + verdict.suppressed, 0);
  const summary = summarize(files, findings, { skippedFiles: skipped.length, suppressed });
  return { schemaVersion: 1, files, findings, skipped, summary };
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
