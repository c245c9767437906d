import type { GateFinding } from "../../findings/gate/verdict.js";
import { contextLast } from "../../findings/order.js";
import { describeGate, describeOrigins, describeResolved, describeScan, ruleTitle } from "../findings.js";
import { gapsIn } from "../gaps.js";
import type { CheckReport, Report, ScanReport } from "../report.js";
import { describeRest, distributionBlocks, rankingColumns } from "../scan-columns.js";
import { isRightAligned, type Column } from "../table.js";
import { terminalText } from "../terminal.js";
import { grouped, location } from "../wording.js";

/** With these, a report stays below the 65,536 characters of a GitHub comment. */
const MAX_FINDINGS_LENGTH = 30_000;
const MAX_DETAILS_LENGTH = 6000;
const MAX_CODE_LENGTH = 200;

const FINDING_COLUMNS: Column<GateFinding>[] = [
  { title: "", value: ({ severity }) => (severity === "warning" ? "🔴" : "🔵") },
  { title: "Function", value: nameOf, shrink: "end" },
  { title: "Rule", value: ({ rule, context }) => ruleTitle(rule) + (context ? ` (${context})` : "") },
  { title: "Value", value: valueOf, align: "right" },
  { title: "Threshold", value: ({ threshold }) => threshold },
  { title: "Location", value: location, shrink: "start" },
];

export function renderScan(report: ScanReport): string {
  const { result, ranking, distribution, terminal } = report;
  const blocks = ["## Code complexity\n", `${describeScan(result.summary)}.\n`];
  if (distribution) blocks.push(...distributionBlocks(distribution, table));
  if (ranking?.rows.length) blocks.push(table(ranking.rows, rankingColumns(ranking, terminal.colors)));
  if (ranking && describeRest(ranking)) blocks.push(`${describeRest(ranking)}.\n`);
  return [
    ...blocks,
    ...details("Findings", result.findings.length, findingsTable(result.findings)),
    ...gaps(report),
  ].join("\n");
}

export function renderCheck(report: CheckReport): string {
  const { gate, findings, tolerated, resolved, newlySuppressed } = report.result;
  const better = tolerated.filter(({ change }) => change === "better");
  const gone = resolved.map((old) => `- ${code(old.path)}: ${code(describeResolved(old))}\n`).join("");
  return [
    `## ${gate.passed ? "✅ Complexity check passed" : "❌ Complexity check failed"}\n`,
    `${describeGate(report.result).replace(/^n/, "N")}.\n`,
    ...(findings.length > 0 ? [capped(findingsTable(findings), MAX_FINDINGS_LENGTH)] : []),
    ...details("Newly suppressed", newlySuppressed.length, findingsTable(newlySuppressed)),
    ...details("Improved", better.length, findingsTable(better)),
    ...details("Resolved", resolved.length, gone),
    ...gaps(report),
  ].join("\n");
}

function gaps({ result }: Report): string[] {
  const items = gapsIn(result).map(({ path, text }) => `- ${code(path)}: ${code(text)}\n`);
  return details("Not fully checked", items.length, items.join(""));
}

function nameOf(finding: GateFinding): string {
  const origins = describeOrigins(finding);
  return [finding.function, origins && `(${origins})`].filter(Boolean).join(" ");
}

function valueOf({ value, before, change }: GateFinding): string {
  if (typeof before === "number" && before !== value) return `${before} → ${value}`;
  return change === "new" ? `${value} (new)` : String(value);
}

/** Warnings without a context first, so that they are the last to be cut. */
function findingsTable(findings: readonly GateFinding[]): string {
  return table(
    findings.toSorted((a, b) => contextLast(a, b) || Number(a.severity === "info") - Number(b.severity === "info")),
    FINDING_COLUMNS,
  );
}

/** The columns that may shrink are those that hold users' text. */
function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): string {
  const cell = ({ value, shrink }: Column<Row>, row: Row): string =>
    shrink ? code(String(value(row))).replaceAll("|", "\\|") : String(value(row));
  return [
    columns.map(({ title }) => title),
    columns.map((column) => (isRightAligned(column, rows) ? "--:" : "---")),
    ...rows.map((row) => columns.map((column) => cell(column, row))),
  ]
    .map((cells) => `| ${cells.join(" | ")} |\n`)
    .join("");
}

/** In a comment, only a code span keeps `@name` from calling someone and `#1` from linking an issue. */
function code(text: string): string {
  if (text === "") return "";
  const short = text.length > MAX_CODE_LENGTH ? `${text.slice(0, MAX_CODE_LENGTH).toWellFormed()}…` : text;
  // Parsers disagree on whether a backslash before an escaped bar ends the cell.
  const safe = terminalText(short).replaceAll("\\|", "\\x5c|");
  const fence = "`".repeat(Math.max(0, ...(safe.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return fence.length > 1 ? `${fence} ${safe} ${fence}` : `${fence}${safe}${fence}`;
}

function details(title: string, amount: number, body: string): string[] {
  if (amount === 0) return [];
  return [
    `<details><summary>${title} (${grouped(amount)})</summary>\n\n${capped(body, MAX_DETAILS_LENGTH)}\n</details>\n`,
  ];
}

function capped(lines: string, limit: number): string {
  if (lines.length <= limit) return lines;
  const end = lines.lastIndexOf("\n", limit) + 1;
  return `${lines.slice(0, end)}\n… and ${grouped(lines.slice(end).split("\n").length - 1)} more.\n`;
}
