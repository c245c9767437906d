/*
 * Once a flag is changed, V8 refuses all saved bytecode: ours, and that which Node starts a thread from, which then
 * takes half as long again. So flags are set late, when the code is loaded.
 */
import { setFlagsFromString } from "node:v8";

/** Set by the starter of a hook or the CLI: the folder of what the build compiled for this Node. */
declare const COMPLEXITY_MONITOR_CODE_CACHE: string | undefined;

const V8_MAJOR = Number.parseInt(process.versions.v8);
/** That of Node 24. V8 complains on stderr of a flag that it no longer has, so mere tuning stops there. */
const NEWEST_TRIED = 13;
const WORTH_OPTIMIZING = 60_000;

/** There is none in a program that uses the library, whose JavaScript we leave alone. */
export function ownCodeCache(): string | undefined {
  return typeof COMPLEXITY_MONITOR_CODE_CACHE === "string" ? COMPLEXITY_MONITOR_CODE_CACHE : undefined;
}

/**
 * In a run of seconds or less, V8's optimizers and helper threads take up to a quarter of the time, and fresh memory
 * costs more than collecting the garbage more often does. Saved machine code is good under just these flags.
 * Returns whether they are set.
 */
export function tuneOwnProcess(): boolean {
  if (V8_MAJOR > NEWEST_TRIED || ownCodeCache() === undefined) return false;
  setFlagsFromString("--no-turbo-inlining --no-parallel-scavenge --semi-space-growth-factor=1");
  setFlagsFromString("--no-wasm-loop-unrolling --wasm-lazy-validation --allow-natives-syntax");
  if (V8_MAJOR === 11) setFlagsFromString("--interrupt-budget=1000000");
  return true;
}

/** A small file is done before optimized JavaScript would be, and the exit would wait for the compiler. */
export function tuneForOneFile(text: string): void {
  if (text.length < WORTH_OPTIMIZING && V8_MAJOR <= NEWEST_TRIED) setFlagsFromString("--no-opt");
}

/** V8's optimizing compiler spends seconds on a lexer that is not cut up, delays the exit and can run out of memory. */
export function tuneForGrammars(): void {
  // Node 24 does not apply what the first flag implies, so the others spell it out.
  setFlagsFromString("--liftoff-only --no-wasm-tier-up --no-wasm-dynamic-tiering");
}

/** Every function of a module that `make` makes is optimized at once. */
export function withAllOptimized<T>(make: () => T): T {
  setFlagsFromString("--no-liftoff --no-wasm-lazy-compilation --no-wasm-dynamic-tiering");
  const made = make();
  setFlagsFromString("--liftoff --wasm-lazy-compilation --wasm-dynamic-tiering");
  return made;
}
