import { basename } from "node:path";
import { METRICS } from "../../analyzers/explain/suggestion.js";
import { distributionOf, type Group } from "../../insights/distribution.js";
import type { HotspotsResult } from "../../insights/hotspots/hotspots.js";
import type { Overview } from "../../insights/overview.js";
import type { TrendPoint } from "../../insights/trend.js";
import type { ScanOptions } from "../../project/scan.js";
import type { ScanResult } from "../../findings/scan-result.js";
import type { Project } from "../../project/project.js";
import { VERSION } from "../../project/version.js";
import { gapsIn } from "../gaps.js";
import { cloneRows } from "./clone-rows.js";
import { toColumns } from "./columns.js";
import { coverageSummary } from "./coverage-summary.js";
import type { PageData, TrendRow } from "./data.js";
import { shownText } from "./excerpt.js";
import { LIMITS, type Limits } from "./limits.js";
import { listingsOf } from "./listings.js";
import { structureData } from "./structure-data.js";
import { subjectsOf } from "./subjects.js";

/** Holds nothing that depends on the clock, or on where the project lies. */
export async function pageData(
  { root, config }: Project,
  overview: Overview,
  options: ScanOptions = {},
  limits: Limits = LIMITS,
): Promise<PageData> {
  const { paths = [], cache, onProgress } = options;
  const { scan, trend, hotspots, clones, coverage } = overview;
  const { files, subjects } = subjectsOf(overview, config, limits);
  return {
    name: shownText(basename(root)) || "project",
    scope: paths.includes("") ? [] : paths.map(shownText),
    version: VERSION,
    summary: scan.summary,
    files: toColumns(files),
    functions: toColumns(subjects.map(({ row }) => row)),
    listings: await listingsOf(root, subjects, limits, options),
    ...statistics(scan, limits),
    // A commit without files has no average, and 0 would read as one.
    trend:
      "points" in trend ? { points: trend.points.filter(({ summary }) => summary.files > 0).map(trendRow) } : trend,
    history: "files" in hotspots ? historyOf(hotspots, limits) : hotspots,
    clones: { summary: clones.summary, groups: cloneRows(root, clones.groups, limits) },
    coverage: coverage ? coverageSummary(coverage) : null,
    structure: await structureData({ root, config }, scan, { paths, onProgress, cache }, limits),
    gaps: gapsOf(scan, limits),
  };
}

function statistics(scan: ScanResult, limits: Limits): Pick<PageData, "spreads" | "folders" | "languages"> {
  const distributions = METRICS.map((metric) => distributionOf(scan, metric));
  const spreads = distributions.map(({ metric, overall, histogram }) => [metric, { ...overall, histogram }]);
  const { folders, languages } = distributions[METRICS.indexOf("cyclomatic")]!;
  const largest = (groups: Group[]): Group[] =>
    groups.slice(0, limits.groups).map((group) => ({ ...group, name: shownText(group.name) }));
  return { spreads: Object.fromEntries(spreads), folders: largest(folders), languages: largest(languages) };
}

function trendRow({ commit, date, subject, summary, cyclomatic, cognitive }: TrendPoint): TrendRow {
  return {
    commit: commit.slice(0, 7),
    date,
    subject: shownText(subject),
    findings: summary.findings,
    lines: summary.lines,
    functions: summary.functions,
    cyclomatic: cyclomatic.average,
    cognitive: cognitive.average,
    worst: cyclomatic.max,
  };
}

function historyOf({ summary, shallow, pairs }: HotspotsResult, limits: Limits): PageData["history"] {
  return {
    commits: summary.commits,
    shallow,
    pairs: pairs
      .slice(0, limits.pairs)
      .map((pair) => ({ ...pair, paths: [shownText(pair.paths[0]), shownText(pair.paths[1])] })),
    totalPairs: summary.pairs,
  };
}

function gapsOf(scan: ScanResult, limits: Limits): PageData["gaps"] {
  const gaps = gapsIn(scan, () => true);
  const listed = gaps.slice(0, limits.gaps).map(({ path, text }) => ({ path: shownText(path), text: shownText(text) }));
  return { total: gaps.length, listed };
}
