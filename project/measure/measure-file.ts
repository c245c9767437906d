import type * as Engine from "../../analyzers/measure.js";
import { isSkipped, type Detail, type FileMeasurement, type Skipped } from "../../analyzers/measurement.js";
import { hasAddedLanguages } from "../../analyzers/registry.js";
import { readInProject } from "../files/read-source.js";
import { whyNotHandWritten } from "../selection/hand-written.js";
import { MeasurementCache } from "./cache.js";

export interface Job {
  /** Relative to the root, with `/`. */
  path: string;
  /** Read from the disk if left out. */
  text?: string | undefined;
  /** Its size, if the caller has just seen that it is a regular file to which no link leads. */
  plainSize?: number | undefined;
}

export type Outcome = FileMeasurement | (Skipped & { missing?: true });

export interface FileOptions {
  detail?: Detail | undefined;
  /** On unless `false`. */
  cache?: boolean | undefined;
  timeoutMs?: number | undefined;
}

/** What a batch shares among its files. */
interface Context {
  cache?: MeasurementCache;
  /** Called before a text is parsed. */
  onMiss?: (() => void) | undefined;
}

let engine: typeof Engine | undefined;

/** The one way from a project's file to its measurement. No grammar is loaded for a text that the cache knows. */
export async function measureFile(
  root: string,
  job: Job,
  options: FileOptions = {},
  context: Context = {},
): Promise<Outcome> {
  const source = job.text === undefined ? readInProject(root, job.path, job.plainSize) : { text: job.text };
  if (isSkipped(source)) return source;
  const reason = whyNotHandWritten(job.path, source.text);
  return reason ? { skipped: reason } : measureThroughCache(job.path, source.text, options, context);
}

async function measureThroughCache(
  path: string,
  text: string,
  options: FileOptions,
  { cache = new MeasurementCache(), onMiss }: Context,
): Promise<Outcome> {
  const { detail = "core", timeoutMs } = options;
  const measure = async (): Promise<Outcome> => {
    onMiss?.();
    engine ??= await import("../../analyzers/measure.js");
    return engine.measureText(text, path, { detail, timeoutMs });
  };
  // The engine's id does not cover a language that a library user added.
  if (options.cache === false || hasAddedLanguages()) return measure();
  const key = cache.keyFor(path, text, detail);
  const known = cache.get(key);
  if (known) return known;
  const outcome = await measure();
  if (!isSkipped(outcome) || !outcome.transient) cache.set(key, outcome);
  return outcome;
}
