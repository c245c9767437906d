import { isUnchecked } from "../findings/gate/verdict.js";
import type { ScanResult } from "../findings/scan-result.js";
import { unknownRulesIn } from "../findings/unknown-rules.js";
import type { Config } from "../project/config/schema.js";
import { gapsIn } from "../reports/gaps.js";
import { count } from "../reports/wording.js";
import { note } from "./output.js";

const MAX_NOTES = 10;

/**
 * Tells on stderr what was not measured, or not wholly, and which inline exceptions do nothing. `paths` are those that
 * were asked for by name. Where the result holds only changed files, each one that was skipped is told.
 */
export function noteGaps(
  result: ScanResult,
  config: Config,
  paths: readonly string[],
  { isChange = false } = {},
): void {
  const named = new Set(paths);
  const tellsAll = isChange || result.files.length === 0;
  const gaps = gapsIn(result, (file) => tellsAll || named.has(file.path) || isUnchecked(file));
  noteSome(
    gaps.map(({ path, text }) => `${path}: ${text}`),
    "more file",
    "; --format json lists them all",
  );
  noteSome(
    unknownRulesIn(result.files, config).map(({ path, line, text }) => `${path}:${line}: ${text}`),
    "more such exception",
  );
  if (!isChange && paths.length === 0) noteUnknownNodes(result, config);
  const folders = (result.skippedFolders ?? []).map(({ path, reason }) => `left out ${path}/, which ${reason}`);
  noteSome(folders, "more folder", "; --format json lists them all");
}

/** A misspelt node type would count nothing for ever, and look like clean code. */
function noteUnknownNodes({ files }: ScanResult, { customMetrics = {} }: Config): void {
  for (const [name, { nodes, languages }] of Object.entries(customMetrics)) {
    const meant = files.filter(({ language }) => languages?.includes(language) ?? true);
    if (!nodes || meant.length === 0 || meant.some(({ custom }) => custom?.[name] !== undefined)) continue;
    note(`customMetrics.${name} counts nothing: no language here has a node of the type ${nodes.join(" or ")}`);
  }
}

function noteSome(lines: readonly string[], noun: string, hint = ""): void {
  for (const line of lines.slice(0, MAX_NOTES)) note(line);
  if (lines.length > MAX_NOTES) note(`and ${count(lines.length - MAX_NOTES, noun)}${hint}`);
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
