import type { Command } from "commander";
import { findUnused } from "../../insights/structure/unused.js";
import { renderJson } from "../../reports/json.js";
import { renderUnused } from "../../reports/unused-text.js";
import { addOutputOptions, addProjectOptions, examples, type OutputOptions, type ProjectOptions } from "../options.js";
import { emit, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | "json";
  since?: string;
}

export function define(command: Command): void {
  command
    .argument("[paths...]", "files and folders to report on; uses count from anywhere (default: the whole project)")
    .option(
      "--since <ref>",
      "list only what was left unused since the merge base with this ref, and exit 1 if there is any",
    );
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command)
    .addHelpText("after", examples("unused", "unused src --format json", "unused --since main"))
    .action(unused);
}

async function unused(paths: string[], options: Options): Promise<void> {
  const { since } = options;
  const { project, scanOptions } = openProject(paths, options, { isGate: since !== undefined });
  const result = await findUnused(project, { ...scanOptions, since });
  emit(options.format === "json" ? renderJson(result) : renderUnused(result, terminalFor(options)), options);
  if (since !== undefined && result.unused.length > 0) process.exitCode = 1;
}
