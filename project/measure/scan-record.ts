import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../best-effort.js";
import { sha256 } from "../hash.js";
import { readStored, writeStored } from "../state/stored.js";
import { cacheFolder, trim } from "./cache.js";
import { ENGINE_ID, isEngineExtended } from "./engine-id.js";
import { indexAfter, surveyFiles, type StampIndex, type Survey } from "./stamp-index.js";

interface ScanRecord<Value> extends StampIndex {
  /** In the order of the paths. */
  values: (Value | null)[];
}

/** Fewer files are found in the cache quickly enough by their content. */
export const MIN_RECORDED_FILES = 50;
const MAX_FOLDER_BYTES = 128 * 1024 * 1024;

/**
 * One JSON value for each file, kept in the cache under a `name` that says what the values are. `compute` is only
 * asked about the files that changed since the last call. Those that it leaves out are missing from the result, and
 * it is asked about them again next time. A record that cannot be read or written only costs time.
 */
export async function throughRecord<Value>(
  root: string,
  name: string,
  listing: readonly string[] | Promise<readonly string[]>,
  compute: (survey: Survey) => Promise<ReadonlyMap<string, Value>>,
): Promise<Map<string, Value>> {
  const folder = join(cacheFolder(), "scans");
  const file = join(folder, sha256([ENGINE_ID, root, name].join("\0")).slice(0, 32));
  const earlier = isEngineExtended() ? undefined : readStored<ScanRecord<Value>>(file);
  const survey = await surveyFiles(root, listing, earlier);
  const known = new Map(earlier?.paths.map((path, at) => [path, earlier.values[at]]));
  const fresh = survey.changed.length > 0 ? await compute(survey) : new Map<string, Value>();
  for (const path of survey.changed) known.set(path, fresh.get(path));
  const values = survey.paths.map((path) => known.get(path) ?? null);
  if (!survey.isSame && !isEngineExtended()) {
    bestEffort(() => {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      writeStored(file, { ...indexAfter(survey, (path) => fresh.has(path)), values });
      trim(folder, MAX_FOLDER_BYTES);
    });
  }
  return new Map(survey.paths.flatMap((path, at) => (values[at] === null ? [] : [[path, values[at]!]])));
}
