import { join } from "node:path";
import { hasAddedLanguages } from "../../analyzers/registry.js";
import { realPath, parentOf } from "../files/paths.js";
import { isSame, stampFrom, statsOf } from "../files/stamp.js";
import { MeasurementCache } from "./cache.js";
import { WorkerPool } from "./worker-pool.js";
import type { Job, Outcome } from "./measure-file.js";
import { measureFiles, type BatchOptions } from "./measure-files.js";
import type { Report } from "./queue.js";
import type { Remembered } from "./record-file.js";
import { ScanRecord } from "./scan-record.js";

/** Below this a record gains nothing. */
const MIN_FILES = 50;
/** So many make a large batch, whatever their size turns out to be. */
const MANY_FILES = 200;

interface Seen extends Job {
  stamp: number;
  /** Its entry, if that still holds. */
  known: Remembered | undefined;
}

/**
 * Measures files on disk. Such scans are recorded, so that a file whose stamp is unchanged is not even read. `scope`
 * tells apart the scans of one project.
 */
export async function rescan(
  root: string,
  paths: readonly string[],
  scope: string,
  options: BatchOptions,
): Promise<Outcome[]> {
  if (options.cache === false || hasAddedLanguages() || paths.length < MIN_FILES) {
    const jobs = paths.map((path) => ({ path }));
    return (await measureFiles(root, jobs, options)) as Outcome[];
  }
  const cache = new MeasurementCache();
  const name = cache.keyFor("", `${root}\0${scope}`, options.detail ?? "core");
  const record = new ScanRecord(name);
  const pool = new WorkerPool();
  if (paths.length - record.known.size >= MANY_FILES) pool.growTo(1);
  const files = look(root, paths, record);
  const outcomes = new Map(files.map(({ path, known }) => [path, known?.[3]]));
  const changed = files.filter(({ known }) => !known);
  if (changed.length === 0) return [...outcomes.values()] as Outcome[];
  record.prepare(files.flatMap(({ known }) => (known ? [known] : [])));
  // Later versions of a file get entries of their own, which outlast the record's: a branch may come back.
  const isRecorded = record.known.size === 0;
  const onReport = ([index, key, outcome]: Report): void => {
    const { path, stamp } = changed[index]!;
    outcomes.set(path, outcome);
    if ("transient" in outcome) return;
    if (!record.isFull) record.add([path, stamp, key, outcome]);
    else if (isRecorded && key !== "") cache.set(key, outcome);
  };
  await measureFiles(root, changed, options, { pool, isRecorded, onReport });
  record.close();
  return [...outcomes.values()] as Outcome[];
}

function look(root: string, paths: readonly string[], record: ScanRecord): Seen[] {
  const realFolders = new Map<string, boolean>();
  const isInRealFolder = (path: string): boolean => {
    const folder = parentOf(path);
    if (!realFolders.has(folder)) realFolders.set(folder, realPath(join(root, folder)) === join(root, folder));
    return realFolders.get(folder)!;
  };
  return paths.map((path) => {
    const stats = statsOf(`${root}/${path}`);
    const [stamp, known] = [stampFrom(stats), record.known.get(path)];
    if (isSame(stamp, known?.[1])) return { path, stamp, known };
    return {
      path,
      stamp,
      known: undefined,
      plainSize: stats?.isFile() && isInRealFolder(path) ? stats.size : undefined,
    };
  });
}
