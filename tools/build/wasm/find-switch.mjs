import { BLOCK, BR, BR_TABLE, END, NO_RESULT, readInstructions, RETURN, targetsOf } from "./instructions.mjs";

/** @import { Instruction } from "./instructions.mjs" */

/**
 * A compiled `switch`: nested blocks around a branch table, with a case after each block's end. A block is known by
 * its depth, and so is the case that follows it. No case in `cases` returns or leads to another.
 * @typedef {object} Switch
 * @property {Uint8Array} before - the code up to the blocks of the cases
 * @property {Uint8Array} selector
 * @property {number[]} targets - by value; the last is the default
 * @property {Map<number, Instruction[]>} cases
 * @property {number} depth - that of the block around it all, whose end `after` starts with
 * @property {Uint8Array} after
 */

/**
 * @param {Uint8Array} code
 * @returns {Switch | undefined} the one with the largest table
 */
export function findSwitch(code) {
  const all = readInstructions(code) ?? [];
  const [table] = all.filter(({ op }) => op === BR_TABLE).sort((a, b) => b.end - b.start - (a.end - a.start));
  if (!table) return undefined;
  const at = all.indexOf(table);
  const opened = all.findLastIndex(({ depth }, index) => index < at && depth !== table.depth) + 1;
  const outside = all.findLastIndex((step, index) => index < opened && !opensPlainBlock(step));
  const selector = all.slice(opened, at);
  if (all[at + 1]?.op !== END || selector.some(({ labels }) => labels)) return undefined;
  const { cases, depth, rest } = independentCases(all.slice(at + 1), table.depth - (opened - outside - 2));
  if ([...cases.values()].some((body) => body.some(({ op }) => op === RETURN))) return undefined;
  return {
    before: code.subarray(0, all[opened - cases.size]?.start),
    selector: code.subarray(selector[0]?.start, table.start),
    targets: targetsOf(table),
    cases,
    depth,
    after: code.subarray(rest),
  };
}

/**
 * @param {Instruction} instruction
 * @returns {boolean}
 */
function opensPlainBlock({ op, operand }) {
  return op === BLOCK && operand === NO_RESULT;
}

/**
 * Takes cases up to the first that an earlier one branches or falls to.
 * @param {Instruction[]} instructions - from the end of the innermost block on
 * @param {number} outermost - the depth of the last block that may be the one around them
 * @returns {{ cases: Map<number, Instruction[]>, depth: number, rest: number }}
 */
function independentCases(instructions, outermost) {
  const cases = new Map();
  let [floor, at] = [outermost, 0];
  for (;;) {
    const { depth, start } = /** @type {Instruction} */ (instructions[at]);
    if (depth <= floor) return { cases, depth, rest: start };
    const first = ++at;
    while (instructions[at]?.op !== END || instructions[at]?.depth !== depth - 1) at++;
    const body = instructions.slice(first, at);
    const falls = body.at(-1)?.op !== BR && body.at(-1)?.op !== BR_TABLE;
    const reached = body.flatMap(targetsOf).filter((target) => target < depth);
    floor = Math.max(floor, ...reached, falls ? depth - 1 : 0);
    cases.set(depth, body);
  }
}
