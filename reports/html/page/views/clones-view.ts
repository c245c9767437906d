import { count, grouped } from "../../../wording.js";
import type { CloneRow } from "../../data.js";
import { element } from "../dom.js";
import { plainListing } from "../listing.js";
import type { Report } from "../model.js";
import { blank, panel, pathText } from "../parts.js";
import { duplication } from "./summary.js";

const ORDER = "The largest come first, and those in tests or data last";

export function clonesView({ clones: { summary, groups } }: Report): HTMLElement {
  if (groups.length === 0) {
    const reason = `no code of at least ${count(summary.minLines, "line")} and ${count(summary.minTokens, "token")} is repeated`;
    return element("div", "view", panel({ title: "Clones" }, blank(reason)));
  }
  const part =
    groups.length < summary.groups
      ? `These are the first ${groups.length} of ${grouped(summary.groups)} clones. ${ORDER}`
      : ORDER;
  const share = `${grouped(summary.duplicatedLines)} of ${grouped(summary.codeLines)} lines of code (${duplication(summary)})`;
  const items = groups.map(cloneItem);
  items[0]!.open = true;
  return element(
    "div",
    "view",
    panel({ title: "Clones", about: `${share} are repeated. ${part}.` }, element("div", {}, ...items)),
  );
}

function cloneItem(group: CloneRow): HTMLDetailsElement {
  const { copies, lines, kind, match, context, instances } = group;
  const size = element("strong", {}, `${grouped(copies)} × ${count(lines, "line")}`);
  const nature = element("span", "muted nature", ` ${match} ${kind}${context ? ` (${context})` : ""} `);
  const item = element("details", "clone", element("summary", {}, size, nature, pathText(instances[0]!.place)));
  item.addEventListener("toggle", () => item.append(...copiesOf(group)), { once: true });
  return item;
}

function copiesOf({ copies, instances }: CloneRow): HTMLElement[] {
  const caption = ({ place, function: name }: CloneRow["instances"][number]): (HTMLElement | string)[] => [
    place,
    ...(name ? [" ", element("code", "muted", name)] : []),
  ];
  const figures = instances.flatMap((copy) =>
    copy.excerpt
      ? element("figure", {}, element("figcaption", {}, ...caption(copy)), plainListing(copy.excerpt, copy.place))
      : [],
  );
  const others = instances.filter(({ excerpt }) => !excerpt).map((copy) => element("li", {}, ...caption(copy)));
  if (copies > instances.length) others.push(element("li", "muted", `and ${grouped(copies - instances.length)} more`));
  const rest = others.length > 0 ? [element("ul", { "aria-label": "Other copies" }, ...others)] : [];
  return [element("div", "columns", ...figures), ...rest];
}
