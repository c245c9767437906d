import { addedMetrics } from "../../analyzers/custom-metric.js";
import { hasAddedLanguages } from "../../analyzers/registry.js";

/** Set by the build: a hash of the code that reads and measures a file and of every grammar. */
declare const BUILT_ENGINE_ID: string | undefined;

/** Unbundled source may change at any time, so its results last for one process. */
export const ENGINE_ID = typeof BUILT_ENGINE_ID === "string" ? BUILT_ENGINE_ID : `source-${Math.random()}`;

/** The id does not cover a language or a metric that a library user added, nor does a worker thread have them. */
export function isEngineExtended(): boolean {
  return hasAddedLanguages() || addedMetrics().size > 0;
}
