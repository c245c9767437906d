// One script that SQLite and PostgreSQL both load. Each run has its own id, so that many runs fit in one database.
import { randomUUID } from "node:crypto";
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import type { Finding } from "../../findings/finding.js";
import { lineOf, unitValue } from "../../findings/rule-values.js";
import type { MeasuredFile } from "../../findings/summary.js";
import { FILE_METRICS, FUNCTION_METRICS, type Metrics } from "../../insights/metrics.js";
import { append } from "../../insights/multimap.js";
import { gitSync } from "../../project/git/run.js";
import { VERSION } from "../../project/version.js";
import type { ScanReport } from "../report.js";
import { sqlTable, type SqlColumn } from "../sql-table.js";

/** A function with its number within the run. */
interface NumberedFunction {
  id: number;
  path: string;
  unit: FunctionMeasurement;
}

/** Without an `id`, it is the whole file's. */
interface CustomValue {
  path: string;
  id?: number;
  name: string;
  value: number;
}

const FRACTIONAL = new Set(["maintainability", "volume", "difficulty", "effort", "bugs"]);

const FILE_COLUMNS: SqlColumn<MeasuredFile>[] = [
  ["path", "TEXT", (file) => file.path],
  ["language", "TEXT", (file) => file.language],
  ["status", "TEXT", (file) => file.status],
  ["rank", "TEXT", (file) => file.maintainabilityRank],
  ...metricColumns(FILE_METRICS, (file: MeasuredFile) => file),
];

const FUNCTION_COLUMNS: SqlColumn<NumberedFunction>[] = [
  ["id", "INTEGER", ({ id }) => id],
  ["path", "TEXT", ({ path }) => path],
  ["name", "TEXT", ({ unit }) => unit.name],
  ["qualified_name", "TEXT", ({ unit }) => unit.qualifiedName],
  ["kind", "TEXT", ({ unit }) => unit.kind],
  ["cell", "INTEGER", ({ unit }) => unit.cell],
  ["line", "INTEGER", ({ unit }) => unit.line],
  ["end_line", "INTEGER", ({ unit }) => unit.endLine],
  ["status", "TEXT", ({ unit }) => (unit.partial ? "partial" : "ok")],
  ["rank", "TEXT", ({ unit }) => unit.rank],
  ...metricColumns(FUNCTION_METRICS, ({ unit }: NumberedFunction) => unit),
];

/** Custom metrics are rows and not columns, since the next run may have others. */
const CUSTOM_COLUMNS: SqlColumn<CustomValue>[] = [
  ["path", "TEXT", ({ path }) => path],
  ["function_id", "INTEGER", ({ id }) => id],
  ["name", "TEXT", ({ name }) => name],
  ["value", "DOUBLE PRECISION", ({ value }) => value],
];

export function* renderScan({ result, project, runId = randomUUID() }: ScanReport): Generator<string> {
  const run: SqlColumn<unknown> = ["run_id", "TEXT", () => runId];
  const functions = result.files
    .flatMap(({ path, functions: units }) => units.map((unit) => ({ path, unit })))
    .map((entry, at) => ({ id: at + 1, ...entry }));
  yield "BEGIN;\n";
  yield* sqlTable("runs", [run, ...runColumns(project.root)], [undefined], "run_id");
  yield* sqlTable("files", [run, ...FILE_COLUMNS], result.files, "run_id, path");
  yield* sqlTable("functions", [run, ...FUNCTION_COLUMNS], functions, "run_id, id");
  yield* sqlTable("findings", [run, ...findingColumns(functions)], result.findings);
  yield* sqlTable("custom_metrics", [run, ...CUSTOM_COLUMNS], customValues(result.files, functions));
  yield "COMMIT;\n";
}

function customValues(files: readonly MeasuredFile[], functions: readonly NumberedFunction[]): CustomValue[] {
  const holders = [...files, ...functions.map(({ id, path, unit }) => ({ id, path, custom: unit.custom }))];
  return holders.flatMap(({ path, custom = {}, ...rest }) =>
    Object.entries(custom).map(([name, value]) => ({ path, ...("id" in rest && { id: rest.id }), name, value })),
  );
}

function runColumns(root: string): SqlColumn<unknown>[] {
  return [
    ["created_at", "TEXT", () => new Date().toISOString()],
    ["git_commit", "TEXT", () => gitSync(root, ["rev-parse", "--verify", "--quiet", "HEAD"])?.toString().trim()],
    ["version", "TEXT", () => VERSION],
  ];
}

function metricColumns<Row, Subject>(metrics: Metrics<Subject>, subjectOf: (row: Row) => Subject): SqlColumn<Row>[] {
  return Object.entries(metrics).map(([name, { value }]) => [
    name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`),
    FRACTIONAL.has(name) ? "DOUBLE PRECISION" : "INTEGER",
    (row) => value(subjectOf(row)),
  ]);
}

function findingColumns(functions: readonly NumberedFunction[]): SqlColumn<Finding>[] {
  return [
    ["path", "TEXT", (finding) => finding.path],
    ["function_id", "INTEGER", functionIdAmong(functions)],
    ["function_name", "TEXT", (finding) => finding.function],
    ["cell", "INTEGER", (finding) => finding.cell],
    ["line", "INTEGER", (finding) => finding.line],
    ["rule", "TEXT", (finding) => finding.rule],
    ["severity", "TEXT", (finding) => finding.severity],
    ["value", "DOUBLE PRECISION", (finding) => finding.value],
    ["threshold", "DOUBLE PRECISION", (finding) => finding.threshold],
    ["context", "TEXT", (finding) => finding.context],
    ["message", "TEXT", (finding) => finding.message],
  ];
}

/** Two callbacks may share a name and a line, so the value must fit too. */
function functionIdAmong(functions: readonly NumberedFunction[]): (finding: Finding) => number | undefined {
  const byName = new Map<string, NumberedFunction[]>();
  for (const entry of functions) append(byName, `${entry.path}\0${entry.unit.qualifiedName}`, entry);
  return ({ path, function: name, cell, line, rule, value }) =>
    byName
      .get(`${path}\0${name ?? ""}`)
      ?.find(({ unit }) => unit.cell === cell && lineOf(rule, unit) === line && unitValue(rule, unit) === value)?.id;
}
