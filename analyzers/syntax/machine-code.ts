/*
 * Compiling the parser takes longer than parsing a file, and gives slow code unless it takes longer still. So the build
 * saves V8's optimized code. Node has no API for that; V8's own functions are reached by their `%` names. V8 refuses
 * code from another version, processor or set of flags, and a module is then compiled as usual.
 */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { ownCodeCache, tuneForGrammars, tuneOwnProcess, withAllOptimized } from "./v8-flags.js";
import type { Code } from "./wasm-file.js";

/** After the code comes its length, since V8 would read past the end of a file that is cut short. */
const LENGTH_BYTES = 4;

/** `mayOptimize` lets V8 optimize in the background what was not saved. A module keeps the flags it was made under. */
export function moduleOf(file: Code, mayOptimize: boolean): WebAssembly.Module {
  const saved = tuneOwnProcess() ? savedModule(file) : undefined;
  if (saved) return saved;
  if (!mayOptimize) tuneForGrammars();
  return new WebAssembly.Module(file.code);
}

export function saveMachineCode(file: Code): void {
  if (!tuneOwnProcess()) return;
  const module = withAllOptimized(() => new WebAssembly.Module(file.code));
  const code = Buffer.from(new Function("module", "return %SerializeWasmModule(module)")(module) as ArrayBuffer);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(code.length);
  const path = savedPath(file);
  writeFileSync(`${path}.part`, Buffer.concat([code, length]));
  renameSync(`${path}.part`, path);
}

function savedModule(file: Code): WebAssembly.Module | undefined {
  // The saved code leaves its bounds checks to the trap handler, and V8 does not ask whether Node has it on.
  if (/trap.handler/.test([process.env["NODE_OPTIONS"], process.execArgv].join())) return undefined;
  try {
    const saved = readFileSync(savedPath(file));
    const length = saved.length - LENGTH_BYTES;
    if (saved.readUInt32LE(length) !== length) return undefined;
    const code = saved.buffer.slice(saved.byteOffset, saved.byteOffset + length);
    return new Function("code", "wasm", "return %DeserializeWasmModule(code, wasm)")(code, file.code);
  } catch {
    return undefined;
  }
}

function savedPath({ path, code }: Code): string {
  return `${ownCodeCache()}/${basename(path)}-${code.length}`;
}
