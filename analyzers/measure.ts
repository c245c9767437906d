import type { MetricRecipes } from "./custom-metric.js";
import { callsOf } from "./engine/file-calls.js";
import { addFullMetrics } from "./engine/full-metrics.js";
import { scoreSection, type ScoredSection } from "./engine/section.js";
import { Unmeasurable, type Detail, type FileMeasurement, type Skipped } from "./measurement.js";
import { parseFile, type ParsedFile, type ParseOptions } from "./parse-file.js";

// The parts of a hook share this module and so its grammars (see tools/build/bundle.mjs): import `parseFile` from here.
export { parseFile, type ParseOptions };

export interface MeasureOptions extends ParseOptions {
  detail?: Detail | undefined;
  metrics?: MetricRecipes | undefined;
}

/** The result depends on the text, its language, the path's extension and the options alone. */
export async function measureText(
  text: string,
  path: string,
  options: MeasureOptions = {},
): Promise<FileMeasurement | Skipped> {
  try {
    return await measureParsed(await parseFile(text, path, options), options);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return { skipped: "the parser crashed on it", transient: true };
    if (!(error instanceof Unmeasurable)) throw error;
    return error.transient ? { skipped: error.message, transient: true } : { skipped: error.message };
  }
}

async function measureParsed(
  { language, sections }: ParsedFile,
  { detail, metrics }: MeasureOptions,
): Promise<FileMeasurement> {
  let scored = sections.map(scoreSection);
  const file = coreOf(language, scored);
  if (metrics) scored = (await import("./custom/add-custom-metrics.js")).addCustomMetrics(file, scored, metrics);
  file.functions = scored.flatMap((section) => [...section.listed.values()]);
  if (detail === "full") addFullMetrics(file, scored);
  if (detail === "calls") file.calls = callsOf(file, scored);
  if (detail === "structure") await (await import("./add-structure.js")).addStructure(file, scored);
  return file;
}

function coreOf(language: string, scored: readonly ScoredSection[]): FileMeasurement {
  const unparsed = scored.flatMap(({ source }) => source.unparsed);
  const file: FileMeasurement = {
    language,
    status: unparsed.length === 0 ? "ok" : "partial",
    length: scored.reduce((sum, section) => sum + section.lines.total, 0),
    functions: [],
  };
  if (unparsed.length > 0) file.unparsed = unparsed;
  if (scored.some((section) => section.ignoreFile)) file.ignoreFile = true;
  const testLines = scored.reduce((sum, section) => sum + section.testLines, 0);
  if (testLines > 0) file.testLines = testLines;
  return file;
}
