import type { Runtime } from "./runtime.js";
import type { Vocabulary } from "./tree.js";

// TSLanguage, in 32-bit words.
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
    let end = start;
    while (bytes[end] !== 0) end++;
    return bytes.toString("utf8", start, end);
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
  return { types: [...types, "ERROR"], named: [...named, true], fields: [undefined, ...fields] };
}
