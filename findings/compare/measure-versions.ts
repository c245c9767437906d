import { isSkipped } from "../../analyzers/measurement.js";
import type { Outcome } from "../../project/measure/measure-file.js";
import { measureFiles, type BatchOptions } from "../../project/measure/measure-files.js";
import type { FileVersion } from "./version.js";

export interface FileText {
  path: string;
  text: string;
}

export interface MeasuredVersions {
  versions: FileVersion[];
  /** By path: why a text has no version. */
  skipped: Map<string, string>;
  /** The skipped texts that may be measured at the next try. */
  unfinished: string[];
}

export async function measureVersions(
  root: string,
  texts: readonly FileText[],
  options: BatchOptions = {},
): Promise<MeasuredVersions> {
  const outcomes = await measureFiles(root, texts, options);
  const measured: MeasuredVersions = { versions: [], skipped: new Map(), unfinished: [] };
  texts.forEach(({ path, text }, index) => {
    const outcome: Outcome = outcomes[index] ?? { skipped: "not reached in time", transient: true };
    if ("transient" in outcome) measured.unfinished.push(path);
    if (isSkipped(outcome)) measured.skipped.set(path, outcome.skipped);
    else measured.versions.push({ path, text, measurement: outcome });
  });
  return measured;
}
