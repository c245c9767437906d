import { readFileSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import { loadModule } from "./lazy-modules.cjs";

/** Set by the build: the folder of the bundle, beside which the `.wasm` files lie. */
declare const BUNDLE_DIRECTORY: string | undefined;

/** A compiled module, with the room that it asks of its linker. */
export interface WasmFile {
  module: WebAssembly.Module;
  memoryBytes: number;
  memoryAlignment: number;
  tableSlots: number;
}

/** The id of the part of a `dylink.0` section that holds those sizes. */
const MEMORY_INFO = 1;

/** `specifier` is an absolute path, or names a file in a package. The build copies the latter to dist/grammars/. */
export function wasmPath(specifier: string): string {
  if (isAbsolute(specifier)) return specifier;
  if (typeof BUNDLE_DIRECTORY === "string") return join(BUNDLE_DIRECTORY, "grammars", basename(specifier));
  return loadModule()
    .createRequire(import.meta.url)
    .resolve(specifier);
}

export function openWasm(specifier: string): WasmFile {
  const path = wasmPath(specifier);
  const module = compile(path);
  const [section = new ArrayBuffer(0)] = WebAssembly.Module.customSections(module, "dylink.0");
  const [kind, _length, memoryBytes = 0, alignmentBits = 0, tableSlots = 0] = numbersIn(new Uint8Array(section));
  if (kind !== MEMORY_INFO) {
    throw new Error(`${path} is not a grammar built by a recent tree-sitter: it has no dylink.0 section`);
  }
  return { module, memoryBytes, memoryAlignment: 2 ** alignmentBits, tableSlots };
}

/** Our own flatten.wat. The build assembles it; source that runs unbundled, as in the tests, does so here. */
export async function flattenCode(): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof BUNDLE_DIRECTORY === "string") return readFileSync(join(BUNDLE_DIRECTORY, "flatten.wasm"));
  const { assembleFlatten } = loadModule().createRequire(import.meta.url)("./assemble.cjs");
  return assembleFlatten();
}

function compile(path: string): WebAssembly.Module {
  const bytes = readFileSync(path);
  try {
    return new WebAssembly.Module(bytes);
  } catch (error) {
    throw new Error(`${path} is damaged or is not WebAssembly: ${(error as Error).message}`, { cause: error });
  }
}

/** Reads unsigned LEB128 numbers: seven bits a byte, lowest first, and the top bit set in all but the last byte. */
function* numbersIn(bytes: Uint8Array): Generator<number> {
  let [value, scale] = [0, 1];
  for (const byte of bytes) {
    value += (byte & 127) * scale;
    scale *= 128;
    if (byte >= 128) continue;
    yield value;
    [value, scale] = [0, 1];
  }
}
