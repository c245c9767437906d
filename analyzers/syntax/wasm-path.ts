import { createRequire } from "node:module";
import { basename, isAbsolute, join } from "node:path";

/** Set by the build: the folder of the bundle, beside which the `.wasm` files lie. */
declare const BUNDLE_DIRECTORY: string | undefined;

export const RUNTIME_WASM = "web-tree-sitter/web-tree-sitter.wasm";

export function wasmPath(specifier: string): string {
  if (isAbsolute(specifier)) return specifier;
  if (typeof BUNDLE_DIRECTORY === "string") return join(BUNDLE_DIRECTORY, "grammars", basename(specifier));
  return createRequire(import.meta.url).resolve(specifier);
}
