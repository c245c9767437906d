import { isUnchecked } from "../findings/gate/verdict.js";
import type { ScanResult } from "../findings/scan-result.js";
import { gapsIn } from "../reports/gaps.js";
import { count } from "../reports/wording.js";
import { note } from "./output.js";

const MAX_NOTES = 10;

/** Tells on stderr what was not measured, or not wholly. `paths` are those that were asked for by name. */
export function noteGaps(result: ScanResult, paths: readonly string[]): void {
  const named = new Set(paths);
  const gaps = gapsIn(result, (file) => named.has(file.path) || isUnchecked(file) || result.files.length === 0);
  for (const { path, text } of gaps.slice(0, MAX_NOTES)) note(`${path}: ${text}`);
  if (gaps.length > MAX_NOTES) note(`and ${count(gaps.length - MAX_NOTES, "more file")}; --format json lists them all`);
}

/** Tells on stderr of each path, or of the project, that holds no file to measure. */
export function noteEmptyPaths({ files, skipped }: ScanResult, paths: readonly string[], root: string): void {
  const found = new Set([...files, ...skipped].map(({ path }) => path));
  const holdsNothing = (folder: string): boolean =>
    folder === "" ? files.length === 0 : !found.has(folder) && !files.some(({ path }) => path.startsWith(`${folder}/`));
  for (const path of (paths.length === 0 ? [""] : paths).filter(holdsNothing)) {
    note(`nothing to measure in ${path || root}: no file there is in a supported language and selected by the config`);
  }
}
