import { isRegression } from "../compare/compare.js";
import { compareFindings } from "../judge.js";
import type { ComparedFinding } from "../finding.js";
import type { Project } from "../../project/project.js";
import { comparedFindings, pairEntries, resolvedIn, type Pairing, type Scanned } from "./against-baseline.js";
import type { BaselineEntry } from "./baseline-file.js";

export interface BaselineUpdate {
  entries: BaselineEntry[];
  /** New or worse than the old baseline allowed. They are in `entries` only if it may loosen. */
  regressions: ComparedFinding[];
  improved: number;
  resolved: number;
}

/** `scanned` covers the whole project. Names and paths follow the code; what did not parse keeps its values. */
export async function updateBaseline(
  project: Project,
  entries: readonly BaselineEntry[],
  scanned: Scanned,
  mayLoosen: boolean,
): Promise<BaselineUpdate> {
  const pairing = await pairEntries(project, entries, scanned);
  const findings = pairing.pairs.flatMap(comparedFindings).sort(compareFindings);
  return {
    entries: [...pairing.pairs.flatMap((pair) => updatedEntry(pair, mayLoosen) ?? []), ...pairing.unknown],
    regressions: findings.filter(isRegression),
    improved: findings.filter(({ change }) => change === "better").length,
    resolved: resolvedIn(pairing).length,
  };
}

function updatedEntry(pair: Pairing["pairs"][number], mayLoosen: boolean): BaselineEntry | undefined {
  const { subject, entry } = pair;
  const values = subject.isPartial ? { ...entry?.values } : {};
  for (const finding of comparedFindings(pair)) {
    const isTaken = isRegression(finding) ? mayLoosen : finding.change === "better";
    const value = isTaken ? finding.value : finding.before;
    if (value !== null) values[finding.rule] = value;
  }
  if (Object.keys(values).length === 0) return undefined;
  // A broken function may have swallowed its neighbours or lost its end, so its old identity is the truer one.
  return entry && subject.isPartial ? { ...entry, values } : subject.entryWith(values);
}
