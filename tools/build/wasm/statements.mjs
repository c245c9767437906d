import * as op from "./instructions.mjs";

/** @import { Instruction } from "./instructions.mjs" */
/** @import { Module } from "./module.mjs" */

/**
 * Instructions that leave the stack as they find it, and so can be moved.
 * @typedef {object} Statement
 * @property {Instruction[]} steps
 * @property {boolean} isMovable - not if it leaves a value, returns, or takes a value out of a block
 * @property {Statement[][]} inner - the bodies of its blocks
 */

/**
 * @param {Module} module
 * @param {number} index - of a function
 * @returns {Statement[]} none if it has an operation that is not known here
 */
export function readStatements(module, index) {
  const steps = op.readInstructions(module.bodyOf(index).code);
  return steps ? new StatementReader(module, steps).body([module.signatureOf(index).results.length > 0]) : [];
}

/**
 * @param {Instruction | undefined} step
 * @returns {boolean} whether the next instruction is never reached from it
 */
export function leaves(step) {
  return [op.UNREACHABLE, op.BR, op.BR_TABLE, op.RETURN].includes(step?.op ?? op.END);
}

class StatementReader {
  at = 0;

  /**
   * @param {Module} module
   * @param {Instruction[]} steps
   */
  constructor(module, steps) {
    this.module = module;
    this.steps = steps;
  }

  /** @returns {boolean} */
  get isAtEnd() {
    return [op.END, op.ELSE].includes(this.steps[this.at]?.op ?? op.END);
  }

  /**
   * Stops at the `end` or `else`.
   * @param {boolean[]} hasResult - of the blocks around it, by depth
   * @returns {Statement[]}
   */
  body(hasResult) {
    const statements = [];
    while (!this.isAtEnd) statements.push(this.statement(hasResult));
    return statements;
  }

  /**
   * @param {boolean[]} hasResult
   * @returns {Statement}
   */
  statement(hasResult) {
    const first = this.at;
    const inner = [];
    let height = 0;
    do {
      const step = /** @type {Instruction} */ (this.steps[this.at++]);
      if (op.opensBlock(step)) inner.push(...this.arms([...hasResult, step.operand !== op.NO_RESULT]));
      height = leaves(step) ? 0 : height + step.change + this.changeByType(step);
    } while (height > 0 && !this.isAtEnd);
    const steps = this.steps.slice(first, this.at);
    const isBound = steps.some((step) => step.op === op.RETURN || op.targetsOf(step).some((depth) => hasResult[depth]));
    return { steps, inner, isMovable: height === 0 && !isBound };
  }

  /**
   * @param {boolean[]} hasResult
   * @returns {Statement[][]}
   */
  arms(hasResult) {
    const arms = [];
    do arms.push(this.body(hasResult));
    while (this.steps[this.at++]?.op === op.ELSE);
    return arms;
  }

  /**
   * @param {Instruction} step
   * @returns {number}
   */
  changeByType(step) {
    if (op.opensBlock(step)) return Number(step.operand !== op.NO_RESULT);
    if (step.op !== op.CALL && step.op !== op.CALL_INDIRECT) return 0;
    const called = step.op === op.CALL ? this.module.signatureOf(step.operand) : this.module.signatures[step.operand];
    return called ? called.results.length - called.parameters.length : 0;
  }
}
