import type { Command } from "commander";
import { findUnused } from "../../insights/structure/unused.js";
import { renderJson } from "../../reports/json.js";
import { renderUnused } from "../../reports/unused-text.js";
import {
  addOutputOptions,
  addProjectOptions,
  examples,
  wholeNumber,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, note, terminalFor } from "../output.js";
import { openProject } from "../project.js";

interface Options extends ProjectOptions, OutputOptions {
  format: "text" | "json";
  since?: string;
  maxUnused?: number;
}

export function define(command: Command): void {
  command
    .argument("[paths...]", "files and folders to report on; uses count from anywhere (default: the whole project)")
    .option(
      "--since <ref>",
      "list only what was left unused since the merge base with this ref, and exit 1 if there is any",
    )
    .option(
      "--max-unused <N>",
      "exit 1 if more than N results are listed; 0 allows none",
      wholeNumber("--max-unused", 0),
    );
  addOutputOptions(command, ["text", "json"]);
  addProjectOptions(command)
    .addHelpText(
      "after",
      examples("unused", "unused src --format json", "unused --since main", "unused --max-unused 0"),
    )
    .action(unused);
}

async function unused(paths: string[], options: Options): Promise<void> {
  const { since, maxUnused = since === undefined ? undefined : 0 } = options;
  const { project, scanOptions } = openProject(paths, options, { isGate: maxUnused !== undefined });
  const result = await findUnused(project, { ...scanOptions, since });
  emit(options.format === "json" ? renderJson(result) : renderUnused(result, terminalFor(options)), options);
  if (result.unused.length <= (maxUnused ?? Infinity)) return;
  if (options.maxUnused !== undefined) note(`${result.unused.length} unused, and --max-unused is ${maxUnused}`);
  process.exitCode = 1;
}
