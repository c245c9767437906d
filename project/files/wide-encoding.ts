/** UTF-16 or UTF-32. */
export interface WideEncoding {
  width: 2 | 4;
  littleEndian: boolean;
}

const SAMPLE_BYTES = 65_536;
const BYTE_ORDER_MARKS: [hex: string, encoding: WideEncoding][] = [
  ["fffe0000", { width: 4, littleEndian: true }],
  ["0000feff", { width: 4, littleEndian: false }],
  ["fffe", { width: 2, littleEndian: true }],
  ["feff", { width: 2, littleEndian: false }],
];

/** By the byte-order mark or, since code is mostly ASCII, by where the zero bytes stand. */
export function detectWideEncoding(bytes: Buffer): WideEncoding | undefined {
  const start = bytes.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex));
  if (marked) return marked[1];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  return BYTE_ORDER_MARKS.map(([, encoding]) => encoding).find((encoding) => asciiShare(sample, encoding) > 0.3);
}

function asciiShare(bytes: Buffer, encoding: WideEncoding): number {
  const units = unitsOf(bytes, encoding);
  return units.filter((unit) => unit >= 0x09 && unit < 0x7f).length / units.length;
}

function unitsOf(bytes: Buffer, { width, littleEndian }: WideEncoding): Uint32Array {
  return new Uint32Array(Math.floor(bytes.length / width)).map((_, index) =>
    littleEndian ? bytes.readUIntLE(index * width, width) : bytes.readUIntBE(index * width, width),
  );
}

/** Keeps the byte-order mark and the line ends. */
export function decodeWide(bytes: Buffer, encoding: WideEncoding): string {
  if (encoding.width === 4) {
    const characterOf = (unit: number): string => String.fromCodePoint(unit > 0x10ffff ? 0xfffd : unit);
    return Array.from(unitsOf(bytes, encoding), characterOf).join("");
  }
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return (encoding.littleEndian ? whole : Buffer.from(whole).swap16()).toString("utf16le");
}

export function encodeWide(text: string, { width, littleEndian }: WideEncoding): Buffer {
  if (width === 2) {
    const bytes = Buffer.from(text, "utf16le");
    return littleEndian ? bytes : bytes.swap16();
  }
  const characters = [...text];
  const bytes = Buffer.alloc(characters.length * 4);
  characters.forEach((character, index) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, index * 4));
  return littleEndian ? bytes : bytes.swap32();
}
