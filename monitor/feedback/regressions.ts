import type { Comparison, TracedFinding } from "../../findings/compare/compare.js";
import { isRegression } from "../../findings/compare/families.js";

/** Any addition makes a long file longer, and splitting it is not what the agent was asked to do. */
const TOLERATED_FILE_GROWTH = 1.1;

/** The findings that the agent is told about. */
export function worthTelling({ traced }: Comparison): TracedFinding[] {
  return traced.filter(({ finding }) => {
    const isLongFile = finding.rule === "fileLength" && finding.change === "worse";
    return isRegression(finding) && (!isLongFile || finding.value > finding.before! * TOLERATED_FILE_GROWTH);
  });
}
