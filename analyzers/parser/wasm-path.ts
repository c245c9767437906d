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

/** What the build assembled from our `.wat` files. Unbundled source has none. */
export function builtCode(name: "helpers" | "sha256"): Code | undefined {
  if (typeof BUNDLE_DIRECTORY !== "string") return undefined;
  const path = join(BUNDLE_DIRECTORY, `${name}.wasm`);
  return { path, code: readFileSync(path) };
}

export async function helpersCode(): Promise<Code> {
  const built = builtCode("helpers");
  if (built) return built;
  const { assemble, HELPERS } = loadModule().createRequire(import.meta.url)("./assemble.cjs");
  return { path: "helpers.wasm", code: await assemble(HELPERS) };
}
