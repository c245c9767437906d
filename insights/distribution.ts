import type { ScanResult } from "../findings/scan-result.js";
import type { MeasuredFile } from "../findings/summary.js";
import type { Config } from "../project/config/schema.js";
import { functionMetrics } from "./metrics.js";

/** Of one metric over some functions. All are 0 where there is none. */
export interface Statistics {
  total: number;
  average: number;
  median: number;
  p90: number;
  p99: number;
  max: number;
}

export interface Group extends Statistics {
  name: string;
  files: number;
  functions: number;
  lines: number;
  findings: number;
}

/** The functions whose value is above the `upTo` of the bucket before, and at most this one's. */
export interface Bucket {
  /** `null` for the last. */
  upTo: number | null;
  functions: number;
}

export interface Distribution {
  metric: string;
  overall: Group;
  /** The largest total first. */
  folders: Group[];
  languages: Group[];
  histogram: Bucket[];
}

/** Those of `cyclomatic` are the ranks A to F. */
const BOUNDS: Record<string, number[]> = {
  cyclomatic: [5, 10, 20, 30, 40],
  cognitive: [0, 5, 10, 15, 25, 50],
  nesting: [0, 1, 2, 3, 4, 5],
  length: [10, 25, 50, 100, 200],
  parameters: [0, 1, 2, 3, 4, 5],
  magicNumbers: [0, 1, 2, 5, 10],
  maintainability: [10, 20, 40, 60, 80],
  volume: [100, 300, 1000, 3000, 10_000],
  difficulty: [5, 10, 20, 40, 80],
  effort: [100, 1000, 10_000, 100_000, 1_000_000],
  bugs: [0.01, 0.1, 0.5, 1, 2],
};
const BOUNDS_OF_COUNTS = [0, 1, 2, 3, 5, 10, 20];

/** `metric` is one of `functionMetrics(config)`. Folders are cut `depth` levels below the one that holds every file. */
export function distributionOf(
  { files, findings }: ScanResult,
  metric = "cyclomatic",
  depth = 1,
  config?: Config,
): Distribution {
  const { value } = functionMetrics(config)[metric]!;
  const findingsIn = new Map<string, number>();
  for (const { path } of findings) findingsIn.set(path, (findingsIn.get(path) ?? 0) + 1);
  const valuesOf = (members: readonly MeasuredFile[]): number[] =>
    members.flatMap((file) => file.functions.map((unit) => value(unit) ?? 0));
  const group = (name: string, members: readonly MeasuredFile[]): Group => ({
    name,
    files: members.length,
    functions: sum(members.map((file) => file.functions.length)),
    lines: sum(members.map((file) => file.length)),
    findings: sum(members.map(({ path }) => findingsIn.get(path) ?? 0)),
    ...statisticsOf(valuesOf(members)),
  });
  const groupsBy = (key: (file: MeasuredFile) => string): Group[] => {
    const groups = new Map<string, MeasuredFile[]>(files.map((file) => [key(file), []]));
    for (const file of files) groups.get(key(file))!.push(file);
    return [...groups].map((entry) => group(...entry)).sort((a, b) => b.total - a.total || (a.name < b.name ? -1 : 1));
  };
  const levels = sharedDepth(files) + depth;
  return {
    metric,
    overall: group("all", files),
    folders: groupsBy((file) => foldersOf(file).slice(0, levels).join("/") || "."),
    languages: groupsBy((file) => file.language),
    histogram: histogramOf(valuesOf(files), BOUNDS[metric] ?? BOUNDS_OF_COUNTS),
  };
}

/** Percentiles are by nearest rank, so each is a value that some function has. */
export function statisticsOf(values: readonly number[]): Statistics {
  const sorted = Float64Array.from(values).sort();
  const percentile = (share: number): number => sorted[Math.ceil((share * sorted.length) / 100) - 1] ?? 0;
  const total = sum(values);
  return {
    total: Math.round(total * 100) / 100,
    average: Math.round((total / Math.max(values.length, 1)) * 100) / 100,
    median: percentile(50),
    p90: percentile(90),
    p99: percentile(99),
    max: percentile(100),
  };
}

function histogramOf(values: readonly number[], bounds: readonly number[]): Bucket[] {
  const buckets = [...bounds, null].map((upTo) => ({ upTo, functions: 0 }));
  for (const value of values) buckets.find(({ upTo }) => upTo === null || value <= upTo)!.functions++;
  return buckets;
}

/** The files are sorted, so what the first and the last share, all do. */
function sharedDepth(files: readonly MeasuredFile[]): number {
  if (files.length === 0) return 0;
  const [first, last] = [foldersOf(files[0]!), foldersOf(files.at(-1)!)];
  const parting = first.findIndex((name, at) => name !== last[at]);
  return parting === -1 ? first.length : parting;
}

function foldersOf({ path }: MeasuredFile): string[] {
  return path.split("/").slice(0, -1);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
