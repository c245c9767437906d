import { existsSync } from "node:fs";
import { compareWithBaseline, type Scanned } from "../findings/baseline/against-baseline.js";
import { readBaseline, type Baseline } from "../findings/baseline/baseline-file.js";
import { baselineFor, packageBaselines, type PlacedBaseline } from "../findings/baseline/package-baselines.js";
import { splitOffUnseen } from "../findings/baseline/unseen.js";
import { excuseNewlyJudged } from "../findings/baseline/upgrade.js";
import { gitIndex, scanTexts, stagedPaths, workingTree, type TextReader } from "../findings/gate/text-readers.js";
import type { Evidence, Only } from "../findings/gate/verdict.js";
import { scanProject } from "../findings/scan-result.js";
import { UserError } from "../project/user-error.js";
import { count } from "../reports/wording.js";
import { baselinePath } from "./baseline-path.js";
import { noteEmptyPaths } from "./gaps.js";
import { existing } from "./locate.js";
import { note } from "./output.js";
import type { OpenedProject } from "./project.js";
import { scanStdin, type StdinOptions } from "./stdin.js";

export interface EvidenceOptions extends StdinOptions {
  since?: string;
  session?: string;
  only?: Only;
  staged?: true;
  exclude?: string[];
  /** `false` for `--no-baseline`. */
  baseline?: string | false;
}

/** What `check` decides on: findings, compared with a commit, with the baseline, or with nothing. */
export async function gatherEvidence(opened: OpenedProject, options: EvidenceOptions): Promise<Evidence> {
  if (options.session !== undefined)
    return (await import("./session-evidence.js")).sessionEvidence(opened, options.session);
  if (options.since !== undefined) return evidenceSince(opened, options.since, options.staged);
  return evidenceOfState(opened, options);
}

async function evidenceOfState(opened: OpenedProject, options: EvidenceOptions): Promise<Evidence> {
  const own = ownBaseline(opened.project.root, options);
  const scanned = await scanState(opened, options);
  const paths = scanned.result.files.map(({ path }) => path);
  const ofPackages = options.baseline === undefined ? packageBaselines(opened.project.root, paths, own) : [];
  const baselines = [...(own ? [{ ...own, folder: "" }] : []), ...ofPackages];
  if (baselines.length === 0 && options.only && options.only !== "significant") {
    throw new UserError(`--only ${options.only} has nothing to compare with`, "add --since REF, or write a baseline");
  }
  // No paths would stand for the whole project, all of it resolved.
  if (baselines.length === 0 || (options.staged && scanned.paths.length === 0)) return scanned.result;
  return evidenceAgainst(baselines, opened, scanned, options);
}

async function evidenceAgainst(
  baselines: readonly PlacedBaseline[],
  { project, scanOptions }: OpenedProject,
  scanned: Scanned,
  { exclude }: EvidenceOptions,
): Promise<Evidence> {
  const all = baselines.flatMap(({ entries }) => entries);
  const { seen } = await splitOffUnseen(project.root, all, scanned.result, exclude);
  const compared = await compareWithBaseline(project, seen, scanned, scanOptions);
  const evidence = excuseNewlyJudged(project.config, compared, (path) => !!baselineFor(baselines, path)?.isOlder);
  const newer = evidence.newerThanBaseline;
  if (newer) {
    const examples = `${newer.slice(0, 3).join(", ")}${newer.length > 3 ? ", …" : ""}`;
    note(
      `the baseline is from a release that passed over ${count(newer.length, "file")} (${examples}); ` +
        "their findings do not count until you run the baseline command, which accepts them",
    );
  }
  return evidence;
}

async function evidenceSince({ project, scanOptions }: OpenedProject, ref: string, staged?: true): Promise<Evidence> {
  const { changesSince } = await import("../findings/gate/changes-since.js");
  const changes = await changesSince(project, ref, { ...scanOptions, staged });
  if (changes.files.length === 0) note(`nothing to measure: no selected code was added or changed since '${ref}'`);
  return changes;
}

function ownBaseline(root: string, { baseline, only }: EvidenceOptions): Baseline | undefined {
  if (only === "touched") throw new UserError("--only touched needs a commit to compare with", "add --since REF");
  if (typeof baseline === "string") return readBaseline(baselinePath(root, existing(baseline, "baseline")));
  const file = baselinePath(root, undefined);
  return baseline !== false && existsSync(file) ? readBaseline(file) : undefined;
}

async function scanState(opened: OpenedProject, { staged, stdinFilename }: EvidenceOptions): Promise<Scanned> {
  const { project, paths, scanOptions } = opened;
  if (staged) {
    const [{ selected: changed, leftOut }, read] = [await stagedPaths(project, paths), gitIndex(project.root)];
    if (changed.length === 0) note("nothing to measure: no selected code is staged");
    return { result: await scanTexts(project, changed, read, scanOptions, leftOut), read, paths: changed };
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
