import { commentBlankerFor } from "../../analyzers/comments.js";
import { isSkipped, type FileMeasurement } from "../../analyzers/measurement.js";
import type { Outcome } from "../../project/measure/measure-file.js";
import { measureFiles, type BatchOptions } from "../../project/measure/measure-files.js";
import type { FileVersion } from "./version.js";
import { withLanguages } from "../../project/selection/language.js";
import type { Project } from "../../project/project.js";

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
  { root, config }: Project,
  texts: readonly FileText[],
  options: BatchOptions = {},
): Promise<MeasuredVersions> {
  const outcomes = await measureFiles(root, withLanguages(config, texts), options);
  const measured: MeasuredVersions = { versions: [], skipped: new Map(), unfinished: [] };

  for (const [index, { path, text }] of texts.entries()) {
    const outcome: Outcome = outcomes[index] ?? { skipped: "not reached in time", transient: true };
    if ("transient" in outcome) measured.unfinished.push(path);
    if (isSkipped(outcome)) measured.skipped.set(path, outcome.skipped);
    else measured.versions.push(await versionOf(path, outcome, text));
  }
  return measured;
}

export async function versionOf(
  path: string,
  measurement: FileMeasurement,
  text: string | undefined,
): Promise<FileVersion> {
  return { path, measurement, text, blankComments: await commentBlankerFor(measurement.language) };
}
