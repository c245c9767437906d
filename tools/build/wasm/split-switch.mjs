/*
 * Moves the cases of a switch into functions of their own, a group of values each. Such a function takes all the
 * locals and the value, hands the locals over, and returns the number of the exit that its case took. So the whole
 * does exactly what the switch did.
 */
import { join, number, upTo } from "./binary.mjs";
import * as op from "./instructions.mjs";

/** @import { Part } from "./binary.mjs" */
/** @import { Module } from "./module.mjs" */
/** @import { Switch } from "./find-switch.mjs" */

const GROUP_BITS = 3;
const GROUP_SIZE = 2 ** GROUP_BITS;

export class SplitSwitch {
  /**
   * @param {Module} module
   * @param {Uint8Array} code
   * @param {Switch} found - in `code`
   * @param {number} locals - their count, with the parameters; the value gets one more
   */
  constructor(module, code, found, locals) {
    this.code = code;
    this.found = found;
    this.locals = upTo(locals + 1);
    this.getValue = [op.LOCAL_GET, number(locals)];
    this.setValue = [op.LOCAL_SET, number(locals)];
    const steps = [...found.cases.values()].flat();
    const set = op.localsOf(steps, [op.LOCAL_SET, op.LOCAL_TEE]);
    this.handOver = module.handOver(set.map((local) => ({ type: op.I32, from: local, to: local })));
    const reached = [found.depth, ...found.targets, ...steps.flatMap(op.targetsOf)];
    this.exits = [...new Set(reached.filter((target) => target <= found.depth))];
    this.groups = upTo(Math.ceil((found.targets.length - 1) / GROUP_SIZE));
  }

  /**
   * The code in place of the original.
   * @param {number} firstGroup - the index of the first group's function
   * @returns {Uint8Array}
   */
  caller(firstGroup) {
    const { found, groups, locals } = this;
    const call = (/** @type {number} */ group) => [
      [op.END, locals.map((local) => [op.LOCAL_GET, number(local)]), op.CALL, number(firstGroup + group)],
      [this.setValue, op.branch(op.BR, [groups.length - 1 - group])],
    ];
    const exitLabels = this.exits.map((depth) => found.depth - depth);
    return join([
      [found.before, found.selector, this.setValue, op.blocks(groups.length + 1)],
      [this.getValue, op.I32_CONST, GROUP_BITS, op.I32_SHR_U, op.branch(op.BR_TABLE, groups)],
      [groups.map(call), op.END, this.handOver.take],
      [this.getValue, op.branch(op.BR_TABLE, exitLabels), found.after],
    ]);
  }

  /**
   * Its blocks, from the inside out, are those of its cases and then one for each exit.
   * @param {number} group
   * @returns {Uint8Array}
   */
  callee(group) {
    const { targets, cases } = this.found;
    const first = group * GROUP_SIZE;
    const table = [...targets.slice(0, -1).slice(first, first + GROUP_SIZE), ...targets.slice(-1)];
    const own = [...new Set(table.filter((target) => cases.has(target)))];
    const order = [...own, ...this.exits];
    const labels = table.map((target) => order.indexOf(target));
    const code = [
      [op.blocks(own.length), this.getValue, op.I32_CONST, number(first), op.I32_SUB, op.branch(op.BR_TABLE, labels)],
      own.map((target, at) => [op.END, this.movedCase(target, order.slice(at + 1))]),
    ];
    return join([op.numberingExits(this.exits.length, code), this.handOver.give, op.END]);
  }

  /**
   * @param {number} target - the case
   * @param {number[]} around - what the blocks around its new place stand for, from the inside out
   * @returns {Part}
   */
  movedCase(target, around) {
    const moved = this.found.cases
      .get(target)
      ?.map((step) =>
        step.labels ? op.movedBranch(step, target - 1, around) : this.code.subarray(step.start, step.end),
      );
    // Only the last case can run off its end.
    return [moved ?? [], op.branch(op.BR, [around.indexOf(this.found.depth)])];
  }
}
