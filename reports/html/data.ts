// What a report hands to its page. The two travel in one file, so this is no stored format.
import type { Metric, Scores, Suggestion } from "../../analyzers/explain/suggestion.js";
import type { CloneGroup, ClonesResult } from "../../insights/clones/clones.js";
import type { Counts } from "../../insights/coverage/tally.js";
import type { Bucket, Group, Statistics } from "../../insights/distribution.js";
import type { FilePair } from "../../insights/hotspots/pairs.js";
import type { Unavailable } from "../../insights/overview.js";
import type { Commit } from "../../insights/trend.js";
import type { Context } from "../../findings/finding.js";
import type { Severity } from "../../project/config/rules.js";
import type { Summary } from "../../findings/summary.js";
import type { Columns } from "./columns.js";
import type { PackedFlow } from "./packed-flow.js";
import type { StructureData } from "./structure-data.js";

/** A finding, told by the file or function that has it. */
export interface Breach {
  /** None for a rule that no column of the page shows, which has a `title` in its place. */
  metric?: Metric;
  title?: string;
  value: number;
  threshold: number;
  severity: Severity;
  context?: Context | undefined;
}

export interface FileRow {
  path: string;
  length: number;
  /** The sum of its functions' cyclomatic complexity. */
  complexity: number;
  breaches: Breach[];
  /** `null` where no commit changed it, or there is no history. */
  history: { score: number; commits: number; churn: number; lastChanged: string; context?: Context | undefined } | null;
  coverage: number | null;
}

export interface FunctionRow extends Scores {
  /** An index of `files`. */
  file: number;
  name: string;
  line: number;
  cell: number | null;
  partial: boolean;
  context: Context | null;
  breaches: Breach[];
  coverage: number | null;
  crap: number | null;
}

/** Some lines of `line` to `endLine`, in runs. */
export interface Excerpt {
  line: number;
  endLine: number;
  runs: { line: number; text: string[] }[];
}

export interface Listing extends Excerpt {
  increments: [line: number, construct: string, cyclomatic: number, cognitive: number][];
  suggestions: Pick<Suggestion, "message" | "line" | "endLine" | "saves">[];
  uncoveredLines: number[];
  /** Left out for a function without a decision, and past the limits. */
  flow?: PackedFlow;
}

export interface Spread extends Statistics {
  histogram: Bucket[];
}

export interface TrendRow extends Commit {
  findings: number;
  lines: number;
  functions: number;
  cyclomatic: number;
  cognitive: number;
  worst: number;
}

export interface CloneRow extends Pick<CloneGroup, "kind" | "match" | "lines" | "context"> {
  copies: number;
  instances: { place: string; function: string | null; excerpt?: Excerpt | undefined }[];
}

export interface CoverageSummary extends Counts {
  /** What `covered` and `total` count. */
  unit: string;
  files: number;
  caveats: string[];
}

export interface PageData {
  name: string;
  /** The files and folders that were asked for; none is the whole project. */
  scope: string[];
  version: string;
  summary: Summary;
  files: Columns<FileRow>;
  functions: Columns<FunctionRow>;
  /** By index of `functions`. */
  listings: Record<number, Listing>;
  spreads: Record<Metric, Spread>;
  folders: Group[];
  languages: Group[];
  trend: { points: TrendRow[] } | Unavailable;
  history: { commits: number; shallow: boolean; pairs: FilePair[]; totalPairs: number } | Unavailable;
  clones: { summary: ClonesResult["summary"]; groups: CloneRow[] };
  coverage: CoverageSummary | null;
  structure: StructureData;
  /** Files that were not measured, or only in part. */
  gaps: { total: number; listed: { path: string; text: string }[] };
}
