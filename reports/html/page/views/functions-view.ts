import { METRICS } from "../../../../analyzers/explain/suggestion.js";
import { withContextBehind } from "../../../../findings/order.js";
import { grouped } from "../../../wording.js";
import { element } from "../dom.js";
import { breachOf, type Actions, type Report, type Unit } from "../model.js";
import { blank, notice, panel } from "../parts.js";
import { searchableGrid, type SearchableGrid } from "../searchable-grid.js";
import { COVERAGE, metricColumn, minor, NAME, PLACE, unitText } from "../unit-columns.js";

export function functionsGrid({ units, coverage }: Report, { showUnit }: Actions): SearchableGrid {
  return searchableGrid<Unit>({
    label: "Functions",
    noun: "function",
    rows: units,
    columns: [NAME, PLACE, ...METRICS.map(metricColumn), ...(coverage ? [minor(COVERAGE)] : [])],
    sortedBy: "Cyclomatic",
    reorder: (sorted) => withContextBehind(sorted, (unit) => breachOf(unit, "cyclomatic") !== undefined),
    text: unitText,
    subsets: [
      ["All", () => true],
      ["With a finding", (unit) => unit.breaches.length > 0],
      ["With source", (unit) => unit.listing !== undefined],
    ],
    open: showUnit,
  });
}

export function functionsView({ units, summary }: Report, grid: SearchableGrid): HTMLElement {
  const heading = { title: "Functions", about: "A marked value is over its threshold. Open a row to see why." };
  const cut =
    units.length < summary.functions &&
    notice(`To bound its size, the report lists the worst ${grouped(units.length)} of ${grouped(summary.functions)}.`);
  return element("div", "view", panel(heading, cut, units.length > 0 ? grid.element : blank("there are no functions")));
}
