import type { GateFinding } from "../../findings/gate/verdict.js";
import { describeFinding, describeResolved, describeScan } from "../findings.js";
import type { CheckReport, ScanReport } from "../report.js";
import { describeRest, distributionBlocks, rankingColumns } from "../scan-columns.js";
import { renderTable } from "../table.js";
import { terminalText, type Colors } from "../terminal.js";

export function renderScan({ result, ranking, distribution, terminal }: ScanReport): string {
  const blocks = distribution
    ? distributionBlocks(distribution, (rows, columns) => renderTable(rows, columns, terminal))
    : [];
  if (ranking?.rows.length) blocks.push(renderTable(ranking.rows, rankingColumns(ranking, terminal.colors), terminal));
  const rest = ranking && describeRest(ranking);
  const totals = `${describeScan(result.summary)}\n`;
  return [...blocks, rest ? `${terminal.colors.dim(rest)}\n${totals}` : totals].join("\n");
}

export function renderCheck({ result, terminal: { colors } }: CheckReport): string {
  const line = (label: string, text: string, subject: Subject): string => findingLine(label, text, subject, colors);
  const better = result.tolerated.filter(({ change }) => change === "better");
  return [
    renderFindings(result.findings, colors),
    ...result.newlySuppressed.map((finding) => line(colors.yellow("suppressed"), describeFinding(finding), finding)),
    ...better.map((finding) => line(colors.green("improved"), describeFinding(finding), finding)),
    // Its line is of an earlier text, and would lead nowhere.
    ...result.resolved.map((gone) =>
      line(colors.green("resolved"), describeResolved(gone), { ...gone, line: undefined }),
    ),
  ].join("");
}

/** `path:line: severity: message [rule]`, which editors and CI log matchers know. */
export function renderFindings(findings: readonly GateFinding[], colors: Colors): string {
  const labels = { warning: colors.red("warning"), info: colors.blue("info") };
  return findings
    .map((finding) => findingLine(labels[finding.severity], describeFinding(finding), finding, colors))
    .join("");
}

interface Subject {
  path: string;
  line?: number | undefined;
  rule: string;
}

function findingLine(label: string, text: string, { path, line, rule }: Subject, colors: Colors): string {
  const place = terminalText(line === undefined ? path : `${path}:${line}`);
  return `${colors.bold(place)}: ${label}: ${terminalText(text)} ${colors.dim(`[${rule}]`)}\n`;
}
