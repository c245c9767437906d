import type { Group } from "../../../../insights/distribution.js";
import { withContextBehind, timesThreshold } from "../../../../findings/order.js";
import { count, grouped } from "../../../wording.js";
import { button, element, type Child } from "../dom.js";
import { highest, METRIC_NAMES, type Actions, type Report, type Unit } from "../model.js";
import { blank, chooser, nameText, notice, panel, pathText, table } from "../parts.js";
import { Treemap } from "../treemap/treemap.js";
import { distributionPanel } from "./distribution.js";
import { summaryCards } from "./summary.js";
import { trendPanel } from "./trend-panel.js";

const WORST_FUNCTIONS = 8;

export function overviewView(report: Report, actions: Actions): HTMLElement {
  const { files, summary } = report;
  if (files.length === 0) {
    return element("div", "view", panel({ title: "Overview" }, blank("no file was measured")), gapsPanel(report));
  }
  return element(
    "div",
    "view",
    summaryCards(report),
    files.length < summary.files &&
      notice(`To bound its size, the report shows the worst ${grouped(files.length)} files. The totals count all.`),
    element("div", "columns uneven", new Treemap(report, actions).element, worstPanel(report, actions)),
    element("div", "columns", distributionPanel(report), trendPanel(report)),
    groupsPanel(report),
    gapsPanel(report),
  );
}

function worstPanel({ units }: Report, { showUnit }: Actions): HTMLElement {
  const ranked = units.map((unit) => ({
    unit,
    context: unit.context,
    excess: highest(unit.breaches, timesThreshold),
  }));
  ranked.sort(
    (a, b) => b.excess - a.excess || b.unit.cyclomatic - a.unit.cyclomatic || b.unit.cognitive - a.unit.cognitive,
  );
  const items = withContextBehind(ranked, ({ excess }) => excess > 0)
    .slice(0, WORST_FUNCTIONS)
    .map(({ unit }) => {
      const identity = element("span", "identity", nameText(unit.name, unit.context), pathText(unit.place));
      return element(
        "li",
        {},
        button({}, () => showUnit(unit), identity, worstScore(unit)),
      );
    });
  const about = ranked[0]?.excess ? "Furthest over a threshold first." : "None is over a threshold.";
  return panel(
    { title: "Worst functions", about },
    items.length > 0 ? element("ol", "worst", ...items) : blank("there are no functions"),
  );
}

function worstScore(unit: Unit): HTMLElement {
  const [worst] = unit.breaches.toSorted((a, b) => timesThreshold(b) - timesThreshold(a));
  const metric = worst?.metric ?? "cyclomatic";
  const value = element("span", `pill ${worst?.severity ?? ""}`, grouped(worst?.value ?? unit[metric]));
  return element(
    "span",
    "verdict",
    value,
    element("small", "muted", ` ${(worst?.title ?? METRIC_NAMES[metric]).toLowerCase()}`),
  );
}

function groupsPanel({ folders, languages }: Report): HTMLElement {
  const content = element("div");
  const options = [
    ["Folder", ["Folder", folders]],
    ["Language", ["Language", languages]],
  ] as const;
  const control = chooser<readonly [string, Group[]]>("By", options, ([title, groups]) => {
    const titles = [title, "Files", "Functions", "Lines", "Findings", "Average", "90th percentile", "Highest"];
    const rows = groups.map(({ name, files, functions, lines, findings, average, p90, max }) => [
      name,
      ...[files, functions, lines, findings].map(grouped),
      average.toFixed(2),
      ...[p90, max].map(grouped),
    ]);
    content.replaceChildren(table(`Complexity by ${title.toLowerCase()}`, titles, rows));
  });
  const about = "The most complex parts first. The last three columns are cyclomatic complexity per function.";
  return panel({ title: "Breakdown", about, control }, content);
}

function gapsPanel({ gaps: { total, listed } }: Report): Child {
  if (total === 0) return undefined;
  const about = `${count(total, "file")} may hide findings.${listed.length < total ? ` These are the first ${listed.length}.` : ""}`;
  const rows = listed.map(({ path, text }) => [path, text]);
  const list = element(
    "details",
    {},
    element("summary", {}, "Files and reasons"),
    table("Files not fully measured", ["File", "Reason"], rows, 2),
  );
  return panel({ title: "Not fully measured", about }, list);
}
