import { existsSync } from "node:fs";
import type { TracedFinding } from "../../findings/compare/compare.js";
import type { ComparedFinding, Finding } from "../../findings/finding.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import type { LogContent, LoggedFinding, Mark } from "./content.js";
import { logIdentity } from "./freshness.js";
import { type LogIndex, refreshIndex, surveyAll } from "./log-index.js";
import type { IndexEntry } from "./index-entry.js";
import { lowestAfter } from "./lowest.js";
import { writeLog, type KnownLog } from "./store.js";

export interface Published {
  content: LogContent;
  written: boolean;
  /** For the index, if the log is now a text of ours. */
  log: LogIndex["log"];
}

type SessionFacts = Pick<LogContent, "resolved" | "hidden">;

/**
 * `undefined` for a project with no code, which gets no log. `earlier` is the index that was last published. Throws if
 * the log cannot be written.
 */
export function publishLog(
  { root, config }: Project,
  logPath: string,
  index: LogIndex,
  session: SessionFacts = {},
  earlier?: LogIndex,
): Published | undefined {
  if (!index.hasCode && !existsSync(logPath)) return undefined;
  const content = contentOf(index, session);
  const known = earlier && knownLog(earlier, index, logPath);
  const written = writeLog(root, logPath, content, { style: config.logStyle, known });
  const log = written || known ? { identity: logIdentity(logPath), hidden: session.hidden ?? [] } : undefined;
  return { content, written, log };
}

function knownLog(earlier: LogIndex, now: LogIndex, logPath: string): KnownLog | undefined {
  if (earlier.basis !== now.basis || earlier.log?.identity !== logIdentity(logPath)) return undefined;
  // An entry that was neither measured again nor marked is the very same object.
  const entries = new Set(earlier.entries);
  const unchanged = now.entries.filter((entry) => entries.has(entry) && !entry.marked).map(({ path }) => path);
  return { content: contentOf(earlier, { hidden: earlier.log.hidden }), unchanged: new Set(unchanged) };
}

function contentOf({ entries }: LogIndex, session: SessionFacts): LogContent {
  return {
    findings: entries.flatMap((entry) => entry.findings),
    suppressed: entries.reduce((sum, entry) => sum + (entry.suppressed ?? 0), 0),
    pending: entries.filter((entry) => entry.pending).length,
    partial: entries.filter((entry) => entry.partial && entry.findings.length > 0).map((entry) => entry.path),
    ...session,
  };
}

/** Writes the log from a look at every file, with no limit of time and no use of the hooks' state. */
export async function rebuildLog(
  project: Project,
  logPath: string,
  options: BatchOptions = {},
): Promise<Published | undefined> {
  const survey = await surveyAll(project);
  return publishLog(project, logPath, await refreshIndex(project, undefined, survey, logPath, options));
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
      if (own) return { ...finding, mark: markOf(own.finding), lowest: lowestAfter(own, finding.lowest) };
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
