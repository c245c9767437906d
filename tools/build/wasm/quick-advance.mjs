/*
 * The runtime moves on to the next character through four calls, and has a shortcut only for UTF-8. This puts the same
 * before it for UTF-16, which is what web-tree-sitter reads. It takes the text for one range, as ours always is.
 */
import { join, number } from "./binary.mjs";
import * as op from "./instructions.mjs";

/** @import { Part } from "./binary.mjs" */
/** @import { Module } from "./module.mjs" */

// The pinned runtime's `Lexer`, in bytes.
const LOOKAHEAD = 0;
const [BYTE, ROW, COLUMN] = [32, 36, 40];
const TOKEN_START = 44;
const CHUNK = 72;
const ENCODING = 84;
const [CHUNK_START, CHUNK_SIZE, LOOKAHEAD_SIZE] = [108, 112, 116];
const [CHARACTER_COLUMN, IS_COLUMN_KNOWN] = [124, 128];

const [LEXER, SKIP] = [0, 1];
const UTF16_LE = 1;
const CHARACTER_BYTES = 2;
/** From here on lie the surrogates and the byte-order mark. */
const FIRST_SPECIAL = 0xd800;

const local = (/** @type {number} */ index) => [op.LOCAL_GET, number(index)];
const constant = (/** @type {number} */ value) => [op.I32_CONST, number(value)];
const field = (/** @type {number} */ offset) => [local(LEXER), op.I32_LOAD, 2, offset];
/** @type {(offset: number, value: Part) => Part} */
const setField = (offset, value) => [local(LEXER), value, op.I32_STORE, 2, number(offset)];
/** @type {(offset: number, amount: Part) => Part} */
const addToField = (offset, amount) => setField(offset, [field(offset), amount, op.I32_ADD]);
/** @type {(left: Part, comparison: number, right: Part) => Part} */
const giveUpIf = (left, comparison, right) => [left, right, comparison, op.BR_IF, 0];

/** The function is known by the start of its own shortcut. */
const UTF8_SHORTCUT = Buffer.from(
  join([field(ENCODING), op.BR_IF, 0, giveUpIf(field(LOOKAHEAD_SIZE), op.I32_NE, constant(1))]),
);

/**
 * @param {Module} runtime
 * @returns {void}
 */
export function addQuickAdvance(runtime) {
  const holdsShortcut = (/** @type {number} */ index) =>
    Buffer.from(runtime.bodyOf(index).code).includes(UTF8_SHORTCUT);
  const [advance, ...more] = runtime.functionsLargerThan(0).filter(holdsShortcut);
  if (advance === undefined || more.length > 0) throw new Error("tree-sitter's runtime is not the expected one");
  const { locals, code } = runtime.bodyOf(advance);
  const shortcut = quickAdvance(local(SKIP), locals.length);
  runtime.replace(advance, [...locals, op.I32], [op.blocks(1), shortcut, op.RETURN, op.END, code]);
}

/**
 * From one plain character to the next in its line and chunk. In any other case it leaves the block that it is in.
 * @param {Part} skip - gives whether the character is left out of the token
 * @param {number} next - a spare local, for the next character's place in the chunk and then for the character
 * @returns {Part}
 */
export function quickAdvance(skip, next) {
  const keep = [op.LOCAL_TEE, number(next)];
  const place = [field(BYTE), constant(CHARACTER_BYTES), op.I32_ADD, field(CHUNK_START), op.I32_SUB];
  const character = [field(CHUNK), local(next), op.I32_ADD, op.I32_LOAD16_U, 1, 0];
  const startToken = [BYTE, ROW, COLUMN].map((part) => setField(TOKEN_START + part - BYTE, field(part)));
  return [
    giveUpIf(field(ENCODING), op.I32_NE, constant(UTF16_LE)),
    giveUpIf(field(LOOKAHEAD_SIZE), op.I32_NE, constant(CHARACTER_BYTES)),
    giveUpIf(field(LOOKAHEAD), op.I32_EQ, constant("\n".charCodeAt(0))),
    giveUpIf(field(LOOKAHEAD), op.I32_GE_U, constant(FIRST_SPECIAL)),
    giveUpIf([place, keep], op.I32_GE_U, field(CHUNK_SIZE)),
    giveUpIf([character, keep], op.I32_GE_U, constant(FIRST_SPECIAL)),
    setField(LOOKAHEAD, local(next)),
    addToField(BYTE, constant(CHARACTER_BYTES)),
    addToField(COLUMN, constant(CHARACTER_BYTES)),
    addToField(CHARACTER_COLUMN, [local(LEXER), op.I32_LOAD8_U, 0, number(IS_COLUMN_KNOWN)]),
    [skip, op.IF, op.NO_RESULT, startToken, op.END],
  ];
}
