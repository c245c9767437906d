import { statSync } from "node:fs";
import { join } from "node:path";
import type { FunctionMeasurement } from "../../analyzers/measurement.js";
import { textOrEmpty } from "../../project/files/read-source.js";
import type { MeasuredFile } from "../../findings/summary.js";
import { FunctionLines } from "./function-lines.js";
import type { FileEvidence } from "./merge-reports.js";
import { blockPoints, linePoints, linesOf, type Point } from "./points.js";
import type { Hits } from "./report.js";
import { statementStarts } from "./statement-starts.js";
import { crapScore, tally, type Tally } from "./tally.js";

/** A checkout or an archive writes its files in any order, and some keep time only to two seconds. */
const CLOCK_SLACK_MS = 2000;

type Identity = Pick<FunctionMeasurement, "name" | "qualifiedName" | "line" | "endLine" | "cyclomatic">;

export interface FunctionCoverage extends Identity, Tally {
  /** `null` where the report knows no executable line of it. */
  crap: number | null;
}

export interface FileCoverage extends Tally {
  path: string;
  status: MeasuredFile["status"];
  /** What `covered` and `total` count. */
  unit: "lines" | "statements";
  /** The file changed after a report on it was written, so the lines may not match. */
  stale: boolean;
  /** In source order. With `since`, only those that changed. */
  functions: FunctionCoverage[];
  /** With `since`: the executable lines that were added or altered. */
  changed?: Tally;
}

export async function coverageOfFile(
  root: string,
  file: MeasuredFile,
  { hits, written }: FileEvidence,
  changedLines: readonly number[] | undefined,
): Promise<FileCoverage> {
  const absolutePath = join(root, file.path);
  const { unit, points } = pointsOf(hits, absolutePath);
  const functionLines = new FunctionLines(file);
  const shares = functionLines.share(points, hits.calls);
  const touched = changedLines && functionLines.touchedBy(changedLines);
  const modified = statSync(absolutePath, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  return {
    path: file.path,
    status: file.status,
    unit,
    // Some tools count the empty line after the last line end.
    stale: modified > written + CLOCK_SLACK_MS || points.some(({ lines }) => lines[0]! > file.length + 1),
    ...tally(points),
    ...(changedLines && { changed: tally(await onLines(points, changedLines, absolutePath, file)) }),
    functions: file.functions
      .filter((measured) => touched?.has(measured) ?? true)
      .map((measured) => coverageOfFunction(measured, shares.get(measured) ?? [])),
  };
}

/** Go's statements can be merged with another tool's lines only as lines. */
function pointsOf(hits: Hits, absolutePath: string): { unit: FileCoverage["unit"]; points: Point[] } {
  if (hits.blocks.size === 0) return { unit: "lines", points: linePoints(hits.lines) };
  const blocks = blockPoints(hits, textOrEmpty(absolutePath));
  if (hits.lines.size === 0) return { unit: "statements", points: blocks };
  return { unit: "lines", points: linePoints(linesOf([...blocks, ...linePoints(hits.lines)])) };
}

/** Most tools name only a statement's first line. Its further lines ran if that one did. */
async function onLines(
  points: readonly Point[],
  lines: readonly number[],
  absolutePath: string,
  file: MeasuredFile,
): Promise<Point[]> {
  const ran = linesOf(points);
  const starts = await statementStarts(
    textOrEmpty(absolutePath),
    file,
    lines.filter((line) => !ran.has(line)),
    ran,
  );
  return linePoints(
    lines.flatMap((line): [number, boolean][] => {
      const hit = ran.get(starts.get(line) ?? line);
      return hit === undefined ? [] : [[line, hit]];
    }),
  );
}

function coverageOfFunction(measured: FunctionMeasurement, points: readonly Point[]): FunctionCoverage {
  const { name, qualifiedName, line, endLine, cyclomatic } = measured;
  const own = tally(points);
  return { name, qualifiedName, line, endLine, cyclomatic, ...own, crap: crapScore(cyclomatic, own) };
}
