import { readFileSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { loadModule } from "./lazy-modules.cjs";
import type { Code } from "./wasm-file.js";

/** Set by the build: the folder of the bundle, beside which the `.wasm` files lie. */
declare const BUNDLE_DIRECTORY: string | undefined;

export const RUNTIME_WASM = "web-tree-sitter/web-tree-sitter.wasm";

export function wasmPath(specifier: string): string {
  if (isAbsolute(specifier)) return specifier;
  if (typeof BUNDLE_DIRECTORY === "string") return join(BUNDLE_DIRECTORY, "grammars", basename(specifier));
  return loadModule()
    .createRequire(import.meta.url)
    .resolve(specifier);
}

/** What flatten.wat assembles to. */
export async function flattenerCode(): Promise<Code> {
  const path = typeof BUNDLE_DIRECTORY === "string" && join(BUNDLE_DIRECTORY, "flatten.wasm");
  if (path) return { path, code: readFileSync(path) };
  const require = loadModule().createRequire(import.meta.url);
  const source = require.resolve("./flatten.wat");
  return { path: source, code: await require("./assemble.cjs").assemble(source) };
}
