import { grouped } from "../../wording.js";
import type { Breach } from "../data.js";
import { element, styled, type Child } from "./dom.js";

let lastId = 0;

export function uniqueId(): string {
  return `part-${++lastId}`;
}

export function panel(heading: { title: string; about?: string; control?: Child }, ...content: Child[]): HTMLElement {
  const id = uniqueId();
  const about = heading.about && element("p", "muted", heading.about);
  const header = element(
    "header",
    {},
    element("div", {}, element("h2", { id }, heading.title), about),
    heading.control,
  );
  return element("section", { class: "panel", "aria-labelledby": id }, header, ...content);
}

/** Stands where there is nothing to show, and says why. */
export function blank(reason: string): HTMLElement {
  return element("p", "blank", `${reason[0]!.toUpperCase()}${reason.slice(1)}.`);
}

export function notice(text: string): HTMLElement {
  return element("p", "notice", text);
}

/** Calls `onChoice` at once with the first option. */
export function chooser<Option>(
  label: string,
  options: readonly (readonly [name: string, option: Option])[],
  onChoice: (option: Option) => void,
): HTMLElement {
  const select = element("select", { id: uniqueId() }, ...options.map(([name]) => element("option", {}, name)));
  const choose = (): void => onChoice(options[select.selectedIndex]![1]);
  select.addEventListener("change", choose);
  choose();
  return element("span", "chooser", element("label", { for: select.id }, label), select);
}

/** The first `textColumns` columns hold text, the others numbers. */
export function table(label: string, titles: readonly string[], rows: Child[][], textColumns = 1): HTMLElement {
  const kind = (at: number): string => (at < textColumns ? "text" : "number");
  const head = element("tr", {}, ...titles.map((title, at) => element("th", { scope: "col", class: kind(at) }, title)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell, at) => element("td", kind(at), cell))));
  const whole = element("table", { "aria-label": label }, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", "table", whole);
}

/** `share` is from 0 to 1. */
export function bar(share: number, kind = ""): HTMLElement {
  const fill = styled(element("span", kind), { width: `${share * 100}%` });
  return element("span", { class: "bar", "aria-hidden": true }, fill);
}

/** A value over its threshold is marked by shape and in words as well as by colour. */
export function score(value: number, breach: Breach | undefined): Child {
  if (!breach) return grouped(value);
  const over = `over ${breach.threshold}`;
  const said = element("span", "unseen", `, ${over}`);
  return element(
    "span",
    { class: `pill ${breach.severity}`, title: `${breach.severity}: ${over}` },
    grouped(value),
    said,
  );
}

/** Where room is short, the folders give way before the file's name. */
export function pathText(path: string): HTMLElement {
  const cut = path.lastIndexOf("/") + 1;
  const parts = [
    element("span", "folders", element("bdi", { dir: "ltr" }, path.slice(0, cut))),
    element("span", "leaf", path.slice(cut)),
  ];
  return element("span", { class: "path", title: path }, ...parts);
}

/** `context` follows the name, as `(test)`. */
export function nameText(name: string, context?: string | null): HTMLElement {
  return element("code", { class: "name", title: name }, name, context && element("span", "muted", ` (${context})`));
}
