import type { FunctionMeasurement, LineRange } from "../measurement.js";
import { Directives } from "./directives.js";
import { measureExtents, type Extent } from "./extent.js";
import { LineMap } from "./lines.js";
import type { ClassifiedTree } from "./roles.js";
import { scoreUnits } from "./score.js";
import { Shapes } from "./shapes.js";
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
  ignoreFile: boolean;
  testLines: number;
}

export function scoreSection(source: ParsedSection): ScoredSection {
  const units = scoreUnits(source);
  const lines = new LineMap(source, source.original);
  const directives = new Directives(source.tree, lines);
  const shapes = new Shapes(source);
  const listed = new Map<Unit, FunctionMeasurement>();
  for (const [unit, extent] of measureExtents(source.tree, units, lines)) {
    const measurement = summarize(source, unit, extent);
    if ((unit.kind === "module" || unit.kind === "initializer") && measurement.cyclomatic === 1) continue;
    if (source.cell !== undefined) measurement.cell = source.cell;
    if (overlapsAny(source.unparsed, measurement)) measurement.partial = true;
    const own = directives.of(unit, extent);
    if (own.length > 0) measurement.directives = own;
    shapes.addTo(measurement, unit);
    listed.set(unit, measurement);
  }
  return { source, lines, units, listed, ignoreFile: directives.ignoreFile, testLines: shapes.testLines };
}

function summarize({ tree }: ClassifiedTree, unit: Unit, extent: Extent): FunctionMeasurement {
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
  };
  for (const { node, cyclomatic, cognitive, depth } of unit.increments) {
    measurement.cyclomatic += cyclomatic;
    measurement.cognitive += cognitive;
    if (depth <= measurement.nesting) continue;
    measurement.nesting = depth;
    measurement.nestingLine = tree.row[node]! + 1;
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
