import type { Metric } from "../../../../analyzers/explain/suggestion.js";
import { contextLast, timesThreshold } from "../../../../findings/order.js";
import { count, grouped } from "../../../wording.js";
import type { Breach } from "../../data.js";
import { element } from "../dom.js";
import type { Column } from "../grid.js";
import { type Actions, type Report, type SourceFile, type Unit } from "../model.js";
import { blank, nameText, notice, panel, pathText } from "../parts.js";
import { searchableGrid } from "../searchable-grid.js";

interface Finding extends Breach {
  rule: string;
  file: SourceFile;
  unit?: Unit;
}

const RULE_NAMES: Record<Metric, string> = {
  cyclomatic: "Cyclomatic",
  cognitive: "Cognitive",
  nesting: "Nesting",
  length: "Function length",
  parameters: "Parameters",
};

const COLUMNS: Column<Finding>[] = [
  {
    title: "Function",
    kind: "text",
    key: ({ unit }) => unit?.name.toLowerCase() ?? "",
    cell: ({ unit, file, context }) => nameText(unit?.name ?? file.path.split("/").at(-1)!, context),
  },
  { title: "Location", kind: "text minor", key: ({ file }) => file.path, cell: (row) => pathText(placeOf(row)) },
  {
    title: "Severity",
    kind: "label minor",
    key: ({ severity }) => Number(severity === "warning"),
    cell: ({ severity }) => element("span", `pill ${severity}`, severity),
  },
  { title: "Rule", kind: "label", key: ({ rule }) => rule, cell: ({ rule }) => rule },
  { title: "Value", kind: "number", key: ({ value }) => value, cell: ({ value }) => grouped(value) },
  { title: "Threshold", kind: "number minor", key: (row) => row.threshold, cell: (row) => grouped(row.threshold) },
  {
    title: "Ratio",
    kind: "number minor",
    key: timesThreshold,
    cell: (row) => (row.threshold > 0 ? `${timesThreshold(row).toFixed(1)}×` : "–"),
  },
];

export function findingsView({ files, summary }: Report, { showUnit, showFile }: Actions): HTMLElement {
  const heading = {
    title: "Findings",
    about: "Values over a threshold. Open a row for the source, with its points by line.",
  };
  const rows = files.flatMap(findingsIn);
  if (rows.length === 0)
    return element("div", "view", panel({ title: "Findings" }, blank("nothing is over a threshold")));
  const rules = [...new Set(rows.map(({ rule }) => rule))].sort();
  const grid = searchableGrid<Finding>({
    label: "Findings",
    noun: "finding",
    rows,
    columns: COLUMNS,
    sortedBy: "Ratio",
    reorder: (sorted) => sorted.toSorted(contextLast),
    text: (row) => `${row.unit?.name ?? ""} ./${placeOf(row)}`,
    subsets: [
      ["All", () => true],
      ["Warnings", ({ severity }) => severity === "warning"],
      ...rules.map((rule) => [rule, (row: Finding) => row.rule === rule] as const),
    ],
    open: ({ unit, file }) => (unit ? showUnit(unit) : showFile(file)),
  });
  const unlisted = summary.findings - rows.filter(({ unit }) => !unit || unit.listing).length;
  const cut =
    unlisted > 0 && notice(`The report has a size limit, and lacks the source for ${count(unlisted, "finding")}.`);
  return element("div", "view", panel(heading, cut, grid.element));
}

function findingsIn(file: SourceFile): Finding[] {
  return [
    ...file.breaches.map((breach) => ({ ...breach, rule: breach.title ?? "File length", file })),
    ...file.units.flatMap((unit) =>
      unit.breaches.map((breach) => ({
        ...breach,
        rule: breach.title ?? RULE_NAMES[breach.metric!],
        file,
        unit,
      })),
    ),
  ];
}

function placeOf({ unit, file }: Finding): string {
  return unit?.place ?? file.path;
}
