import { list, number, Reader, sized, upTo } from "./binary.mjs";
import { CALL, END, readInstructions, UNREACHABLE } from "./instructions.mjs";

/** @import { Module } from "./module.mjs" */

const [EXPORTS, START, ELEMENTS] = [7, 8, 9];
const FUNCTION = 0;

/**
 * Takes out exports, and empties the functions that nothing then reaches.
 * @param {Module} module
 * @param {(name: string) => boolean} isKept
 * @returns {void}
 */
export function dropUnused(module, isKept) {
  const kept = module.itemsOf(EXPORTS, readExport).filter(({ name }) => isKept(Buffer.from(name).toString()));
  module.setSection(EXPORTS, list(kept.map(({ name, kind, index }) => [sized(name), kind, number(index)])));
  const reached = new Set([
    ...kept.filter(({ kind }) => kind === FUNCTION).map(({ index }) => index),
    ...module.itemsOf(ELEMENTS, readElements).flat(),
    ...module.sections.filter(({ id }) => id === START).map(({ content }) => new Reader(content).number()),
  ]);
  for (const index of reached) for (const callee of calleesOf(module, index)) reached.add(callee);
  for (const index of upTo(module.types.length).slice(module.imported)) {
    if (!reached.has(index)) module.replace(index, [], [UNREACHABLE, END]);
  }
}

/**
 * @param {Module} module
 * @param {number} index
 * @returns {number[]}
 */
function calleesOf(module, index) {
  const steps = index < module.imported ? [] : readInstructions(module.bodyOf(index).code);
  if (!steps) throw new Error(`function ${index} of a WebAssembly module has an operation that is not known here`);
  return steps.filter(({ op }) => op === CALL).map(({ operand }) => operand);
}

/**
 * @param {Reader} reader
 * @returns {{ name: Uint8Array, kind: number, index: number }}
 */
function readExport(reader) {
  return { name: reader.sized(), kind: reader.byte(), index: reader.number() };
}

/**
 * @param {Reader} reader
 * @returns {number[]} the functions that it puts in the table
 */
function readElements(reader) {
  const [form, _operation, _base, end] = upTo(4).map(() => reader.number());
  if (form !== 0 || end !== END)
    throw new Error("a WebAssembly module fills its table in a way that is not known here");
  return reader.list(() => reader.number());
}
