// What each release writes into a config, so that its defaults can be told from a user's choices.
import { join } from "node:path";
import { textOrEmpty } from "../files/read-source.js";
import { isRecord } from "../is-record.js";
import { VERSION } from "../version.js";
import { ageOf, EXTENSIONS_OF_2_0_0, LEGACY_EXTENSIONS } from "./legacy.js";
import { CONFIG_PATH, DEFAULT_EXCLUDE_DIRS, defaultConfig, type ConfigFile } from "./schema.js";

type Json = Record<string, unknown>;

const WRITTEN_BY_1_1_1 = {
  showLogs: false,
  outputDirectory: "",
  logFile: ".complexity-log.md",
  thresholds: { cyclomaticComplexity: 10, functionLength: 50, fileLength: 500, nesting: 4 },
  severityLevels: { complexity: "warning", nesting: "warning", fileLength: "warning", functionLength: "info" },
  includeDirs: [],
  excludeDirs: DEFAULT_EXCLUDE_DIRS,
  includeExtensions: LEGACY_EXTENSIONS,
  excludeExtensions: [],
};

const WRITTEN_BY_2_0_0 = {
  ...WRITTEN_BY_1_1_1,
  feedback: "silent",
  thresholds: { ...WRITTEN_BY_1_1_1.thresholds, cognitiveComplexity: 15, parameters: null },
  severityLevels: { ...WRITTEN_BY_1_1_1.severityLevels, cognitiveComplexity: "warning", parameters: "warning" },
  includeExtensions: EXTENSIONS_OF_2_0_0,
  exclude: [],
  overrides: [],
};

/**
 * It has no default list, which would keep a project from later ones. It has no `feedback` either, so that a project
 * can choose "silent" over a personal config.
 */
export function newConfigFile(): ConfigFile {
  const { showLogs, outputDirectory, logFile, thresholds, severityLevels } = defaultConfig();
  const lists = { includeDirs: [], excludeExtensions: [], exclude: [], overrides: [] };
  return { showLogs, outputDirectory, logFile, thresholds, severityLevels, ...lists, _pluginVersion: VERSION };
}

/** Each before those that have only some of its keys. */
function templatesFor(version: string): Json[] {
  const { _pluginVersion, ...current } = newConfigFile();
  return [WRITTEN_BY_2_0_0, ageOf(version) === "older" ? WRITTEN_BY_1_1_1 : current];
}

/** A config's value without what still stands in it as we wrote it. All of a hand-written one is chosen. */
export function choicesIn(value: Json): Json {
  if (typeof value._pluginVersion !== "string") return value;
  const template = templatesFor(value._pluginVersion).find((written) => hasKeysOf(written, value));
  return template ? difference(value, template) : value;
}

function hasKeysOf(template: Json, value: unknown): boolean {
  if (!isRecord(value)) return false;
  return Object.entries(template).every(([key, part]) => (isRecord(part) ? hasKeysOf(part, value[key]) : key in value));
}

function difference(value: Json, template: Json): Json {
  const entries = Object.entries(value).flatMap(([key, part]): [string, unknown][] => {
    const written = Object.hasOwn(template, key) ? template[key] : undefined;
    if (!isRecord(written) || !isRecord(part)) return isSameValue(written, part) ? [] : [[key, part]];
    const rest = difference(part, written);
    return Object.keys(rest).length === 0 ? [] : [[key, rest]];
  });
  return Object.fromEntries(entries);
}

function isSameValue(written: unknown, value: unknown): boolean {
  if (!Array.isArray(written) || !Array.isArray(value)) return written === value;
  return written.length === value.length && written.every((entry, at) => entry === value[at]);
}

/** Whether the project's config holds only what this release, or an earlier one, wrote by default. */
export function isUneditedConfig(root: string): boolean {
  try {
    // We write no comments, so a file that is not plain JSON was edited.
    const value: unknown = JSON.parse(textOrEmpty(join(root, CONFIG_PATH)));
    if (!isRecord(value) || typeof value._pluginVersion !== "string") return false;
    return templatesFor(value._pluginVersion).some(
      (written) => hasKeysOf(written, value) && Object.keys(difference(value, written)).length === 1,
    );
  } catch {
    return false;
  }
}
