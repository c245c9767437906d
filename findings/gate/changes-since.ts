import { compareVersions, type TracedFinding } from "../compare/compare.js";
import { isRegression } from "../compare/families.js";
import { measureVersions } from "../compare/measure-versions.js";
import type { Outcome } from "../../project/measure/measure-file.js";
import type { ComparedFinding, Finding } from "../finding.js";
import type { ScanOptions } from "../../project/scan.js";
import { judgeOutcomes, type ScanResult } from "../scan-result.js";
import type { Project } from "../../project/project.js";
import { changedFiles, type ChangedFile } from "./changed-files.js";
import { changedLines } from "./changed-lines.js";
import { mergeHeads } from "../../project/git/merge-heads.js";
import { headOrEmptyTree, mergeBase } from "../../project/git/refs.js";
import { scopeOf } from "../../project/selection/scope.js";

export interface ChangesOptions extends ScanOptions {
  /** Compare the index in place of the working tree. */
  staged?: boolean | undefined;
}

export interface ChangedFinding extends ComparedFinding {
  /** Its function's code changed; for `fileLength`, the file's. */
  touched: boolean;
  /** Of one that is new or worse: a line of its function that was added or altered, if any was. */
  changedLine?: number | undefined;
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
  const { root } = project;
  const isHead = ref === "HEAD" || ref === "@";
  const base = options.staged && isHead ? await headOrEmptyTree(root) : await mergeBase(root, ref);
  let changes = await changesFrom(project, base, options);
  for (const parent of isHead ? await mergeHeads(root) : []) {
    changes = withoutInherited(changes, await changesFrom(project, parent, options));
  }
  return changes;
}

/** A merge is to blame only for what none of its parents had. `other` compares with another parent. */
function withoutInherited(changes: Changes, other: Changes): Changes {
  const keyOf = (found: Finding): string =>
    JSON.stringify([found.path, found.cell, found.line, found.function, found.rule]);
  const others = new Map(other.findings.map((found) => [keyOf(found), found]));
  const findings = changes.findings.map((found): ChangedFinding => {
    const there = others.get(keyOf(found));
    const touched = found.touched && there?.touched === true;
    if (!isRegression(found)) return { ...found, touched };
    // Its file is just as that parent has it.
    if (!there) return { ...found, change: "unchanged", before: found.value, significant: false, touched };
    return { ...(there.change === "new" ? found : there), touched };
  });
  const suppressedThere = new Set(other.newlySuppressed.map(keyOf));
  return {
    ...changes,
    findings,
    newlySuppressed: changes.newlySuppressed.filter((one) => suppressedThere.has(keyOf(one))),
  };
}

async function changesFrom(project: Project, base: string, options: ChangesOptions): Promise<Changes> {
  const { config } = project;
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
    findings: withChangedLines(traced, files).filter(inScope),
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

function withChangedLines(traced: readonly TracedFinding[], files: readonly ChangedFile[]): ChangedFinding[] {
  const regressed = new Set(traced.filter(({ finding }) => isRegression(finding)).map(({ finding }) => finding.path));
  const linesOf = new Map(
    files.flatMap((file) =>
      file.after && regressed.has(file.after.path) ? [[file.after.path, changedLines(file)]] : [],
    ),
  );
  return traced.map(({ finding, touched, now: { unit } }) => {
    if (!isRegression(finding) || finding.cell !== undefined) return { ...finding, touched };
    const own = linesOf.get(finding.path)?.filter((line) => !unit || (line >= unit.line && line <= unit.endLine));
    return { ...finding, touched, changedLine: own?.includes(finding.line) ? finding.line : own?.[0] };
  });
}

/** The comparison blames nobody for a function that was lost or cut short in the earlier text. */
function isInDoubt({ finding, now, earlier }: TracedFinding): boolean {
  return !isRegression(finding) && now.file.measurement.status === "ok" && (!earlier || earlier.unit?.partial === true);
}
