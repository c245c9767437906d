import type { FileMeasurement } from "../analyzers/measurement.js";
import type { Finding } from "./finding.js";

export interface MeasuredFile extends FileMeasurement {
  /** Relative to the project root, with `/`. */
  path: string;
}

export interface Summary {
  files: number;
  partialFiles: number;
  skippedFiles: number;
  functions: number;
  lines: number;
  findings: number;
  warnings: number;
  infos: number;
  suppressed: number;
  /** Needs the full detail. */
  structureScore?: number;
}

export function summarize(
  files: readonly MeasuredFile[],
  findings: readonly Finding[],
  left: Pick<Summary, "skippedFiles" | "suppressed">,
): Summary {
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const summary: Summary = {
    files: files.length,
    partialFiles: files.filter(({ status }) => status === "partial").length,
    skippedFiles: left.skippedFiles,
    functions: files.reduce((sum, file) => sum + file.functions.length, 0),
    lines: files.reduce((sum, file) => sum + file.length, 0),
    findings: findings.length,
    warnings,
    infos: findings.length - warnings,
    suppressed: left.suppressed,
  };
  if (files.every((file) => file.characters !== undefined))
    summary.structureScore = structureScore(files, summary.lines);
  return summary;
}

/** Celitan's CCM over the measured files. The root counts as a folder, and stands at depth 0. */
function structureScore(files: readonly MeasuredFile[], lines: number): number {
  const folders = new Set([""]);
  let depth = 0;
  let characters = 0;
  for (const file of files) {
    const slashes = [...file.path.matchAll(/\//g)];
    for (const { index } of slashes) folders.add(file.path.slice(0, index));
    depth = Math.max(depth, slashes.length);
    characters += file.characters ?? 0;
  }
  const size = (0.2 * files.length) / folders.size + (0.2 * lines) / 400 + (0.2 * characters) / 4000 + 0.1 * depth;
  return Math.round(size * (1 + Math.log(files.length + folders.size + 1)) * 100) / 100;
}
