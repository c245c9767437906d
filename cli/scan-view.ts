import type { Command } from "commander";
import { RANKS } from "../analyzers/engine/derived.js";
import type { Detail, Rank } from "../analyzers/measurement.js";
import { distributionOf } from "../insights/distribution.js";
import { FILE_METRICS, fileMetrics, FUNCTION_METRICS, functionMetrics, type Metrics } from "../insights/metrics.js";
import { rankFiles, rankFunctions, type RankingOptions } from "../insights/ranking.js";
import { oneOf } from "../project/choices.js";
import type { ScanResult } from "../findings/scan-result.js";
import { OPTIONAL_RULES } from "../project/config/rules.js";
import type { Config } from "../project/config/schema.js";
import { UserError } from "../project/user-error.js";
import type { ScanReport } from "../reports/report.js";
import { wholeNumber } from "./options.js";

export interface ViewOptions {
  format: string;
  top?: number;
  all?: true;
  sort?: string;
  minRank?: Rank;
  metrics?: string;
  files?: true;
  summary?: true;
  depth?: number;
}

/** What `scan` shows of its result. */
export interface View {
  detail: Detail;
  of: (result: ScanResult) => Pick<ScanReport, "ranking" | "distribution">;
}

const FUNCTION_COLUMNS = ["cyclomatic", "cognitive", "nesting", "length", "parameters"];
const FILE_COLUMNS = ["maintainability", "cyclomatic", "cognitive", "functions", "length", "code", "comment"];

export function addViewOptions(command: Command): Command {
  const fileOnly = Object.keys(FILE_METRICS).filter((name) => !(name in FUNCTION_METRICS));
  const names = `${Object.keys(FUNCTION_METRICS).join(", ")}; with --files also ${fileOnly.join(", ")}; and custom metrics`;
  return command
    .optionsGroup("Table:")
    .option("--top <N>", "only the first N rows (default for text and markdown: 20)", wholeNumber("--top", 1))
    .option("--all", "every row")
    .option("--sort <metric>", "a metric, worst first; or path or name (default: cyclomatic)")
    .option("--min-rank <rank>", "every row of this rank, A to F, or worse", (rank) =>
      oneOf("rank", rank.toUpperCase(), RANKS),
    )
    .option("--metrics <list>", `the columns, with commas, or all: ${names}`)
    .option("--files", "list files in place of functions")
    .option("--summary", "statistics of the --sort metric by folder and language, and a histogram")
    .option("--depth <N>", "folder levels in the summary (default: 1)", wholeNumber("--depth", 1))
    .optionsGroup("Options:");
}

/** Checks the options before anything is measured. `defaultRows` is the format's. */
export function viewFor(options: ViewOptions, defaultRows: number | undefined, config: Config): View {
  const wantsTable = [options.top, options.all, options.minRank, options.metrics, options.files].some(Boolean);
  refuseUnshowable(options, wantsTable, defaultRows !== undefined);
  const table: Metrics<never> = options.files ? fileMetrics(config) : functionMetrics(config);
  const ranking = rankingOptions(options, table, defaultColumns(options, table, config), defaultRows || undefined);
  const hasTable = wantsTable || (!options.summary && Boolean(defaultRows || options.sort));
  const summarized =
    options.summary && oneOf("metric for --summary", ranking.sort, Object.keys(functionMetrics(config)));
  return {
    detail: options.files || ranking.metrics.some((name) => !table[name]!.isCore) ? "full" : "core",
    of: (result) => ({
      ranking: hasTable ? (options.files ? rankFiles : rankFunctions)(result, { ...ranking, config }) : undefined,
      distribution: summarized ? distributionOf(result, summarized, options.depth, config) : undefined,
    }),
  };
}

function refuseUnshowable({ format, summary, sort, depth }: ViewOptions, wantsTable: boolean, hasTable: boolean): void {
  if (!hasTable && [wantsTable, summary, sort].some(Boolean)) {
    throw new UserError(
      `the ${format} format has no table`,
      "leave out the table's options, or use text, json, csv or markdown",
    );
  }
  if (format === "csv" && summary && wantsTable) {
    throw new UserError("a CSV file holds one table", "ask for --summary in a run of its own");
  }
  if (depth && !summary) throw new UserError("--depth is for the summary", "add --summary");
}

/** The usual ones, the project's own metrics, and the optional rules that it turned on. */
function defaultColumns(
  { files }: ViewOptions,
  table: Metrics<never>,
  { customMetrics = {}, thresholds }: Config,
): string[] {
  const chosen = [
    ...OPTIONAL_RULES.filter((rule) => typeof thresholds[rule] === "number"),
    ...Object.keys(customMetrics),
  ];
  return [...(files ? FILE_COLUMNS : FUNCTION_COLUMNS), ...chosen.filter((name) => name in table)];
}

function rankingOptions(
  options: ViewOptions,
  table: Metrics<never>,
  columns: string[],
  defaultRows: number | undefined,
): RankingOptions {
  const { all, top, minRank } = options;
  const asked = columnsOf(options.metrics, table) ?? columns;
  const first = options.metrics === undefined || asked.includes("cyclomatic") ? "cyclomatic" : asked[0]!;
  const sort = metricNamed(options.sort ?? first, table, ["path", "name"]);
  const metrics = [...new Set([...asked, sort])].filter((name) => name in table);
  return { sort, metrics, minRank, top: top ?? ([all, minRank].some(Boolean) ? undefined : defaultRows) };
}

function columnsOf(list: string | undefined, table: Metrics<never>): string[] | undefined {
  return list === "all" ? Object.keys(table) : list?.split(",").map((name) => metricNamed(name.trim(), table));
}

/** A rule's name stands for the metric that it judges. */
function metricNamed(given: string, table: Metrics<never>, others: readonly string[] = []): string {
  const judged = Object.keys(table).find((name) =>
    [table[name]!.rule, FUNCTION_METRICS[name]?.rule].includes(given as never),
  );
  return judged ?? oneOf("metric", given === "complexity" ? "cyclomatic" : given, [...Object.keys(table), ...others]);
}
