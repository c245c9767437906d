import { join } from "node:path";
import type { Config } from "../../project/config/schema.js";
import { isSame, stampOf, UNSURE, statsOf } from "../../project/files/stamp.js";
import { ENGINE_ID } from "../../project/measure/engine-id.js";
import { measureFiles, type BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import { listFiles } from "../../project/selection/list.js";
import { shortHash } from "../../project/short-hash.js";
import { logError } from "../../project/state/error-log.js";
import { projectFolder } from "../../project/state/home.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import { nextEntry, type IndexEntry } from "./index-entry.js";
import { readLog } from "./store.js";

/** The project as it was last logged, so that a Stop reads only the files that changed. The log is a rendering of it. */
export interface LogIndex {
  /** The engine and config that the entries came from. */
  basis: string;
  paths: string[];
  stamps: number[];
  entries: IndexEntry[];
}

export function basisOf(config: Config): string {
  return shortHash(ENGINE_ID + JSON.stringify(config));
}

export function loadIndex(root: string): LogIndex | undefined {
  return readStored<LogIndex>(join(projectFolder(root), "index"));
}

export function saveIndex(root: string, index: LogIndex): void {
  writeStored(join(projectFolder(root), "index"), index);
}

/** The files on disk, against the index. */
export interface Survey {
  paths: string[];
  stamps: number[];
  /** Positions in `paths` of the files that the index does not know as they are. */
  stale: number[];
}

export async function surveyFiles(project: Project, index: LogIndex | undefined): Promise<Survey> {
  const { root, config } = project;
  const known = index?.basis === basisOf(config) ? index : undefined;
  const listing = listFiles(root, config);
  const now = Date.now();
  // While git lists the files, look at those that it listed last time.
  const early = known?.paths.map((path) => stampOf(`${root}/${path}`, now)) ?? [];
  const paths = await listing;
  const survey: Survey = { paths, stamps: [], stale: [] };
  const knownPaths = known?.paths ?? [];
  let at = 0;
  paths.forEach((path, position) => {
    while (at < knownPaths.length && knownPaths[at]! < path) at++;
    const isKnown = knownPaths[at] === path;
    const stamp = isKnown ? early[at]! : stampOf(`${root}/${path}`, now);
    survey.stamps.push(stamp);
    if (!isKnown || !isSame(stamp, known!.stamps[at])) survey.stale.push(position);
  });
  return survey;
}

const RECENT_FILES = 100;

/** Measures the files that the survey found changed, and gives the index as it is now. */
export async function refreshIndex(
  project: Project,
  index: LogIndex | undefined,
  survey: Survey,
  logPath: string | undefined,
  options: BatchOptions,
): Promise<LogIndex> {
  const { paths } = survey;
  const stamps = [...survey.stamps];
  const earlier = index?.entries ?? (logPath === undefined ? [] : entriesInLog(project.root, logPath));
  const entries = new Map<string, IndexEntry | undefined>(earlier.map((entry) => [entry.path, entry]));
  const order = mostUrgentFirst(project.root, survey, entries);
  const outcomes = await measureFiles(
    project.root,
    order.map((position) => ({ path: paths[position]! })),
    options,
  );
  order.forEach((position, job) => {
    const [path, outcome] = [paths[position]!, outcomes[job]];
    const entry = nextEntry(project, path, outcome, entries.get(path));
    entries.set(path, entry);
    if (entry?.pending || entry?.skipped === "once") stamps[position] = UNSURE;
    if (outcome && "transient" in outcome) logError(`${project.root}: ${path} was not measured`, outcome.skipped);
  });
  const listed = paths.map((path) => entries.get(path)).filter((entry) => entry !== undefined);
  return { basis: basisOf(project.config), paths, stamps, entries: listed };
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
function mostUrgentFirst(
  root: string,
  { paths, stale }: Survey,
  entries: ReadonlyMap<string, IndexEntry | undefined>,
): number[] {
  const changedAt = new Map(
    stale.map((position) => [position, statsOf(`${root}/${paths[position]}`)?.ctimeMs ?? Infinity]),
  );
  const newestFirst = stale.toSorted((a, b) => changedAt.get(b)! - changedAt.get(a)! || a - b);
  const isLogged = (position: number): boolean => {
    const entry = entries.get(paths[position]!);
    return entry !== undefined && (entry.findings.length > 0 || !entry.pending);
  };
  return [...new Set([...newestFirst.slice(0, RECENT_FILES), ...newestFirst.filter(isLogged), ...newestFirst])];
}
