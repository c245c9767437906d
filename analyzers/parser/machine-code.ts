/*
 * Compiling the parser takes longer than parsing a file, and gives slow code unless it takes longer still. So the build
 * saves V8's optimized code. Node has no API for that; V8's own functions are reached by their `%` names. V8 refuses
 * code from another version, processor or set of flags, and a module is then compiled as usual.
 */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { Script } from "node:vm";
import { mayTune, ownCodeCache, setFlags, tuneForGrammars, tuneOwnProcess } from "./v8-flags.js";
import { readSized, sized, type Code } from "./wasm-file.js";

type Flags = "default" | "tuned";

interface Natives {
  save: (module: WebAssembly.Module) => ArrayBuffer;
  restore: (saved: ArrayBuffer, wasm: Uint8Array) => WebAssembly.Module | undefined;
}

/** Under the default flags this is a syntax error, but its saved bytecode runs. */
const NATIVES = `({
  save: (function (module) { return %SerializeWasmModule(module); }),
  restore: (function (saved, wasm) { return %DeserializeWasmModule(saved, wasm); }),
})`;
/** From this much code on, it pays to let V8 optimize in the background. */
const BULK_BYTES = 2_000_000;

let natives: Natives | undefined;

/** `batchBytes` is how much code the module is to parse. */
export function moduleOf(file: Code, batchBytes = 0): WebAssembly.Module {
  const untuned = restored(file, "default");
  if (untuned) return untuned;
  // Another thread may be halfway through the same.
  tuneOwnProcess();
  const tuned = restored(file, "tuned");
  if (tuned) return tuned;
  // A module keeps the flags that it was made under.
  if (batchBytes < BULK_BYTES) tuneForGrammars();
  return new WebAssembly.Module(file.code);
}

/** For a process of its own, in which no flag is set yet. */
export function saveMachineCode(files: readonly Code[]): void {
  if (!mayTune()) return;
  setFlags("--allow-natives-syntax --no-liftoff --no-wasm-lazy-compilation --no-wasm-dynamic-tiering");
  setFlags("--no-wasm-loop-unrolling");
  const script = new Script(NATIVES);
  const modules = new Map(files.map((file) => [file, new WebAssembly.Module(file.code)]));
  setFlags("--no-allow-natives-syntax --liftoff --wasm-lazy-compilation --wasm-dynamic-tiering --wasm-loop-unrolling");
  const bytecode = script.createCachedData();
  const { save } = script.runInThisContext() as Natives;
  for (const flags of ["default", "tuned"] as const) {
    if (flags === "tuned") tuneOwnProcess();
    for (const [file, module] of modules) writeFileSync(savedPath(file, flags), sized(save(module)));
  }
  // Last, so that a hook which runs meanwhile uses none of the others.
  writeFileSync(nativesPath(), bytecode);
}

export function restored(file: Code, flags: Flags): WebAssembly.Module | undefined {
  // The saved code leaves its bounds checks to the trap handler, and V8 does not ask whether Node has that on.
  if (!mayTune() || /trap.handler/.test([process.env["NODE_OPTIONS"], process.execArgv].join())) return undefined;
  try {
    natives ??= new Script(NATIVES, { cachedData: readFileSync(nativesPath()) }).runInThisContext() as Natives;
    return natives.restore(readSized(savedPath(file, flags)), file.code);
  } catch {
    return undefined;
  }
}

function savedPath({ path, code }: Code, flags: Flags): string {
  return `${ownCodeCache()}/${basename(path)}-${code.length}-${flags}`;
}

/** Nothing is restored without this file. Its name tells two builds of one Node version apart, which V8 does not. */
function nativesPath(): string {
  return `${ownCodeCache()}/natives-${statSync(process.execPath).size}`;
}
