/*
 * The only V8 flags that we set. Each prevents a hang or a compile of seconds, and test/external/node-versions/ checks
 * on Node 20, 22 and 24 that it still takes effect. They are set just before the first grammar loads, because Node
 * loads its own modules more slowly once any flag has changed.
 */
import { loadV8 } from "./lazy-modules.cjs";

/** Set by the build: true in the hooks and the CLI, and false in the library. */
declare const IS_OWN_PROCESS: boolean | undefined;

const [NODE_MAJOR = 0, NODE_MINOR = 0] = process.versions.node.split(".").map(Number);
/** Maglev is one of V8's JavaScript compilers. Node 22 had it on until 22.9, and Node 23 turned it on again. */
const HAS_MAGLEV = NODE_MAJOR > 22 || (NODE_MAJOR === 22 && NODE_MINOR < 9);

let isMuchCodeExpected = false;

/** Called before the first parse of a large batch. It does not reach a hook's parser, which is bundled apart. */
export function expectMuchCode(): void {
  isMuchCodeExpected = true;
}

/**
 * Compiles tree-sitter's runtime, and keeps V8's optimizing compiler off every module after it. A grammar's lexer is
 * one function of up to 435 KB: that compiler takes seconds over it, delays the exit and can run out of memory. Over
 * the runtime it takes a third of a second, which only a large batch wins back.
 */
export function compileRuntime<Compiled>(compile: () => Compiled): Compiled {
  // A module keeps the settings that it was compiled under.
  const optimizable = isMuchCodeExpected ? compile() : undefined;
  // Node 24 does not apply what the first flag implies, so the other two spell it out.
  loadV8().setFlagsFromString("--liftoff-only --no-wasm-tier-up --no-wasm-dynamic-tiering");
  return optimizable ?? compile();
}

/**
 * Node hangs at its exit if Maglev or Sparkplug is then waiting in the background for a garbage collection:
 * https://github.com/nodejs/node/issues/54918. In a program that only uses our library, that is not ours to decide.
 */
export function preventHangAtExit(): void {
  if (typeof IS_OWN_PROCESS !== "boolean" || !IS_OWN_PROCESS || !HAS_MAGLEV) return;
  loadV8().setFlagsFromString("--no-maglev --no-baseline-batch-compilation");
}
