/*
 * Copies a tree out of WebAssembly memory. A tree cursor crosses the boundary several times per node and costs more
 * than the parse, and so does any JavaScript that V8 has yet to optimize. The work is done in flatten.wat.
 */
import type { Runtime } from "./runtime.js";
import { NODE_BYTES, SyntaxTree, type Fault, type Vocabulary } from "./tree.js";

// Where the members of tree-sitter's struct SubtreeHeapData lie, in 32-bit words.
const ERROR_COST = 8;
const CHILD_COUNT = 9;
const DESCENDANT_COUNT = 14;
const MISSING_TOKEN_BYTES = 16;

type Ordered = [order: number, fault: Fault];

export function hasError(runtime: Runtime, address: number): boolean {
  return ofRoot(runtime, address, ERROR_COST) !== 0;
}

/** Afterwards tree-sitter can no longer read the tree. */
export function readTree(
  runtime: Runtime,
  address: number,
  text: string,
  [language, vocabulary]: [number, Vocabulary],
): SyntaxTree {
  const size = 1 + (ofRoot(runtime, address, CHILD_COUNT) && ofRoot(runtime, address, DESCENDANT_COUNT));
  const arrays = runtime.allocate(size * NODE_BYTES);
  const errorType = vocabulary.types.length - 1;
  const flatten = (missing: number, room: number): number =>
    runtime.flatten(address, language, errorType, arrays, size, missing, room);
  const missingCount = flatten(0, 0);
  const tree = new SyntaxTree(text, vocabulary, runtime.bytes.buffer.slice(arrays, arrays + size * NODE_BYTES));
  const faults = errorsOf(tree, errorType);
  if (missingCount > 0) {
    const list = runtime.allocate(missingCount * MISSING_TOKEN_BYTES);
    flatten(list, missingCount);
    for (let at = 0; at < missingCount; at++) faults.push(missingToken(runtime, list + at * MISSING_TOKEN_BYTES));
  }
  faults.sort(([a, first], [b, second]) => a - b || first.start - second.start);
  for (const [, fault] of faults) tree.faults.push(fault);
  return tree;
}

function ofRoot({ words }: Runtime, address: number, member: number): number {
  return words[(words[address >>> 2]! >>> 2) + member]!;
}

function errorsOf({ type, start, end, row, endRow }: SyntaxTree, errorType: number): Ordered[] {
  const errors: Ordered[] = [];
  for (let node = type.indexOf(errorType); node >= 0; node = type.indexOf(errorType, node + 1)) {
    const place = { start: start[node]!, end: end[node]!, row: row[node]!, endRow: endRow[node]! };
    errors.push([node + 0.5, { node, missing: false, ...place }]);
  }
  return errors;
}

function missingToken({ words }: Runtime, address: number): Ordered {
  const [next = 0, node = 0, offset = 0, row = 0] = words.subarray(address >>> 2);
  return [next, { node, missing: true, start: offset, end: offset, row, endRow: row }];
}
