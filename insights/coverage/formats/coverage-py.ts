import * as z from "zod/mini";
import { Hits, type Report } from "../report.js";

const lines = z.array(z.number());
const file = z.object({ executed_lines: lines, missing_lines: lines, excluded_lines: z.optional(lines) });
const schema = z.object({ meta: z.object({}), files: z.record(z.string(), file) });

/** `undefined` if the JSON has another shape. */
export function parseCoveragePy(json: unknown): Report | undefined {
  const report = schema.safeParse(json).data;
  if (!report) return undefined;
  const files = Object.entries(report.files).map(([path, entry]) => {
    const hits = new Hits();
    // An excluded line that ran is listed as executed too.
    const excluded = new Set(entry.excluded_lines);
    for (const line of entry.executed_lines) if (!excluded.has(line)) hits.addLine(line, true);
    for (const line of entry.missing_lines) hits.addLine(line, false);
    return { path, hits };
  });
  return { format: "coverage.py", files };
}
