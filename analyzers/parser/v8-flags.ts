/*
 * Once a flag is changed, V8 refuses all saved bytecode: ours, and that which Node starts a thread from, which then
 * takes half as long again. So flags are set late, when the code is loaded.
 */
import { loadV8 } from "./lazy-modules.cjs";

/** Set by the starter of a hook or the CLI: the folder of what the build compiled for this Node. */
declare const COMPLEXITY_MONITOR_CODE_CACHE: string | undefined;

const V8_MAJOR = Number.parseInt(process.versions.v8);
/** That of Node 24. V8 complains on stderr of a flag that it no longer has, so mere tuning stops there. */
const NEWEST_TRIED = 13;
const [NODE_MAJOR = 0, NODE_MINOR = 0] = process.versions.node.split(".").map(Number);
/** It is V8's quicker optimizer, which Node 22.9 turned off again. */
const HAS_MAGLEV = NODE_MAJOR > 22 || (NODE_MAJOR === 22 && NODE_MINOR < 9);
/** By its V8, since Electron pairs Node 20 with later ones. */
const IS_NODE_20 = process.versions.v8.startsWith("11.3.");
const WORTH_OPTIMIZING = 60_000;

let isTuned = false;

type FlagSetter = Pick<ReturnType<typeof loadV8>, "setFlagsFromString">;

export function setFlags(flags: string): void {
  (bareFlagSetter() ?? loadV8()).setFlagsFromString(flags);
}

/** node:v8 loads all of Node's streams. Node 20, which changes no more, has a deprecated way around that. */
function bareFlagSetter(): FlagSetter | undefined {
  if (!IS_NODE_20 || ownCodeCache() === undefined) return undefined;
  try {
    Reflect.set(process, "noDeprecation", true);
    return (process as unknown as { binding: (name: string) => FlagSetter }).binding("v8");
  } catch {
    return undefined;
  }
}

/** There is none in a program that uses the library, whose JavaScript we leave alone. */
export function ownCodeCache(): string | undefined {
  return typeof COMPLEXITY_MONITOR_CODE_CACHE === "string" ? COMPLEXITY_MONITOR_CODE_CACHE : undefined;
}

export function mayTune(): boolean {
  return V8_MAJOR <= NEWEST_TRIED && ownCodeCache() !== undefined;
}

/**
 * In a run of seconds or less, V8's optimizers cost more than they gain, unless they do less. The last flag is for
 * machine-code.ts. None is the collector's: changing some of those in a running process crashes V8.
 */
export function tuneOwnProcess(): void {
  if (isTuned || ownCodeCache() === undefined) return;
  isTuned = true;
  // Node hangs at its exit if one of these compilers is then waiting in the background for a garbage collection.
  if (HAS_MAGLEV) setFlags("--no-maglev --no-baseline-batch-compilation");
  if (!mayTune()) return;
  setFlags("--no-turbo-inlining");
  if (IS_NODE_20) setFlags("--interrupt-budget=1000000");
  setFlags("--no-wasm-loop-unrolling --wasm-lazy-validation --allow-natives-syntax");
}

/** A small file is done before optimized JavaScript would be, and the exit waits for it. Node 22 would not begin. */
export function tuneForOneFile(text: string): void {
  if (HAS_MAGLEV) tuneOwnProcess();
  if (text.length >= WORTH_OPTIMIZING || NODE_MAJOR === 22 || !mayTune()) return;
  setFlags("--no-opt --no-regexp-tier-up --no-baseline-batch-compilation --no-lazy-feedback-allocation");
}

/** V8's optimizing compiler spends seconds on a lexer that is not cut up, delays the exit and can run out of memory. */
export function tuneForGrammars(): void {
  // Node 24 does not apply what the first flag implies, so the others spell it out.
  setFlags("--liftoff-only --no-wasm-tier-up --no-wasm-dynamic-tiering");
}
