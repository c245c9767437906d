import type { FunctionMeasurement, LineRange } from "../measurement.js";
import { Directives } from "./directives.js";
import { measureExtents, type Extent } from "./extent.js";
import { LineMap } from "./lines.js";
import { mostBooleanOperators } from "./operators.js";
import { countReturns } from "./returns.js";
import type { ClassifiedTree } from "./roles.js";
import { scoreUnits } from "./score.js";
import { Shapes } from "./harmless-shapes.js";
import { countSwallowedErrors } from "./swallowed-errors.js";
import type { Unit } from "./unit.js";

/** A whole file, or one cell of a notebook. */
export interface ParsedSection extends ClassifiedTree {
  original: string;
  /** In order, and not overlapping. */
  unparsed: LineRange[];
  cell: number | undefined;
}

export interface ScoredSection {
  source: ParsedSection;
  lines: LineMap;
  /** All units, also those that are not listed. */
  units: Unit[];
  listed: Map<Unit, FunctionMeasurement>;
  /** Top-level code and initializers in which there is nothing to judge. */
  unlisted: Map<Unit, FunctionMeasurement>;
  ignoreFile: boolean;
  testLines: number;
}

export function scoreSection(source: ParsedSection): ScoredSection {
  const units = scoreUnits(source);
  const lines = new LineMap(source, source.original);
  const directives = new Directives(source.tree, lines);
  const shapes = new Shapes(source);
  const [listed, unlisted] = [new Map<Unit, FunctionMeasurement>(), new Map<Unit, FunctionMeasurement>()];
  const [returns, swallowed] = [countReturns(source, units), countSwallowedErrors(source, units)];
  for (const [unit, extent] of measureExtents(source.tree, units, lines)) {
    const measurement = summarize(source, unit, extent);
    measurement.returns = returns.get(unit) ?? 0;
    measurement.swallowedErrors = swallowed.get(unit) ?? 0;
    if (source.cell !== undefined) measurement.cell = source.cell;
    if (overlapsAny(source.unparsed, measurement)) measurement.partial = true;
    const own = directives.of(unit, extent);
    if (own.length > 0) measurement.directives = own;
    shapes.addTo(measurement, unit);
    (isListed(measurement) ? listed : unlisted).set(unit, measurement);
  }
  return { source, lines, units, listed, unlisted, ignoreFile: directives.ignoreFile, testLines: shapes.testLines };
}

function isListed({ kind, cyclomatic }: FunctionMeasurement): boolean {
  return kind === "function" || kind === "lambda" || cyclomatic > 1;
}

function summarize(source: ClassifiedTree, unit: Unit, extent: Extent): FunctionMeasurement {
  const measurement: FunctionMeasurement = {
    name: unit.name,
    qualifiedName: unit.qualifiedName,
    kind: unit.kind,
    line: extent.nameRow + 1,
    endLine: extent.lastRow + 1,
    cyclomatic: 1,
    cognitive: 0,
    nesting: 0,
    nestingLine: extent.nameRow + 1,
    length: extent.length,
    parameters: unit.header.parameters,
    booleanOperators: mostBooleanOperators(source, unit),
    returns: 0,
    swallowedErrors: 0,
  };
  for (const { node, cyclomatic, cognitive, depth } of unit.increments) {
    measurement.cyclomatic += cyclomatic;
    measurement.cognitive += cognitive;
    if (depth <= measurement.nesting) continue;
    measurement.nesting = depth;
    measurement.nestingLine = source.tree.row[node]! + 1;
  }
  return measurement;
}

function overlapsAny(ranges: readonly LineRange[], { line, endLine }: LineRange): boolean {
  let low = 0;
  for (let high = ranges.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (ranges[middle]!.endLine < line) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low]!.line <= endLine;
}
