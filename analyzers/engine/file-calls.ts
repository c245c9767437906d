import type { Call, FileMeasurement } from "../measurement.js";
import { findCalls } from "./calls.js";
import type { ScoredSection } from "./section.js";

/** Every call of a file, by line. */
export function callsOf({ functions }: FileMeasurement, sections: readonly ScoredSection[]): Call[] {
  const places = new Map(functions.map((measurement, at) => [measurement, at]));
  return sections.flatMap(({ source, units, listed }) =>
    findCalls(source, units)
      .sort((a, b) => a.row - b.row)
      .map(({ unit, name, callee, row }) => {
        const call: Call = { name, callee, line: row + 1 };
        if (listed.has(unit)) call.caller = places.get(listed.get(unit)!)!;
        if (source.cell !== undefined) call.cell = source.cell;
        return call;
      }),
  );
}
