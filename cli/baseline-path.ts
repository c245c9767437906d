import { join, resolve } from "node:path";
import { BASELINE_FILE } from "../findings/baseline/baseline-file.js";

export { BASELINE_FILE };

/** `typed` is the value of `--baseline`. */
export function baselinePath(root: string, typed: string | undefined): string {
  return typed === undefined ? join(root, BASELINE_FILE) : resolve(typed);
}
