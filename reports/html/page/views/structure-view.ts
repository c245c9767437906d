import { contextLast } from "../../../../findings/order.js";
import { percent } from "../../../percent.js";
import { count, grouped } from "../../../wording.js";
import { toRows } from "../../columns.js";
import type { Part, StructureData, StructureRow } from "../../structure-data.js";
import { element } from "../dom.js";
import type { Column } from "../grid.js";
import type { Actions, Report } from "../model.js";
import { bar, blank, panel, pathText, table } from "../parts.js";
import { searchableGrid } from "../searchable-grid.js";

export function structureView({ structure, files }: Report, { showFile }: Actions): HTMLElement {
  const { health, lost, erosion } = structure.health;
  const about =
    `Health is ${health.toFixed(1)} of 100: complexity cost ${lost.complexity.toFixed(1)} points, and size ${lost.size.toFixed(1)}. ` +
    `Erosion, the share of the logic that lies in functions above the cyclomatic threshold, is ${percent(erosion)}.`;
  const open = (row: StructureRow): void => {
    const file = files.find(({ path }) => path === row.path);
    if (file) showFile(file);
  };
  const rows = toRows(structure.files);
  const options = { label: "Health and imports", noun: "file", rows, columns: COLUMNS, sortedBy: "Health", open };
  const grid =
    rows.length > 0
      ? searchableGrid({
          ...options,
          reorder: (sorted) => sorted.toSorted(contextLast),
          text: ({ path }) => `./${path}`,
        }).element
      : blank("no file was measured");
  return element(
    "div",
    "view short",
    matrixPanel(structure),
    cyclesPanel(structure),
    panel({ title: "Files", about }, grid),
  );
}

function figure(
  title: string,
  key: (row: StructureRow) => number,
  decimals: number,
  kind = "number minor",
): Column<StructureRow> {
  return { title, kind, key, cell: (row) => key(row).toFixed(decimals) };
}

const COLUMNS: Column<StructureRow>[] = [
  {
    title: "File",
    kind: "text",
    key: ({ path }) => path,
    cell: ({ path, context }) => pathText(context ? `${path} (${context})` : path),
  },
  {
    title: "Health",
    kind: "gauge",
    // The table begins with the highest key, and that should be the worst file.
    key: ({ health }) => -health,
    cell: ({ health }) => element("span", "gauged", bar(health / 100, "step-2"), health.toFixed(1)),
  },
  figure("Complexity cost", (row) => row.lostToComplexity, 1),
  figure("Size cost", (row) => row.lostToSize, 1),
  figure("Fan-in", (row) => row.fanIn, 0, "number"),
  figure("Fan-out", (row) => row.fanOut, 0),
  figure("Instability", (row) => row.instability, 2),
  figure("Betweenness", (row) => row.betweenness, 3),
];

function matrixPanel({ parts, edges, communities, modularity }: StructureData): HTMLElement {
  const title = "Imports";
  if (edges === 0) return panel({ title }, blank("none of these files imports another"));
  const about =
    "Each row imports from the numbered columns. What others build on comes first, so a figure above the diagonal goes against the layers. " +
    `${count(edges, "import")} in ${count(communities, "community", "communities")}, with a modularity of ${modularity.toFixed(2)}.`;
  const heads = parts.map(({ name }, at) => element("th", { scope: "col", title: name }, String(at + 1)));
  const head = element(
    "tr",
    {},
    element("th", { scope: "col" }, "Part"),
    element("th", { scope: "col" }, "Files"),
    ...heads,
  );
  const body = parts.map((part, row) => matrixRow(part, row, parts));
  const matrix = element("table", { "aria-label": title }, element("thead", {}, head), element("tbody", {}, ...body));
  return panel(
    { title, about },
    element("div", { class: "matrix", tabindex: 0, role: "group", "aria-label": "The matrix of imports" }, matrix),
  );
}

function matrixRow({ name, files, imports }: Part, row: number, parts: readonly Part[]): HTMLElement {
  const cells = imports.map((amount, column) => {
    const side = column > row ? "warning" : "info";
    const kind = column === row ? "own" : (amount > 0 && side) || "";
    const title = amount > 0 ? `${name} → ${parts[column]!.name}: ${count(amount, "import")}` : undefined;
    return element("td", { class: kind, title }, amount > 0 && grouped(amount));
  });
  const label = element("th", { scope: "row", title: name }, element("span", "muted", `${row + 1} `), name);
  return element("tr", {}, label, element("td", "muted", grouped(files)), ...cells);
}

function cyclesPanel({ cycles: { total, listed } }: StructureData): HTMLElement {
  const title = "Cycles";
  if (total === 0) return panel({ title }, blank("no files import each other in a circle"));
  const part = listed.length < total ? ` The largest ${listed.length} of ${grouped(total)}.` : "";
  const rows = listed.map(({ files, loop, cut }) => [
    [...loop, loop[0]].join(" → "),
    `${cut.from}:${cut.line}`,
    grouped(files),
  ]);
  const about = `Groups of files that all reach each other through their imports.${part}`;
  return panel({ title, about }, table(title, ["Shortest loop", "Import to cut", "Files"], rows, 2));
}
