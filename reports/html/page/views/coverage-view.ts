import { percent } from "../../../percent.js";
import { count, grouped } from "../../../wording.js";
import type { CoverageSummary } from "../../data.js";
import { element } from "../dom.js";
import type { Actions, Report, Unit } from "../model.js";
import { blank, notice, panel } from "../parts.js";
import { searchableGrid } from "../searchable-grid.js";
import { COVERAGE, CRAP, metricColumn, minor, NAME, PLACE, unitText } from "../unit-columns.js";

export function coverageView({ units }: Report, coverage: CoverageSummary, { showUnit }: Actions): HTMLElement {
  const { covered, total, unit, files } = coverage;
  const caveats = coverage.caveats.map(notice);
  if (total === 0) {
    const reason = blank("the reports know no executable line of these files");
    return element("div", "view", panel({ title: "Coverage" }, ...caveats, reason));
  }
  const grid = searchableGrid<Unit>({
    label: "Functions by risk",
    noun: "function",
    rows: units.filter(({ crap }) => crap !== null),
    columns: [NAME, PLACE, minor(metricColumn("cyclomatic")), COVERAGE, CRAP],
    sortedBy: "CRAP",
    text: unitText,
    subsets: [
      ["All", () => true],
      ["Not fully covered", (row) => row.coverage !== 1],
    ],
    open: showUnit,
  });
  const share = `${grouped(covered)} of ${grouped(total)} ${unit} in ${count(files, "file")} are covered (${percent(covered / total)})`;
  const about = `${share}. CRAP is cyclomatic² × (1 − coverage)³ + cyclomatic.`;
  return element("div", "view", panel({ title: "Coverage", about }, ...caveats, grid.element));
}
