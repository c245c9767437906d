import { resolve } from "node:path";
import { oneOf } from "../project/choices.js";
import { rulesFor } from "../project/config/thresholds.js";
import { loadConfig } from "../project/config/load.js";
import type { ReadFile } from "../project/config/origins.js";
import type { Config } from "../project/config/schema.js";
import { repositoryTop } from "../project/git/repository.js";
import { UserError } from "../project/user-error.js";
import type { ScanOptions } from "../project/scan.js";
import type { Project } from "../project/project.js";
import { existing, locate } from "./locate.js";
import type { ProjectOptions } from "./options.js";
import { note } from "./output.js";
import { progress } from "./progress.js";

export interface ConfigSource extends ReadFile {
  /** The folder that it governs: `""` for the project's own, none for the personal one. */
  folder: string | undefined;
}

export interface OpenedProject {
  project: Project;
  /** Relative to the root, with `/`. None, or `""`, is the whole project. */
  paths: string[];
  /** For `scanProject` and its like: the paths, `--no-cache` and a progress counter. */
  scanOptions: ScanOptions;
  /** The config files read so far, which grow as packages are come across. Their problems are told on stderr. */
  sources: ConfigSource[];
}

export interface Demands {
  /** The paths may name files that only git or stdin holds. */
  mayBeMissing?: boolean | undefined;
  /** The verdict must be the team's: no personal config is used, and a config that cannot be read is an error. */
  isGate?: boolean | undefined;
}

/** `typed` are paths as the user gave them. */
export function openProject(typed: readonly string[], options: ProjectOptions, demands: Demands = {}): OpenedProject {
  if (!demands.mayBeMissing) for (const path of typed) existing(path);
  anchorWorkTree();
  const { root, paths } = locate(typed, options.root);
  const sources: ConfigSource[] = [];
  const { config } = loadConfig(root, {
    file: options.config === undefined ? undefined : resolve(existing(options.config, "config file")),
    personal: !demands.isGate,
    adjust: (own, folder) => withFlags(own, folder === "" ? options : { threshold: options.threshold }),
    onRead: (name, layer, folder) => {
      const file = folder === "" ? (options.config ?? name) : name;
      sources.push({ file, layer, folder });
      tell(layer.problems, file, demands);
    },
  });
  const rules = rulesFor(
    config,
    paths.map((path) => ({ path: `${path}/` })),
  );
  for (const rule of Object.keys(options.threshold ?? {})) oneOf("rule", rule, rules);
  return {
    project: { root, config },
    paths,
    scanOptions: {
      paths,
      cache: options.cache,
      onProgress: progress("Measuring"),
      onInternalError: internalErrors(demands),
    },
    sources,
  };
}

/** A gate gives no verdict on code that it failed to measure. Any other command goes on, and ends with the same code. */
function internalErrors({ isGate }: Demands): (path: string, reason: string) => void {
  const remedy = "the doctor command tests the parser, which cannot start under ulimit -v or node --jitless";
  return (path, reason) => {
    const error = new UserError(`cannot measure ${path}: ${reason}`, remedy);
    if (isGate) throw error;
    if (process.exitCode !== 2) note(error.message);
    process.exitCode = 2;
  };
}

/** Git may give a hook GIT_DIR alone, which makes any folder that git runs in the top: also a project's subfolder. */
function anchorWorkTree(): void {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  const top = GIT_DIR && !GIT_WORK_TREE && repositoryTop(process.cwd());
  if (top) Object.assign(process.env, { GIT_DIR: resolve(GIT_DIR), GIT_WORK_TREE: top });
}

function tell(problems: readonly string[], file: string, { isGate }: Demands): void {
  for (const problem of problems) {
    const unusable = /^(.*); using the defaults$/.exec(problem);
    if (unusable && isGate) throw new UserError(`${file}: ${unusable[1]}`, "fix the file");
    note(`${file}: ${problem}`);
  }
}

/** A threshold given as a flag holds for every file, so it wins over `overrides` too. */
function withFlags(config: Config, { exclude = [], threshold }: ProjectOptions): Config {
  return {
    ...config,
    exclude: [...config.exclude, ...exclude],
    thresholds: { ...config.thresholds, ...threshold },
    overrides: config.overrides.map(({ files, thresholds }) => ({
      files,
      thresholds: { ...thresholds, ...threshold },
    })),
  };
}
