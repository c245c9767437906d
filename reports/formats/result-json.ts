import type { Ranking } from "../../insights/ranking.js";
import type { ScanResult } from "../../findings/scan-result.js";
import type { MeasuredFile } from "../../findings/summary.js";
import { renderJson } from "../json.js";
import type { CheckReport, Output, ScanReport } from "../report.js";

/** Nobody reads more than this by eye, and indenting it nearly doubles its size. */
const MAX_INDENTED_FUNCTIONS = 2000;
const PIECE_LENGTH = 32 * 1024;

export function renderScan({ result, ranking, distribution }: ScanReport): Output {
  const whole = { ...result, distribution };
  if (!ranking) return result.summary.functions > MAX_INDENTED_FUNCTIONS ? inPieces(whole) : renderJson(whole);
  const rows = ranking.rows.map(({ file, unit, rank, context, values }) => ({
    path: file.path,
    ...(unit && { cell: unit.cell, line: unit.line, function: unit.qualifiedName }),
    rank,
    context,
    ...values,
  }));
  return renderJson({ ...result, files: narrowed(result.files, ranking), ranking: rows, distribution });
}

export function renderCheck({ result }: CheckReport): string {
  return renderJson(result);
}

/** The same as `JSON.stringify`, but for strings of megabytes, each copy of which costs more than making it. */
function* inPieces({ schemaVersion, files, ...rest }: ScanResult): Generator<string> {
  let piece = `{"schemaVersion":${schemaVersion},"files":[`;
  for (const [index, file] of files.entries()) {
    piece += (index === 0 ? "" : ",") + JSON.stringify(file);
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  yield `${piece}],${JSON.stringify(rest).slice(1)}\n`;
}

function narrowed(files: readonly MeasuredFile[], { of, rows }: Ranking): MeasuredFile[] {
  const listed = new Set(rows.map(({ file, unit }) => unit ?? file));
  if (of === "file") return files.filter((file) => listed.has(file));
  return files.map((file) => ({ ...file, functions: file.functions.filter((unit) => listed.has(unit)) }));
}
