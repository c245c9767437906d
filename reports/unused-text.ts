import type { Unused, UnusedResult } from "../insights/structure/unused.js";
import { renderTable, type Column } from "./table.js";
import { terminalText, type Terminal } from "./terminal.js";
import { count, location } from "./wording.js";

const COLUMNS: Column<Unused>[] = [
  { title: "Unused", value: ({ kind }) => kind },
  { title: "Name", value: ({ qualifiedName }) => qualifiedName ?? "", shrink: "end" },
  { title: "Location", value: (each) => (each.kind === "file" ? each.path : location(each)), shrink: "start" },
];

export function renderUnused({ unused, summary, since }: UnusedResult, terminal: Terminal): string {
  const when = since === undefined ? "" : ` since ${terminalText(since)}`;
  if (unused.length === 0) return `Nothing found unused${when} in ${count(summary.files, "file")}\n`;
  const found = [
    count(summary.unusedFunctions, "private function"),
    count(summary.unusedExports, "export"),
    count(summary.unusedFiles, "file"),
  ];
  return `${renderTable(unused, COLUMNS, terminal)}\nUnused${when}: ${found.join(", ")}\n`;
}
