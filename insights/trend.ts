import { createSelection } from "../project/selection/selection.js";
import { required, requireBlobs } from "../project/git/changed-paths.js";
import { isShallow, mergeBase, resolveCommit } from "../project/git/refs.js";
import { scopeOf } from "../project/selection/scope.js";
import { git } from "../project/git/run.js";
import type { Outcome } from "../project/measure/measure-file.js";
import { measureFiles } from "../project/measure/measure-files.js";
import type { ScanOptions } from "../project/scan.js";
import { judgeOutcomes, type ScanResult } from "../findings/scan-result.js";
import type { Project } from "../project/project.js";
import type { Summary } from "../findings/summary.js";
import { statisticsOf, type Statistics } from "./distribution.js";
import { healthOf } from "./health.js";
import { rankFunctions } from "./ranking.js";
import { withLanguages } from "../project/selection/language.js";

export interface TrendOptions extends ScanOptions {
  /** How many commits to measure. */
  points: number;
  /** How many of the worst functions each point names. */
  top: number;
  /** The first point is the last commit that this ref has too; by default, the first commit of all. */
  since?: string | undefined;
  /** The last point; by default HEAD. */
  until?: string | undefined;
}

export interface Commit {
  commit: string;
  /** When it was committed, in UTC. */
  date: string;
  subject: string;
}

export interface WorstFunction {
  path: string;
  line: number;
  cell?: number | undefined;
  function: string;
  cyclomatic: number;
  cognitive: number;
}

export interface TrendPoint extends Commit {
  summary: Summary;
  health: number;
  erosion: number;
  cyclomatic: Statistics;
  cognitive: Statistics;
  worst: WorstFunction[];
}

/** The JSON of `trend`. */
export interface Trend {
  schemaVersion: 1;
  /** The clone lacks older history. */
  shallow: boolean;
  /** Oldest first. */
  points: TrendPoint[];
}

/** Bounds the text that is held at once. */
const FILES_PER_BATCH = 2000;

/** Reads git's objects alone, and judges every commit by today's config. `onProgress` counts points. */
export async function trendOf(project: Project, options: TrendOptions): Promise<Trend> {
  const commits = evenlySpaced(await mainLine(project.root, options), options.points);
  const history = new History(project, options);
  const points: TrendPoint[] = [];
  for (const commit of commits) {
    points.push(pointOf(commit, await history.scan(commit.commit), options.top, project));
    options.onProgress?.(points.length, commits.length);
  }
  return { schemaVersion: 1, shallow: await isShallow(project.root), points };
}

/** Newest first. First parents only: the states that the branch itself went through. */
async function mainLine(root: string, { since, until = "HEAD", paths = [] }: TrendOptions): Promise<Commit[]> {
  const last = await resolveCommit(root, until);
  const log = async (...args: string[]): Promise<Commit[]> => {
    const flags = ["log", "-z", "--first-parent", "--no-show-signature", "--no-follow", "--format=%H %ct %s"];
    const records = (await required(git(root, [...flags, ...args]))).toString().matchAll(/(\w+) (\d+) ([^\0]*)\0/g);
    return [...records].map(([, commit, time, subject]) => ({
      commit: commit!,
      date: new Date(Number(time) * 1000).toISOString().replace(".000", ""),
      subject: subject!,
    }));
  };
  const first = since === undefined ? undefined : await mergeBase(root, since, until);
  const later = await log(last, ...(first ? [`^${first}`] : []), "--", ...paths.filter(() => !paths.includes("")));
  return first ? [...later, ...(await log("-1", first, "--"))] : later;
}

/** Oldest first, with both ends. A single point is the newest. */
function evenlySpaced(commits: readonly Commit[], wanted: number): Commit[] {
  const amount = Math.min(wanted, commits.length);
  const step = (commits.length - 1) / Math.max(amount - 1, 1);
  return Array.from({ length: amount }, (_, at) => commits[Math.round(at * step)]!).reverse();
}

class History {
  /** By `key`, for the commit scanned last: most files are the same at the next. */
  private known = new Map<string, Outcome>();

  constructor(
    private readonly project: Project,
    private readonly options: ScanOptions,
  ) {}

  async scan(revision: string): Promise<ScanResult> {
    const files = await this.filesAt(revision);
    const unseen = files.filter(({ key }) => !this.known.has(key));
    for (let at = 0; at < unseen.length; at += FILES_PER_BATCH) {
      await this.measure(revision, unseen.slice(at, at + FILES_PER_BATCH));
    }
    this.known = new Map(files.map(({ key }) => [key, this.known.get(key)!]));
    return judgeOutcomes(
      files.map(({ path, key }) => [path, this.known.get(key)!]),
      this.project.config,
    );
  }

  private async filesAt(revision: string): Promise<{ path: string; key: string }[]> {
    const tree = await required(git(this.project.root, ["ls-tree", "-r", "-z", revision]));
    const [whySkipped, inScope] = [createSelection(this.project.config), scopeOf(this.options.paths)];
    return [...tree.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)]
      .filter(([, mode]) => mode!.startsWith("100"))
      .map(([, , blob, path]) => ({ path: path!, key: `${blob} ${path}` }))
      .filter((file) => !whySkipped(file.path) && inScope(file));
  }

  private async measure(revision: string, files: readonly { path: string; key: string }[]): Promise<void> {
    const { root } = this.project;
    const sources = await requireBlobs(
      root,
      files.map(({ path }) => ({ revision, path })),
    );
    const jobs = sources.flatMap((source, at) => {
      if ("text" in source) return [{ ...files[at]!, text: source.text }];
      this.known.set(files[at]!.key, source);
      return [];
    });
    const outcomes = await measureFiles(root, withLanguages(this.project.config, jobs), {
      cache: this.options.cache,
      detail: "full",
      onInternalError: this.options.onInternalError,
    });
    jobs.forEach(({ key }, at) => this.known.set(key, outcomes[at]!));
  }
}

function pointOf(commit: Commit, result: ScanResult, top: number, { config }: Project): TrendPoint {
  const { health, erosion } = healthOf(result.files, config);
  const units = result.files.flatMap((file) => file.functions);
  const worst = rankFunctions(result, { sort: "cyclomatic", metrics: [], top }).rows.map(({ file, unit }) => {
    const { line, cell, qualifiedName, cyclomatic, cognitive } = unit!;
    return { path: file.path, line, cell, function: qualifiedName, cyclomatic, cognitive };
  });
  return {
    ...commit,
    summary: { ...result.summary, structureScore: undefined },
    health,
    erosion,
    cyclomatic: statisticsOf(units.map((unit) => unit.cyclomatic)),
    cognitive: statisticsOf(units.map((unit) => unit.cognitive)),
    worst,
  };
}
