import { percent } from "../../../percent.js";
import { count, grouped } from "../../../wording.js";
import { element } from "../dom.js";
import type { Report } from "../model.js";

export function summaryCards({ summary, spreads, clones, coverage, structure }: Report): HTMLElement {
  const { health, lost } = structure.health;
  const { findings, warnings, infos, suppressed, functions, files, lines } = summary;
  const kinds = [
    findings > 0 ? count(warnings, "warning") : "all within thresholds",
    ...(infos > 0 ? [`${grouped(infos)} info`] : []),
    ...(suppressed > 0 ? [`${grouped(suppressed)} suppressed`] : []),
  ];
  const cards = [
    card("Findings", grouped(findings), kinds.join(", "), warnings > 0 ? "alarming" : ""),
    card("Functions", grouped(functions), `${count(files, "file")}, ${count(lines, "line")}`),
    ...(["cyclomatic", "cognitive"] as const).map((metric) => {
      const { average, median, max } = spreads[metric];
      return card(`Average ${metric}`, average.toFixed(2), `median ${grouped(median)}, highest ${grouped(max)}`);
    }),
    card("Duplication", duplication(clones.summary), count(clones.summary.groups, "clone")),
    card(
      "Health",
      health.toFixed(1),
      `complexity\u00a0−${lost.complexity.toFixed(1)}, size\u00a0−${lost.size.toFixed(1)}`,
    ),
  ];
  if (coverage?.total) {
    const { covered, total, unit } = coverage;
    cards.push(card("Coverage", percent(covered / total), `${grouped(covered)} of ${grouped(total)} ${unit}`));
  }
  return element("dl", "cards", ...cards);
}

export function duplication({ duplicatedLines, codeLines }: Report["clones"]["summary"]): string {
  return percent(duplicatedLines / Math.max(codeLines, 1));
}

function card(title: string, figure: string, remark: string, kind = ""): HTMLElement {
  return element(
    "div",
    `panel ${kind}`,
    element("dt", {}, title),
    element("dd", "figure", figure),
    element("dd", "muted", remark),
  );
}
