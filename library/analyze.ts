import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Detail } from "../analyzers/measurement.js";
import { languageById, languageEntries } from "../analyzers/registry.js";
import { oneOf } from "../project/choices.js";
import { loadConfig, resolveConfig } from "../project/config/load.js";
import { detached, Place, placed } from "../project/config/packages.js";
import type { Config, ConfigFile } from "../project/config/schema.js";
import { normalizeText } from "../project/files/decode.js";
import { readInProject } from "../project/files/read-source.js";
import { pathWithin, realPath } from "../project/files/paths.js";
import { findProjectRoot } from "../project/project.js";
import { scanJobs, scanProject, type ScanResult } from "../findings/scan-result.js";
import { UserError } from "../project/user-error.js";
import { keepCode } from "./kept-code.js";

/** Plain data: the JSON of `complexity-monitor scan`, and the config that judged it. */
export interface Analysis extends ScanResult {
  config: Config;
  /** What could not be used of the project's config file, and fell back to its default. */
  configProblems: string[];
}

export interface AnalyzeOptions {
  /** In place of the project's config file; what it leaves out has its default. A bad value throws. */
  config?: ConfigFile | undefined;
  /** By default `"full"`. `"core"` is faster, and has only what the rules judge. */
  detail?: Detail | undefined;
}

/** The extension of `filename` chooses the language; `language` is an id such as `"python"`. */
export type TextOptions = AnalyzeOptions &
  ({ filename: string; language?: never } | { language: string; filename?: never });

export interface FileOptions extends AnalyzeOptions {
  /** `false` neither reads nor writes the cache of measurements in the user's cache folder. */
  cache?: boolean | undefined;
}

export interface ProjectOptions extends FileOptions {
  /** Files and folders, absolute or from the root. By default, the whole project. */
  paths?: readonly string[] | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Uses no project and no cache. */
export async function analyzeText(text: string, options: TextOptions): Promise<Analysis> {
  if (typeof text !== "string") throw new UserError("the code is not a string", "decode it first, or use analyzeFile");
  const path = options?.filename ?? filenameFor(options?.language);
  const config = strictConfig(options.config ?? {});
  const result = await scanJobs({ root: "", config }, [{ path, text }], {
    detail: options.detail ?? "full",
    cache: false,
  });
  await keepCode(result, () => normalizeText(text));
  return { ...result, config, configProblems: [] };
}

/** As a part of the project that holds it: with that config, and with its path from that root. */
export async function analyzeFile(path: string, options: FileOptions = {}): Promise<Analysis> {
  const file = existing(path);
  return analyzeProject(findProjectRoot(dirname(file)), { ...options, paths: [file] });
}

export async function analyzeProject(folder: string, options: ProjectOptions = {}): Promise<Analysis> {
  const root = existing(folder);
  if (!statSync(root).isDirectory()) throw new UserError(`${root} is not a folder`, "use analyzeFile for one file");
  const paths = options.paths?.map((path) => {
    const within = pathWithin(root, existing(resolve(root, path)));
    if (within === undefined) throw new UserError(`'${path}' is outside ${root}`, "give a root that holds every path");
    return within;
  });
  const { config, problems } = options.config
    ? { config: placed(strictConfig(options.config), new Place(root)), problems: [] }
    : loadConfig(root, { personal: false });
  const { cache, detail = "full", onProgress } = options;
  const result = await scanProject({ root, config }, { paths, cache, detail, onProgress });
  await keepCode(result, (path) => {
    const source = readInProject(root, path);
    return "text" in source ? source.text : undefined;
  });
  return { ...result, config: detached(config), configProblems: problems };
}

function filenameFor(language: string | undefined): string {
  if (language === undefined) throw new UserError("the code has no language", "give a filename or a language");
  const id = oneOf(
    "language",
    language,
    languageEntries().map((entry) => entry.id),
  );
  return `text${languageById(id)!.extensions[0]}`;
}

function strictConfig(given: ConfigFile): Config {
  const { config, problems } = resolveConfig(given);
  if (problems.length === 0) return config;
  throw new UserError(problems[0]!.replace(/; (?:using the defaults?|it is ignored)$/, ""), "fix the config option");
}

function existing(path: string): string {
  const real = realPath(path);
  if (statSync(real, { throwIfNoEntry: false })) return real;
  throw new UserError(`no such path '${path}'`, `relative paths count from ${process.cwd()}`);
}
