// A sheet as the cache holds it. Its numbers are in base64, which is read several times faster than JSON's numbers.
import type { Owner, Sequence, Sheet, Statement } from "./fingerprint.js";

export interface StoredSheet {
  cell?: number | undefined;
  isPartial: boolean;
  code: string;
  names: string;
  owners: Owner[];
  /** For each sequence: its kind, its owner's place in `owners` or -1, the number of its statements, and those. */
  sequences: string;
}

const KINDS: Sequence["kind"][] = ["body", "block", "methods"];

export function toStored({ cell, isPartial, code, names, sequences }: Sheet): StoredSheet {
  const owners = new Map<Owner | undefined, number>();
  const numbers: number[] = [];
  for (const { kind, owner, statements } of sequences) {
    if (owner && !owners.has(owner)) owners.set(owner, owners.size);
    numbers.push(KINDS.indexOf(kind), owners.get(owner) ?? -1, statements.length);
    for (const {
      shape,
      exact,
      tokens,
      bulk,
      variety,
      logic,
      data,
      line,
      endLine,
      firstName,
      afterName,
    } of statements) {
      numbers.push(shape, exact, tokens, bulk, variety, logic, data, line, endLine, firstName, afterName);
    }
  }
  return {
    cell,
    isPartial,
    code: toBase64(code),
    names: toBase64(names),
    owners: [...owners.keys()] as Owner[],
    sequences: toBase64(Int32Array.from(numbers)),
  };
}

export function fromStored(path: string, stored: StoredSheet): Sheet {
  const { cell, isPartial, owners } = stored;
  const code = new Uint8Array(Buffer.from(stored.code, "base64"));
  const sheet: Sheet = { path, cell, isPartial, code, names: integersIn(stored.names), sequences: [] };
  const numbers = integersIn(stored.sequences);
  let at = 0;
  const nextStatement = (): Statement => ({
    shape: numbers[at++]!,
    exact: numbers[at++]!,
    tokens: numbers[at++]!,
    bulk: numbers[at++]!,
    variety: numbers[at++]!,
    logic: numbers[at++]!,
    data: numbers[at++]!,
    line: numbers[at++]!,
    endLine: numbers[at++]!,
    firstName: numbers[at++]!,
    afterName: numbers[at++]!,
  });
  while (at < numbers.length) {
    const sequence: Sequence = { sheet, kind: KINDS[numbers[at++]!]!, owner: owners[numbers[at++]!], statements: [] };
    for (let left = numbers[at++]!; left > 0; left--) sequence.statements.push(nextStatement());
    sheet.sequences.push(sequence);
  }
  return sheet;
}

export function toBase64({ buffer, byteOffset, byteLength }: Uint8Array | Int32Array): string {
  return Buffer.from(buffer, byteOffset, byteLength).toString("base64");
}

export function integersIn(base64: string): Int32Array {
  // A copy, since a Buffer need not start at a multiple of four bytes.
  return new Int32Array(new Uint8Array(Buffer.from(base64, "base64")).buffer);
}
