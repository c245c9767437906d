import type { LoggedFinding } from "../log/content.js";
import type { ComparedFinding, Finding } from "../../findings/finding.js";
import type { FileIndex, IndexEntry } from "./file-index.js";

export interface Marker {
  session: string;
  startedAt: number;
}

const keyOf = ({ path, cell, line, rule, function: name }: Finding): string =>
  [path, cell, line, rule, name].join("\0");

/** Marks are this session's and those of sessions that ran beside it. An earlier session's news is old news. */
export function withMarks(
  index: FileIndex,
  regressions: readonly ComparedFinding[],
  { session, startedAt }: Marker,
): FileIndex {
  const byKey = new Map(regressions.map((finding) => [keyOf(finding), finding]));
  const entries = index.entries.map((entry): IndexEntry => {
    const keepsMarks = entry.marked !== undefined && entry.marked.by !== session && entry.marked.at > startedAt;
    const findings = entry.findings.map(({ mark, ...finding }): LoggedFinding => {
      const own = byKey.get(keyOf(finding));
      if (own) return { ...finding, mark: { change: own.change === "new" ? "new" : "worse", before: own.before } };
      return mark && keepsMarks ? { ...finding, mark } : finding;
    });
    if (entry.findings.some((finding) => byKey.has(keyOf(finding))))
      return { ...entry, findings, marked: { by: session, at: Date.now() } };
    return { ...entry, findings, marked: keepsMarks ? entry.marked : undefined };
  });
  return { ...index, entries };
}
