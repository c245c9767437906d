import type { Metric } from "../../../analyzers/explain/suggestion.js";
import { location } from "../../wording.js";
import { toRows } from "../columns.js";
import type { Breach, FileRow, FunctionRow, Listing, PageData } from "../data.js";

export interface SourceFile extends FileRow {
  units: Unit[];
}

export interface Unit extends Omit<FunctionRow, "file"> {
  file: SourceFile;
  /** `src/a.ts:12`. */
  place: string;
  listing: Listing | undefined;
}

export interface Report extends Omit<PageData, "files" | "functions" | "listings"> {
  files: SourceFile[];
  units: Unit[];
}

/** What one view can ask of the others. */
export interface Actions {
  showUnit: (unit: Unit) => void;
  showFile: (file: SourceFile) => void;
}

export const METRIC_NAMES: Record<Metric, string> = {
  cyclomatic: "Cyclomatic",
  cognitive: "Cognitive",
  nesting: "Nesting",
  length: "Lines",
  parameters: "Parameters",
};

export function reportOf({ listings, functions, ...data }: PageData): Report {
  const files = toRows(data.files).map((row): SourceFile => ({ ...row, units: [] }));
  const units = toRows(functions).map((row, at): Unit => {
    const file = files[row.file]!;
    const place = location({ path: file.path, line: row.line, cell: row.cell ?? undefined });
    return { ...row, file, place, listing: listings[at] };
  });
  for (const unit of units) unit.file.units.push(unit);
  return { ...data, files, units };
}

export function breachOf(unit: Unit, metric: Metric): Breach | undefined {
  return unit.breaches.find((breach) => breach.metric === metric);
}

/** The highest value; 0 without any. */
export function highest<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, value(item)), 0);
}
