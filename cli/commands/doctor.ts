import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { CONFIG_PATH } from "../../project/config/load.js";
import { checkFile, checkSetup, type Check } from "../../monitor/diagnosis.js";
import { recentErrors } from "../../project/state/error-log.js";
import { renderDiagnosis } from "../../reports/diagnosis.js";
import { renderJson } from "../../reports/json.js";
import { addOutputOptions, addProjectOptions, examples, type OutputOptions, type ProjectOptions } from "../options.js";
import { emit, terminalFor } from "../output.js";
import { openProject, type OpenedProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | "json";
}

const ERRORS_SHOWN = 10;

export function define(command: Command): void {
  command.argument("[files...]", "say why each is or is not measured");
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command).addHelpText("after", examples("doctor", "doctor src/cart.ts")).action(doctor);
}

async function doctor(files: string[], options: Options): Promise<void> {
  const opened = openProject(files, options);
  const checks = [...(await checkSetup(opened.project)), ...checkConfig(opened, options)];
  for (const path of files.length > 0 ? opened.paths : []) checks.push(await checkFile(opened.project, path));
  const errors = recentErrors(ERRORS_SHOWN);
  const isJson = options.format === "json";
  emit(
    isJson ? renderJson({ schemaVersion: 1, checks, errors }) : renderDiagnosis(checks, errors, terminalFor(options)),
    options,
  );
  if (checks.some(({ status }) => status === "failed")) process.exitCode = 1;
}

function checkConfig({ project, problems }: OpenedProject, { config }: Options): Check[] {
  const file = config ?? CONFIG_PATH;
  if (problems.length > 0)
    return problems.map((problem) => ({ subject: "Config", status: "failed", detail: `${file}: ${problem}` }));
  const source = config !== undefined || existsSync(join(project.root, file)) ? file : "none, so the defaults hold";
  return [{ subject: "Config", status: "ok", detail: `${source} (feedback: ${project.config.feedback})` }];
}
