import { compareVersions, type TracedFinding } from "../compare/compare.js";
import { isRegression } from "../compare/families.js";
import { measureVersions } from "../compare/measure-versions.js";
import type { Outcome } from "../../project/measure/measure-file.js";
import type { ComparedFinding, Finding } from "../finding.js";
import type { ScanOptions } from "../../project/scan.js";
import { judgeOutcomes, type ScanResult } from "../scan-result.js";
import type { Project } from "../../project/project.js";
import { changedFiles } from "./changed-files.js";
import { headOrEmptyTree, mergeBase } from "../../project/git/refs.js";
import { scopeOf } from "../../project/selection/scope.js";

export interface ChangesOptions extends ScanOptions {
  /** Compare the index in place of the working tree. */
  staged?: boolean | undefined;
}

export interface ChangedFinding extends ComparedFinding {
  /** Its function's code changed; for `fileLength`, the file's. */
  touched: boolean;
}

/** A scan of the changed files alone, with what became of each finding. */
export interface Changes extends ScanResult {
  /** The id of the merge base. */
  base: string;
  findings: ChangedFinding[];
  /** Findings at the merge base, with their paths and lines there, that are gone. */
  resolved: Finding[];
  /** Findings that an inline exception hides and did not hide at the merge base. */
  newlySuppressed: Finding[];
  /** Files with a finding that may be worse than it shows, because its earlier text was only partly parsed. */
  partialBefore: string[];
}

/** Compares with the merge base of `ref` and HEAD. Throws a `UserError` if git cannot find it. */
export async function changesSince(project: Project, ref: string, options: ChangesOptions = {}): Promise<Changes> {
  const { root, config } = project;
  const base = options.staged && ref === "HEAD" ? await headOrEmptyTree(root) : await mergeBase(root, ref);
  // Files outside `paths` are compared too: code may have moved in from them.
  const { files, skipped } = await changedFiles(project, base, options.staged);
  const after = await measureVersions(
    project,
    files.flatMap((file) => file.after ?? []),
    options,
  );
  // What cannot be measured now was not resolved.
  const comparable = files.filter((file) => !file.after || !after.skipped.has(file.after.path));
  const before = await measureVersions(
    project,
    comparable.flatMap((file) => file.before ?? []),
    options,
  );
  const renames = new Map(
    files.flatMap((file) => (file.before && file.after ? [[file.before.path, file.after.path]] : [])),
  );
  const { traced, resolved, newlySuppressed } = compareVersions(before.versions, after.versions, config, renames);
  const inScope = scopeOf(options.paths);
  const outcomes: [string, Outcome][] = [
    ...after.versions.map(({ path, measurement }): [string, Outcome] => [path, measurement]),
    ...[...after.skipped].map(([path, reason]): [string, Outcome] => [path, { skipped: reason }]),
    ...skipped.map(({ path, reason }): [string, Outcome] => [path, { skipped: reason }]),
  ];
  return {
    ...judgeOutcomes(
      outcomes.filter(([path]) => inScope({ path })),
      config,
    ),
    base,
    findings: traced.map(({ finding, touched }) => ({ ...finding, touched })).filter(inScope),
    resolved: resolved.filter(({ path }) => inScope({ path: renames.get(path) ?? path })),
    newlySuppressed: newlySuppressed.filter(inScope),
    partialBefore: [
      ...new Set(
        traced
          .filter(isInDoubt)
          .map(({ finding }) => finding)
          .filter(inScope)
          .map(({ path }) => path),
      ),
    ],
  };
}

/** The comparison blames nobody for a function that was lost or cut short in the earlier text. */
function isInDoubt({ finding, now, earlier }: TracedFinding): boolean {
  return !isRegression(finding) && now.file.measurement.status === "ok" && (!earlier || earlier.unit?.partial === true);
}
