import type { FileMeasurement } from "../analyzers/measurement.js";
import { isTestCode } from "../findings/context.js";
import type { MeasuredFile } from "../findings/summary.js";
import type { Config } from "../project/config/schema.js";
import { thresholdsFor } from "../project/config/thresholds.js";
import { append } from "./multimap.js";
import { ratio } from "./ratio.js";

export interface Health {
  /** From 0 to 100, to one decimal. */
  health: number;
  /** The points that each cause took from 100. */
  lost: { complexity: number; size: number };
  /** Summed over all functions. */
  cognitive: number;
  codeLines: number;
  /** From 0 to 1: the share of `cyclomatic × √length` that lies in functions above the cyclomatic threshold. */
  erosion: number;
}

export interface FileHealth extends Health {
  path: string;
  /** Test code has the same score as any other, but reports list it last. */
  context?: "test";
  /** The function with the highest cognitive complexity, if any has some. */
  worst?: { function: string; line: number; cell?: number | undefined; cognitive: number };
}

export interface FolderHealth extends Health {
  path: string;
  files: number;
  /** All its files are tests. */
  context?: "test";
}

/** The JSON of `health`. Its own numbers are those of all the files together. */
export interface HealthResult extends Health {
  schemaVersion: 1;
  /** The least healthy first, in both. */
  folders: FolderHealth[];
  files: FileHealth[];
}

/** So many lines of code weigh as much as one point of cognitive complexity. */
export const LINES_PER_POINT = 5;
/** The burden at which a file's health is 50. */
export const HALF_HEALTH_BURDEN = 150;
/** Erosion is still measured where the cyclomatic rule is off. */
const USUAL_THRESHOLD = 10;

/** What is added up over files. The losses are in points × lines, so that a file counts by its size. */
interface Sums {
  cognitive: number;
  codeLines: number;
  lostToComplexity: number;
  lostToSize: number;
  mass: number;
  erodedMass: number;
}

/** The files need the full detail. */
export function healthOf(files: readonly MeasuredFile[], config: Config): HealthResult {
  const sums = files.map((file) => sumsOf(file, config));
  const folders = new Map<string, Sums[]>();
  files.forEach(({ path }, at) => {
    for (const folder of foldersOf(path)) append(folders, folder, sums[at]!);
  });
  const product = new Set(
    files.filter(({ path }) => !isTestCode(config, path)).flatMap(({ path }) => [path, ...foldersOf(path)]),
  );
  const placed = (path: string): Pick<FileHealth, "path" | "context"> =>
    product.has(path) ? { path } : { path, context: "test" };
  const worstFirst = (a: FileHealth, b: FileHealth): number => a.health - b.health || (a.path < b.path ? -1 : 1);
  return {
    schemaVersion: 1,
    ...together(sums),
    folders: [...folders]
      .map(([path, members]) => ({ ...placed(path), files: members.length, ...together(members) }))
      .sort(worstFirst),
    files: files
      .map((file, at) => ({ ...placed(file.path), ...together([sums[at]!]), ...worstIn(file) }))
      .sort(worstFirst),
  };
}

function foldersOf(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));
}

function sumsOf({ path, functions, lines, length }: MeasuredFile, config: Config): Sums {
  const threshold = thresholdsFor(config, path).cyclomaticComplexity ?? USUAL_THRESHOLD;
  const sums = { cognitive: 0, codeLines: lines?.code ?? length, mass: 0, erodedMass: 0 };
  for (const unit of functions) {
    const mass = unit.cyclomatic * Math.sqrt(unit.length);
    sums.cognitive += unit.cognitive;
    sums.mass += mass;
    if (unit.cyclomatic > threshold) sums.erodedMass += mass;
  }
  const burden = sums.cognitive + sums.codeLines / LINES_PER_POINT;
  const lost = (100 - 100 / (1 + (burden / HALF_HEALTH_BURDEN) ** 2)) * sums.codeLines;
  const lostToComplexity = (lost * sums.cognitive) / (burden || 1);
  return { ...sums, lostToComplexity, lostToSize: lost - lostToComplexity };
}

function together(members: readonly Sums[]): Health {
  const total = (key: keyof Sums): number => members.reduce((sum, member) => sum + member[key], 0);
  const codeLines = total("codeLines");
  const tenths = (lost: number): number => Math.round((lost / (codeLines || 1)) * 10);
  // The parts are rounded so that they add up to the whole.
  const [all, complexity] = [
    tenths(total("lostToComplexity") + total("lostToSize")),
    tenths(total("lostToComplexity")),
  ];
  return {
    health: (1000 - all) / 10,
    lost: { complexity: complexity / 10, size: (all - complexity) / 10 },
    cognitive: total("cognitive"),
    codeLines,
    erosion: ratio(total("erodedMass"), total("mass") || 1),
  };
}

function worstIn({ functions }: FileMeasurement): Pick<FileHealth, "worst"> {
  const worst = functions.reduce((most, unit) => (unit.cognitive > most!.cognitive ? unit : most), functions[0]);
  if (!worst?.cognitive) return {};
  return { worst: { function: worst.qualifiedName, line: worst.line, cell: worst.cell, cognitive: worst.cognitive } };
}
