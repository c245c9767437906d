import type { Command } from "commander";
import { checkExceptions, checkFile, checkSetup } from "../../monitor/diagnosis.js";
import { recentErrors } from "../../project/state/error-log.js";
import { renderDiagnosis } from "../../reports/diagnosis.js";
import { renderJson } from "../../reports/json.js";
import { configChecks, settingsByFolder } from "../config-checks.js";
import { addOutputOptions, addProjectOptions, examples, type OutputOptions, type ProjectOptions } from "../options.js";
import { emit, terminalFor } from "../output.js";
import { openProject } from "../project.js";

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
  const checks = [...(await checkSetup(opened.project)), ...configChecks(opened)];
  for (const path of files.length > 0 ? opened.paths : []) checks.push(await checkFile(opened.project, path));
  checks.push(...(await checkExceptions(opened.project, opened.paths)));
  const errors = recentErrors(ERRORS_SHOWN);
  const isJson = options.format === "json";
  emit(
    isJson
      ? renderJson({ schemaVersion: 1, checks, errors, settings: settingsByFolder(opened) })
      : renderDiagnosis(checks, errors, terminalFor(options)),
    options,
  );
  if (checks.some(({ status }) => status === "failed")) process.exitCode = 1;
}
