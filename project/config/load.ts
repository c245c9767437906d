import { resolve } from "node:path";
import { readSource } from "../files/read-source.js";
import { isRecord } from "../is-record.js";
import { VERSION } from "../version.js";
import { parseJsonc } from "./jsonc.js";
import { ageOf, isLegacyExtensionList } from "./legacy.js";
import { type Config, defaultConfig } from "./schema.js";
import { validate } from "./validate.js";

export const CONFIG_PATH = ".plugin-config/hook-complexity-monitor.json";

export interface ResolvedConfig {
  config: Config;
  /** One line each, with the key and the cause but not the file's name. */
  problems: string[];
}

export interface LoadedConfig extends ResolvedConfig {
  exists: boolean;
}

/** Never throws: what cannot be used falls back to its default. `file` is absolute or relative to `root`. */
export function loadConfig(root: string, file: string = CONFIG_PATH): LoadedConfig {
  const source = readSource(resolve(root, file));
  if ("text" in source) return { ...parseConfig(source.text), exists: true };
  if (source.missing) return { config: defaultConfig(), problems: [], exists: false };
  return { ...unusable(source.skipped), exists: true };
}

export function parseConfig(text: string): ResolvedConfig {
  try {
    const parsed = parseJsonc(text.replace(/^\uFEFF/, ""));
    return "value" in parsed ? resolveConfig(parsed.value) : unusable(parsed.error);
  } catch {
    // The parser recurses, and can only throw by running out of stack.
    return unusable("the file nests too deeply");
  }
}

export function resolveConfig(value: unknown): ResolvedConfig {
  if (!isRecord(value)) return unusable("the config must be a JSON object");
  const { valid, problems }: ReturnType<typeof validate> = holdsOnlyDefaults(value)
    ? { valid: {}, problems: [] }
    : validate(value);
  const { $schema: _schema, _pluginVersion, thresholds, severityLevels = {}, overrides = [], ...plain } = valid;
  const { cyclomaticComplexity: alias, ...severities } = severityLevels;
  if (ageOf(value._pluginVersion) === "older" && isLegacyExtensionList(value.includeExtensions)) {
    delete plain.includeExtensions;
  }
  const defaults = defaultConfig();
  const config: Config = {
    ...defaults,
    ...defined(plain),
    thresholds: { ...defaults.thresholds, ...defined(thresholds) },
    severityLevels: { ...defaults.severityLevels, ...defined(severities), ...defined({ complexity: alias }) },
    overrides: overrides.map((override) => ({ files: override.files, thresholds: defined(override.thresholds) })),
  };
  return { config, problems };
}

/** A library caller's explicit `undefined` must not hide a default. */
function defined<T extends object>(section: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(section ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function unusable(cause: string): ResolvedConfig {
  return { config: defaultConfig(), problems: [`${cause}; using the defaults`] };
}

/** Most projects never edit the file, and every hook would pay milliseconds to load the validation. */
function holdsOnlyDefaults(value: Record<string, unknown>): boolean {
  const defaults: Record<string, unknown> = { ...defaultConfig(), _pluginVersion: VERSION };
  return Object.keys(value).every((key) => isSame(defaults[key], value[key]));
}

function isSame(expected: unknown, actual: unknown): boolean {
  if (!isRecord(expected) && !Array.isArray(expected)) return actual === expected;
  if (typeof actual !== "object" || actual === null || Array.isArray(actual) !== Array.isArray(expected)) return false;
  const entries = Object.entries(expected);
  if (Object.keys(actual).length !== entries.length) return false;
  return entries.every(([key, one]) => Reflect.get(actual, key) === one);
}
