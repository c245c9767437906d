/*
 * An outcome as the cache stores it and threads pass it: JSON with a row in place of each plain function. That is a
 * third to a sixth of the length, since it has no keys and leaves out what follows from the rest.
 */
import { cyclomaticRank, deriveMetrics } from "../../analyzers/engine/derived.js";
import {
  isSkipped,
  type FileMeasurement,
  type FunctionMeasurement,
  type UnitKind,
} from "../../analyzers/measurement.js";
import type { Outcome } from "./measure-file.js";

type Four = [number, number, number, number];
type CoreRow = [string, string, UnitKind, ...Four, ...Four, number, number, number];
type FullRow = [...CoreRow, number, number, ...Four];
type PackedFunction = CoreRow | FullRow | FunctionMeasurement;

export type Packed =
  | Exclude<Outcome, FileMeasurement>
  | (Omit<FileMeasurement, "functions"> & { functions: PackedFunction[] });

/** A function with any other key, such as `partial`, stays an object. */
const CORE_KEYS = 14;
const FULL_KEYS = 20;

export function pack(outcome: Outcome): Packed {
  return isSkipped(outcome) ? outcome : { ...outcome, functions: outcome.functions.map(packFunction) };
}

export function toPackedJson(outcome: Outcome): string {
  return JSON.stringify(pack(outcome));
}

export function fromPackedJson(json: string): Outcome {
  return unpack(JSON.parse(json) as Packed);
}

export function unpack(packed: Packed): Outcome {
  return isSkipped(packed) ? packed : { ...packed, functions: packed.functions.map(unpackFunction) };
}

function packFunction(unit: FunctionMeasurement): PackedFunction {
  const { name, qualifiedName, kind, line, endLine, cyclomatic, cognitive, nesting, nestingLine, halstead } = unit;
  if (Object.keys(unit).length !== (halstead ? FULL_KEYS : CORE_KEYS)) return unit;
  const row: CoreRow = [
    name,
    qualifiedName,
    kind,
    line,
    endLine,
    cyclomatic,
    cognitive,
    nesting,
    nestingLine,
    unit.length,
    unit.parameters,
    unit.booleanOperators,
    unit.returns,
    unit.swallowedErrors,
  ];
  if (!halstead) return row;
  const { distinctOperators, distinctOperands, totalOperators, totalOperands } = halstead;
  row.push(unit.magicNumbers!, unit.callees!, distinctOperators, distinctOperands, totalOperators, totalOperands);
  return row;
}

/** By index: taking an array apart by pattern is several times slower. */
function unpackFunction(row: PackedFunction): FunctionMeasurement {
  if (!Array.isArray(row)) return row;
  const unit: FunctionMeasurement = {
    name: row[0],
    qualifiedName: row[1],
    kind: row[2],
    line: row[3],
    endLine: row[4],
    cyclomatic: row[5],
    cognitive: row[6],
    nesting: row[7],
    nestingLine: row[8],
    length: row[9],
    parameters: row[10],
    booleanOperators: row[11],
    returns: row[12],
    swallowedErrors: row[13],
  };
  if (row.length === CORE_KEYS) return unit;
  unit.rank = cyclomaticRank(unit.cyclomatic);
  unit.magicNumbers = row[14];
  unit.callees = row[15];
  const counts = {
    distinctOperators: row[16],
    distinctOperands: row[17],
    totalOperators: row[18],
    totalOperands: row[19],
  };
  return Object.assign(unit, deriveMetrics(counts, unit.cyclomatic, unit.length));
}
