import type { FunctionMeasurement } from "../../measurement.js";
import type { Proposal } from "../suggestion.js";

/** This many are too many even where no threshold says so. */
const MANY = 6;

export function parameterObject({ line, parameters }: FunctionMeasurement, limit: number): Proposal[] {
  if (parameters < 2 || (parameters < MANY && parameters <= limit)) return [];
  const message = `Pass the ${parameters} parameters as one object with named fields.`;
  const saves = { cyclomatic: 0, cognitive: 0, nesting: 0, length: 0, parameters: parameters - 1 };
  return [{ kind: "parameter-object", from: 0, to: 0, line, endLine: line, message, saves, weight: 0.2 }];
}
