import { existsSync } from "node:fs";
import { join } from "node:path";
import { CONFIG_PATH } from "../../project/config/schema.js";
import { parentOf } from "../../project/files/paths.js";
import { BASELINE_FILE, readBaseline, type Baseline } from "./baseline-file.js";

/** Its entries' paths count from the project root. */
export interface PlacedBaseline extends Baseline {
  /** `""` for the project's own. */
  folder: string;
}

/**
 * The baselines that were written inside the packages above `paths`, so that `check` gives the same answer from the
 * root as from there. The project's own baseline stays in charge of a package for which it has entries.
 */
export function packageBaselines(root: string, paths: readonly string[], own: Baseline | undefined): PlacedBaseline[] {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = parentOf(path); folder !== "" && !folders.has(folder); folder = parentOf(folder)) {
      folders.add(folder);
    }
  }
  const found: PlacedBaseline[] = [];
  // Outer folders come first, and the same rule holds between a package and one within it.
  for (const folder of [...folders].sort()) {
    if (![BASELINE_FILE, CONFIG_PATH].every((name) => existsSync(join(root, folder, name)))) continue;
    if ([own, ...found].some((outer) => outer?.entries.some(({ path }) => path.startsWith(`${folder}/`)))) continue;
    const baseline = readBaseline(join(root, folder, BASELINE_FILE));
    const entries = baseline.entries.map((entry) => ({ ...entry, path: `${folder}/${entry.path}` }));
    found.push({ ...baseline, folder, entries });
  }
  return found;
}

/** The innermost of `baselines`, which are sorted by folder, that holds the file. */
export function baselineFor(baselines: readonly PlacedBaseline[], path: string): PlacedBaseline | undefined {
  return baselines.findLast(({ folder }) => folder === "" || path.startsWith(`${folder}/`));
}
