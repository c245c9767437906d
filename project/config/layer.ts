// A layer is what one config file chooses. Layers are laid over the defaults, later ones on top.
import { readSource } from "../files/read-source.js";
import { isRecord } from "../is-record.js";
import { registeredMetrics } from "./custom-metrics.js";
import { parseJsonc } from "./jsonc.js";
import { ageOf, EXTENSIONS_OF_2_0_0, isListOf, LEGACY_EXTENSIONS } from "./legacy.js";
import { type Config, type ConfigFile, defaultConfig, FEEDBACK_MODES } from "./schema.js";
import { validate } from "./validate.js";
import { choicesIn } from "./written.js";

export type Choices = Omit<ConfigFile, "$schema" | "_pluginVersion">;

export interface Layer {
  choices: Choices;
  /** One line each, with the key and the cause but not the file's name. */
  problems: string[];
}

/** `undefined` if there is no such file. Never throws: what cannot be used is left out. */
export function readLayer(path: string): Layer | undefined {
  const source = readSource(path);
  if ("text" in source) return parseLayer(source.text);
  return source.missing ? undefined : unusable(source.skipped);
}

export function parseLayer(text: string): Layer {
  try {
    const parsed = parseJsonc(text.replace(/^\uFEFF/, ""));
    return "value" in parsed ? layerOf(parsed.value) : unusable(parsed.error);
  } catch {
    // The parser recurses, and can only throw by running out of stack.
    return unusable("the file nests too deeply");
  }
}

export function layerOf(value: unknown): Layer {
  if (!isRecord(value)) return unusable("the config must be a JSON object");
  const chosen = choicesIn(value);
  // Most projects choose a mode at most, and every hook would pay milliseconds to load the validation.
  const feedback = FEEDBACK_MODES.find((mode) => mode === chosen.feedback);
  const isPlain = ([key, part]: [string, unknown]): boolean =>
    key === "feedback" ? feedback !== undefined : key === "_pluginVersion" && typeof part === "string";
  if (Object.entries(chosen).every(isPlain)) return { choices: feedback ? { feedback } : {}, problems: [] };
  const { valid, problems } = validate(chosen, Object.keys(registeredMetrics()));
  const { $schema: _schema, _pluginVersion, ...choices } = valid;
  if (holdsOldDefaultExtensions(value)) delete choices.includeExtensions;
  return { choices: withOneSeverityName(choices), problems };
}

function holdsOldDefaultExtensions({ includeExtensions, _pluginVersion }: Record<string, unknown>): boolean {
  if (isListOf(EXTENSIONS_OF_2_0_0, includeExtensions)) return true;
  return ageOf(_pluginVersion) === "older" && isListOf(LEGACY_EXTENSIONS, includeExtensions);
}

function withOneSeverityName(choices: Choices): Choices {
  const { cyclomaticComplexity: complexity, ...others } = choices.severityLevels ?? {};
  return complexity ? { ...choices, severityLevels: { ...others, complexity } } : choices;
}

/** `thresholds`, `severityLevels`, `languages` and `customMetrics` are merged key by key. Any other value replaces the one below it. */
export function configFrom(layers: readonly (Layer | undefined)[]): Config {
  const base = withMetrics(defaultConfig(), registeredMetrics());
  return layers.reduce((below, layer) => {
    const { customMetrics, ...choices } = layer?.choices ?? {};
    return laidOver(withMetrics(below, customMetrics), choices);
  }, base);
}

/** Each becomes a rule, which `thresholds`, `severityLevels` and `overrides` can then set like any other. */
function withMetrics(below: Config, metrics: Config["customMetrics"] = {}): Config {
  const entries = Object.entries(metrics);
  if (entries.length === 0) return below;
  const thresholds = entries.map(([name, { threshold = null }]) => [name, threshold] as const);
  const severities = entries.map(([name, { severity = "warning" }]) => [name, severity] as const);
  return {
    ...below,
    customMetrics: { ...below.customMetrics, ...metrics },
    thresholds: { ...below.thresholds, ...Object.fromEntries(thresholds) },
    severityLevels: { ...below.severityLevels, ...Object.fromEntries(severities) },
  };
}

function laidOver(below: Config, { thresholds, severityLevels, languages, overrides, ...plain }: Choices): Config {
  return {
    ...below,
    ...defined(plain),
    thresholds: { ...below.thresholds, ...defined(thresholds) },
    severityLevels: { ...below.severityLevels, ...defined(severityLevels) },
    languages: { ...below.languages, ...languages },
    overrides: overrides?.map((one) => ({ files: one.files, thresholds: defined(one.thresholds) })) ?? below.overrides,
  };
}

/** A library caller's explicit `undefined` must not hide a default. */
function defined<T extends object>(section: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(section ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function unusable(cause: string): Layer {
  return { choices: {}, problems: [`${cause}; using the defaults`] };
}
