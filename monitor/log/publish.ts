import { existsSync } from "node:fs";
import type { TracedFinding } from "../../findings/compare/compare.js";
import type { ComparedFinding, Finding } from "../../findings/finding.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import type { LogContent, LoggedFinding, Mark } from "./content.js";
import { type LogIndex, refreshIndex, surveyAll } from "./log-index.js";
import type { IndexEntry } from "./index-entry.js";
import { lower, lowestBefore } from "./lowest.js";
import { writeLog } from "./store.js";

export interface Published {
  content: LogContent;
  written: boolean;
}

/** `undefined` for a project with no code, which gets no log. Throws if the log cannot be written. */
export function publishLog(
  root: string,
  logPath: string,
  { hasCode, entries }: LogIndex,
  session: Pick<LogContent, "resolved" | "hidden"> = {},
): Published | undefined {
  if (!hasCode && !existsSync(logPath)) return undefined;
  const content: LogContent = {
    findings: entries.flatMap((entry) => entry.findings),
    suppressed: entries.reduce((sum, entry) => sum + (entry.suppressed ?? 0), 0),
    pending: entries.filter((entry) => entry.pending).length,
    partial: entries.filter((entry) => entry.partial && entry.findings.length > 0).map((entry) => entry.path),
    ...session,
  };
  return { content, written: writeLog(root, logPath, content) };
}

/** Writes the log from a look at every file, with no limit of time and no use of the hooks' state. */
export async function rebuildLog(
  project: Project,
  logPath: string,
  options: BatchOptions = {},
): Promise<Published | undefined> {
  const survey = await surveyAll(project);
  return publishLog(project.root, logPath, await refreshIndex(project, undefined, survey, logPath, options));
}

export interface Marker {
  session: string;
  startedAt: number;
}

const keyOf = ({ path, cell, line, rule, function: name }: Finding): string =>
  [path, cell, line, rule, name].join("\0");

/** Marks are this session's and those of sessions that ran beside it. An earlier session's news is old news. */

export function withMarks(index: LogIndex, traced: readonly TracedFinding[], { session, startedAt }: Marker): LogIndex {
  const changed = traced.filter(({ finding }) => finding.change !== "unchanged");
  const byKey = new Map(changed.map((one) => [keyOf(one.finding), one]));
  const paths = new Set(changed.map(({ finding }) => finding.path));
  const entries = index.entries.map((entry): IndexEntry => {
    if (!entry.marked && !paths.has(entry.path)) return entry;
    const keepsMarks = entry.marked !== undefined && entry.marked.by !== session && entry.marked.at > startedAt;
    const findings = entry.findings.map(({ mark, ...finding }): LoggedFinding => {
      const own = byKey.get(keyOf(finding));
      if (own) return { ...finding, mark: markOf(own.finding), lowest: lower(finding.lowest, lowestBefore(own)) };
      return mark && keepsMarks ? { ...finding, mark } : finding;
    });
    if (entry.findings.some((finding) => byKey.has(keyOf(finding))))
      return { ...entry, findings, marked: { by: session, at: Date.now() } };
    return { ...entry, findings, marked: keepsMarks ? entry.marked : undefined };
  });
  return { ...index, entries };
}

function markOf({ change, before, from, significant }: ComparedFinding): Mark {
  const origins = from?.map((origin) => origin.function ?? origin.path);
  return { change: change as Mark["change"], before, from: origins, isMinor: !significant };
}
