/*
 * Once a flag is changed, V8 refuses all saved bytecode: ours, and that which Node starts a thread from, which then
 * takes half as long again. So flags are set late, when the code is loaded.
 */
import { setFlagsFromString } from "node:v8";

export interface Workload {
  /** How much code is to be measured with this text. */
  batchBytes?: number | undefined;
  /** The CLI says so. The library leaves its host's JavaScript alone. */
  ownsProcess?: boolean | undefined;
}

const V8_MAJOR = Number.parseInt(process.versions.v8);
/** That of Node 24. V8 complains on stderr of a flag that it no longer has, so mere tuning stops there. */
const NEWEST_TRIED = 13;
const WORTH_OPTIMIZING = 60_000;
const SCAN_BYTES = 300_000;
const BULK_BYTES = 2_000_000;
/** Fresh memory costs more than collecting the garbage more often does. */
const SMALL_YOUNG_HEAP = "--semi-space-growth-factor=1";

function tune(flags: string): void {
  if (V8_MAJOR <= NEWEST_TRIED) setFlagsFromString(flags);
}

/** V8's optimizing compiler spends seconds on a grammar's lexer, delays the exit and can run out of memory. */
export function tuneForGrammars(): void {
  // Node 24 does not apply what the first flag implies, so the others spell it out.
  setFlagsFromString("--liftoff-only --no-wasm-tier-up --no-wasm-dynamic-tiering");
}

/** A small file is done before optimized JavaScript would be, and the exit would wait for the compiler. */
export function tuneForOneFile(text: string): void {
  if (text.length < WORTH_OPTIMIZING) tune(`--no-opt --wasm-lazy-validation ${SMALL_YOUNG_HEAP}`);
}

/** A module keeps the flags that it was made under, and in bulk it pays to let V8 optimize the runtime. */
export function tuneAround(startRuntime: () => void, { batchBytes = 0, ownsProcess }: Workload): void {
  if (batchBytes < BULK_BYTES) tuneForGrammars();
  startRuntime();
  tuneForGrammars();
  if (ownsProcess && batchBytes >= SCAN_BYTES) tuneForScan();
}

/** In a scan of seconds or less, V8's optimizers and helper threads take up to a quarter of the time. They do less. */
export function tuneForScan(): void {
  tune(`--no-turbo-inlining --no-wasm-loop-unrolling --no-parallel-scavenge ${SMALL_YOUNG_HEAP}`);
  if (V8_MAJOR === 11) tune("--interrupt-budget=1000000");
}
