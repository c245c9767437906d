import { contextLast } from "../findings/order.js";
import {
  HALF_HEALTH_BURDEN,
  LINES_PER_POINT,
  type FileHealth,
  type FolderHealth,
  type Health,
  type HealthResult,
} from "../insights/health.js";
import { percent } from "./percent.js";
import { renderTable, type Column } from "./table.js";
import type { Terminal } from "./terminal.js";
import { count } from "./wording.js";

const SCORE_COLUMNS: Column<Health>[] = [
  { title: "Health", value: ({ health }) => health.toFixed(1), align: "right" },
  {
    title: "Complexity",
    value: ({ lost, cognitive }) => `-${lost.complexity.toFixed(1)} (${cognitive})`,
    align: "right",
  },
  { title: "Size", value: ({ lost, codeLines }) => `-${lost.size.toFixed(1)} (${codeLines})`, align: "right" },
  { title: "Erosion", value: ({ erosion }) => percent(erosion), align: "right" },
];
const FILE_COLUMNS: Column<FileHealth>[] = [
  ...SCORE_COLUMNS,
  { title: "File", value: labelledPath, shrink: "start" },
  {
    title: "Most complex",
    value: ({ worst }) => (worst ? `${worst.function} (${worst.cognitive})` : ""),
    shrink: "end",
  },
];
const FOLDER_COLUMNS: Column<FolderHealth>[] = [
  ...SCORE_COLUMNS,
  { title: "Folder", value: labelledPath, shrink: "start" },
];

function labelledPath({ path, context }: FileHealth | FolderHealth): string {
  return context ? `${path} (${context})` : path;
}

export function renderHealth(result: HealthResult, top: number, terminal: Terminal): string {
  const { files, folders } = result;
  const formula = `A file's health is 100 / (1 + (burden / ${HALF_HEALTH_BURDEN})²), where burden = cognitive complexity + lines of code / ${LINES_PER_POINT}.`;
  return [
    ...(files.length > 0 ? [renderTable(files.toSorted(contextLast).slice(0, top), FILE_COLUMNS, terminal)] : []),
    ...(folders.length > 0 ? [renderTable(folders.toSorted(contextLast).slice(0, top), FOLDER_COLUMNS, terminal)] : []),
    `${terminal.colors.bold(healthSummary(result))}\n${terminal.colors.dim(formula)}\n`,
  ].join("\n");
}

export function healthSummary({ health, lost, erosion, files }: HealthResult): string {
  const causes = `complexity cost ${lost.complexity.toFixed(1)} points and size ${lost.size.toFixed(1)}`;
  return `Health ${health.toFixed(1)} of 100 in ${count(files.length, "file")}: ${causes}. Erosion ${percent(erosion)}.`;
}
