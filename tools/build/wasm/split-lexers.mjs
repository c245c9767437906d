/*
 * A grammar's lexer is one function with a case for each state: 435 KB for Swift. V8 compiles a function when it is
 * first called, and for one of that size takes longer than for all the rest of a hook. Cut into groups of states, only
 * the parts that a file needs are compiled, in memory that is used again.
 */
import { findSwitch } from "./find-switch.mjs";
import { I32 } from "./instructions.mjs";
import { Module } from "./module.mjs";
import { moveOut } from "./move-out.mjs";
import { SplitSwitch } from "./split-switch.mjs";

/** @import { Switch } from "./find-switch.mjs" */

const LARGE_FUNCTION_BYTES = 25_000;
/** A state of more instructions gets a function of its own: a file needs few of those in its group. */
const LARGE_STATE = 80;

/**
 * @param {Uint8Array} grammar
 * @returns {Uint8Array} the one given, if no lexer is both large and of a form that can be cut
 */
export function splitLexers(grammar) {
  const module = new Module(grammar);
  const cut = module.functionsLargerThan(LARGE_FUNCTION_BYTES).filter((index) => splitLexer(module, index));
  return cut.length > 0 ? module.toBytes() : grammar;
}

/**
 * @param {Module} module
 * @param {number} index
 * @returns {boolean} whether that function was one
 */
function splitLexer(module, index) {
  const { locals, code: whole } = module.bodyOf(index);
  const states = locals.every((type) => type === I32) && findSwitch(whole);
  if (!states || states.before.length + states.after.length >= whole.length / 2) return false;
  const large = [...states.cases.values()].filter(({ length }) => length > LARGE_STATE);
  moveOut(module, index, large);
  const { code } = module.bodyOf(index);
  const lexer = new SplitSwitch(module, code, /** @type {Switch} */ (findSwitch(code)), locals.length);
  const integers = [...locals, I32];
  const signature = { parameters: integers, results: [I32] };
  const [firstGroup = 0] = lexer.groups.map((group) => module.add(signature, lexer.callee(group)));
  module.replace(index, integers, lexer.caller(firstGroup));
  return true;
}
