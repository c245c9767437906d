import { isRegression } from "../../findings/compare/families.js";
import type { Finding } from "../../findings/finding.js";
import { compareRules } from "../../project/config/rules.js";
import { markdownLink } from "./markdown.js";

export interface Mark {
  change: "new" | "worse" | "better";
  /** The earlier value; `null` if the function did not exist. */
  before: number | null;
  /** The functions or files that its code came from. */
  from?: string[] | undefined;
  /** It is new or worse, but not significant. */
  isMinor?: boolean | undefined;
}

/** The lowest value that a finding has had, and its function's cyclomatic complexity at that time. */
export type Lowest = [value: number, cyclomatic?: number];

export type LoggedFinding = Finding & { mark?: Mark; lowest?: Lowest | undefined };

export interface LogContent {
  findings: LoggedFinding[];
  suppressed: number;
  /** Files that a first scan too large for one turn has not reached yet. */
  pending: number;
  /** Listed files that only partly parse. */
  partial: string[];
  resolved?: number;
  /** The session's findings that went away without a fix, each as a sentence. */
  hidden?: string[];
}

/** One function's findings, or the file's own. */
export type FindingGroup = [LoggedFinding, ...LoggedFinding[]];

/** The files that the log has a section for, sorted, each with its findings in no order. */
export function findingsByFile({ findings, partial }: LogContent): Map<string, LoggedFinding[]> {
  const files = new Map<string, LoggedFinding[]>(partial.map((path) => [path, []]));
  for (const finding of findings) {
    if (!files.get(finding.path)?.push(finding)) files.set(finding.path, [finding]);
  }
  return new Map([...files.keys()].sort().map((path) => [path, files.get(path)!]));
}

/** By path, then from the top of the file, in an order that depends on neither the input's nor the locale. */
export function groupFindings(findings: readonly LoggedFinding[]): FindingGroup[] {
  const groups: FindingGroup[] = [];
  const latest = new Map<string, FindingGroup>();
  for (const finding of findings.toSorted(byPosition)) {
    const key = `${finding.path}\0${finding.cell}\0${finding.function}`;
    const group = latest.get(key);
    // Only a nesting finding points into its function; at another line, any other is a namesake's.
    if (group && (finding.rule === "nesting" || finding.line === group[0].line)) group.push(finding);
    else {
      const started: FindingGroup = [finding];
      latest.set(key, started);
      groups.push(started);
    }
  }
  return groups.map((group) => group.sort(byRule));
}

/** Whether two logs say the same, leaving aside marks and the count of resolved findings. */
export function sameFindings(a: LogContent, b: LogContent): boolean {
  if (a.suppressed !== b.suppressed || a.pending !== b.pending || a.findings.length !== b.findings.length) return false;
  const pathsOf = ({ partial }: LogContent): string => [...new Set(partial)].sort().join("\0");
  const others = b.findings.toSorted(byPosition);
  return pathsOf(a) === pathsOf(b) && a.findings.toSorted(byPosition).every((one, index) => isSame(one, others[index]));
}

/**
 * Whether `now` names other hidden scores, or marks a finding that had no mark: a background command's work is logged
 * first, and marked once it has proved to be the agent's.
 */
export function hasNews(earlier: LogContent, now: LogContent): boolean {
  const marked = earlier.findings.filter(({ mark }) => mark);
  const regressions = now.findings.filter(({ mark }) => mark && isRegression(mark));
  if (regressions.some((finding) => !marked.some((old) => isSame(old, finding)))) return true;
  return String(now.hidden ?? []) !== String(earlier.hidden ?? []);
}

function isSame(a: Finding, b: Finding | undefined): boolean {
  return (
    b !== undefined &&
    byPosition(a, b) === 0 &&
    a.threshold === b.threshold &&
    a.severity === b.severity &&
    a.context === b.context
  );
}

function byPosition(a: Finding, b: Finding): number {
  return (
    compareText(a.path, b.path) ||
    (a.cell ?? 0) - (b.cell ?? 0) ||
    a.line - b.line ||
    compareText(a.function ?? "", b.function ?? "") ||
    byRule(a, b)
  );
}

function byRule(a: Finding, b: Finding): number {
  return compareRules(a.rule, b.rule) || a.line - b.line || a.value - b.value;
}

export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** A line within a notebook's cell is no line of its file. */
export function linkTo({ path, line, cell }: LoggedFinding, text: string, linkPrefix: string): string {
  return markdownLink(text, linkPrefix + path, cell === undefined ? line : undefined);
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
