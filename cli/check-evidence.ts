import { existsSync } from "node:fs";
import type { Scanned } from "../findings/baseline/against-baseline.js";
import { gitIndex, scanTexts, stagedPaths, workingTree, type TextReader } from "../findings/gate/text-readers.js";
import type { Evidence, Only } from "../findings/gate/verdict.js";
import { scanProject } from "../findings/scan-result.js";
import { UserError } from "../project/user-error.js";
import { baselinePath } from "./baseline-path.js";
import { noteEmptyPaths } from "./gaps.js";
import { existing } from "./locate.js";
import { note } from "./output.js";
import type { OpenedProject } from "./project.js";
import { scanStdin, type StdinOptions } from "./stdin.js";

export interface EvidenceOptions extends StdinOptions {
  since?: string;
  only?: Only;
  staged?: true;
  /** `false` for `--no-baseline`. */
  baseline?: string | false;
}

/** What `check` decides on: findings, compared with a commit, with the baseline, or with nothing. */
export async function gatherEvidence(opened: OpenedProject, options: EvidenceOptions): Promise<Evidence> {
  if (options.since !== undefined) return evidenceSince(opened, options.since, options.staged);
  const file = baselineToUse(opened.project.root, options);
  if (file === undefined) return (await scanState(opened, options)).result;
  const entries = (await import("../findings/baseline/baseline-file.js")).readBaseline(file);
  const { compareWithBaseline } = await import("../findings/baseline/against-baseline.js");
  const scanned = await scanState(opened, options);
  // No paths would stand for the whole project, all of it resolved.
  if (options.staged && scanned.paths.length === 0) return scanned.result;
  return compareWithBaseline(opened.project, entries, scanned, opened.scanOptions);
}

async function evidenceSince({ project, scanOptions }: OpenedProject, ref: string, staged?: true): Promise<Evidence> {
  const { changesSince } = await import("../findings/gate/changes-since.js");
  const changes = await changesSince(project, ref, { ...scanOptions, staged });
  if (changes.files.length === 0) note(`nothing to measure: no selected code was added or changed since '${ref}'`);
  return changes;
}

function baselineToUse(root: string, { baseline, only }: EvidenceOptions): string | undefined {
  if (only === "touched") throw new UserError("--only touched needs a commit to compare with", "add --since REF");
  if (typeof baseline === "string") return baselinePath(root, existing(baseline, "baseline"));
  const file = baselinePath(root, undefined);
  if (baseline !== false && existsSync(file)) return file;
  if (only && only !== "significant")
    throw new UserError(`--only ${only} has nothing to compare with`, "add --since REF, or write a baseline");
  return undefined;
}

async function scanState(opened: OpenedProject, { staged, stdinFilename }: EvidenceOptions): Promise<Scanned> {
  const { project, paths, scanOptions } = opened;
  if (staged) {
    const [changed, read] = [await stagedPaths(project, paths), gitIndex(project.root)];
    if (changed.length === 0) note("nothing to measure: no selected code is staged");
    return { result: await scanTexts(project, changed, read, scanOptions), read, paths: changed };
  }
  const disk = workingTree(project.root);
  if (stdinFilename !== undefined) {
    const { result, source } = await scanStdin(opened);
    const read: TextReader = async (names) =>
      (await disk(names)).map((own, at) => (names[at] === paths[0] ? source : own));
    return { result, read, paths };
  }
  const result = await scanProject(project, scanOptions);
  noteEmptyPaths(result, paths, project.root);
  return { result, read: disk, paths };
}
