import { drawablesIn, type Drawable } from "../../analyzers/flow/flow.js";
import { Unmeasurable } from "../../analyzers/measurement.js";
import type { MeasuredFile } from "../../findings/summary.js";
import { cachedValue } from "../../project/measure/cached-value.js";
import type { ScanOptions } from "../../project/scan.js";
import { packFlow, type PackedFlow } from "./packed-flow.js";

/** The graphs of a file's wanted functions, in order; `null` for one that has no decision or cannot be drawn. */
export function flowsIn(
  { path, language }: MeasuredFile,
  text: string,
  isWanted: readonly boolean[],
  options: ScanOptions,
): Promise<(PackedFlow | null)[]> {
  return cachedValue(["flows", path, language, isWanted.join(), text], options, async () => {
    const drawables = await drawablesIn(text, path, { language });
    return drawables.filter((_, at) => isWanted[at]).map(flowOf);
  }).catch((error: unknown) => {
    if (error instanceof Unmeasurable) return [];
    throw error;
  });
}

function flowOf({ measurement, graph }: Drawable): PackedFlow | null {
  try {
    return measurement.cyclomatic > 1 ? packFlow(graph()) : null;
  } catch (error) {
    if (error instanceof Unmeasurable) return null;
    throw error;
  }
}
