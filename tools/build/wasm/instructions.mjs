import { list, number, Reader } from "./binary.mjs";

/** @import { Part } from "./binary.mjs" */

/**
 * @typedef {object} Instruction
 * @property {number} op
 * @property {number} start - its offset in the code
 * @property {number} end
 * @property {number} depth - how many blocks it is in; an `end` is in the one that it closes
 * @property {number[]} [labels] - where a branch may go: 0 is the innermost block
 */

export const BLOCK = 0x02;
const IF = 0x04;
export const END = 0x0b;
export const BR = 0x0c;
export const BR_IF = 0x0d;
export const BR_TABLE = 0x0e;
export const RETURN = 0x0f;
export const CALL = 0x10;
export const LOCAL_GET = 0x20;
export const LOCAL_SET = 0x21;
export const I32_CONST = 0x41;
export const I32_SUB = 0x6b;
export const I32_SHR_U = 0x76;
export const I32 = 0x7f;
export const NO_RESULT = 0x40;

/** The first and last of a range of operations, and how many numbers follow each. Integer code needs no others. */
const OPERANDS = /** @type {const} */ ([
  [0x00, 0x01, 0],
  [0x02, 0x04, 1],
  [0x05, 0x05, 0],
  [0x0b, 0x0b, 0],
  [0x0f, 0x0f, 0],
  [0x10, 0x10, 1],
  [0x11, 0x11, 2],
  [0x1a, 0x1b, 0],
  [0x20, 0x24, 1],
  [0x28, 0x3e, 2],
  [0x41, 0x42, 1],
  [0x45, 0xc4, 0],
]);
const OPERAND_COUNTS = Array.from(
  { length: 256 },
  (_, op) => OPERANDS.find(([first, last]) => op >= first && op <= last)?.[2],
);

/**
 * @param {Uint8Array} code
 * @returns {Instruction[] | undefined} nothing if it has an operation that is not known here
 */
export function readInstructions(code) {
  const reader = new Reader(code);
  const instructions = [];
  for (let depth = 0; !reader.isDone;) {
    const [start, op] = [reader.at, reader.byte()];
    const labels = readLabels(reader, op);
    if (!labels && !skipOperands(reader, op)) return undefined;
    instructions.push({ op, start, end: reader.at, depth, labels });
    if (op >= BLOCK && op <= IF) depth++;
    if (op === END) depth--;
  }
  return instructions;
}

/**
 * @param {number} op
 * @param {number[]} labels - of a table, the last is the default
 * @returns {Part}
 */
export function branch(op, labels) {
  const encoded = labels.map(number);
  return op === BR_TABLE ? [op, list(encoded.slice(0, -1)), encoded.slice(-1)] : [op, encoded];
}

/**
 * @param {Reader} reader
 * @param {number} op
 * @returns {number[] | undefined}
 */
function readLabels(reader, op) {
  if (op === BR_TABLE) return [...reader.list(() => reader.number()), reader.number()];
  return op === BR || op === BR_IF ? [reader.number()] : undefined;
}

/**
 * @param {Reader} reader
 * @param {number} op
 * @returns {boolean}
 */
function skipOperands(reader, op) {
  const count = OPERAND_COUNTS[op];
  for (let left = count ?? 0; left > 0; left--) reader.number();
  return count !== undefined;
}
