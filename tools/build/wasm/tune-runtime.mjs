/*
 * Most of tree-sitter's parser is one function of 27 KB, of which valid code runs a third: the rest logs, reuses an
 * old tree or recovers from errors. With what seldom runs moved out of the large functions, V8 compiles them sooner,
 * and can afford to optimize them.
 */
import { countRuns } from "./count-runs.mjs";
import { dropUnused } from "./drop-unused.mjs";
import { Module } from "./module.mjs";
import { moveOut } from "./move-out.mjs";
import { addQuickAdvance } from "./quick-advance.mjs";
import { readStatements } from "./statements.mjs";

/** @import { Instruction } from "./instructions.mjs" */
/** @import { Statement } from "./statements.mjs" */

const LARGE_FUNCTION_BYTES = 2000;
/** Fewer take no more room than the call does. */
const MIN_STEPS = 16;
/** Runs in the parse of a sample of 4,000 lines. */
const OFTEN = 50;

/**
 * @param {Uint8Array} runtime
 * @param {Set<string>} called - of tree-sitter's API. The rest goes; the C library stays, for the grammars' scanners.
 * @returns {Promise<Uint8Array>}
 */
export async function tuneRuntime(runtime, called) {
  const module = new Module(runtime);
  const large = module.functionsLargerThan(LARGE_FUNCTION_BYTES);
  const functions = new Map(large.map((index) => [index, readStatements(module, index)]));
  const counts = await countRuns(runtime, functions);
  /** @type {(statement: Statement) => boolean} */
  const isRare = (statement) => (counts.get(statement) ?? 0) < OFTEN && statement.inner.flat().every(isRare);
  for (const [index, statements] of functions) {
    const hasRun = statements[0] && counts.get(statements[0]);
    if (hasRun) moveOut(module, index, rareRows(statements, isRare));
  }
  addQuickAdvance(module);
  dropUnused(module, (name) => !name.startsWith("ts_") || called.has(name));
  return module.toBytes();
}

/**
 * @param {Statement[]} statements
 * @param {(statement: Statement) => boolean} isRare
 * @returns {Instruction[][]}
 */
function rareRows(statements, isRare) {
  /** @type {Instruction[][]} */
  const rows = [[]];
  for (const statement of statements) {
    if (statement.isMovable && isRare(statement)) rows.at(-1)?.push(...statement.steps);
    else rows.push(...statement.inner.flatMap((body) => rareRows(body, isRare)), []);
  }
  return rows.filter(({ length }) => length >= MIN_STEPS);
}
