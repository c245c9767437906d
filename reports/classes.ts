import type { ScanResult } from "../findings/scan-result.js";
import { CLASS_METRICS, type ClassMetric, type ListedClass } from "../insights/structure/class-list.js";
import { renderCsv } from "./formats/csv.js";
import { renderJson } from "./json.js";
import { renderTable, type Column } from "./table.js";
import type { Terminal } from "./terminal.js";
import { count, grouped, location } from "./wording.js";

export interface ClassReport {
  result: ScanResult;
  classes: readonly ListedClass[];
  /** How many to list. */
  top: number | undefined;
  terminal: Terminal;
}

const TITLES = { methods: "Methods", cyclomatic: "Cyclo", cognitive: "Cogn", cbo: "CBO", lcom4: "LCOM4" };

export function renderClassesText({ result, classes, top, terminal }: ClassReport): string {
  const figure = (metric: ClassMetric): Column<ListedClass> => ({
    title: TITLES[metric],
    value: (each) => (each.over?.[metric] === undefined ? each[metric] : `${each[metric]} > ${each.over[metric]}`),
    align: "right",
    paint: (text, { over }) => (over?.[metric] === undefined ? text : terminal.colors.red(text)),
  });
  const columns: Column<ListedClass>[] = [
    ...CLASS_METRICS.map(figure),
    { title: "Class", value: ({ name }) => name, shrink: "end" },
    { title: "Location", value: location, shrink: "start" },
  ];
  const shown = classes.slice(0, top);
  const above = classes.filter(({ over }) => over).length;
  const totals = [
    `${count(classes.length, "class", "classes")} in ${count(result.files.length, "file")}`,
    ...(above > 0 ? [`${grouped(above)} above a threshold`] : []),
    ...(shown.length < classes.length ? ["--all lists every one"] : []),
  ];
  return `${shown.length > 0 ? `${renderTable(shown, columns, terminal)}\n` : ""}${totals.join("; ")}\n`;
}

/** The JSON of a scan, with each file's classes, and with all of them in order. */
export function renderClassesJson({ result, classes, top }: ClassReport): string {
  const files = result.files.map(({ structure, ...file }) => ({ ...file, classes: structure?.classes ?? [] }));
  return renderJson({ ...result, files, classes: classes.slice(0, top) });
}

export function renderClassesCsv({ classes, top }: ClassReport): string {
  const keys = ["path", "line", "endLine", "name", ...CLASS_METRICS] as const;
  return renderCsv([keys, ...classes.slice(0, top).map((each) => keys.map((key) => each[key]))]);
}
