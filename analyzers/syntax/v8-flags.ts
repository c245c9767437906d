import { setFlagsFromString } from "node:v8";

const V8_MAJOR = Number.parseInt(process.versions.v8);
/** That of Node 24. V8 complains on stderr of a flag that it no longer has, so mere tuning stops there. */
const NEWEST_TRIED = 13;
const WORTH_OPTIMIZING = 60_000;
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

/** The functions that `firstCalls` reaches for the first time are never optimized. */
export function keepUnoptimized(firstCalls: () => void): void {
  // Function 0 is an import, so the filter lets none through.
  tune("--wasm-tier-up-filter=0");
  firstCalls();
  tune("--wasm-tier-up-filter=-1");
}

/** A small file is done before optimized JavaScript would be, and the exit would wait for the compiler. */
export function tuneForOneFile(text: string): void {
  if (text.length < WORTH_OPTIMIZING) tune(`--no-opt --wasm-lazy-validation ${SMALL_YOUNG_HEAP}`);
}

/**
 * In a scan of seconds or less, V8's optimizing compiler takes up to a quarter of the time, so it is made to do
 * less. This is for the CLI: the library leaves its host's JavaScript alone.
 */
export function tuneForLargeScan(): void {
  tune(`--no-turbo-inlining ${SMALL_YOUNG_HEAP}${V8_MAJOR === 11 ? " --interrupt-budget=1000000" : ""}`);
}
