import type { Trend, TrendPoint, WorstFunction } from "../insights/trend.js";
import { renderCsv } from "./formats/csv.js";
import { percent } from "./percent.js";
import { renderTable, type Column } from "./table.js";
import type { Terminal } from "./terminal.js";
import { location } from "./wording.js";

const BARS = "▁▂▃▄▅▆▇█";

const TOTALS: Record<string, (point: TrendPoint) => number> = {
  files: ({ summary }) => summary.files,
  partialFiles: ({ summary }) => summary.partialFiles,
  functions: ({ summary }) => summary.functions,
  lines: ({ summary }) => summary.lines,
  findings: ({ summary }) => summary.findings,
  warnings: ({ summary }) => summary.warnings,
  cyclomaticTotal: ({ cyclomatic }) => cyclomatic.total,
  cyclomaticAverage: ({ cyclomatic }) => cyclomatic.average,
  cyclomaticMax: ({ cyclomatic }) => cyclomatic.max,
  cognitiveTotal: ({ cognitive }) => cognitive.total,
  cognitiveAverage: ({ cognitive }) => cognitive.average,
  cognitiveMax: ({ cognitive }) => cognitive.max,
};

const COURSES: Record<string, (point: TrendPoint) => number> = {
  Findings: ({ summary }) => summary.findings,
  "Average cyclomatic": ({ cyclomatic }) => cyclomatic.average,
  Health: ({ health }) => health,
};

const POINT_COLUMNS: Column<TrendPoint>[] = [
  { title: "Date", value: ({ date }) => date.slice(0, 10) },
  { title: "Commit", value: ({ commit }) => commit.slice(0, 8) },
  { title: "Files", value: ({ summary }) => summary.files },
  { title: "Funcs", value: ({ summary }) => summary.functions },
  { title: "Lines", value: ({ summary }) => summary.lines },
  { title: "Findings", value: ({ summary }) => summary.findings },
  { title: "Cyclo", value: ({ cyclomatic }) => cyclomatic.total },
  { title: "Avg", value: ({ cyclomatic }) => cyclomatic.average.toFixed(2), align: "right" },
  { title: "Cogn", value: ({ cognitive }) => cognitive.total },
  { title: "Health", value: ({ health }) => health.toFixed(1), align: "right" },
  { title: "Erosion", value: ({ erosion }) => percent(erosion), align: "right" },
  {
    title: "Worst",
    value: ({ worst: [first] }) => (first ? `${first.cyclomatic} ${first.function}` : ""),
    shrink: "end",
  },
];

const WORST_COLUMNS: Column<WorstFunction>[] = [
  { title: "Cyclo", value: (unit) => unit.cyclomatic },
  { title: "Cogn", value: (unit) => unit.cognitive },
  { title: "Worst at the last point", value: (unit) => unit.function, shrink: "end" },
  { title: "Location", value: location, shrink: "start" },
];

export function renderTrend({ points }: Trend, terminal: Terminal): string {
  const blocks = [renderTable(points, POINT_COLUMNS, terminal)];
  const courses = Object.entries(COURSES).map(([label, value]) => course(label, points.map(value)));
  if (points.length > 1) blocks.push(courses.join(""));
  const worst = points.at(-1)?.worst ?? [];
  if (worst.length > 0) blocks.push(renderTable(worst, WORST_COLUMNS, terminal));
  return blocks.join("\n");
}

export function renderTrendCsv({ points }: Trend): string {
  const rows = points.map((point) => [
    point.date,
    point.commit,
    ...Object.values(TOTALS).map((value) => value(point)),
    point.worst[0]?.function,
    point.worst[0]?.path,
    point.health,
    point.erosion,
  ]);
  return renderCsv([
    ["date", "commit", ...Object.keys(TOTALS), "worstFunction", "worstPath", "health", "erosion"],
    ...rows,
  ]);
}

/** The bars start at 0, so that a small change looks small. */
function course(label: string, values: readonly number[]): string {
  const most = Math.max(...values) || 1;
  const bars = values.map((value) => BARS[Math.round((value / most) * (BARS.length - 1))]).join("");
  return `${label.padEnd(18)}  ${bars}  ${values[0]} → ${values.at(-1)}\n`;
}
