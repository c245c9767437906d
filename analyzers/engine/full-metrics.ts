import type { FileMeasurement, LineCounts } from "../measurement.js";
import { findCalls } from "./calls.js";
import { cyclomaticRank, deriveMetrics } from "./derived.js";
import { countTodos, lineCounts } from "./file-counts.js";
import { countMagicNumbers } from "./magic-numbers.js";
import type { ScoredSection } from "./section.js";
import { countTokens, TokenTable } from "./tokens.js";

/** Adds the metrics that no rule judges to a file and its functions. */
export function addFullMetrics(file: FileMeasurement, sections: readonly ScoredSection[]): void {
  const table = new TokenTable();
  const lines: LineCounts = { total: 0, code: 0, comment: 0, blank: 0, logical: 0 };
  let todos = 0;
  let characters = 0;
  for (const section of sections) {
    addUnitMetrics(section, table);
    const counts = lineCounts(section.source, section.lines);
    for (const key of Object.keys(lines) as (keyof LineCounts)[]) lines[key] += counts[key];
    todos += countTodos(section.source, section.lines);
    characters += section.source.original.length;
  }
  const cyclomatic = file.functions.reduce((sum, unit) => sum + unit.cyclomatic, 0);
  Object.assign(file, { lines, todos, characters }, deriveMetrics(table.fileCounts, cyclomatic, lines.code));
}

function addUnitMetrics({ source, units, listed }: ScoredSection, table: TokenTable): void {
  const tokens = countTokens(source, units, table);
  const magicNumbers = countMagicNumbers(source, units);
  const callees = new Map(units.map((unit) => [unit, new Set<string>()]));
  for (const { unit, callee } of findCalls(source, units)) callees.get(unit)!.add(callee);
  for (const [unit, measurement] of listed) {
    measurement.rank = cyclomaticRank(measurement.cyclomatic);
    measurement.magicNumbers = magicNumbers.get(unit) ?? 0;
    measurement.callees = callees.get(unit)!.size;
    Object.assign(measurement, deriveMetrics(tokens.get(unit)!, measurement.cyclomatic, measurement.length));
  }
}
