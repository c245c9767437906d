import { resolve } from "node:path";
import { projectPath } from "../../project/files/paths.js";
import { UserError } from "../../project/user-error.js";
import { FileLocator } from "./locate-files.js";
import { readReport, type StoredReport } from "./read-report.js";
import type { Hits, ReportFormat } from "./report.js";

export interface ReportSummary {
  /** From the project root, or as given if it lies outside. */
  path: string;
  format: ReportFormat;
  /** Its paths that mean no measured file: deleted, excluded or another project's. */
  unmatched: string[];
  /** Its paths that could mean several files. None of those gets the coverage. */
  ambiguous: { path: string; candidates: string[] }[];
}

export interface FileEvidence {
  hits: Hits;
  /** When the oldest report on the file was written, as a `Date.now()` time. */
  written: number;
}

export interface MergedReports {
  reports: ReportSummary[];
  /** By path from the project root. */
  evidence: Map<string, FileEvidence>;
}

/** `reportPaths` are absolute, or count from `root`. `files` are all that the project measures. */
export function mergeReports(root: string, reportPaths: readonly string[], files: readonly string[]): MergedReports {
  const locator = new FileLocator(root, files);
  const evidence = new Map<string, FileEvidence>();
  const reports = [...new Set(reportPaths)].map((given) => {
    const absolute = resolve(root, given);
    const path = projectPath(root, absolute) ?? given;
    const report = readReport(absolute, path);
    const located = locator.locate(report, absolute);
    addEvidence(evidence, report, located);
    return { path, format: report.format, ...unresolvedIn(located) };
  });
  // An empty result would pass every gate.
  if (evidence.size === 0) throw whyNothingMatched(reports, root);
  return { reports, evidence };
}

function addEvidence(evidence: Map<string, FileEvidence>, report: StoredReport, located: Map<string, string[]>): void {
  for (const { path, hits } of report.files) {
    const [file, rival] = located.get(path)!;
    if (file === undefined || rival !== undefined) continue;
    const known = evidence.get(file);
    known?.hits.merge(hits);
    evidence.set(file, { hits: known?.hits ?? hits, written: Math.min(known?.written ?? Infinity, report.modified) });
  }
}

function unresolvedIn(located: Map<string, string[]>): Pick<ReportSummary, "unmatched" | "ambiguous"> {
  const entries = [...located].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    unmatched: entries.filter(([, files]) => files.length === 0).map(([path]) => path),
    ambiguous: entries.filter(([, files]) => files.length > 1).map(([path, candidates]) => ({ path, candidates })),
  };
}

function whyNothingMatched(reports: readonly ReportSummary[], root: string): UserError {
  const [ambiguous] = reports.flatMap((report) => report.ambiguous);
  if (ambiguous) {
    const cause = `the report's path '${ambiguous.path}' is ambiguous: it could be ${ambiguous.candidates.slice(0, 5).join(" or ")}`;
    return new UserError(cause, "put the report in the folder that its tests ran in");
  }
  const [example] = reports.flatMap((report) => report.unmatched);
  if (example === undefined) return new UserError("the report lists no files", "check what the coverage tool includes");
  const cause = `no path in the report (such as '${example}') is a measured file of ${root}`;
  return new UserError(cause, "check that it is this project's report, and that the config does not exclude its files");
}
