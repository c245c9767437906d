import type { Runtime } from "./runtime.js";
import type { Vocabulary } from "./tree.js";

// Where the members of tree-sitter's struct TSLanguage lie, in 32-bit words.
const SYMBOL_COUNT = 1;
const ALIAS_COUNT = 2;
const FIELD_COUNT = 8;
const SYMBOL_NAMES = 14;
const FIELD_NAMES = 15;
const SYMBOL_METADATA = 18;
/** Whether a symbol is visible, named, and a supertype. */
const METADATA_BYTES = 3;

/** A hidden type has no name. `ERROR`, which has no small number in tree-sitter, is the last type. */
export function readVocabulary({ bytes, words }: Runtime, language: number): Vocabulary {
  const member = (offset: number): number => words[(language >>> 2) + offset]!;
  const nameAt = (list: number, index: number): string => {
    const start = words[(list >>> 2) + index]!;
    return bytes.toString("utf8", start, Uint8Array.prototype.indexOf.call(bytes, 0, start));
  };
  const types: string[] = [];
  const named: boolean[] = [];
  const [names, count] = [member(SYMBOL_NAMES), member(SYMBOL_COUNT) + member(ALIAS_COUNT)];
  for (let id = 0, metadata = member(SYMBOL_METADATA); id < count; id++, metadata += METADATA_BYTES) {
    const type = bytes[metadata] === 0 ? "" : nameAt(names, id);
    types.push(type);
    named.push(type !== "" && bytes[metadata + 1] !== 0);
  }
  const fields = Array.from({ length: member(FIELD_COUNT) }, (_, at) => nameAt(member(FIELD_NAMES), at + 1));
  types.push("ERROR");
  return {
    types: interned(types),
    named: [...named, true],
    isComment: types.map((type) => type.endsWith("comment")),
    fields: [undefined, ...interned(fields)],
  };
}

/**
 * The engine spends much of its time comparing the names of node types. Strings that have been property names are
 * stored once and compare quicker, so this makes each name one.
 */
function interned(names: readonly string[]): string[] {
  const table: Record<string, string> = Object.create(null);
  for (const name of names) table[name] = name;
  for (const name in table) table[name] = name;
  return names.map((name) => table[name]!);
}
