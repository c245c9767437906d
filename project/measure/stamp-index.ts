/*
 * Which files changed since last time, told by their stamps (see files/stamp.ts) so that no other file is read.
 * Scans, clone detection and the log all use it. The caller keeps the index beside whatever it made of the files:
 *
 *   const survey = await surveyFiles(root, listFiles(root, config), saved?.index);
 *   if (survey.isSame) return saved;
 *   const outcomes = await measureChanged(project, survey, { deadline, isUrgent: (path) => isInLog(path) });
 *   save({ index: indexAfter(survey, (path) => outcomes.get(path) !== undefined), ... });
 *
 * An index knows nothing of the config or the engine. When those have changed, pass none, and every file counts as
 * changed. scan-record.ts does the saving for callers that keep one value for each file.
 */
import { isSame, stampOf, statsOf, UNSURE } from "../files/stamp.js";
import type { Project } from "../project.js";
import { withLanguages } from "../selection/language.js";
import type { Outcome } from "./measure-file.js";
import { measureFiles, type BatchOptions } from "./measure-files.js";

/** Plain JSON: each path, relative to the root, and the stamp that it had before it was read. */
export interface StampIndex {
  paths: string[];
  stamps: number[];
}

/** The files as they are now. */
export interface Survey extends StampIndex {
  /** The paths that are new or changed, or that were left undone last time. */
  changed: string[];
  /** No file is changed, new or gone. */
  isSame: boolean;
}

export interface ChangedOptions extends BatchOptions {
  /** With a deadline: these files come after the most recently written ones, and before the rest. */
  isUrgent?: ((path: string) => boolean) | undefined;
}

/** So many of the most recently written files are measured before all others. */
const RECENT_FILES = 100;

/** Given a promise of the paths, it looks at the files of the earlier index while git is still listing them. */
export async function surveyFiles(
  root: string,
  listing: readonly string[] | Promise<readonly string[]>,
  earlier: StampIndex = { paths: [], stamps: [] },
): Promise<Survey> {
  const now = Date.now();
  const stampsNow = earlier.paths.map((path) => stampOf(`${root}/${path}`, now));
  const positions = new Map(earlier.paths.map((path, at) => [path, at]));
  const paths = [...(await listing)];
  const changed: string[] = [];
  const stamps = paths.map((path) => {
    const at = positions.get(path);
    const stamp = at === undefined ? stampOf(`${root}/${path}`) : stampsNow[at]!;
    if (at === undefined || !isSame(stamp, earlier.stamps[at])) changed.push(path);
    return stamp;
  });
  return { paths, stamps, changed, isSame: changed.length === 0 && paths.length === earlier.paths.length };
}

/** The outcome of each changed file, or `undefined` for one that was not reached before the deadline. */
export async function measureChanged(
  { root, config }: Project,
  { changed }: Survey,
  options: ChangedOptions = {},
): Promise<Map<string, Outcome | undefined>> {
  const order = options.deadline === undefined ? changed : mostUrgentFirst(root, changed, options.isUrgent);
  const jobs = order.map((path) => ({ path }));
  const outcomes = await measureFiles(root, withLanguages(config, jobs), options);
  return new Map(order.map((path, at) => [path, outcomes[at]]));
}

/** The index to keep. `isDone` is asked of each changed file; one that is not done counts as changed next time too. */
export function indexAfter({ paths, stamps, changed }: Survey, isDone: (path: string) => boolean): StampIndex {
  const undone = new Set(changed.filter((path) => !isDone(path)));
  return { paths, stamps: stamps.map((stamp, at) => (undone.has(paths[at]!) ? UNSURE : stamp)) };
}

function mostUrgentFirst(root: string, paths: readonly string[], isUrgent: ChangedOptions["isUrgent"]): string[] {
  const writtenAt = new Map(paths.map((path) => [path, statsOf(`${root}/${path}`)?.ctimeMs ?? Number.MAX_VALUE]));
  const newestFirst = paths.toSorted((a, b) => writtenAt.get(b)! - writtenAt.get(a)!);
  const urgent = isUrgent ? newestFirst.filter((path) => isUrgent(path)) : [];
  return [...new Set([...newestFirst.slice(0, RECENT_FILES), ...urgent, ...newestFirst])];
}
