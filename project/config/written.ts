// What each release writes into a new config, so that its defaults can be told from a user's choices.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { textOrEmpty } from "../files/read-source.js";
import { isRecord } from "../is-record.js";
import { VERSION } from "../version.js";
import { LEGACY_EXTENSIONS } from "./legacy.js";
import { CONFIG_PATH } from "./load.js";
import { type ConfigFile, defaultConfig } from "./schema.js";

const WRITTEN_BY_1_1_1 = {
  showLogs: false,
  outputDirectory: "",
  logFile: ".complexity-log.md",
  thresholds: { cyclomaticComplexity: 10, functionLength: 50, fileLength: 500, nesting: 4 },
  severityLevels: { complexity: "warning", nesting: "warning", fileLength: "warning", functionLength: "info" },
  includeDirs: [],
  excludeDirs: "node_modules .git dist build coverage .next .nuxt out vendor .snapshots .claude-plugin".split(" "),
  includeExtensions: LEGACY_EXTENSIONS,
  excludeExtensions: [],
};

const WRITTEN_BY_2_0_0 = {
  ...WRITTEN_BY_1_1_1,
  feedback: "silent",
  thresholds: { ...WRITTEN_BY_1_1_1.thresholds, cognitiveComplexity: 15, parameters: null },
  severityLevels: { ...WRITTEN_BY_1_1_1.severityLevels, cognitiveComplexity: "warning", parameters: "warning" },
  includeExtensions: [
    ...LEGACY_EXTENSIONS,
    ...".mjs .cjs .mts .cts .cc .cxx .hh .sh .bash .vue .svelte .ipynb".split(" "),
  ],
  exclude: [],
  overrides: [],
};

export function newConfigFile(): ConfigFile {
  return { ...defaultConfig(), _pluginVersion: VERSION };
}

/** Whether the project's config holds only what this release, or an earlier one, wrote by default. */
export function isUneditedConfig(root: string): boolean {
  const value = plainJson(textOrEmpty(join(root, CONFIG_PATH)));
  if (!isRecord(value) || typeof value._pluginVersion !== "string") return false;
  const { _pluginVersion } = value;
  return [newConfigFile(), WRITTEN_BY_2_0_0, WRITTEN_BY_1_1_1].some((written) =>
    isDeepStrictEqual(value, { ...written, _pluginVersion }),
  );
}

/** We write no comments, so a file with one was edited. */
function plainJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
