import type { PageData } from "../data.js";
import { element, styled } from "./dom.js";
import { reportOf, type Actions, type Report } from "./model.js";
import { chooser } from "./parts.js";
import type { SearchableGrid } from "./searchable-grid.js";
import { Tabs, type View } from "./tabs.js";
import { showUnit } from "./unit-dialog.js";
import { clonesView } from "./views/clones-view.js";
import { coverageView } from "./views/coverage-view.js";
import { findingsView } from "./views/findings-view.js";
import { functionsGrid, functionsView } from "./views/functions-view.js";
import { hotspotsView } from "./views/hotspots-view.js";
import { overviewView } from "./views/overview-view.js";
import { structureView } from "./views/structure-view.js";

const THEMES = [
  ["System", "light dark"],
  ["Light", "light"],
  ["Dark", "dark"],
] as const;

function start(report: Report): void {
  let functions: SearchableGrid | undefined;
  const actions: Actions = {
    showUnit,
    showFile: ({ path }) => {
      tabs.go("Functions");
      functions!.search(`./${path}:`);
    },
  };
  const { summary, clones, coverage } = report;
  const views: View[] = [
    { name: "Overview", render: () => overviewView(report, actions) },
    { name: "Findings", badge: summary.findings, render: () => findingsView(report, actions) },
    {
      name: "Functions",
      badge: summary.functions,
      render: () => functionsView(report, (functions = functionsGrid(report, actions))),
    },
    { name: "Hotspots", render: () => hotspotsView(report, actions) },
    { name: "Clones", badge: clones.summary.groups, render: () => clonesView(report) },
    { name: "Structure", render: () => structureView(report, actions) },
    ...(coverage ? [{ name: "Coverage", render: () => coverageView(report, coverage, actions) }] : []),
  ];
  const tabs = new Tabs(views);
  document.title = `${report.name} · complexity report`;
  document.body.append(
    masthead(report, tabs.nav),
    tabs.main,
    element("footer", "muted", `complexity-monitor ${report.version}`),
  );
}

function masthead({ name, scope }: Report, nav: HTMLElement): HTMLElement {
  const theme = chooser("Theme", THEMES, (scheme) => styled(document.documentElement, { "color-scheme": scheme }));
  const subtitle = scope.length > 0 ? `Complexity of ${scope.join(", ")}` : "Complexity report";
  const title = element(
    "div",
    "title",
    element("h1", {}, name),
    element("p", { class: "muted", title: subtitle }, subtitle),
  );
  return element("header", "masthead", element("div", {}, title, nav, theme));
}

start(reportOf(JSON.parse(document.getElementById("report-data")!.textContent!) as PageData));
