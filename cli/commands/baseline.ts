import { existsSync } from "node:fs";
import type { Command } from "commander";
import { baselineText, readBaseline, writeBaseline } from "../../findings/baseline/baseline-file.js";
import { updateBaseline, type BaselineUpdate } from "../../findings/baseline/update.js";
import { workingTree } from "../../findings/gate/text-readers.js";
import { scanProject } from "../../findings/scan-result.js";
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
  const mayLoosen = !old || options.allowWorse === true;
  const result = await scanProject(project, scanOptions);
  const update = await updateBaseline(
    project,
    old ?? [],
    { result, read: workingTree(project.root), paths: [] },
    mayLoosen,
  );
  const isSame = old && baselineText(old) === baselineText(update.entries);
  if (!isSame) writeBaseline(file, update.entries);
  noteGaps(result, []);
  noteEmptyPaths(result, [], project.root);
  const name = terminalText(options.baseline ?? BASELINE_FILE);
  emit(`${name} ${isSame ? "is unchanged" : "written"}: ${describe(update, mayLoosen && !!old)}\n`);
  if (!mayLoosen) refuse(update);
}

function describe({ entries, regressions, improved, resolved }: BaselineUpdate, isLoosened: boolean): string {
  const accepted = entries.reduce((sum, { values }) => sum + Object.keys(values).length, 0);
  const changes = Object.entries({ tightened: improved, resolved, loosened: isLoosened ? regressions.length : 0 });
  const told = changes.filter(([, amount]) => amount > 0).map(([verb, amount]) => `${amount} ${verb}`);
  return [`${count(accepted, "finding")} accepted`, ...told].join(", ");
}

function refuse({ regressions }: BaselineUpdate): void {
  if (regressions.length === 0) return;
  emit(renderFindings(regressions, terminalFor({}).colors));
  note(`${count(regressions.length, "new or worse finding")} not accepted; fix the code, or add --allow-worse`);
  if (regressions.some(({ severity }) => severity === "warning")) process.exitCode = 1;
}
