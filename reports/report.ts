import type { Distribution } from "../insights/distribution.js";
import type { Ranking } from "../insights/ranking.js";
import type { GateResult } from "../findings/gate/verdict.js";
import type { ScanOptions } from "../project/scan.js";
import type { ScanResult } from "../findings/scan-result.js";
import type { Project } from "../project/project.js";
import type { Terminal } from "./terminal.js";

export interface Report<Result extends ScanResult = ScanResult> {
  result: Result;
  project: Project;
  terminal: Terminal;
}

export interface ScanReport extends Report {
  /** How the result was made, for a format that goes on to measure more. */
  scanOptions: ScanOptions;
  /** The table that was asked for, or that the format shows by default. */
  ranking?: Ranking | undefined;
  /** With `--summary`. */
  distribution?: Distribution | undefined;
  /** With `--coverage`: the reports' absolute paths. */
  coverage?: string[] | undefined;
  /** With `--run-id`. */
  runId?: string | undefined;
}

export type CheckReport = Report<GateResult>;

/** A report, whole or in pieces. */
export type Output = string | Generator<string>;
