import type { Metric } from "../../../analyzers/explain/suggestion.js";
import { percent } from "../../percent.js";
import { element } from "./dom.js";
import type { Column } from "./grid.js";
import { breachOf, METRIC_NAMES, type Unit } from "./model.js";
import { bar, nameText, pathText, score } from "./parts.js";

export const NAME: Column<Unit> = {
  title: "Function",
  kind: "text",
  key: ({ name }) => name.toLowerCase(),
  cell: ({ name, context }) => nameText(name, context),
};

/** Rows come in source order, which the sort keeps within a file. */
export const PLACE: Column<Unit> = {
  title: "Location",
  kind: "text minor",
  key: ({ file }) => file.path,
  cell: ({ place }) => pathText(place),
};

export const COVERAGE: Column<Unit> = {
  title: "Coverage",
  kind: "gauge",
  key: ({ coverage }) => coverage,
  cell: ({ coverage }) => (coverage === null ? "–" : element("span", "gauged", bar(coverage), percent(coverage))),
};

export const CRAP: Column<Unit> = {
  title: "CRAP",
  kind: "number",
  key: ({ crap }) => crap,
  cell: ({ crap }) => crap?.toFixed(1) ?? "–",
};

export function metricColumn(metric: Metric): Column<Unit> {
  return {
    title: METRIC_NAMES[metric],
    kind: metric === "cyclomatic" || metric === "cognitive" ? "number" : "number minor",
    key: (unit) => unit[metric],
    cell: (unit) => score(unit[metric], breachOf(unit, metric)),
  };
}

export function minor<Row>(column: Column<Row>): Column<Row> {
  return { ...column, kind: `${column.kind} minor` };
}

/** With `./`, a search can ask for a path from its start. */
export function unitText({ name, place }: Unit): string {
  return `${name} ./${place}`;
}
