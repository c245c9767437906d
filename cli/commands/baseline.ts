import { existsSync } from "node:fs";
import type { Command } from "commander";
import {
  baselineText,
  readBaseline,
  writeBaseline,
  type Baseline,
  type BaselineEntry,
} from "../../findings/baseline/baseline-file.js";
import { baselineFor, packageBaselines } from "../../findings/baseline/package-baselines.js";
import { splitOffUnseen } from "../../findings/baseline/unseen.js";
import { updateBaseline, type BaselineUpdate } from "../../findings/baseline/update.js";
import { isNewlyMeasured, newlyJudged } from "../../findings/baseline/upgrade.js";
import type { Finding } from "../../findings/finding.js";
import { workingTree } from "../../findings/gate/text-readers.js";
import { scanProject, type ScanResult } from "../../findings/scan-result.js";
import { describeStopped } from "../../project/config/custom-metrics.js";
import { UserError } from "../../project/user-error.js";
import type { Project } from "../../project/project.js";
import { renderFindings } from "../../reports/formats/text.js";
import { terminalText } from "../../reports/terminal.js";
import { count } from "../../reports/wording.js";
import { BASELINE_FILE, baselinePath } from "../baseline-path.js";
import { noteEmptyPaths, noteGaps } from "../gaps.js";
import { addProjectOptions, addThresholdOption, examples, type ProjectOptions } from "../options.js";
import { emit, note, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions {
  baseline?: string;
  allowWorse?: true;
}

export function define(command: Command): void {
  command
    .option("--allow-worse", "also accept findings that are new or worse than in the existing baseline")
    .option("--baseline <file>", `the file to write (default: ${BASELINE_FILE} in the project root)`);
  addThresholdOption(command);
  addProjectOptions(command).addHelpText("after", examples("baseline", "baseline --allow-worse")).action(baseline);
}

async function baseline(options: Options): Promise<void> {
  const { project, scanOptions } = openProject([], options, { isGate: true });
  const file = baselinePath(project.root, options.baseline);
  const old = existsSync(file) ? readBaseline(file) : undefined;
  const result = await scanProject(project, scanOptions);
  refuseStopped(result);
  const own = options.baseline === undefined ? withoutPackageBaselines(project.root, result, old) : result;
  const mayLoosen = !old || options.allowWorse === true;
  const isTakenIn = old?.isOlder ? newlyJudged(project.config) : () => false;
  const mayAccept = (finding: Finding): boolean => mayLoosen || isTakenIn(finding);
  const { seen, unseen } = await splitOffUnseen(project.root, old?.entries ?? [], own, options.exclude);
  const scanned = { result: own, read: workingTree(project.root), paths: [] };
  const update = await updateBaseline(project, seen, scanned, mayAccept);
  update.entries.push(...unseen);
  const isWritten = save(file, old, update.entries, project, own);
  noteGaps(result, project.config, []);
  noteEmptyPaths(result, [], project.root);
  if (unseen.length > 0)
    note(`kept the entries of ${count(new Set(unseen.map(({ path }) => path)).size, "file")} that this run cannot see`);
  const name = terminalText(options.baseline ?? BASELINE_FILE);
  const added = old ? update.regressions.filter(mayAccept) : [];
  emit(`${name} ${isWritten ? "written" : "is unchanged"}: ${describe(update, added, isTakenIn)}\n`);
  refuse(update.regressions.filter((finding) => !mayAccept(finding)));
}

/** The accepted findings of such a metric would be dropped as if they were fixed. */
function refuseStopped({ files }: ScanResult): void {
  const file = files.find(({ stoppedMetrics }) => stoppedMetrics);
  if (file)
    throw new UserError(`${file.path}: ${describeStopped(file.stoppedMetrics![0]!)}`, "the baseline is left as it was");
}

function withoutPackageBaselines(root: string, result: ScanResult, old: Baseline | undefined): ScanResult {
  const others = packageBaselines(
    root,
    result.files.map(({ path }) => path),
    old,
  );
  for (const { folder } of others) note(`${folder} has a baseline of its own; run the baseline command there too`);
  const isOwn = ({ path }: { path: string }): boolean => !baselineFor(others, path);
  return { ...result, files: result.files.filter(isOwn), findings: result.findings.filter(isOwn) };
}

/** An older baseline is also written to record that it now covers the files which are newly measured. */
function save(
  file: string,
  old: Baseline | undefined,
  entries: readonly BaselineEntry[],
  { config }: Project,
  { files }: ScanResult,
): boolean {
  const isOutdated = old?.isOlder && files.some(({ path }) => isNewlyMeasured(config, path));
  if (old && !isOutdated && baselineText(old.entries) === baselineText(entries)) return false;
  writeBaseline(file, entries);
  return true;
}

function describe(
  { entries, improved, resolved }: BaselineUpdate,
  added: readonly Finding[],
  isTakenIn: (finding: Finding) => boolean,
): string {
  const accepted = entries.reduce((sum, { values }) => sum + Object.keys(values).length, 0);
  const takenIn = added.filter(isTakenIn).length;
  const changes = Object.entries({
    tightened: improved,
    resolved,
    loosened: added.length - takenIn,
    "newly measured": takenIn,
  });
  const told = changes.filter(([, amount]) => amount > 0).map(([verb, amount]) => `${amount} ${verb}`);
  return [`${count(accepted, "finding")} accepted`, ...told].join(", ");
}

function refuse(regressions: BaselineUpdate["regressions"]): void {
  if (regressions.length === 0) return;
  emit(renderFindings(regressions, terminalFor({}).colors));
  note(`${count(regressions.length, "new or worse finding")} not accepted; fix the code, or add --allow-worse`);
  if (regressions.some(({ severity }) => severity === "warning")) process.exitCode = 1;
}
