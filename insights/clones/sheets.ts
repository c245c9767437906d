// From a project's files to their sheets, through the cache.
import { basename } from "node:path";
import type { ParseOptions } from "../../analyzers/measure.js";
import { isSkipped, Unmeasurable, type Skipped } from "../../analyzers/measurement.js";
import { readInProject } from "../../project/files/read-source.js";
import { cachedValue } from "../../project/measure/cached-value.js";
import type { FileOptions, Job } from "../../project/measure/measure-file.js";
import { tellOfInternalError } from "../../project/measure/measure-files.js";
import { MIN_RECORDED_FILES, throughRecord } from "../../project/measure/scan-record.js";
import type { Project } from "../../project/project.js";
import type { ScanOptions, SkippedFile } from "../../project/scan.js";
import { whyNotHandWritten } from "../../project/selection/hand-written.js";
import { mappingsAsText, withLanguages } from "../../project/selection/language.js";
import { fingerprint, type Sheet } from "./fingerprint.js";
import { fromStored, toStored, type StoredSheet } from "./stored-sheet.js";

export interface Sheets {
  sheets: Sheet[];
  skipped: SkippedFile[];
}

type Options = Pick<ScanOptions, "cache" | "timeoutMs" | "onProgress" | "onInternalError">;
type Stored = StoredSheet[] | (Skipped & { missing?: true });

/** The sheets of files on disk. A file that is as the last search of the same paths found it is not read. */
export async function sheetsOnDisk(
  project: Project,
  paths: readonly string[],
  options: Options & Pick<ScanOptions, "paths">,
): Promise<Sheets> {
  const jobsFor = (some: readonly string[]): Job[] => some.map((path) => ({ path }));
  if (options.cache === false || paths.length < MIN_RECORDED_FILES) return readSheets(project, jobsFor(paths), options);
  let fresh = new Map<string, Stored>();
  const name = ["clones", mappingsAsText(project.config), ...(options.paths ?? [])].join("\0");
  const recorded = await throughRecord<Stored>(project.root, name, paths, async ({ changed }) => {
    fresh = await readAll(project, jobsFor(changed), options);
    return new Map([...fresh].filter(([, stored]) => !("transient" in stored)));
  });
  return unpackAll(paths.map((path) => [path, fresh.get(path) ?? recorded.get(path)!]));
}

export async function readSheets(project: Project, jobs: readonly Job[], options: Options = {}): Promise<Sheets> {
  return unpackAll(await readAll(project, jobs, options));
}

/** One file at a time, so that only one tree is in memory. */
async function readAll(project: Project, jobs: readonly Job[], options: Options): Promise<Map<string, Stored>> {
  const all = new Map<string, Stored>();
  for (const job of withLanguages(project.config, jobs)) {
    all.set(job.path, await readOne(project.root, job, options));
    tellOfInternalError(job.path, all.get(job.path), options);
    options.onProgress?.(all.size, jobs.length);
    // A server must go on answering meanwhile.
    await new Promise(setImmediate);
  }
  return all;
}

async function readOne(root: string, { path, text, language }: Job, options: FileOptions): Promise<Stored> {
  const source = text === undefined ? readInProject(root, path) : { text };
  if (isSkipped(source)) return source;
  const reason = whyNotHandWritten(path, source.text);
  if (reason) return { skipped: reason };
  const inputs = ["clones", basename(path), language ?? "", source.text];
  return cachedValue(inputs, options, () => parse(source.text, path, { ...options, language }));
}

async function parse(text: string, path: string, { timeoutMs, language }: ParseOptions): Promise<Stored> {
  try {
    return (await fingerprint(text, path, { timeoutMs, language })).map(toStored);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    if (!(error instanceof Unmeasurable)) return { skipped: `internal error: ${message}`, transient: true };
    return error.transient ? { skipped: message, transient: true } : { skipped: message };
  }
}

function unpackAll(all: Iterable<[path: string, Stored]>): Sheets {
  const result: Sheets = { sheets: [], skipped: [] };
  for (const [path, stored] of all) {
    if (Array.isArray(stored)) result.sheets.push(...stored.map((sheet) => fromStored(path, sheet)));
    // Git lists a tracked file after it was deleted.
    else if (!stored.missing) result.skipped.push({ path, reason: stored.skipped });
  }
  return result;
}
