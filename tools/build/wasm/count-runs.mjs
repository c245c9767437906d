import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { number, spliced } from "./binary.mjs";
import { I32_ADD, I32_CONST, I32_LOAD, I32_STORE } from "./instructions.mjs";
import { Module } from "./module.mjs";

/** @import { Part } from "./binary.mjs" */
/** @import { Statement } from "./statements.mjs" */

const require = createRequire(import.meta.url);

/** Both are pinned, so every build counts the same. */
const SAMPLE = "web-tree-sitter";
const GRAMMAR = "@repomix/tree-sitter-wasms/out/tree-sitter-javascript.wasm";
const MEMORY = { initial: 512, maximum: 32_768 };
/** Far above what the sample's parse takes. */
const COUNTERS = 30 * 1024 * 1024;
/** Alignment and offset. */
const WORD = [2, 0];

/**
 * How often each statement of the runtime runs in the parse of a real file.
 * @param {Uint8Array} runtime
 * @param {Map<number, Statement[]>} functions - by index
 * @returns {Promise<Map<Statement, number>>}
 */
export async function countRuns(runtime, functions) {
  const module = new Module(runtime);
  /** @type {Statement[]} */
  const counted = [];
  for (const [index, statements] of functions) {
    const { locals, code } = module.bodyOf(index);
    const counters = statements.flatMap(withInner).map((statement) => {
      const start = statement.steps[0]?.start ?? 0;
      return { start, end: start, code: increment(COUNTERS + 4 * (counted.push(statement) - 1)) };
    });
    module.replace(index, locals, spliced(code, counters));
  }
  const counts = new Uint32Array((await parseSample(module.toBytes())).buffer, COUNTERS);
  return new Map(counted.map((statement, at) => [statement, counts[at] ?? 0]));
}

/**
 * @param {Statement} statement
 * @returns {Statement[]} in the order of the code
 */
function withInner(statement) {
  return [statement, ...statement.inner.flat().flatMap(withInner)];
}

/**
 * @param {number} address
 * @returns {Part}
 */
function increment(address) {
  const place = [I32_CONST, number(address)];
  return [place, place, I32_LOAD, WORD, I32_CONST, 1, I32_ADD, I32_STORE, WORD];
}

/**
 * @param {Uint8Array<ArrayBuffer>} wasmBinary
 * @returns {Promise<WebAssembly.Memory>}
 */
async function parseSample(wasmBinary) {
  // A copy of the package starts one runtime only.
  delete require.cache[require.resolve("web-tree-sitter")];
  /** @type {typeof import("web-tree-sitter")} */
  const { Language, Parser } = require("web-tree-sitter");
  const wasmMemory = new WebAssembly.Memory(MEMORY);
  await Parser.init({ wasmBinary, wasmMemory });
  const parser = new Parser().setLanguage(await Language.load(readFileSync(require.resolve(GRAMMAR))));
  parser.parse(readFileSync(require.resolve(SAMPLE), "utf8"), null, { progressCallback: () => false });
  return wasmMemory;
}
