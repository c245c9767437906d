import { list, number, Reader, upTo } from "./binary.mjs";

/** @import { Part } from "./binary.mjs" */

/**
 * @typedef {object} Instruction
 * @property {number} op
 * @property {number} operand - the first number after it
 * @property {number} change - to the height of the stack, apart from what its type adds
 * @property {number} start - its offset in the code
 * @property {number} end
 * @property {number} depth - how many blocks it is in; an `end` is in the one that it closes
 * @property {number[]} [labels] - where a branch may go: 0 is the innermost block
 */

export const UNREACHABLE = 0x00;
export const BLOCK = 0x02;
const LOOP = 0x03;
export const IF = 0x04;
export const ELSE = 0x05;
export const END = 0x0b;
export const BR = 0x0c;
export const BR_IF = 0x0d;
export const BR_TABLE = 0x0e;
export const RETURN = 0x0f;
export const CALL = 0x10;
export const CALL_INDIRECT = 0x11;
export const DROP = 0x1a;
export const LOCAL_GET = 0x20;
export const LOCAL_SET = 0x21;
export const LOCAL_TEE = 0x22;
export const GLOBAL_GET = 0x23;
export const GLOBAL_SET = 0x24;
export const I32_LOAD = 0x28;
export const I32_LOAD8_U = 0x2d;
export const I32_LOAD16_U = 0x2f;
export const I32_STORE = 0x36;
export const I32_CONST = 0x41;
export const I64_CONST = 0x42;
const F64_CONST = 0x44;
export const I32_EQ = 0x46;
export const I32_NE = 0x47;
export const I32_GE_U = 0x4f;
export const I32_ADD = 0x6a;
export const I32_SUB = 0x6b;
export const I32_SHR_U = 0x76;
const PREFIX = 0xfc;
const [MEMORY_COPY, MEMORY_FILL] = [0xfc0a, 0xfc0b];
export const I32 = 0x7f;
export const NO_RESULT = 0x40;

/**
 * The first and last of a range of operations, how many numbers follow each, and how it changes the height of the
 * stack, apart from what its type adds. Tree-sitter needs no others.
 */
const OPERATIONS = /** @type {const} */ ([
  [0x00, 0x01, 0, 0],
  [BLOCK, LOOP, 1, 0],
  [IF, IF, 1, -1],
  [ELSE, ELSE, 0, 0],
  [END, END, 0, 0],
  [BR, BR, 1, 0],
  [BR_IF, BR_TABLE, 1, -1],
  [RETURN, RETURN, 0, 0],
  [CALL, CALL, 1, 0],
  [CALL_INDIRECT, CALL_INDIRECT, 2, -1],
  [DROP, DROP, 0, -1],
  [0x1b, 0x1b, 0, -2],
  [LOCAL_GET, LOCAL_GET, 1, 1],
  [LOCAL_SET, LOCAL_SET, 1, -1],
  [LOCAL_TEE, LOCAL_TEE, 1, 0],
  [GLOBAL_GET, GLOBAL_GET, 1, 1],
  [GLOBAL_SET, GLOBAL_SET, 1, -1],
  [I32_LOAD, 0x35, 2, 0],
  [I32_STORE, 0x3e, 2, -2],
  [0x3f, 0x3f, 1, 1],
  [I32_CONST, I64_CONST, 1, 1],
  [F64_CONST, F64_CONST, 0, 1],
  [0x45, 0x45, 0, 0],
  [I32_EQ, I32_GE_U, 0, -1],
  [0x50, 0x50, 0, 0],
  [0x51, 0x66, 0, -1],
  [0x67, 0x69, 0, 0],
  [I32_ADD, 0x78, 0, -1],
  [0x79, 0x7b, 0, 0],
  [0x7c, 0x8a, 0, -1],
  [0x99, 0x9f, 0, 0],
  [0xa0, 0xa6, 0, -1],
  [0xa7, 0xc4, 0, 0],
  [0xfc00, 0xfc07, 0, 0],
  [MEMORY_COPY, MEMORY_COPY, 2, -3],
  [MEMORY_FILL, MEMORY_FILL, 1, -3],
]);
const BY_OP = new Map(
  OPERATIONS.flatMap(([first, last, operands, change]) =>
    upTo(last - first + 1).map((offset) => [first + offset, { operands, change }]),
  ),
);

/**
 * @param {Uint8Array} code
 * @returns {Instruction[] | undefined} nothing if it has an operation that is not known here
 */
export function readInstructions(code) {
  const reader = new Reader(code);
  const instructions = [];
  for (let depth = 0; !reader.isDone;) {
    const instruction = readInstruction(reader, depth);
    if (!instruction) return undefined;
    instructions.push(instruction);
    if (opensBlock(instruction)) depth++;
    if (instruction.op === END) depth--;
  }
  return instructions;
}

/**
 * @param {Reader} reader
 * @param {number} depth
 * @returns {Instruction | undefined}
 */
function readInstruction(reader, depth) {
  const [start, first] = [reader.at, reader.byte()];
  const op = first === PREFIX ? (first << 8) + reader.number() : first;
  const known = BY_OP.get(op);
  if (!known) return undefined;
  const operand = known.operands > 0 ? reader.number() : 0;
  if (known.operands > 1) reader.number();
  if (op === F64_CONST) reader.at += Float64Array.BYTES_PER_ELEMENT;
  /** @type {number[] | undefined} */
  let labels = op === BR || op === BR_IF ? [operand] : undefined;
  if (op === BR_TABLE) labels = upTo(operand + 1).map(() => reader.number());
  return { op, operand, change: known.change, start, end: reader.at, depth, labels };
}

/**
 * @param {Instruction} instruction
 * @returns {boolean}
 */
export function opensBlock({ op }) {
  return op >= BLOCK && op <= IF;
}

/**
 * @param {Instruction} instruction
 * @returns {number[]} the depths of the blocks that it may branch to
 */
export function targetsOf({ depth, labels = [] }) {
  return labels.map((label) => depth - label);
}

/**
 * @param {Instruction[]} steps
 * @param {number[]} operations
 * @returns {number[]}
 */
export function localsOf(steps, operations) {
  return [...new Set(steps.filter((step) => operations.includes(step.op)).map(({ operand }) => operand))];
}

/**
 * @param {number} count
 * @returns {Part}
 */
export function blocks(count) {
  return upTo(count).map(() => [BLOCK, NO_RESULT]);
}

/**
 * Puts code in blocks, and leaves on the stack the label of the one that it left.
 * @param {number} count
 * @param {Part} code
 * @returns {Part}
 */
export function numberingExits(count, code) {
  const ends = upTo(count).map((exit) => [END, I32_CONST, number(exit), branch(BR, [count - 1 - exit])]);
  return [BLOCK, I32, blocks(count), code, ends, END];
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
 * A branch in code that has moved.
 * @param {Instruction} step
 * @param {number} depth - that of the block that the code was in
 * @param {number[]} around - the depths that the blocks around its new place stand for, from the inside out
 * @returns {Part}
 */
export function movedBranch(step, depth, around) {
  const ownBlocks = step.depth - depth;
  const moved = step.labels?.map((label) =>
    label < ownBlocks ? label : ownBlocks + around.indexOf(step.depth - label),
  );
  return branch(step.op, moved ?? []);
}
