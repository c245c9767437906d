import { isRegression } from "../compare/families.js";
import { compareFindings } from "../judge.js";
import type { ComparedFinding } from "../finding.js";
import type { Project } from "../../project/project.js";
import { pairEntries, resolvedIn, type JudgedPair, type Scanned } from "./against-baseline.js";
import type { BaselineEntry } from "./baseline-file.js";
import type { Sketched } from "./entry-matching.js";

export interface BaselineUpdate {
  entries: BaselineEntry[];
  /** New or worse than the old baseline allowed. Only those that may be accepted are in `entries`. */
  regressions: ComparedFinding[];
  improved: number;
  resolved: number;
}

/** `scanned` covers the whole project. Names and paths follow the code; what did not parse keeps its values. */
export async function updateBaseline(
  project: Project,
  entries: readonly BaselineEntry[],
  scanned: Scanned,
  mayAccept: (regression: ComparedFinding) => boolean,
): Promise<BaselineUpdate> {
  const pairing = await pairEntries(project, entries, scanned);
  const findings = pairing.pairs.flatMap((pair) => pair.findings).sort(compareFindings);
  return {
    entries: [...pairing.pairs.flatMap((pair) => updatedEntry(pair, mayAccept) ?? []), ...pairing.unknown],
    regressions: findings.filter(isRegression),
    improved: findings.filter(({ change }) => change === "better").length,
    resolved: resolvedIn(pairing).length,
  };
}

function updatedEntry(
  { subject, entry, findings }: JudgedPair,
  mayAccept: (regression: ComparedFinding) => boolean,
): BaselineEntry | undefined {
  const values = subject.isPartial ? { ...entry?.values } : {};
  for (const finding of findings) {
    const isTaken = isRegression(finding) ? mayAccept(finding) : !subject.isPartial;
    const value = isTaken ? finding.value : entry?.values[finding.rule];
    if (value !== undefined) values[finding.rule] = value;
  }
  if (Object.keys(values).length === 0) return undefined;
  return entry
    ? followed(
        entry,
        subject,
        values,
        findings.some((found) => isRegression(found) && !mayAccept(found)),
      )
    : subject.entryWith(values);
}

function followed(
  entry: BaselineEntry,
  subject: Sketched,
  values: BaselineEntry["values"],
  isRefused: boolean,
): BaselineEntry {
  // A broken function may have swallowed its neighbours or lost its end, so its old identity is the truer one.
  if (subject.isPartial) return { ...entry, values };
  const now = subject.entryWith(values);
  // An entry of an earlier release gains no keys until its code changes.
  if (now.fingerprint === entry.fingerprint) return { ...entry, path: now.path, function: now.function, values };
  return isRefused ? { ...now, cyclomatic: entry.cyclomatic } : now;
}
