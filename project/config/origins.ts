import { isRecord } from "../is-record.js";
import type { Layer } from "./layer.js";
import type { Config } from "./schema.js";

export interface Setting {
  /** As in `feedback` or `thresholds.nesting`. */
  key: string;
  value: unknown;
  /** `null` for a default. */
  file: string | null;
}

export interface ReadFile {
  file: string;
  layer: Layer;
}

/** What a package's config decides for its files. The rest concerns the whole project, and only the root decides it. */
export const PACKAGE_KEYS =
  /^(?:thresholds|severityLevels|customMetrics|overrides|languages|testFiles|(?:in|ex)clude(?:Dirs|Extensions)?)(?:\.|$)/;

/** Every value of `config`, with the last of `files` that chose it. */
export function settingsOf(config: Config, files: readonly ReadFile[]): Setting[] {
  const chosen = files.map(({ file, layer }) => ({ file, values: flattened(layer.choices) }));
  return [...flattened({ ...config, packages: undefined })].map(([key, value]) => ({
    key,
    value,
    file: chosen.findLast(({ values }) => values.has(key))?.file ?? null,
  }));
}

function flattened(settings: object): Map<string, unknown> {
  const entries = Object.entries(settings).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) ? Object.entries(value).map(([name, part]) => [`${key}.${name}`, part]) : [[key, value]],
  );
  return new Map(entries.filter(([, value]) => value !== undefined));
}
