import type { Comparison } from "../../findings/compare/compare.js";
import type { HidingParts } from "../../findings/compare/hiding.js";
import type { FileVersion } from "../../findings/compare/version.js";

/** What a session did to the findings. */
export interface SessionChanges extends Comparison {
  /** The texts of the changed files; `null` where there is no file. */
  files: { path: string; before: string | null; after: string | null }[];
  /** The changed files as they are now, and by path why the others are not measured. */
  versions: FileVersion[];
  skipped: Map<string, string>;
  /** Filled in by `withHiddenScores`. */
  hidden: HiddenScore[];
  /** Files that were measured before the session changed them, and now are not; with the reason. */
  noLongerMeasured: [path: string, reason: string][];
  /** Changed files that could not be compared this time, mostly because time ran out. */
  unfinished: string[];
  /** Changed files of which some lines do not parse. */
  partial: string[];
}

export type Hiding = HidingParts | { how: "moved"; to: string; reason: string };

export type HiddenScore = Hiding & { path: string; function: string };
