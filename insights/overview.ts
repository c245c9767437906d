import type { ScanOptions } from "../project/scan.js";
import type { ScanResult } from "../findings/scan-result.js";
import type { Project } from "../project/project.js";
import { UserError } from "../project/user-error.js";
import { findClones, type ClonesResult } from "./clones/clones.js";
import { measureCoverage, type CoverageResult } from "./coverage/coverage.js";
import { findHotspots, type HotspotsResult } from "./hotspots/hotspots.js";
import { trendOf, type Trend } from "./trend.js";

const TREND_POINTS = 12;

export interface OverviewOptions extends ScanOptions {
  /** Coverage reports: absolute, or from the project root. */
  coverage?: readonly string[] | undefined;
}

export interface Unavailable {
  /** Why, in words that name no folder of this machine. */
  unavailable: string;
}

/** All that is known about the files of one scan. */
export interface Overview {
  scan: ScanResult;
  trend: Trend | Unavailable;
  hotspots: HotspotsResult | Unavailable;
  clones: ClonesResult;
  coverage: CoverageResult | undefined;
}

/** Does without history where there is none. A coverage report that cannot be used is a `UserError`. */
export async function overviewOf(project: Project, scan: ScanResult, options: OverviewOptions = {}): Promise<Overview> {
  // First, so that a bad report is told before the long work.
  const coverage = options.coverage?.length ? await measureCoverage(project, options.coverage, options) : undefined;
  const hotspots = await unlessUnavailable(project, () => findHotspots(project, { ...options, scan }));
  const readTrend = (): Promise<Trend> => trendOf(project, { ...options, points: TREND_POINTS, top: 1 });
  const trend = "unavailable" in hotspots ? hotspots : await unlessUnavailable(project, readTrend);
  return { scan, trend, hotspots, clones: await findClones(project, options), coverage };
}

async function unlessUnavailable<Result>(
  { root }: Project,
  read: () => Promise<Result>,
): Promise<Result | Unavailable> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { unavailable: error.message.replaceAll(root, "the project") };
  }
}
