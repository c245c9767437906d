/*
 * Copies a tree out of WebAssembly memory. A tree cursor crosses the boundary several times per node and costs more
 * than the parse; reading the structs costs a small part of it. The offsets are those of the pinned web-tree-sitter
 * (wasm32), and a test compares the result with the cursor's, node by node, for every grammar.
 *
 * A subtree knows its length and how many nodes it holds, so the place of each is known without going into those
 * before it, and they can be read in any order.
 */
import type { LanguageTables } from "./language-tables.js";
import type { Runtime } from "./runtime.js";
import { SyntaxTree, type Fault } from "./tree.js";

const ERROR_SYMBOL = 0xffff;

// SubtreeHeapData, in 32-bit words.
const PADDING_BYTES = 1;
const PADDING_ROWS = 2;
const SIZE_BYTES = 4;
const SIZE_ROWS = 5;
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const SYMBOL = 10;
const FLAGS = 11;
const DESCENDANT_COUNT = 14;
const PRODUCTION = 16;
const VISIBLE = 1;
const EXTRA = 4;
const MISSING = 512;

// The same flags in a small token, which is packed into the two words where a pointer would be.
const IS_INLINE = 1;
const INLINE_VISIBLE = 2;
const INLINE_EXTRA = 8;
const INLINE_MISSING = 32;

/** A subtree whose children are yet to be read takes this many slots. */
const TASK = 6;

// The state of the one copy under way. Until V8 has optimized this code, which for one file is never, it reads
// variables several times faster than fields.
let words: Int32Array;
let steps: Int32Array;
let rowLength = 0;
let errorType = 0;
let tree: SyntaxTree;
let types: Uint16Array, fields: Uint16Array, parents: Int32Array, afters: Int32Array;
let starts: Int32Array, ends: Int32Array, rows: Int32Array, endRows: Int32Array;
let faults: [order: number, fault: Fault][] = [];
let tasks = new Int32Array(TASK * 256);
let top = 0;
/** Of the children being read: the nearest visible node above, and the field of the hidden ones between. */
let owner = 0;
let inheritedField = 0;
/** The next child's number, its place in `steps`, and how far that moves on: not at all in a rule without any. */
let next = 0;
let step = 0;
let stride = 0;
/** The end of the child before it, in UTF-16 bytes and in rows. */
let byte = 0;
let row = 0;

export function hasError(runtime: Runtime, address: number): boolean {
  return runtime.words[rootOf(runtime, address) + ERROR_COST] !== 0;
}

export function readTree(runtime: Runtime, address: number, text: string, tables: LanguageTables): SyntaxTree {
  const root = rootOf(runtime, address);
  words = runtime.words;
  ({ steps, rowLength } = tables);
  errorType = tables.vocabulary.types.length - 1;
  tree = new SyntaxTree(text, tables.vocabulary, 1 + descendantsOf(root));
  ({ type: types, field: fields, parent: parents, after: afters } = tree);
  ({ start: starts, end: ends, row: rows, endRow: endRows } = tree);
  faults = [];
  top = next = step = stride = byte = row = inheritedField = 0;
  owner = -1;
  readSubtree(root, words[root + FLAGS]! | VISIBLE);
  readTasks();
  faults.sort(([a, first], [b, second]) => a - b || first.start - second.start);
  for (const [, fault] of faults) tree.faults.push(fault);
  return tree;
}

function rootOf(runtime: Runtime, address: number): number {
  return runtime.words[address >>> 2]! >>> 2;
}

function descendantsOf(data: number): number {
  return words[data + CHILD_COUNT] === 0 ? 0 : words[data + DESCENDANT_COUNT]!;
}

/** A loop with code after it is optimized before that code has run, and then deoptimized for every tree. */
function readTasks(): void {
  while (top > 0) readChildren();
}

/** A subtree's children lie just before it. */
function readChildren(): void {
  const task = (top -= TASK);
  const data = tasks[task]!;
  owner = tasks[task + 1]!;
  inheritedField = tasks[task + 2]!;
  next = tasks[task + 3]!;
  byte = tasks[task + 4]!;
  row = tasks[task + 5]!;
  step = (words[data + PRODUCTION]! >>> 16) * rowLength;
  stride = step === 0 ? 0 : 1;
  for (let slot = data - 2 * words[data + CHILD_COUNT]!; slot < data; slot += 2) {
    const first = words[slot]!;
    if (first & IS_INLINE) readToken(first, words[slot + 1]!);
    else readSubtree(first >>> 2, words[(first >>> 2) + FLAGS]!);
  }
}

/** The next child's field in the upper half and its alias in the lower. A comment or the like has neither. */
function takeStep(): number {
  const named = steps[step]!;
  step += stride;
  return named >>> 16 === 0 ? named | (inheritedField << 16) : named;
}

function readToken(first: number, second: number): void {
  const start = byte + ((second >>> 16) & 0xff);
  byte = start + (second >>> 24);
  row += (second >>> 8) & 0xf;
  const named = first & INLINE_EXTRA ? 0 : takeStep();
  if (named & 0xffff || first & INLINE_VISIBLE) add(named, (first >>> 8) & 0xff, start, row, 0);
  if (first & INLINE_MISSING) addMissing();
}

function readSubtree(data: number, flags: number): void {
  const fromByte = byte;
  const fromRow = row;
  const start = fromByte + words[data + PADDING_BYTES]!;
  const startRow = fromRow + words[data + PADDING_ROWS]!;
  byte = start + words[data + SIZE_BYTES]!;
  row = startRow + words[data + SIZE_ROWS]!;
  const named = flags & EXTRA ? 0 : takeStep();
  const descendants = descendantsOf(data);
  const isVisible = (named & 0xffff) !== 0 || (flags & VISIBLE) !== 0;
  if (isVisible) add(named, words[data + SYMBOL]! & 0xffff, start, startRow, descendants);
  if (words[data + CHILD_COUNT] === 0) {
    if (flags & MISSING) addMissing();
    return;
  }
  // The children of a hidden subtree pass to the nearest visible node.
  if (isVisible) addTask(data, next - 1, 0, fromByte, fromRow);
  else addTask(data, owner, named >>> 16, fromByte, fromRow);
  next += descendants;
}

function addTask(data: number, parent: number, field: number, fromByte: number, fromRow: number): void {
  const task = top;
  if (task === tasks.length) {
    const larger = new Int32Array(2 * task);
    larger.set(tasks);
    tasks = larger;
  }
  tasks[task] = data;
  tasks[task + 1] = parent;
  tasks[task + 2] = field;
  tasks[task + 3] = next;
  tasks[task + 4] = fromByte;
  tasks[task + 5] = fromRow;
  top = task + TASK;
}

/** It ends where the reading stands. */
function add(named: number, symbol: number, start: number, startRow: number, descendants: number): void {
  const node = next++;
  const type = named & 0xffff || symbol;
  types[node] = type;
  fields[node] = named >>> 16;
  parents[node] = owner;
  afters[node] = next + descendants;
  starts[node] = start >>> 1;
  ends[node] = byte >>> 1;
  rows[node] = startRow;
  endRows[node] = row;
  if (type === ERROR_SYMBOL) addError(node);
}

function addError(node: number): void {
  types[node] = errorType;
  const [start, end] = [starts[node]!, ends[node]!];
  faults.push([node + 0.5, { node, missing: false, start, end, row: rows[node]!, endRow: row }]);
}

function addMissing(): void {
  faults.push([next, { node: owner, missing: true, start: byte >>> 1, end: byte >>> 1, row, endRow: row }]);
}
