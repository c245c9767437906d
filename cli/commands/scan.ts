import { resolve } from "node:path";
import type { Command } from "commander";
import { scanProject } from "../../findings/scan-result.js";
import { UserError } from "../../project/user-error.js";
import { SCAN_FORMATS } from "../formats.js";
import { noteEmptyPaths, noteGaps } from "../gaps.js";
import { existing } from "../locate.js";
import {
  addOutputOptions,
  addProjectOptions,
  addThresholdOption,
  examples,
  type OutputOptions,
  type ProjectOptions,
} from "../options.js";
import { emit, terminalFor } from "../output.js";
import { openProject } from "../project.js";
import { addClassOptions, scanClasses, type ClassOptions } from "../scan-classes.js";
import { addViewOptions, viewFor, type ViewOptions } from "../scan-view.js";
import { addStdinOption, pathsOrStdin, scanStdin, type StdinOptions } from "../stdin.js";

type Options = ProjectOptions &
  OutputOptions &
  ViewOptions &
  StdinOptions &
  ClassOptions & { coverage?: string[]; runId?: string };

const EXAMPLES = examples(
  "scan src --top 10 --sort cognitive",
  "scan --min-rank C --exclude '*.test.ts'",
  "scan --summary",
  "scan --files --sort maintainability",
  "scan --classes --sort lcom4",
  "scan --format csv --metrics all --output complexity.csv",
  "scan --format html --output complexity.html",
  "scan --format sql --run-id nightly --output complexity.sql",
  "scan --stdin-filename cart.ts < src/cart.ts",
);

export function define(command: Command): void {
  command.argument("[paths...]", "files and folders (default: the whole project)");
  addViewOptions(command);
  addClassOptions(command);
  addOutputOptions(command, Object.keys(SCAN_FORMATS));
  command.option("--coverage <reports...>", "coverage reports to show in the html format");
  command.option("--run-id <id>", "the id of this run in the sql format (default: a random one)");
  addProjectOptions(command);
  addThresholdOption(command);
  addStdinOption(command).addHelpText("after", EXAMPLES).action(scan);
}

async function scan(typed: string[], options: Options): Promise<void> {
  if (options.classes ?? options.classThreshold) return scanClasses(typed, options);
  const format = SCAN_FORMATS[options.format]!;
  refuseMisfits(options);
  const coverage = options.coverage?.map((report) => resolve(existing(report, "report")));
  const isStdin = options.stdinFilename !== undefined;
  const opened = openProject(pathsOrStdin(typed, options), options, { mayBeMissing: isStdin });
  const { project, paths } = opened;
  const view = viewFor(options, format.rows, project.config);
  const scanOptions = { ...opened.scanOptions, detail: format.detail ?? view.detail };
  const result = isStdin
    ? (await scanStdin({ ...opened, scanOptions })).result
    : await scanProject(project, scanOptions);
  const { renderScan } = await format.load();
  const terminal = terminalFor({ ...options, color: options.format === "text" && options.color });
  emit(
    await renderScan({ result, project, scanOptions, terminal, coverage, runId: options.runId, ...view.of(result) }),
    options,
  );
  noteGaps(result, project.config, paths);
  noteEmptyPaths(result, paths, project.root);
}

function refuseMisfits({ format, coverage, runId, stdinFilename }: Options): void {
  if (runId !== undefined && format !== "sql")
    throw new UserError("--run-id is for the sql format", "add --format sql");
  if (coverage && format !== "html") {
    throw new UserError("--coverage is for the html format", "add --format html, or use the coverage command");
  }
  if (format === "html" && stdinFilename !== undefined) {
    throw new UserError("the html format cannot show stdin", "save the code, and give its path");
  }
}
