// A baseline of 2.0.0 knows nothing of the files that later releases also measure. An upgrade must not fail on those.
import { EXTENSIONS_OF_2_0_0, isListOf } from "../../project/config/legacy.js";
import { detached, governing } from "../../project/config/packages.js";
import { DEFAULT_EXCLUDE_DIRS, type Config } from "../../project/config/schema.js";
import { severityOf, thresholdsFor } from "../../project/config/thresholds.js";
import type { Finding } from "../finding.js";
import { isUnchecked, type Evidence } from "../gate/verdict.js";

/** Whether 2.0.0 passed over a file that is selected now. */
export function isNewlyMeasured(config: Config, path: string): boolean {
  if (!EXTENSIONS_OF_2_0_0.some((extension) => path.toLowerCase().endsWith(extension))) return true;
  const folders = path.split("/").slice(0, -1);
  // Only a package's includeDirs can have let in a dot-folder that the project's does not name.
  if (governing(config, path).path !== path && folders.some((name) => name.startsWith("."))) return true;
  const skippedNames = isListOf(DEFAULT_EXCLUDE_DIRS, config.excludeDirs) ? DEFAULT_EXCLUDE_DIRS : [];
  // Below a folder that includeDirs names, the folders above it never counted.
  const named = config.includeDirs.map((folder) => folder.replace(/^\.\/|\/\**$/g, ""));
  const start = folders.findLastIndex((_, at) => named.includes(folders.slice(0, at + 1).join("/")));
  return folders.slice(Math.max(start, 0)).some((name) => skippedNames.includes(name));
}

/** Also where a package's config, which 2.0.0 did not read from the root, is stricter than the project's. */
export function newlyJudged(config: Config): (finding: Finding) => boolean {
  const { packages: _packages, ...projectAlone } = detached(config);
  return ({ path, rule, value, severity }) => {
    if (isNewlyMeasured(config, path)) return true;
    if (value <= (thresholdsFor(projectAlone, path)[rule] ?? Infinity)) return true;
    return severity === "warning" && severityOf(projectAlone, rule) === "info";
  };
}

/** Takes what 2.0.0 could not have accepted as accepted. `isCovered` tells the files that its baseline is for. */
export function excuseNewlyJudged(config: Config, evidence: Evidence, isCovered: (path: string) => boolean): Evidence {
  const isNewlyJudged = newlyJudged(config);
  const excused = new Set(
    evidence.findings.filter((found) => found.change === "new" && isCovered(found.path) && isNewlyJudged(found)),
  );
  const newFiles = [...evidence.files, ...evidence.skipped.filter(isUnchecked)].filter(
    ({ path }) => isCovered(path) && isNewlyMeasured(config, path),
  );
  const paths = [...new Set([...newFiles, ...excused].map(({ path }) => path))].sort();
  if (paths.length === 0) return evidence;
  const findings = evidence.findings.map((found) =>
    excused.has(found) ? { ...found, change: "unchanged" as const, before: found.value, significant: false } : found,
  );
  return { ...evidence, findings, newerThanBaseline: paths };
}
