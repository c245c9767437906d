import { METRICS } from "../../../analyzers/explain/suggestion.js";
import { percent } from "../../percent.js";
import { grouped } from "../../wording.js";
import type { Listing } from "../data.js";
import { button, element, type Child } from "./dom.js";
import { flowPane } from "./flow-pane.js";
import { scoredListing } from "./listing.js";
import { breachOf, METRIC_NAMES, type Unit } from "./model.js";
import { blank, notice, uniqueId } from "./parts.js";

/** Closing it gives the keyboard back to where it was. */
export function showUnit(unit: Unit): void {
  const id = uniqueId();
  const dialog = element("dialog", { "aria-labelledby": id, closedby: "any" });
  const title = element("div", {}, element("h2", { id }, unit.name), element("p", "muted", unit.place));
  const header = element(
    "header",
    {},
    title,
    button("plain", () => dialog.close(), "Close"),
  );
  const partial = unit.partial && notice("Some of its lines could not be parsed, so its scores may be too low.");
  const source = unit.listing ? explanation(unit, unit.listing) : [whyNoSource(unit)];
  dialog.append(element("div", "sheet", header, scores(unit), partial, ...source));
  dialog.addEventListener("close", () => dialog.remove());

  document.body.append(dialog);
  dialog.showModal();
}

function scores(unit: Unit): HTMLElement {
  const entry = (name: string, value: string, kind = "", remark = ""): HTMLElement =>
    element(
      "div",
      kind,
      element("dt", {}, name),
      element("dd", {}, value, remark && element("small", {}, ` ${remark}`)),
    );
  const metrics = METRICS.map((metric) => {
    const breach = breachOf(unit, metric);
    return entry(METRIC_NAMES[metric], grouped(unit[metric]), breach?.severity, breach && `over ${breach.threshold}`);
  });
  const others = unit.breaches.flatMap(({ title, value, severity, threshold }) =>
    title ? [entry(title, grouped(value), severity, `over ${threshold}`)] : [],
  );
  const tested =
    unit.coverage === null ? [] : [entry("Coverage", percent(unit.coverage)), entry("CRAP", unit.crap!.toFixed(1))];
  return element("dl", "scores", ...metrics, ...others, ...tested);
}

function whyNoSource({ breaches, place }: Unit): HTMLElement {
  const reason =
    breaches.length > 0
      ? "its source is left out: the report had reached its size limit, or the file changed during the scan"
      : "it is within its thresholds, so its source is not in the report";
  return element(
    "div",
    {},
    blank(reason),
    element(
      "p",
      "command",
      element("code", {}, `complexity-monitor explain ${shellWord(place.replace(":cell ", ":cell"))}`),
    ),
  );
}

/** The command is there to be pasted, so a file's name must not be able to add to it. */
function shellWord(place: string): string {
  const word = place.startsWith("-") ? `./${place}` : place;
  return /^[\w./:@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function explanation(unit: Unit, listing: Listing): Child[] {
  const { view, showLines } = sourceAndFlow(listing);
  const items = listing.suggestions.map((suggestion) => {
    const changes = METRICS.filter((metric) => suggestion.saves[metric] > 0).map(
      (metric) => `${METRIC_NAMES[metric]} ${unit[metric]} → ${unit[metric] - suggestion.saves[metric]}`,
    );
    const show = button("link", () => showLines(suggestion.line, suggestion.endLine), "Show lines");
    return element(
      "li",
      {},
      ...withCodeSpans(suggestion.message),
      " ",
      element("span", "saves", changes.join(" · ")),
      " ",
      show,
    );
  });
  const heading = items.length > 1 ? "Suggestions, each measured by itself" : "Suggestion";
  return [
    items.length > 0 && element("div", "suggestions", element("h3", {}, heading), element("ol", {}, ...items)),
    view,
    !listing.flow &&
      unit.cyclomatic > 1 &&
      element("p", "muted", "Its graph is left out, to keep the report small. The flow command draws it."),
    listing.uncoveredLines.length > 0 &&
      element("p", "muted key", element("span", "uncovered"), "Not covered by tests"),
  ];
}

/** A click in either marks the same lines in the other. */
function sourceAndFlow(listing: Listing): { view: HTMLElement; showLines: (first: number, last: number) => void } {
  const source = scoredListing(listing);
  const flow =
    listing.flow &&
    flowPane(listing.flow, (first, last) => {
      flow!.mark(first, last);
      mark(source, first, last)?.scrollIntoView({ block: "center" });
    });
  const showLines = (first: number, last: number): void => {
    flow?.mark(first, last)?.scrollIntoView({ block: "center" });
    mark(source, first, last)?.scrollIntoView({ block: "start" });
  };
  if (!flow) return { view: source, showLines };
  source.addEventListener("click", ({ target }) => {
    const line = Number((target as Element).closest<HTMLElement>("[data-line]")?.dataset["line"]);
    if (!line) return;
    mark(source, line, line);
    flow.mark(line, line)?.scrollIntoView({ block: "center" });
  });
  return { view: element("div", "beside", source, flow.pane), showLines };
}

function withCodeSpans(message: string): Child[] {
  return message.split("`").map((part, at) => (at % 2 === 1 ? element("code", {}, part) : part));
}

/** Returns the first of the rows. */
function mark(source: HTMLElement, first: number, last: number): Element | null {
  for (const row of source.querySelectorAll<HTMLElement>("[data-line]")) {
    const line = Number(row.dataset["line"]);
    row.classList.toggle("marked", line >= first && line <= last);
  }
  return source.querySelector(".marked");
}
