import { compareVersions } from "../findings/compare/compare.js";
import type { FileVersion } from "../findings/compare/version.js";
import { defaultConfig, type Config } from "../project/config/schema.js";
import type { ComparedFinding, Finding } from "../findings/finding.js";
import type { ScanResult } from "../findings/scan-result.js";
import { UserError } from "../project/user-error.js";

export interface Comparison {
  /** Every finding of the later result, with what became of it. */
  findings: ComparedFinding[];
  /** Earlier findings, as they were, that were fixed or whose code is gone. */
  resolved: Finding[];
  /** Later findings that an inline exception hides and did not hide before. */
  newlySuppressed: Finding[];
}

/**
 * Both sides are judged by the later one's config, or by the defaults if it has none, as the CLI's JSON has not.
 * Results hold no code, so a function that was renamed or moved is known only if its numbers stayed the same.
 */
export function compare(before: ScanResult, after: ScanResult & { config?: Config }): Comparison {
  if (before?.schemaVersion !== 1 || after?.schemaVersion !== 1) {
    throw new UserError(
      "compare takes two results of schema version 1",
      "await the analyses, or parse the JSON of scan",
    );
  }
  // What cannot be measured now was not resolved.
  const skipped = new Set(after.skipped.map(({ path }) => path));
  const earlier = versionsOf(before).filter(({ path }) => !skipped.has(path));
  const { traced, resolved, newlySuppressed } = compareVersions(
    earlier,
    versionsOf(after),
    after.config ?? defaultConfig(),
  );
  return { findings: traced.map(({ finding }) => finding), resolved, newlySuppressed };
}

function versionsOf({ files }: ScanResult): FileVersion[] {
  return files.map((measurement) => ({ path: measurement.path, measurement }));
}
