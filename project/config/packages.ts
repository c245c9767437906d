// In a monorepo, a folder with a config of its own is a package, and that config governs the files in it.
import { existsSync } from "node:fs";
import { parentOf } from "../files/paths.js";
import { readLayer, type Layer } from "./layer.js";
import { CONFIG_PATH, type Config } from "./schema.js";
import { isUneditedConfig } from "./written.js";

export interface Package {
  /** From the project root, with `/`. The project itself is `""`. */
  folder: string;
  config: Config;
}

/** Where a config's project lies on disk. Packages are looked for only above the files that are asked about. */
export class Place {
  readonly found = new Map<string, Config>();
  private readonly nearest = new Map<string, Package | undefined>();

  /** Without `configOf`, the config holds for every file, and no package is looked for. */
  constructor(
    readonly root: string,
    private readonly configOf?: (folder: string, layer: Layer) => Config,
  ) {}

  /** The innermost package that holds `folder`, or is it. */
  packageOf(folder: string): Package | undefined {
    if (folder === "" || !this.configOf) return undefined;
    if (!this.nearest.has(folder)) this.nearest.set(folder, this.read(folder) ?? this.packageOf(parentOf(folder)));
    return this.nearest.get(folder);
  }

  private read(folder: string): Package | undefined {
    const top = `${this.root}/${folder}`;
    // A session that started in the folder leaves an unedited config there, which is nobody's decision.
    if (!existsSync(`${top}/${CONFIG_PATH}`) || isUneditedConfig(top)) return undefined;
    const layer = readLayer(`${top}/${CONFIG_PATH}`);
    if (!layer) return undefined;
    const config = this.configOf!(folder, layer);
    this.found.set(folder, config);
    return { folder, config };
  }
}

/** A symbol, so that a copy of the config keeps its place and its JSON does not. Shared by name among our bundles. */
const PLACE = Symbol.for("complexity-monitor.place");

export function placed(config: Config, place: Place): Config {
  return Object.assign({}, config, { [PLACE]: place });
}

export function placeOf(config: Config): Place | undefined {
  return Reflect.get(config, PLACE) as Place | undefined;
}

/** The config as plain data, with the packages that have been found so far. */
export function detached(config: Config): Config {
  const plain = Object.fromEntries(Object.entries(config)) as unknown as Config;
  const found = [...(placeOf(config)?.found ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));
  return found.length === 0 ? plain : { ...plain, packages: Object.fromEntries(found) };
}

/** The package whose config governs the files directly in `folder`; the project itself if there is none. */
export function packageOf(config: Config, folder: string): Package {
  const place = placeOf(config);
  if (place) return place.packageOf(folder) ?? { folder: "", config };
  for (let above = folder; config.packages && above !== ""; above = parentOf(above)) {
    if (Object.hasOwn(config.packages, above)) return { folder: above, config: config.packages[above]! };
  }
  return { folder: "", config };
}

/** The config that governs a file, and the file's path as that config's globs see it. */
export function governing(config: Config, path: string): { config: Config; path: string } {
  const { folder, config: own } = packageOf(config, parentOf(path));
  return { config: own, path: folder === "" ? path : path.slice(folder.length + 1) };
}
