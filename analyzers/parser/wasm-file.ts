import { closeSync, fstatSync, openSync, read, readSync } from "node:fs";

/** What a relocatable module asks of its linker. */
export interface Needs {
  memoryBytes: number;
  memoryAlignment: number;
  tableSlots: number;
}

interface Span {
  start: number;
  end: number;
}

export interface Code {
  path: string;
  code: Uint8Array<ArrayBuffer>;
}

/**
 * A grammar is nearly all tables, of up to 5 MB. As part of the module they would be copied three times on their way
 * into memory, so they are left out of `code`, and on the disk until their place there is known.
 */
export interface WasmFile extends Code {
  needs: Needs;
  data: Span;
}

const PREAMBLE_BYTES = 8;
const HEADER_BYTES = 32;
const DATA_SECTION = 11;
/** Only in a module whose code refers to its data segments. */
const DATA_COUNT_SECTION = 12;
const GLOBAL_GET = 0x23;
const END = 0x0b;
const MEMORY_INFO = 1;

export function openWasm(path: string): WasmFile {
  return withFile(path, (file) => {
    const needs = needsOf(new Header(file, PREAMBLE_BYTES));
    if (!needs) throw new Error(`${path} is not a grammar built by a recent tree-sitter: it has no dylink.0 section`);
    const size = fstatSync(file).size;
    const { codeEnd, data } = splitOffData(file, size) ?? { codeEnd: size, data: { start: 0, end: 0 } };
    const code = new Uint8Array(codeEnd);
    fill(file, code, 0);
    return { path, needs, code, data };
  });
}

/** `target` is the module's own part of the memory. `done` of the bytes are there already. */
export function readData({ path, data }: WasmFile, target: Uint8Array, done = 0): void {
  withFile(path, (file) => fill(file, target.subarray(done, data.end - data.start), data.start + done));
  target.fill(0, data.end - data.start);
}

/** The same on another thread. */
export function readDataAside(wasm: WasmFile, target: Uint8Array): Promise<void> {
  const { start, end } = wasm.data;
  const file = openSync(wasm.path, "r");
  return new Promise<number>((resolve) =>
    read(file, target, 0, end - start, start, (error, count) => resolve(error ? 0 : count)),
  )
    .then((count) => readData(wasm, target, count))
    .finally(() => closeSync(file));
}

/** With its length first, for `readSized`. */
export function sized(content: ArrayBuffer): Uint8Array {
  return Buffer.concat([new Uint8Array(Uint32Array.of(content.byteLength).buffer), new Uint8Array(content)]);
}

/** Throws if the file is cut short. */
export function readSized(path: string): ArrayBuffer {
  return withFile(path, (file) => {
    const length = new Uint32Array(1);
    fill(file, new Uint8Array(length.buffer), 0);
    const content = new Uint8Array(length[0]!);
    fill(file, content, length.byteLength);
    return content.buffer;
  });
}

function needsOf(section: Header): Needs | undefined {
  const [id, _size] = [section.number(), section.number()];
  if (id !== 0 || section.name() !== "dylink.0") return undefined;
  const [kind, _length] = [section.number(), section.number()];
  if (kind !== MEMORY_INFO) return undefined;
  return { memoryBytes: section.number(), memoryAlignment: 2 ** section.number(), tableSlots: section.number() };
}

/** Only names and the like follow the data section. */
function splitOffData(file: number, size: number): { codeEnd: number; data: Span } | undefined {
  for (let start = PREAMBLE_BYTES; start < size;) {
    const section = new Header(file, start);
    const [id, length] = [section.number(), section.number()];
    if (id === DATA_COUNT_SECTION) return undefined;
    if (id === DATA_SECTION) {
      const data = onlySegment(section);
      return data && { codeEnd: start, data };
    }
    start = section.position + length;
  }
  return undefined;
}

/** The usual form: one segment, placed at the module's base address. */
function onlySegment(section: Header): Span | undefined {
  const [count, mode, operation, _global, end, length] = Array.from({ length: 6 }, () => section.number());
  const isUsual = count === 1 && mode === 0 && operation === GLOBAL_GET && end === END;
  return isUsual ? { start: section.position, end: section.position + length! } : undefined;
}

/** The first fields of a section. */
class Header {
  private readonly bytes = Buffer.alloc(HEADER_BYTES);
  private at = 0;

  constructor(
    file: number,
    private readonly start: number,
  ) {
    readSync(file, this.bytes, 0, HEADER_BYTES, start);
  }

  get position(): number {
    return this.start + this.at;
  }

  /** Unsigned LEB128. */
  number(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  name(): string {
    const length = this.number();
    return this.bytes.toString("latin1", this.at, (this.at += length));
  }
}

function fill(file: number, target: Uint8Array, position: number): void {
  for (let done = 0; done < target.length;) {
    const count = readSync(file, target, done, target.length - done, position + done);
    if (count === 0) throw new Error("a grammar's file is cut short");
    done += count;
  }
}

function withFile<T>(path: string, use: (file: number) => T): T {
  const file = openSync(path, "r");
  try {
    return use(file);
  } finally {
    closeSync(file);
  }
}
