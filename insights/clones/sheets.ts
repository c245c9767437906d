import { isSkipped, Unmeasurable, type Skipped } from "../../analyzers/measurement.js";
import { whyNotHandWritten } from "../../project/selection/hand-written.js";
import { readInProject } from "../../project/files/read-source.js";
import type { Job } from "../../project/measure/measure-file.js";
import type { ScanOptions, SkippedFile } from "../../project/scan.js";
import { fingerprint, type Sheet } from "./fingerprint.js";

export interface Sheets {
  sheets: Sheet[];
  skipped: SkippedFile[];
}

/** One file at a time, so that only one tree is in memory. */
export async function readSheets(
  root: string,
  jobs: readonly Job[],
  onProgress?: ScanOptions["onProgress"],
): Promise<Sheets> {
  const result: Sheets = { sheets: [], skipped: [] };
  for (const [at, job] of jobs.entries()) {
    const outcome = await sheetsOfFile(root, job);
    if (Array.isArray(outcome)) result.sheets.push(...outcome);
    // Git lists a tracked file after it was deleted.
    else if (!outcome.missing) result.skipped.push({ path: job.path, reason: outcome.skipped });
    onProgress?.(at + 1, jobs.length);
    // A server must go on answering meanwhile.
    await new Promise(setImmediate);
  }
  return result;
}

async function sheetsOfFile(root: string, { path, text }: Job): Promise<Sheet[] | (Skipped & { missing?: true })> {
  const source = text === undefined ? readInProject(root, path) : { text };
  if (isSkipped(source)) return source;
  const reason = whyNotHandWritten(path, source.text);
  if (reason) return { skipped: reason };
  return fingerprint(source.text, path).catch((error: unknown) => {
    const message = error instanceof Error ? error.message : String(error);
    return { skipped: error instanceof Unmeasurable ? message : `internal error: ${message}` };
  });
}
