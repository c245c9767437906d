import type { MetricRecipes } from "../../analyzers/custom-metric.js";
import type * as Engine from "../../analyzers/measure.js";
import { isSkipped, type Detail, type FileMeasurement, type Skipped } from "../../analyzers/measurement.js";
import { languageForFile } from "../../analyzers/registry.js";
import { readInProject } from "../files/read-source.js";
import { whyNotHandWritten } from "../selection/hand-written.js";
import { MeasurementCache } from "./cache.js";
import { isEngineExtended } from "./engine-id.js";

export interface Job {
  /** Relative to the root, with `/`. */
  path: string;
  /** Read from the disk if left out. */
  text?: string | undefined;
  /** A language id, in place of the one that its name or first line gives. */
  language?: string | undefined;
  metrics?: MetricRecipes | undefined;
}

export type Outcome = FileMeasurement | (Skipped & { missing?: true });

export interface FileOptions {
  detail?: Detail | undefined;
  /** On unless `false`. */
  cache?: boolean | undefined;
  timeoutMs?: number | undefined;
}

let engine: typeof Engine | undefined;

/**
 * The one way from a project's file to its measurement. No grammar is loaded for a text that the cache knows;
 * `onMiss` is called before any other is parsed.
 */
export async function measureFile(
  root: string,
  job: Job,
  options: FileOptions = {},
  onMiss?: () => void,
): Promise<Outcome> {
  const source = job.text === undefined ? readInProject(root, job.path) : { text: job.text };
  if (isSkipped(source)) return source;
  const reason = whyNotHandWritten(job.path, source.text);
  return reason ? { skipped: reason } : measureThroughCache(job, source.text, options, onMiss);
}

async function measureThroughCache(
  { path, language: given, metrics }: Job,
  text: string,
  options: FileOptions,
  onMiss: (() => void) | undefined,
): Promise<Outcome> {
  const { detail = "core", timeoutMs } = options;
  const language = given ?? languageForFile(path, text)?.id;
  const measure = async (): Promise<Outcome> => {
    onMiss?.();
    engine ??= await import("../../analyzers/measure.js");
    return engine.measureText(text, path, { detail, timeoutMs, language, metrics });
  };
  if (options.cache === false || isEngineExtended()) return measure();
  const cache = new MeasurementCache();
  const key = cache.keyFor(path, text, detail, metrics ? `${language} ${JSON.stringify(metrics)}` : language);
  const known = cache.get(key);
  if (known) return known;
  const outcome = await measure();
  if (isLasting(outcome)) cache.set(key, outcome);
  return outcome;
}

/** Whether the next try would give the same. On a busy machine, even a sound pattern can run out of time. */
export function isLasting(outcome: Outcome): boolean {
  return isSkipped(outcome) ? !outcome.transient : !outcome.stoppedMetrics;
}
