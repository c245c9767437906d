import type { Command } from "commander";
import { isTestCode } from "../findings/context.js";
import { scanProject } from "../findings/scan-result.js";
import { CLASS_METRICS, listClasses, type ClassLimits } from "../insights/structure/class-list.js";
import { oneOf } from "../project/choices.js";
import { UserError } from "../project/user-error.js";
import { renderClassesCsv, renderClassesJson, renderClassesText } from "../reports/classes.js";
import { noteEmptyPaths, noteGaps } from "./gaps.js";
import type { OutputOptions, ProjectOptions } from "./options.js";
import { emit, terminalFor } from "./output.js";
import { openProject } from "./project.js";
import type { ViewOptions } from "./scan-view.js";
import { pathsOrStdin, scanStdin, type StdinOptions } from "./stdin.js";

export interface ClassOptions {
  classes?: true;
  classThreshold?: ClassLimits;
}

type Options = ProjectOptions & OutputOptions & ViewOptions & StdinOptions & ClassOptions;

const RENDERERS = { text: renderClassesText, json: renderClassesJson, csv: renderClassesCsv };
const ROWS_IN_TEXT = 20;

export function addClassOptions(command: Command): Command {
  const metrics = CLASS_METRICS.join(", ");
  return command
    .option("--classes", `list classes in place of functions, with ${metrics}`)
    .option("--class-threshold <metric=N>", "with --classes, exit 1 if a class is above it; repeatable", parseLimit);
}

function parseLimit(given: string, earlier: ClassLimits = {}): ClassLimits {
  const [, name, value] = /^([^=]+)=(\d+|off)$/.exec(given) ?? [];
  if (!name) throw new UserError(`--class-threshold cannot be '${given}'`, "write it as methods=20 or methods=off");
  return { ...earlier, [oneOf("class metric", name, CLASS_METRICS)]: value === "off" ? null : Number(value) };
}

export async function scanClasses(typed: string[], options: Options): Promise<void> {
  refuseMisfits(options);
  const format = oneOf("format for --classes", options.format, ["text", "json", "csv"] as const);
  const sort = oneOf("class metric", options.sort ?? "cyclomatic", [...CLASS_METRICS, "path", "name"] as const);
  const isStdin = options.stdinFilename !== undefined;
  const opened = openProject(pathsOrStdin(typed, options), options, { mayBeMissing: isStdin });
  const { project, paths } = opened;
  const scanOptions = { ...opened.scanOptions, detail: "structure" } as const;
  const result = isStdin
    ? (await scanStdin({ ...opened, scanOptions })).result
    : await scanProject(project, scanOptions);
  const limits = { ...project.config.classThresholds, ...options.classThreshold };
  const classes = listClasses(result.files, sort, limits, (path) => isTestCode(project.config, path));
  const top = options.top ?? (format === "text" && !options.all ? ROWS_IN_TEXT : undefined);
  emit(RENDERERS[format]({ result, classes, top, terminal: terminalFor(options) }), options);
  noteGaps(result, project.config, paths);
  noteEmptyPaths(result, paths, project.root);
  if (classes.some(({ over }) => over)) process.exitCode = 1;
}

function refuseMisfits({ classes, files, summary, metrics, minRank, depth }: Options): void {
  if (!classes) throw new UserError("--class-threshold is for the list of classes", "add --classes");
  if ([files, summary, metrics, minRank, depth].some(Boolean)) {
    throw new UserError("the list of classes has columns of its own", "choose its rows with --sort, --top and --all");
  }
}
