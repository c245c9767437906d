import { compareVersions } from "../findings/compare/compare.js";
import { defaultConfig, type Config } from "../project/config/schema.js";
import type { ComparedFinding, Finding } from "../findings/finding.js";
import type { ScanResult } from "../findings/scan-result.js";
import { UserError } from "../project/user-error.js";
import { versionsOf } from "./kept-code.js";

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
 * Code is followed between results that this process made. In results that were read from JSON, a function that was
 * renamed or moved is known only if its numbers stayed the same.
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
  const [earlier, later] = versionsOf(
    before.files.filter(({ path }) => !skipped.has(path)),
    after.files,
  );
  const { traced, resolved, newlySuppressed } = compareVersions(earlier!, later!, after.config ?? defaultConfig());
  return { findings: traced.map(({ finding }) => finding), resolved, newlySuppressed };
}
