/*
 * Moves a row of statements into a function of its own. That takes the locals which they name, hands over those which
 * they set, and returns the number of the exit that they took. So the call does exactly what the statements did.
 */
import { number, spliced } from "./binary.mjs";
import * as op from "./instructions.mjs";
import { leaves } from "./statements.mjs";

/** @import { Part } from "./binary.mjs" */
/** @import { Instruction } from "./instructions.mjs" */
/** @import { Body, Module } from "./module.mjs" */

/**
 * @param {Module} module
 * @param {number} index - of the function that holds the rows
 * @param {Instruction[][]} rows - in order
 * @returns {void}
 */
export function moveOut(module, index, rows) {
  const body = module.bodyOf(index);
  const calls = rows.map((steps) => ({
    start: steps[0]?.start ?? 0,
    end: steps.at(-1)?.end ?? 0,
    code: moveRow(module, body, steps),
  }));
  module.replace(index, body.locals, spliced(body.code, calls));
}

/**
 * @param {Module} module
 * @param {Body} body
 * @param {Instruction[]} steps
 * @returns {Part} the code in their place
 */
function moveRow(module, { locals, code }, steps) {
  const depth = steps[0]?.depth ?? 0;
  const named = op.localsOf(steps, [op.LOCAL_GET, op.LOCAL_SET, op.LOCAL_TEE]);
  const set = op.localsOf(steps, [op.LOCAL_SET, op.LOCAL_TEE]);
  // Running off the end counts as leaving one more block.
  const runsOn = !leaves(steps.at(-1));
  const targets = steps.flatMap(op.targetsOf).filter((target) => target <= depth);
  const exits = [...new Set(runsOn ? [depth + 1, ...targets] : targets)];
  const moved = steps.map((step) => {
    if (step.labels) return op.movedBranch(step, depth, exits);
    return isOnLocal(step) ? [step.op, number(named.indexOf(step.operand))] : code.subarray(step.start, step.end);
  });
  const typeOf = (/** @type {number} */ local) => locals[local] ?? op.I32;
  const { give, take } = module.handOver(set.map((to) => ({ type: typeOf(to), from: named.indexOf(to), to })));
  const signature = { parameters: named.map(typeOf), results: [op.I32] };
  const index = module.add(signature, [op.numberingExits(exits.length, moved), give, op.END]);
  const call = [named.map((local) => [op.LOCAL_GET, number(local)]), op.CALL, number(index), take];
  return takingExit(call, exits, depth);
}

/**
 * @param {Part} call - it leaves the number of an exit on the stack
 * @param {number[]} exits
 * @param {number} depth
 * @returns {Part}
 */
function takingExit(call, exits, depth) {
  if (exits.length === 0) return [call, op.UNREACHABLE];
  const labels = exits.map((target) => depth - target);
  if (labels[0] !== -1) return [call, op.branch(op.BR_TABLE, labels)];
  if (labels.length === 1) return [call, op.DROP];
  if (labels.length === 2) return [call, op.branch(op.BR_IF, labels.slice(1))];
  return [op.blocks(1), takingExit(call, exits, depth + 1), op.END];
}

/**
 * @param {Instruction} step
 * @returns {boolean}
 */
function isOnLocal(step) {
  return step.op >= op.LOCAL_GET && step.op <= op.LOCAL_TEE;
}
