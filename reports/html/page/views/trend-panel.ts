import { grouped } from "../../../wording.js";
import type { TrendRow } from "../../data.js";
import { element, graphic, styled } from "../dom.js";
import { highest, type Report } from "../model.js";
import { blank, chooser, panel, table } from "../parts.js";
import { addTooltips } from "../tooltip.js";

interface Series {
  name: string;
  value: (point: TrendRow) => number;
}

const SERIES: Series[] = [
  { name: "Average cyclomatic", value: (point) => point.cyclomatic },
  { name: "Average cognitive", value: (point) => point.cognitive },
  { name: "Highest cyclomatic", value: (point) => point.worst },
  { name: "Findings", value: (point) => point.findings },
  { name: "Functions", value: (point) => point.functions },
  { name: "Lines", value: (point) => point.lines },
];

export function trendPanel({ trend, history }: Report): HTMLElement {
  if ("unavailable" in trend) return panel({ title: "Trend" }, blank(trend.unavailable));
  const { points } = trend;
  const shallow = "shallow" in history && history.shallow ? ", as far as this shallow clone goes" : "";
  if (points.length < 2)
    return panel(
      { title: "Trend" },
      blank(`a trend needs two commits that hold these files, and there are fewer${shallow}`),
    );
  const [chart, figures] = [element("div"), element("div")];
  const described = new WeakMap<Element, string[]>();
  addTooltips(chart, (target) => described.get(target));
  const options = SERIES.map((series) => [series.name, series] as const);
  const control = chooser("Show", options, (series) => {
    chart.replaceChildren(lineChart(points, series, described));
    const rows = points.map((point) => [dayOf(point), point.commit, point.subject, numeral(series.value(point))]);
    figures.replaceChildren(table("Trend by commit", ["Date", "Commit", "Subject", series.name], rows, 3));
  });
  const about = `At ${points.length} evenly spaced commits${shallow}.`;
  return panel(
    { title: "Trend", about, control },
    chart,
    element("details", "figures", element("summary", {}, "As a table"), figures),
  );
}

/** Positions are percentages, so that it fits any width without being drawn again. */
function lineChart(
  points: readonly TrendRow[],
  { name, value }: Series,
  described: WeakMap<Element, string[]>,
): HTMLElement {
  const ticks = ticksUpTo(highest(points, value));
  const y = (amount: number): number => 100 - (amount / ticks.at(-1)!) * 100;
  const x = (at: number): number => (at / (points.length - 1)) * 100;
  const line = points.map((point, at) => `${x(at)},${y(value(point))}`).join(" ");
  const shapes = [graphic("polygon", { points: `0,100 ${line} 100,100` }), graphic("polyline", { points: line })];
  const rules = ticks.map((tick) =>
    styled(element("div", "tick", element("span", {}, numeral(tick))), { top: `${y(tick)}%` }),
  );
  const dots = points.map((point, at) => {
    const dot = styled(element("span", "dot"), { left: `${x(at)}%`, top: `${y(value(point))}%` });
    described.set(dot, [`${name}: ${numeral(value(point))}`, `${dayOf(point)} · ${point.commit}`, point.subject]);
    return dot;
  });
  const ends = [points[0]!, points.at(-1)!];
  const label = `${name}: ${ends.map((point) => `${numeral(value(point))} on ${dayOf(point)}`).join(", then ")}`;
  const plot = element(
    "div",
    "plot",
    ...rules,
    graphic("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none" }, ...shapes),
    ...dots,
  );
  const axis = element("div", "axis", ...ends.map((point) => element("span", {}, `${dayOf(point)} · ${point.commit}`)));
  return element("div", { class: "chart", role: "img", "aria-label": label }, plot, axis);
}

/** From 0 to at least `top`, in up to four round steps. */
function ticksUpTo(top: number): number[] {
  const rough = Math.max(top / 4, 1);
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((factor) => factor * magnitude >= rough)! * magnitude;
  return Array.from({ length: Math.max(1, Math.ceil(top / step)) + 1 }, (_, at) => at * step);
}

function numeral(value: number): string {
  return Number.isInteger(value) ? grouped(value) : value.toFixed(2);
}

function dayOf({ date }: TrendRow): string {
  return date.slice(0, 10);
}
