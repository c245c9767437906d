import type { FilePair } from "../../../../insights/hotspots/pairs.js";
import { contextLast } from "../../../../findings/order.js";
import { percent } from "../../../percent.js";
import { count, grouped } from "../../../wording.js";
import type { FileRow } from "../../data.js";
import { element } from "../dom.js";
import type { Column } from "../grid.js";
import { highest, type Actions, type Report, type SourceFile } from "../model.js";
import { bar, blank, notice, panel, pathText, table } from "../parts.js";
import { searchableGrid } from "../searchable-grid.js";

type Hotspot = SourceFile & NonNullable<FileRow["history"]>;

export function hotspotsView({ history, files }: Report, { showFile }: Actions): HTMLElement {
  if ("unavailable" in history) return element("div", "view", panel({ title: "Hotspots" }, blank(history.unavailable)));
  const rows = files.flatMap((file) => (file.history ? [{ ...file, ...file.history }] : []));
  const about = `Complex files that change often: commits × the sum of cyclomatic complexity, over ${count(history.commits, "commit")}.`;
  const shallow = history.shallow && notice("This clone is shallow, so every count may be too low.");
  const options = {
    label: "Hotspots",
    noun: "file",
    rows,
    columns: columnsFor(rows),
    sortedBy: "Score",
    reorder: (sorted: readonly Hotspot[]) => sorted.toSorted(contextLast),
    open: showFile,
  };
  const ranking =
    rows.length > 0
      ? searchableGrid<Hotspot>({ ...options, text: ({ path }) => `./${path}` }).element
      : blank("no commit that this clone can compare changed these files");
  return element(
    "div",
    "view short",
    panel({ title: "Hotspots", about }, shallow, ranking),
    pairsPanel(history.pairs, history.totalPairs),
  );
}

function columnsFor(rows: readonly Hotspot[]): Column<Hotspot>[] {
  const top = Math.max(
    1,
    highest(rows, ({ score }) => score),
  );
  const figure = (title: string, key: (row: Hotspot) => number, kind = "number minor"): Column<Hotspot> => ({
    title,
    kind,
    key,
    cell: (row) => grouped(key(row)),
  });
  return [
    {
      title: "File",
      kind: "text",
      key: ({ path }) => path,
      cell: ({ path, context }) => pathText(context ? `${path} (${context})` : path),
    },
    {
      title: "Score",
      kind: "gauge",
      key: ({ score }) => score,
      cell: ({ score }) => element("span", "gauged", bar(score / top, "step-3"), grouped(score)),
    },
    figure("Commits", (row) => row.commits, "number"),
    figure("Complexity", (row) => row.complexity),
    figure("Lines", (row) => row.length),
    figure("Churn", (row) => row.churn),
    {
      title: "Last changed",
      kind: "label minor",
      key: (row) => Date.parse(row.lastChanged),
      cell: (row) => row.lastChanged,
    },
  ];
}

function pairsPanel(pairs: readonly FilePair[], total: number): HTMLElement {
  const title = "Files that change together";
  if (total === 0) return panel({ title }, blank("no two files do so regularly"));
  const part = pairs.length < total ? ` The first ${pairs.length} of ${grouped(total)} pairs.` : "";
  const about = `Strength is the share of the commits to either file that changed both.${part}`;
  const rows = pairs.map(({ paths, sharedCommits, strength }) => [...paths, grouped(sharedCommits), percent(strength)]);
  return panel({ title, about }, table(title, ["File", "With", "Commits", "Strength"], rows, 2));
}
