// WebAssembly's binary format, as far as adding functions to a module takes it.

/** @typedef {number | Uint8Array | Part[]} Part - bytes, in any nesting */
/** @typedef {{ id: number, content: Uint8Array }} Section */

const PREAMBLE_BYTES = 8;

export class Reader {
  at = 0;

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.bytes = bytes;
  }

  /** @returns {boolean} */
  get isDone() {
    return this.at >= this.bytes.length;
  }

  /** @returns {number} */
  byte() {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw new Error("a WebAssembly module is cut short");
    return byte;
  }

  /** @returns {number} an unsigned LEB128 */
  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** @returns {Uint8Array} bytes that their count precedes */
  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /**
   * @template T
   * @param {() => T} item
   * @returns {T[]}
   */
  list(item) {
    return Array.from({ length: this.number() }, item);
  }
}

/**
 * A LEB128 that reads the same signed and unsigned.
 * @param {number} value - not negative
 * @returns {number[]}
 */
export function number(value) {
  return value < 64 ? [value] : [(value & 127) | 128, ...number(value >>> 7)];
}

/**
 * @param {Part} part
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function join(part) {
  /** @type {number[]} */
  const bytes = [];
  /** @type {(inner: Part) => void} */
  const add = (inner) => (typeof inner === "number" ? void bytes.push(inner) : inner.forEach(add));
  add(part);
  return Uint8Array.from(bytes);
}

/**
 * @param {Part[]} items
 * @returns {Part}
 */
export function list(items) {
  return [number(items.length), items];
}

/**
 * @param {Uint8Array} bytes
 * @returns {Uint8Array}
 */
export function sized(bytes) {
  return Buffer.concat([join(number(bytes.length)), bytes]);
}

/**
 * @param {Uint8Array} module
 * @returns {Section[]}
 */
export function readSections(module) {
  const reader = new Reader(module.subarray(PREAMBLE_BYTES));
  const sections = [];
  while (!reader.isDone) sections.push({ id: reader.byte(), content: reader.sized() });
  return sections;
}

/**
 * @param {Uint8Array} module
 * @param {Section[]} sections - in place of its own
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function withSections(module, sections) {
  const parts = sections.flatMap(({ id, content }) => [join([id, number(content.length)]), content]);
  return Buffer.concat([module.subarray(0, PREAMBLE_BYTES), ...parts]);
}

/**
 * @param {number} count
 * @returns {number[]}
 */
export function upTo(count) {
  return Array.from({ length: count }, (_, at) => at);
}

/**
 * @param {Uint8Array} code
 * @param {{ start: number, end: number, code: Part }[]} changes - in order
 * @returns {Part}
 */
export function spliced(code, changes) {
  const changed = changes.map((change, at) => [code.subarray(changes[at - 1]?.end, change.start), change.code]);
  return [changed, code.subarray(changes.at(-1)?.end)];
}
