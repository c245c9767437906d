import type { Bucket, Distribution, Group } from "../insights/distribution.js";
import type { RankedRow, Ranking } from "../insights/ranking.js";
import type { Column } from "./table.js";
import type { Colors } from "./terminal.js";
import { count, grouped, location } from "./wording.js";

const TITLES: Record<string, string> = {
  cyclomatic: "Cyclo",
  cognitive: "Cogn",
  nesting: "Nest",
  length: "Lines",
  parameters: "Params",
  magicNumbers: "Magic",
  maintainability: "MI",
  todos: "TODOs",
  booleanOperators: "Bools",
  swallowedErrors: "Swallowed",
};
const DECIMALS: Record<string, number> = { maintainability: 1, difficulty: 1, bugs: 2 };
const BAR_WIDTH = 40;

export function rankingColumns({ of, metrics }: Ranking, colors: Colors): Column<RankedRow>[] {
  const paints = { warning: colors.red, info: colors.blue, none: String };
  const values = metrics.map((name): Column<RankedRow> => ({
    title: TITLES[name] ?? name[0]!.toUpperCase() + name.slice(1),
    align: "right",
    value: (row) => row.values[name]?.toFixed(DECIMALS[name] ?? 0) ?? "",
    paint: (text, row) => paints[row.severities[name] ?? "none"](text),
  }));
  const rank: Column<RankedRow> = { title: "Rank", value: (row) => row.rank ?? "" };
  if (of === "file") return [rank, ...values, { title: "File", value: nameOf, shrink: "start" }];
  const place = ({ file, unit }: RankedRow): string => location({ ...unit!, path: file.path });
  return [
    rank,
    ...values,
    { title: "Function", value: nameOf, shrink: "end" },
    { title: "Location", value: place, shrink: "start", paint: colors.dim },
  ];
}

function nameOf({ file, unit, context }: RankedRow): string {
  const isPartial = unit ? unit.partial : file.status === "partial";
  return `${unit?.qualifiedName ?? file.path}${context ? ` (${context})` : ""}${isPartial ? " (partial)" : ""}`;
}

/** Empty if the table is whole. */
export function describeRest({ of, rows, total }: Ranking): string {
  return rows.length < total ? `${grouped(rows.length)} of ${count(total, of)} shown; --all shows the rest` : "";
}

function groupColumns(title: string): Column<Group>[] {
  return [
    { title, value: (group) => group.name, shrink: "start" },
    { title: "Files", value: (group) => group.files },
    { title: "Funcs", value: (group) => group.functions },
    { title: "Lines", value: (group) => group.lines },
    { title: "Findings", value: (group) => group.findings },
    { title: "Total", value: (group) => group.total },
    { title: "Avg", value: (group) => group.average.toFixed(2), align: "right" },
    { title: "p50", value: (group) => group.median },
    { title: "p90", value: (group) => group.p90 },
    { title: "p99", value: (group) => group.p99 },
    { title: "Max", value: (group) => group.max },
  ];
}

function histogramColumns({ histogram, metric, overall }: Distribution): Column<Bucket>[] {
  const most = Math.max(1, ...histogram.map(({ functions }) => functions));
  const share = ({ functions }: Bucket): string =>
    `${((100 * functions) / Math.max(1, overall.functions)).toFixed(1)}%`;
  const range = (bucket: Bucket): string => {
    const at = histogram.indexOf(bucket);
    const bound = bucket.upTo === null ? `>  ${histogram[at - 1]!.upTo}` : `<= ${bucket.upTo}`;
    return metric === "cyclomatic" ? `${"ABCDEF"[at]} ${bound}` : bound;
  };
  return [
    { title: metric, value: range },
    { title: "Functions", value: ({ functions }) => functions },
    { title: "Share", value: share, align: "right" },
    { title: "", value: ({ functions }) => "█".repeat(Math.ceil((BAR_WIDTH * functions) / most)) },
  ];
}

type TableRenderer = <Row>(rows: readonly Row[], columns: readonly Column<Row>[]) => string;

/** The blocks of `--summary`, in whatever a table looks like. */
export function distributionBlocks(distribution: Distribution, table: TableRenderer): string[] {
  const { metric, overall, folders, languages, histogram } = distribution;
  return [
    `Total, average and percentiles are of each function's ${metric} value.\n`,
    table([...folders, { ...overall, name: "(all)" }], groupColumns("Folder")),
    table(languages, groupColumns("Language")),
    table(histogram, histogramColumns(distribution)),
  ];
}
