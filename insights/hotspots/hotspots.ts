import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { isTestCode } from "../../findings/context.js";
import type { Context } from "../../findings/finding.js";
import { excessesOf } from "../../findings/judge.js";
import { contextLast } from "../../findings/order.js";
import type { Config } from "../../project/config/schema.js";
import { gitChanges, type PathChange } from "../../project/git/changed-paths.js";
import type { ScanOptions, SkippedFile } from "../../project/scan.js";
import { scanProject, type ScanResult } from "../../findings/scan-result.js";
import type { Project } from "../../project/project.js";
import type { MeasuredFile } from "../../findings/summary.js";
import { readHistory, type History, type Revision } from "../history/history.js";
import { DAY_MS, parsePeriod, type PeriodOptions } from "../history/period.js";
import { openRepository } from "../history/repository.js";
import { findPairs, type FilePair } from "./pairs.js";

export const DEFAULT_MAX_COMMIT_FILES = 30;
export const DEFAULT_MIN_SHARED_COMMITS = 3;
const WORST_FUNCTIONS = 3;

export interface HotspotOptions extends ScanOptions, PeriodOptions {
  /** Keep this many files and this many pairs; all if left out. */
  top?: number | undefined;
  maxCommitFiles?: number | undefined;
  minSharedCommits?: number | undefined;
  /** A scan that the caller has or has begun. Its files are then the ones ranked. */
  scan?: ScanResult | Promise<ScanResult> | undefined;
}

export type WorstFunction = Pick<
  FunctionMeasurement,
  "name" | "qualifiedName" | "line" | "cell" | "cyclomatic" | "cognitive"
>;

export interface Hotspot {
  path: string;
  status: MeasuredFile["status"];
  /** `commits` × `complexity`. */
  score: number;
  commits: number;
  /** The sum of its functions' cyclomatic complexity. */
  complexity: number;
  lines: number;
  linesAdded: number;
  linesDeleted: number;
  /** Within the period; ISO 8601. */
  firstChanged: string;
  lastChanged: string;
  /** Whole days from `lastChanged` to the end of the period. */
  ageDays: number;
  worstFunctions: WorstFunction[];
  /** It is a test, or most of its complexity has a context and none of the rest is over a threshold. */
  context?: Context | undefined;
}

/** The JSON of `hotspots`. */
export interface HotspotsResult {
  schemaVersion: 1;
  after: string | null;
  before: string | null;
  /** The clone lacks older commits, so every count may be too low. */
  shallow: boolean;
  files: Hotspot[];
  pairs: FilePair[];
  skipped: SkippedFile[];
  /** Before `top` is applied. `commits` are those that changed a ranked file. */
  summary: { commits: number; files: number; unchangedFiles: number; pairs: number };
}

/** Throws `NoHistoryError` where there is no git history. */
export async function findHotspots(project: Project, options: HotspotOptions = {}): Promise<HotspotsResult> {
  const { top, maxCommitFiles = DEFAULT_MAX_COMMIT_FILES, minSharedCommits = DEFAULT_MIN_SHARED_COMMITS } = options;
  const now = Date.now();
  const period = parsePeriod(options, now);
  const repository = await openRepository(project.root, period.after);
  const stop = new AbortController();
  const [history, staged, scan] = await Promise.all([
    readHistory(repository, period, stop.signal),
    gitChanges(project.root, "HEAD", true),
    options.scan ?? scanProject(project, options),
  ]).finally(() => stop.abort());
  followStagedRenames(history, staged.files);

  const changed = scan.files.filter(({ path }) => history.has(path));
  const paths = changed.map(({ path }) => path);
  const end = Math.min(now, period.before ?? now);
  const files = changed.map((file) => ({
    ...hotspotOf(file, history.get(file.path)!, end),
    context: fileContext(project.config, file),
  }));
  files.sort((a, b) => contextLast(a, b) || b.score - a.score || b.commits - a.commits);
  // That a test changes with its subject is no news.
  const hasTest = (pair: FilePair): number => Number(pair.paths.some((path) => isTestCode(project.config, path)));
  const pairs = findPairs(paths, history, { maxCommitFiles, minSharedCommits }).sort((a, b) => hasTest(a) - hasTest(b));
  const commits = new Set(paths.flatMap((path) => history.get(path)!.map(({ commit }) => commit))).size;
  return {
    schemaVersion: 1,
    after: period.after === undefined ? null : isoTime(period.after),
    before: period.before === undefined ? null : isoTime(period.before),
    shallow: repository.cutOff.size > 0,
    files: files.slice(0, top),
    pairs: pairs.slice(0, top),
    skipped: scan.skipped,
    summary: { commits, files: files.length, unchangedFiles: scan.files.length - files.length, pairs: pairs.length },
  };
}

function followStagedRenames(history: History, staged: readonly PathChange[]): void {
  for (const { from, to } of staged) {
    const revisions = from === undefined ? undefined : history.get(from);
    if (!revisions || to === undefined) continue;
    history.delete(from!);
    history.set(to, revisions);
  }
}

function hotspotOf(file: MeasuredFile, revisions: readonly Revision[], end: number): Hotspot {
  const times = [...new Set(revisions.map(({ commit }) => commit))].map(({ time }) => time).sort((a, b) => a - b);
  const complexity = sumOf(file.functions);
  return {
    path: file.path,
    status: file.status,
    score: times.length * complexity,
    commits: times.length,
    complexity,
    lines: file.length,
    linesAdded: revisions.reduce((sum, { added }) => sum + added, 0),
    linesDeleted: revisions.reduce((sum, { deleted }) => sum + deleted, 0),
    firstChanged: isoTime(times[0]!),
    lastChanged: isoTime(times.at(-1)!),
    ageDays: Math.max(0, Math.floor((end - times.at(-1)!) / DAY_MS)),
    worstFunctions: worstOf(file.functions),
  };
}

function fileContext(config: Config, file: MeasuredFile): Context | undefined {
  if (isTestCode(config, file.path)) return "test";
  const warnings = excessesOf(file.path, file, config).filter(
    ({ unit, finding }) => unit && finding.severity === "warning",
  );
  if (warnings.some(({ finding }) => !finding.context)) return undefined;
  const excused = file.functions.filter(
    (unit) => warnings.some((warning) => warning.unit === unit) || (unit.test && isTestCode(config, file.path, unit)),
  );
  if (sumOf(excused) * 2 <= sumOf(file.functions)) return undefined;
  return warnings[0]?.finding.context ?? "test";
}

function sumOf(functions: readonly FunctionMeasurement[]): number {
  return functions.reduce((sum, { cyclomatic }) => sum + cyclomatic, 0);
}

function worstOf(functions: readonly FunctionMeasurement[]): WorstFunction[] {
  return functions
    .toSorted((a, b) => b.cyclomatic - a.cyclomatic || b.cognitive - a.cognitive)
    .slice(0, WORST_FUNCTIONS)
    .map(({ name, qualifiedName, line, cell, cyclomatic, cognitive }) => {
      return { name, qualifiedName, line, ...(cell === undefined ? {} : { cell }), cyclomatic, cognitive };
    });
}

function isoTime(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+Z$/, "Z");
}
