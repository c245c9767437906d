import { join, resolve } from "node:path";
import { bestEffort } from "../best-effort.js";
import { projectFolder } from "../state/home.js";
import { readStored, writeStored } from "../state/stored.js";
import { configFrom, layerOf, parseLayer, readLayer, type Layer } from "./layer.js";
import { detached, packageOf, Place, placed } from "./packages.js";
import { personalConfigPath } from "./personal.js";
import { CONFIG_PATH, type Config } from "./schema.js";

export { CONFIG_PATH };

export interface ResolvedConfig {
  config: Config;
  /** One line each, with the key and the cause. One that is not about the project's own file starts with its file. */
  problems: string[];
}

export interface LoadedConfig extends ResolvedConfig {
  exists: boolean;
}

export interface LoadOptions {
  /** A file in place of the project's and its packages'; absolute, or relative to the root. */
  file?: string | undefined;
  /** A file in place of the project's alone. */
  projectFile?: string | undefined;
  /** `false` leaves out the user's personal config. */
  personal?: boolean | undefined;
  /** Changes the project's config, whose folder is `""`, and that of each package. */
  adjust?: (config: Config, folder: string) => Config;
  /** Called for each file as it is read, which for a package's is when one of its files is first asked about. */
  onRead?: (file: string, layer: Layer, folder?: string) => void;
}

/** Never throws, unless `onRead` does: what cannot be used falls back to its default. */
export function loadConfig(root: string, options: LoadOptions = {}): LoadedConfig {
  const { file, projectFile = CONFIG_PATH, adjust = (config) => config } = options;
  const problems: string[] = [];
  const take = (name: string, layer: Layer | undefined, folder?: string): Layer | undefined => {
    if (!layer) return undefined;
    problems.push(...layer.problems.map((problem) => (folder === "" ? problem : `${name}: ${problem}`)));
    options.onRead?.(name, layer, folder);
    return layer;
  };
  const own = take(file ?? projectFile, readLayer(resolve(root, file ?? projectFile)), "");
  const personal = options.personal === false ? undefined : take(personalConfigPath(), readLayer(personalConfigPath()));
  const packageConfig = (folder: string, layer: Layer): Config =>
    adjust(configFrom([personal, take(`${folder}/${CONFIG_PATH}`, layer, folder)]), folder);
  const place = new Place(root, file === undefined ? packageConfig : undefined);
  return { config: placed(adjust(configFrom([personal, own]), ""), place), problems, exists: own !== undefined };
}

/**
 * For the hooks, which store the config to notice later that it has changed. The packages that earlier runs came
 * across are read at once and become part of its JSON, so that a change to one is noticed with no search.
 */
export function loadConfigWithKnownPackages(root: string, projectFile?: string): LoadedConfig {
  const store = join(projectFolder(root), "packages");
  const known = new Set(readStored<string[]>(store));
  const remember = (_file: string, _layer: Layer, folder?: string): void => {
    if (folder && !known.has(folder)) bestEffort(() => writeStored(store, [...known.add(folder)]));
  };
  const loaded = loadConfig(root, { projectFile, onRead: remember });
  for (const folder of known) packageOf(loaded.config, folder);
  return { ...loaded, config: { ...loaded.config, ...detached(loaded.config) } };
}

export function parseConfig(text: string): ResolvedConfig {
  return resolved(parseLayer(text));
}

export function resolveConfig(value: unknown): ResolvedConfig {
  return resolved(layerOf(value));
}

function resolved(layer: Layer): ResolvedConfig {
  return { config: configFrom([layer]), problems: layer.problems };
}
