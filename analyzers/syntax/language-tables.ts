import type { Runtime } from "./runtime.js";
import type { Vocabulary } from "./tree.js";

// TSLanguage, in 32-bit words.
const SYMBOL_COUNT = 1;
const ALIAS_COUNT = 2;
const PRODUCTION_COUNT = 7;
const FIELD_COUNT = 8;
const MAX_RULE_LENGTH = 9;
const SYMBOL_NAMES = 14;
const FIELD_NAMES = 15;
const FIELD_SLICES = 16;
const FIELD_ENTRIES = 17;
const SYMBOL_METADATA = 18;
const ALIAS_SEQUENCES = 21;
/** Whether a symbol is visible, named, and a supertype. */
const METADATA_BYTES = 3;

/** What it takes to read a grammar's trees. */
export interface LanguageTables {
  vocabulary: Vocabulary;
  /** A row for each grammar rule, and in it for each child: its field in the upper half, its alias in the lower. */
  steps: Int32Array;
  rowLength: number;
}

type Member = (offset: number) => number;

export function readLanguageTables(runtime: Runtime, language: number): LanguageTables {
  const member: Member = (offset) => runtime.words[(language >>> 2) + offset]!;
  const rowLength = member(MAX_RULE_LENGTH) & 0xffff;
  const aliases = member(ALIAS_SEQUENCES) >>> 1;
  const steps = new Int32Array(Math.max(1, member(PRODUCTION_COUNT) * rowLength));
  if (aliases !== 0) steps.set(runtime.halves.subarray(aliases, aliases + steps.length));
  if (member(FIELD_COUNT) > 0) addFields(runtime, member, steps, rowLength);
  return { vocabulary: readVocabulary(runtime, member), steps, rowLength };
}

/** An entry is a field, then a child's position with a flag above it that marks inherited entries. The first wins. */
function addFields({ halves }: Runtime, member: Member, steps: Int32Array, rowLength: number): void {
  const entries = member(FIELD_ENTRIES) >>> 1;
  for (let row = 0, slice = member(FIELD_SLICES) >>> 1; row < steps.length; row += rowLength, slice += 2) {
    const first = entries + 2 * halves[slice]!;
    for (let entry = first, end = first + 2 * halves[slice + 1]!; entry < end; entry += 2) {
      const position = halves[entry + 1]!;
      if (position < rowLength && steps[row + position]! >>> 16 === 0) steps[row + position]! |= halves[entry]! << 16;
    }
  }
}

/** A hidden type has no name. `ERROR`, which has no small number in tree-sitter, is the last type. */
function readVocabulary({ bytes, words }: Runtime, member: Member): Vocabulary {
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

/** V8 compares two property names by address, and other strings by content. The engine does little else. */
function interned(names: readonly string[]): string[] {
  const table: Record<string, string> = Object.create(null);
  for (const name of names) table[name] = name;
  for (const name in table) table[name] = name;
  return names.map((name) => table[name]!);
}
