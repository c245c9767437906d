import { UNSURE, statsOf } from "../../project/files/stamp.js";
import { readLog } from "../log/store.js";
import { measureFiles, type BatchOptions } from "../../project/measure/measure-files.js";
import type { Project } from "../../project/project.js";
import { logError } from "../../project/state/error-log.js";
import { nextEntry } from "./entry.js";
import { basisOf, type FileIndex, type IndexEntry } from "./file-index.js";
import type { Survey } from "./survey.js";

const RECENT_FILES = 100;

/** Measures the files that the survey found changed, and gives the index as it is now. */
export async function refreshIndex(
  project: Project,
  index: FileIndex | undefined,
  survey: Survey,
  logPath: string | undefined,
  options: BatchOptions,
): Promise<FileIndex> {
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
