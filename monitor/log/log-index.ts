import { join } from "node:path";
import { isSkipped } from "../../analyzers/measurement.js";
import type { Config } from "../../project/config/schema.js";
import { statsOf } from "../../project/files/stamp.js";
import { isGitIgnored } from "../../project/git/ignored.js";
import { ENGINE_ID } from "../../project/measure/engine-id.js";
import { measureFiles, type BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import { listFiles } from "../../project/selection/list.js";
import { createSelection } from "../../project/selection/selection.js";
import { shortHash } from "../../project/hash.js";
import { logError } from "../../project/state/error-log.js";
import { projectFolder } from "../../project/state/home.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import { CLOCK_SLACK_MS, type Checkpoint, type Snapshot } from "../session/session.js";
import { changedPaths } from "../session/snapshot-diff.js";
import { nextEntry, type IndexEntry } from "./index-entry.js";
import { readLog } from "./store.js";
import { withLanguages } from "../../project/selection/language.js";

/** The project as it was last logged, so that a Stop reads only the files that changed. The log is a rendering of it. */
export interface LogIndex {
  /** The engine and config that the entries came from. */
  basis: string;
  /** The files as they were then. Left out if nobody looked. */
  snapshot?: Snapshot | undefined;
  /** Files that were written between the snapshot and their measurement. */
  unsure: string[];
  hasCode: boolean;
  entries: IndexEntry[];
  /** The log that we wrote from these entries. */
  log?: { identity: string; hidden: string[] } | undefined;
}

const RECENT_FILES = 100;
const MAX_ASKED_SINGLY = 20;

export function basisOf(config: Config): string {
  return shortHash(ENGINE_ID + JSON.stringify(config));
}

export function loadIndex(root: string): LogIndex | undefined {
  return readStored<LogIndex>(join(projectFolder(root), "log-index"));
}

export function saveIndex(root: string, index: LogIndex): void {
  writeStored(join(projectFolder(root), "log-index"), index);
}

/** The files that the index does not know as they are. */
export interface Survey {
  stale: string[];
  /** Files that are no longer the project's. `"all others"` if `stale` is the whole project. */
  gone: string[] | "all others";
  checkpoint?: Checkpoint | undefined;
}

export async function surveyAll({ root, config }: Project, checkpoint?: Checkpoint): Promise<Survey> {
  return { stale: await listFiles(root, config), gone: "all others", checkpoint };
}

/** Goes by the difference between two checkpoints where that tells all. `edited` are files known to have been written. */
export async function surveyChanges(
  project: Project,
  index: LogIndex | undefined,
  now: Checkpoint,
  edited: readonly string[] = [],
): Promise<Survey> {
  const { root, config } = project;
  const changed = index?.snapshot && index.basis === basisOf(config) && (await changedPaths(root, index.snapshot, now));
  if (!changed || !changed.isWhole) return surveyAll(project, now);
  const unfinished = index.entries.filter(isUnfinished).map(({ path }) => path);
  const paths = [...new Set([...changed.paths, ...edited, ...index.unsure, ...unfinished])];
  const whyNotSelected = createSelection(config);
  const listed = new Set([...unfinished, ...now.kept.map(([path]) => path)]);
  const present = paths.filter((path) => !whyNotSelected(path) && statsOf(join(root, path))?.isFile());
  // A file that has left git's status is either clean or newly ignored. For many, one listing is the cheaper way to tell.
  const doubtful = present.filter((path) => !listed.has(path));
  const tracked =
    doubtful.length > MAX_ASKED_SINGLY
      ? await listFiles(root, config)
      : doubtful.filter((path) => !isGitIgnored(root, path));
  for (const path of tracked) listed.add(path);
  const stale = new Set(present.filter((path) => listed.has(path)));
  return { stale: [...stale], gone: paths.filter((path) => !stale.has(path)), checkpoint: now };
}

export function isUnfinished({ pending, skipped }: IndexEntry): boolean {
  return pending === true || skipped === "once";
}

/** Measures the files that the survey found changed, and gives the index as it is now. */
export async function refreshIndex(
  project: Project,
  index: LogIndex | undefined,
  { stale, gone, checkpoint }: Survey,
  logPath: string | undefined,
  options: BatchOptions,
): Promise<LogIndex> {
  const { root, config } = project;
  const known = index?.entries ?? (logPath === undefined ? [] : entriesInLog(root, logPath));
  const earlier = new Map(known.map((entry) => [entry.path, entry]));
  const entries = new Map(gone === "all others" ? [] : earlier);
  for (const path of gone === "all others" ? [] : gone) entries.delete(path);
  const order = mostUrgentFirst(root, stale, earlier);
  const outcomes = await measureFiles(
    root,
    withLanguages(
      project.config,
      order.map((path) => ({ path })),
    ),
    options,
  );
  order.forEach((path, job) => {
    const outcome = outcomes[job];
    const entry = nextEntry(project, path, outcome, earlier.get(path));
    if (entry) entries.set(path, entry);
    else entries.delete(path);
    if (outcome && "transient" in outcome) logError(`${root}: ${path} was not measured`, outcome.skipped);
  });
  const hadCode = gone !== "all others" && index?.hasCode === true;
  return {
    basis: basisOf(config),
    snapshot: checkpoint && { heads: checkpoint.heads, kept: checkpoint.kept, scope: checkpoint.scope },
    unsure: checkpoint ? order.filter((path) => changeTime(root, path) > checkpoint.time - CLOCK_SLACK_MS) : [],
    hasCode: hadCode || outcomes.some((outcome) => !outcome || !isSkipped(outcome)),
    entries: [...entries.values()],
  };
}

/** With no index, what the log says of a file holds until the file is measured. */
function entriesInLog(root: string, logPath: string): IndexEntry[] {
  const log = readLog(root, logPath);
  const entries = new Map(log?.paths.map((path): [string, IndexEntry] => [path, { path, findings: [] }]));
  for (const { mark: _mark, ...finding } of log?.content.findings ?? [])
    entries.get(finding.path)?.findings.push(finding);
  return [...entries.values()];
}

/** If time runs out, it is on the files that nobody has touched lately and that the log does not name. */
function mostUrgentFirst(root: string, stale: readonly string[], entries: ReadonlyMap<string, IndexEntry>): string[] {
  const changedAt = new Map(stale.map((path) => [path, changeTime(root, path)]));
  const newestFirst = stale.toSorted((a, b) => changedAt.get(b)! - changedAt.get(a)!);
  const isLogged = (path: string): boolean => {
    const entry = entries.get(path);
    return entry !== undefined && (entry.findings.length > 0 || !entry.pending);
  };
  return [...new Set([...newestFirst.slice(0, RECENT_FILES), ...newestFirst.filter(isLogged), ...newestFirst])];
}

function changeTime(root: string, path: string): number {
  return statsOf(`${root}/${path}`)?.ctimeMs ?? Number.MAX_SAFE_INTEGER;
}
