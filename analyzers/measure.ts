import { addFullMetrics } from "./engine/full-metrics.js";
import { scoreSection } from "./engine/section.js";
import { Unmeasurable, type Detail, type FileMeasurement, type Skipped } from "./measurement.js";
import { parseFile, type ParsedFile, type ParseOptions } from "./parse-file.js";

// The parts of a hook share this module and so its grammars (see tools/build/bundle.mjs): import `parseFile` from here.
export { parseFile, type ParseOptions };

export interface MeasureOptions extends ParseOptions {
  detail?: Detail | undefined;
}

/** The result depends on the text, its language and the path's extension alone. */
export async function measureText(
  text: string,
  path: string,
  options: MeasureOptions = {},
): Promise<FileMeasurement | Skipped> {
  try {
    return await measureParsed(await parseFile(text, path, options), options.detail ?? "core");
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return { skipped: "the parser crashed on it", transient: true };
    if (!(error instanceof Unmeasurable)) throw error;
    return error.transient ? { skipped: error.message, transient: true } : { skipped: error.message };
  }
}

async function measureParsed({ language, sections }: ParsedFile, detail: Detail): Promise<FileMeasurement> {
  const scored = sections.map(scoreSection);
  const unparsed = sections.flatMap((section) => section.unparsed);
  const file: FileMeasurement = {
    language,
    status: unparsed.length === 0 ? "ok" : "partial",
    length: scored.reduce((sum, section) => sum + section.lines.total, 0),
    functions: scored.flatMap((section) => [...section.listed.values()]),
  };
  if (unparsed.length > 0) file.unparsed = unparsed;
  if (scored.some((section) => section.ignoreFile)) file.ignoreFile = true;
  const testLines = scored.reduce((sum, section) => sum + section.testLines, 0);
  if (testLines > 0) file.testLines = testLines;
  if (detail === "full") addFullMetrics(file, scored);
  if (detail === "structure") await (await import("./add-structure.js")).addStructure(file, scored);
  return file;
}
