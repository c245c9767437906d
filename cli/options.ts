import type { Command } from "commander";
import { oneOf } from "../project/choices.js";
import { rulesOf } from "../project/config/custom-metrics.js";
import type { Thresholds } from "../project/config/rules.js";
import { UserError } from "../project/user-error.js";

export interface ProjectOptions {
  root?: string;
  config?: string;
  exclude?: string[];
  cache?: boolean;
  threshold?: Partial<Thresholds> | undefined;
}

export interface OutputOptions {
  output?: string;
  color?: boolean;
}

/** The options that `openProject` reads. */
export function addProjectOptions(command: Command): Command {
  return command
    .optionsGroup("Project:")
    .option("--root <folder>", "the project root (default: the nearest folder with a config or .git)")
    .option("--config <file>", "a config file in place of the project's")
    .option("--exclude <glob>", "also skip these files; repeatable", repeated)
    .option("--no-cache", "neither read nor write the cache of measurements")
    .optionsGroup("Options:");
}

export function addThresholdOption(command: Command): Command {
  return command.option(
    "--threshold <rule=N>",
    `N or off, for ${rulesOf({}).join(", ")} or a custom metric; repeatable`,
    parseThresholds,
  );
}

/** The names are checked once the config, which may add rules, has been read. */
function parseThresholds(given: string, earlier: Partial<Thresholds> = {}): Partial<Thresholds> {
  const entries = given.split(",").map((setting) => {
    const [, name, value] = /^([^=]+)=(\d+(?:\.\d+)?|off|null)$/.exec(setting.trim()) ?? [];
    if (!name) throw new UserError(`--threshold cannot be '${setting}'`, "write it as nesting=3 or nesting=off");
    const rule = name === "complexity" ? "cyclomaticComplexity" : name;
    return [rule, /\d/.test(value!) ? Number(value) : null] as const;
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

/** `--format`, whose default is the first one, and the options that `emit` and `terminalFor` read. */
export function addOutputOptions(command: Command, formats: readonly string[]): Command {
  return command
    .optionsGroup("Output:")
    .option("-f, --format <format>", formats.join(", "), choice("format", formats), formats[0])
    .option("-o, --output <file>", "write to a file in place of stdout")
    .option("--color", "colour text even in a pipe or a file")
    .option("--no-color", "never colour")
    .optionsGroup("Options:");
}

/** Help text. Each line is what follows `complexity-monitor`; a test runs them all. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  complexity-monitor ${line}`).join("\n")}`;
}

export function choice<T extends string>(what: string, choices: readonly T[]): (given: string) => T {
  return (given) => oneOf(what, given, choices);
}

export function wholeNumber(flag: string, least = 0): (given: string) => number {
  return (given) => {
    if (/^\d{1,15}$/.test(given) && Number(given) >= least) return Number(given);
    throw new UserError(`${flag} cannot be '${given}'`, `give a whole number of ${least} or more`);
  };
}

export function repeated(given: string, earlier: readonly string[] = []): string[] {
  return [...earlier, given];
}
