import { isUnchecked, type Evidence } from "../findings/gate/verdict.js";
import { describeStopped } from "../project/config/custom-metrics.js";
import type { SkippedFile } from "../project/scan.js";
import { describePartial } from "./findings.js";

/** The files that a reader must not take for clean: partly parsed, or unreadable, or (by `isTold`) skipped. */
export function gapsIn(
  { files, skipped, partialBefore = [] }: Evidence,
  isTold: (file: SkippedFile) => boolean = isUnchecked,
): { path: string; text: string }[] {
  return [
    ...skipped.filter(isTold).map(({ path, reason }) => ({ path, text: `not measured: ${reason}` })),
    ...files.flatMap((file) => (file.status === "partial" ? [{ path: file.path, text: describePartial(file) }] : [])),
    ...files.flatMap(({ path, stoppedMetrics = [] }) =>
      stoppedMetrics.map((name) => ({ path, text: describeStopped(name) })),
    ),
    ...partialBefore.map((path) => ({
      path,
      text: "partly parsed at the merge base; a finding there may be worse than it shows",
    })),
  ];
}
