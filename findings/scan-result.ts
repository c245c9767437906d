import { isSkipped } from "../analyzers/measurement.js";
import type { Config } from "../project/config/schema.js";
import type { Job, Outcome } from "../project/measure/measure-file.js";
import { measureFiles } from "../project/measure/measure-files.js";
import type { Project } from "../project/project.js";
import { measureProject, withSkipped, type ScanOptions, type SkippedFile } from "../project/scan.js";
import type { Finding } from "./finding.js";
import { judgeFile } from "./judge.js";
import { summarize, type MeasuredFile, type Summary } from "./summary.js";
import { withLanguages } from "../project/selection/language.js";

/** The JSON of `scan`. Everything in it is sorted by path. */
export interface ScanResult {
  schemaVersion: 1;
  files: MeasuredFile[];
  findings: Finding[];
  skipped: SkippedFile[];
  /** The folders with code that were left out, if there are any that git does not ignore. */
  skippedFolders?: SkippedFile[];
  summary: Summary;
}

export async function scanProject(project: Project, options: ScanOptions = {}): Promise<ScanResult> {
  const { outcomes, skippedFolders } = await measureProject(project, options);
  return { ...judgeOutcomes(outcomes, project.config), ...(skippedFolders.length > 0 && { skippedFolders }) };
}

/** Measures and judges files that were already chosen. A job with a text needs no file on disk. */
export async function scanJobs(
  project: Project,
  jobs: readonly Job[],
  options: ScanOptions = {},
  skipped: readonly SkippedFile[] = [],
): Promise<ScanResult> {
  const outcomes = await measureFiles(project.root, withLanguages(project.config, jobs), options);
  return judgeOutcomes(
    withSkipped(
      jobs.map(({ path }) => path),
      outcomes,
      skipped,
    ),
    project.config,
  );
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
