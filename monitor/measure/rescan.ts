import { hasAddedLanguages } from "../../analyzers/registry.js";
import { isSame, stampFrom, statsOf, UNSURE } from "../files/stamp.js";
import { MeasurementCache } from "./cache.js";
import { Crew } from "./crew.js";
import type { Outcome } from "./measure-file.js";
import { measureFiles, type BatchOptions } from "./measure-files.js";
import { ScanRecord } from "./scan-record.js";

/** Below this a record gains nothing. */
const MIN_FILES = 50;
/** So many new files are worth a thread, whatever their size turns out to be. */
const MANY_FILES = 200;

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
    return (await measureFiles(
      root,
      paths.map((path) => ({ path })),
      options,
    )) as Outcome[];
  }
  const record = new ScanRecord(new MeasurementCache().keyFor("", `${root}\0${scope}`, options.detail ?? "core"));
  const crew = new Crew();
  if (paths.length - record.known.size >= MANY_FILES) crew.growTo(1);
  const files = paths.map((path) => {
    const stats = statsOf(`${root}/${path}`);
    const [stamp, known] = [stampFrom(stats), record.known.get(path)];
    return { path, stamp, size: stats?.size ?? 0, known: isSame(stamp, known?.[1]) ? known : undefined };
  });
  const outcomes = new Map(files.map(({ path, known }) => [path, known?.[2]]));
  const changed = files.filter(({ known }) => !known);
  if (changed.length === 0) return [...outcomes.values()] as Outcome[];
  record.prepare(files.flatMap(({ known }) => (known ? [known] : [])));
  const onOutcome = (index: number, outcome: Outcome): void => {
    const { path, stamp } = changed[index]!;
    outcomes.set(path, outcome);
    if (stamp !== UNSURE && !("transient" in outcome)) record.add([path, stamp, outcome]);
  };
  await measureFiles(root, changed, { ...options, onOutcome }, crew);
  record.close();
  return [...outcomes.values()] as Outcome[];
}
