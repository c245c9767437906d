import { existsSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../../project/selection/list.js";
import { changedFiles } from "../../findings/gate/changed-files.js";
import { changedLines } from "../../findings/gate/changed-lines.js";
import { mergeBase } from "../../project/git/refs.js";
import { scopeOf } from "../../project/selection/scope.js";
import type { ScanOptions, SkippedFile } from "../../project/scan.js";
import { scanJobs } from "../../findings/scan-result.js";
import type { Project } from "../../project/project.js";
import { coverageOfFile, type FileCoverage, type FunctionCoverage } from "./file-coverage.js";
import { mergeReports, type ReportSummary } from "./merge-reports.js";
import { sumOf, type Counts } from "./tally.js";

export interface CoverageOptions extends ScanOptions {
  /** A git ref: look only at what changed since its merge base with HEAD. */
  since?: string | undefined;
}

/** The JSON of `coverage`. Files are sorted by path. */
export interface CoverageResult {
  schemaVersion: 1;
  reports: ReportSummary[];
  files: FileCoverage[];
  /** Files of which no report tells: their coverage is unknown, not 0%. */
  notInReport: string[];
  /** Files in a report that could not be measured. */
  skipped: SkippedFile[];
  /** Over `files`. */
  summary: Counts;
  /** With `since`: the merge base, and the changed executable lines of `files`. */
  changed?: Counts & { base: string };
}

export interface RankedFunction extends FunctionCoverage {
  path: string;
  crap: number;
}

/** `reportPaths` are absolute, or count from the project root. */
export async function measureCoverage(
  project: Project,
  reportPaths: readonly string[],
  options: CoverageOptions = {},
): Promise<CoverageResult> {
  const { root, config } = project;
  // Git lists a tracked file after it was deleted.
  const all = (await listFiles(root, config)).filter((path) => existsSync(join(root, path)));
  const { reports, evidence } = mergeReports(root, reportPaths, all);
  const changes = options.since === undefined ? undefined : await linesChangedSince(project, options.since);
  const inScope = scopeOf(options.paths);
  const paths = all.filter((path) => inScope({ path }) && (changes?.lines.has(path) ?? true));
  const jobs = paths.filter((path) => evidence.has(path)).map((path) => ({ path }));
  const scan = await scanJobs(project, jobs, options);
  const files: FileCoverage[] = [];
  for (const file of scan.files) {
    files.push(await coverageOfFile(root, file, evidence.get(file.path)!, changes?.lines.get(file.path)));
  }
  return {
    schemaVersion: 1,
    reports,
    files,
    notInReport: paths.filter((path) => !evidence.has(path)),
    skipped: scan.skipped,
    summary: sumOf(files),
    ...(changes && { changed: { base: changes.base, ...sumOf(files.map(({ changed }) => changed!)) } }),
  };
}

/** The functions that have a CRAP score, highest first. */
export function riskiestFunctions({ files }: CoverageResult): RankedFunction[] {
  return files
    .flatMap(({ path, functions }) => functions.map((unit) => ({ path, ...unit })))
    .filter((unit): unit is RankedFunction => unit.crap !== null)
    .sort((a, b) => b.crap - a.crap);
}

async function linesChangedSince(
  project: Project,
  ref: string,
): Promise<{ base: string; lines: Map<string, number[]> }> {
  const base = await mergeBase(project.root, ref);
  const { files } = await changedFiles(project, base);
  return { base, lines: new Map(files.flatMap((file) => (file.after ? [[file.after.path, changedLines(file)]] : []))) };
}
