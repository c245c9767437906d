/*
 * For every character, a generated lexer calls the runtime twice through a table: to advance, and to ask whether the
 * text has ended. This puts the usual answer before each call.
 */
import { number, spliced } from "./binary.mjs";
import * as op from "./instructions.mjs";
import { Module } from "./module.mjs";
import { quickAdvance } from "./quick-advance.mjs";

/** @import { Instruction } from "./instructions.mjs" */

// `TSLexer`, in bytes. It is a lexer's first parameter.
const [LOOKAHEAD, ADVANCE, EOF] = [0, 8, 24];
const GET_LEXER = [op.LOCAL_GET, 0];
/** Alignment. */
const WORD = 2;
const SMALLEST_LEXER_BYTES = 1000;

/**
 * @param {Uint8Array} grammar
 * @returns {Uint8Array}
 */
export function inlineLexerCalls(grammar) {
  const module = new Module(grammar);
  for (const index of module.functionsLargerThan(SMALLEST_LEXER_BYTES)) inlineCalls(module, index);
  return module.toBytes();
}

/**
 * @param {Module} module
 * @param {number} index - of a function, which is left alone unless it has the form of a lexer
 * @returns {void}
 */
function inlineCalls(module, index) {
  const { locals, code } = module.bodyOf(index);
  const steps = op.readInstructions(code) ?? [];
  const [eof] = callsOf(EOF, 0, steps, code);
  const [advance, ...more] = callsOf(ADVANCE, 1, steps, code);
  if (!eof || !advance || more.length > 0 || advance.start < eof.start) return;
  // At the end of the text the lookahead is 0.
  const isEnd = [GET_LEXER, op.I32_LOAD, WORD, LOOKAHEAD, op.IF, op.I32, op.I32_CONST, 0, op.ELSE, eof.code, op.END];
  const shortcut = quickAdvance([op.LOCAL_GET, number(advance.argument)], locals.length);
  const changes = [
    { ...eof, code: isEnd },
    { ...advance, code: [op.blocks(2), shortcut, op.BR, 1, op.END, advance.code, op.END] },
  ];
  module.replace(index, [...locals, op.I32], spliced(code, changes));
}

/**
 * Finds `lexer->member(lexer, …locals)`.
 * @param {number} member
 * @param {number} count - of the locals
 * @param {Instruction[]} steps
 * @param {Uint8Array} code
 * @returns {{ start: number, end: number, code: Uint8Array, argument: number }[]}
 */
function callsOf(member, count, steps, code) {
  return steps.flatMap(({ op: operation, end }, at) => {
    if (operation !== op.CALL_INDIRECT || code[(steps[at - 1]?.end ?? 0) - 1] !== member) return [];
    const before = steps.slice(Math.max(0, at - count - 3), at);
    const written = before.map((step) => (step.op === op.LOCAL_GET ? Math.sign(step.operand) : -step.op)).join();
    if (written !== [0, ...Array(count).fill(1), 0, -op.I32_LOAD].join()) return [];
    const start = before[0]?.start ?? 0;
    return { start, end, code: code.subarray(start, end), argument: before[1]?.operand ?? 0 };
  });
}
