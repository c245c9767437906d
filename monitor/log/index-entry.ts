import { join } from "node:path";
import { isSkipped, type FileMeasurement } from "../../analyzers/measurement.js";
import { mayHide } from "../../findings/compare/version.js";
import { thresholdsFor } from "../../project/config/thresholds.js";
import { textOrEmpty } from "../../project/files/read-source.js";
import { compareFindings, judgeFile } from "../../findings/judge.js";
import type { LoggedFinding } from "./content.js";
import { withLowest } from "./lowest.js";
import type { Outcome } from "../../project/measure/measure-file.js";
import type { Project } from "../../project/project.js";

/** What is known of a file that is anything but measured and clean. */
export interface IndexEntry {
  path: string;
  findings: LoggedFinding[];
  suppressed?: number | undefined;
  /** How many lines did not parse when these findings were last sure; `partial` says whether some do not now. */
  unparsedLines?: number | undefined;
  partial?: true | undefined;
  /** `once`: a failure that may pass, so the file gets one more try. */
  skipped?: "once" | "for good" | undefined;
  /** Not reached in time: its findings are the earlier ones. */
  pending?: true | undefined;
  /** The custom metrics whose pattern ran out of time on it. Their findings are the earlier ones. */
  stopped?: string[] | undefined;
  /** The session whose marks its findings carry. */
  marked?: { by: string; at: number } | undefined;
}

/** What a file's new outcome makes of its entry. No outcome means that it was not reached. */
export function nextEntry(
  project: Project,
  path: string,
  outcome: Outcome | undefined,
  previous: IndexEntry | undefined,
): IndexEntry | undefined {
  const kept = { findings: [], ...previous, path, pending: undefined };
  if (!outcome) return { ...kept, pending: true };
  if (isSkipped(outcome)) {
    if (outcome.transient) return { ...kept, skipped: previous?.skipped ? "for good" : "once" };
    return { path, findings: [], skipped: "for good" };
  }
  const entry = measuredEntry(project, path, outcome, previous);
  if (outcome.stoppedMetrics) return withStopped(entry, outcome.stoppedMetrics, previous);
  return entry.findings.length > 0 || entry.suppressed ? entry : undefined;
}

function withStopped(entry: IndexEntry, stopped: string[], previous: IndexEntry | undefined): IndexEntry {
  const unproven = previous?.findings.filter(
    ({ rule }) => stopped.includes(rule) && !entry.findings.some((now) => now.rule === rule),
  );
  return { ...entry, stopped, findings: [...entry.findings, ...(unproven ?? [])].sort(compareFindings) };
}

function measuredEntry(
  project: Project,
  path: string,
  file: FileMeasurement,
  previous: IndexEntry | undefined,
): IndexEntry {
  const { findings, suppressed } = judgeFile(path, file, project.config);
  const entry: IndexEntry = {
    path,
    findings: withLowest(findings, file, previous?.findings),
    suppressed: suppressed || undefined,
  };
  if (file.status === "ok") return withMarksOf(previous, entry);
  entry.partial = true;
  entry.unparsedLines = (file.unparsed ?? []).reduce((sum, { line, endLine }) => sum + endLine - line + 1, 0);
  // Lines that the grammar never could read hid nothing before, so they hide nothing now.
  if (!previous || entry.unparsedLines <= (previous.unparsedLines ?? 0)) return withMarksOf(previous, entry);
  const doubtful = unprovenFixes(project, entry, file, previous.findings);
  if (doubtful.length > 0) {
    entry.findings = [...findings.filter((now) => !doubtful.some((old) => isSameProblem(old, now))), ...doubtful].sort(
      compareFindings,
    );
    entry.unparsedLines = previous.unparsedLines;
  }
  return withMarksOf(previous, entry);
}

/** The logged findings that look fixed or better only where the file does not parse. */
function unprovenFixes(
  { root, config }: Project,
  { path, findings }: IndexEntry,
  file: FileMeasurement,
  logged: readonly LoggedFinding[],
): LoggedFinding[] {
  const version = { path, measurement: file, text: textOrEmpty(join(root, path)) };
  const thresholds = thresholdsFor(config, path);
  return logged.filter((old) => {
    if (old.function === null || file.ignoreFile || old.value <= (thresholds[old.rule] ?? Infinity)) return false;
    if (findings.some((now) => isSameProblem(old, now) && now.value >= old.value)) return false;
    const namesakes = file.functions.filter(({ qualifiedName }) => qualifiedName === old.function);
    return namesakes.length > 0 ? namesakes.some(({ partial }) => partial) : mayHide(version, old.function);
  });
}

function isSameProblem(a: LoggedFinding, b: LoggedFinding): boolean {
  return a.rule === b.rule && a.function === b.function;
}

/** Another session's marks outlast a change elsewhere in the file. */
function withMarksOf(previous: IndexEntry | undefined, entry: IndexEntry): IndexEntry {
  if (!previous?.marked) return entry;
  const findings = entry.findings.map((now) => {
    const mark = previous.findings.find((old) => isSameProblem(old, now) && old.value === now.value)?.mark;
    return mark ? { ...now, mark } : now;
  });
  return { ...entry, findings, marked: previous.marked };
}
