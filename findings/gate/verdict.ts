import type { ComparedFinding, Finding } from "../finding.js";
import type { Severity } from "../../project/config/rules.js";
import type { SkippedFile } from "../../project/scan.js";
import type { ScanResult } from "../scan-result.js";
import { summarize } from "../summary.js";

export const ONLY_CHOICES = ["significant", "new", "worse", "touched"] as const;
export type Only = (typeof ONLY_CHOICES)[number];

/** It has `change` and `before` where there was something to compare with, and `touched` where that was a commit. */
export interface GateFinding extends Finding, Partial<Omit<ComparedFinding, keyof Finding>> {
  touched?: boolean;
  changedLine?: number | undefined;
}

/** An earlier finding that is gone. A baseline knows no lines. */
export type ResolvedFinding = Pick<Finding, "path" | "rule" | "function" | "value"> &
  Partial<Pick<Finding, "line" | "cell">>;

export interface Evidence extends ScanResult {
  findings: GateFinding[];
  resolved?: ResolvedFinding[];
  newlySuppressed?: Finding[];
  partialBefore?: string[];
  /** Files that the release which wrote the baseline did not measure. They fail nothing until it is written again. */
  newerThanBaseline?: string[];
}

export interface Policy {
  only: Only;
  failOn: Severity;
  maxFindings: number;
  /** Also fail where code could not be parsed or read. */
  strict: boolean;
}

/** The JSON of `check`. `findings` and the summary's counts are those that `only` selects. */
export interface GateResult extends Evidence {
  resolved: ResolvedFinding[];
  newlySuppressed: Finding[];
  partialBefore: string[];
  /** The other findings: they were there before, or are not significant. */
  tolerated: GateFinding[];
  gate: Policy & { passed: boolean; failing: number; unchecked: number };
}

/** Left out on purpose, as against code that should have been measured and could not be. */
const INTENDED =
  /^inside |generated|vendored|minified|supported language|MATLAB|exclude|include|ignored by git|symlink$/;

export function isUnchecked({ reason }: SkippedFile): boolean {
  return !INTENDED.test(reason);
}

export function decide(evidence: Evidence, policy: Policy): GateResult {
  const { files, skipped, summary, resolved = [], newlySuppressed = [], partialBefore = [] } = evidence;
  const findings = evidence.findings.filter((finding) => counts(finding, policy.only));
  const failing = findings.filter(({ severity }) => severity === "warning" || policy.failOn === "info").length;
  const stopped = files.filter(({ status, stoppedMetrics }) => stoppedMetrics && status === "ok").length;
  const unchecked = summary.partialFiles + stopped + partialBefore.length + skipped.filter(isUnchecked).length;
  const passed = failing <= policy.maxFindings && !(policy.strict && unchecked > excusedGaps(evidence));
  return {
    ...evidence,
    findings,
    summary: summarize(files, findings, summary),
    tolerated: evidence.findings.filter((finding) => !counts(finding, policy.only)),
    resolved,
    newlySuppressed,
    partialBefore,
    gate: { passed, failing, unchecked, ...policy },
  };
}

function excusedGaps({ files, skipped, newerThanBaseline }: Evidence): number {
  const excused = new Set(newerThanBaseline);
  const gaps = [...files.filter(({ status }) => status === "partial"), ...skipped.filter(isUnchecked)];
  return gaps.filter(({ path }) => excused.has(path)).length;
}

function counts(finding: GateFinding, only: Only): boolean {
  const { change = "new", touched = false, function: name } = finding;
  if (only === "significant") return finding.significant ?? !finding.context;
  if (change === "new" || only === "new") return change === "new";
  // `touched` is about functions: an edit anywhere in a long file does not demand that the file be split.
  return change === "worse" || (only === "touched" && touched && name !== null);
}
