import type { Command } from "commander";
import { scanProject } from "../../findings/scan-result.js";
import { healthOf } from "../../insights/health.js";
import { UserError } from "../../project/user-error.js";
import { renderHealth } from "../../reports/health-text.js";
import { renderJson } from "../../reports/json.js";
import { noteEmptyPaths, noteGaps } from "../gaps.js";
import {
  addOutputOptions,
  addProjectOptions,
  addThresholdOption,
  examples,
  wholeNumber,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, note, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | "json";
  minHealth?: number;
  top: number;
}

export function define(command: Command): void {
  command
    .argument("[paths...]", "files and folders (default: the whole project)")
    .option("--min-health <N>", "exit 1 if the health of all these files together is below N", parseHealth)
    .option("--top <N>", "how many files and folders the text lists", wholeNumber("--top", 1), 10);
  addThresholdOption(command);
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command)
    .addHelpText("after", examples("health", "health src --format json", "health --min-health 60"))
    .action(health);
}

function parseHealth(given: string): number {
  if (/^\d+(?:\.\d+)?$/.test(given) && Number(given) <= 100) return Number(given);
  throw new UserError(`--min-health cannot be '${given}'`, "give a number from 0 to 100");
}

async function health(typed: string[], options: Options): Promise<void> {
  const { minHealth, top } = options;
  const { project, paths, scanOptions } = openProject(typed, options, { isGate: minHealth !== undefined });
  const scan = await scanProject(project, { ...scanOptions, detail: "full" });
  const result = healthOf(scan.files, project.config);
  emit(options.format === "json" ? renderJson(result) : renderHealth(result, top, terminalFor(options)), options);
  noteGaps(scan, project.config, paths);
  noteEmptyPaths(scan, paths, project.root);
  if (minHealth === undefined || result.health >= minHealth) return;
  note(`health ${result.health} is below --min-health ${minHealth}`);
  process.exitCode = 1;
}
