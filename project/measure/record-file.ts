/*
 * A record is a row of blocks. Each has a checksum, the lengths of its two parts, the starts of its entries' keys,
 * and the entries as JSON. So it can be searched by key without reading the entries, and a torn end spoils nothing.
 */
import { appendFileSync, closeSync, openSync, readSync } from "node:fs";
import { join, parse } from "node:path";
import { cacheFolder, digest, DIGEST_LENGTH } from "./cache.js";
import type { Outcome } from "./measure-file.js";
import { unpack, type Packed } from "./packed.js";

/** The key is that of the file's text in the cache, or empty. */
export type Remembered = [path: string, stamp: number, key: string, outcome: Outcome];

export interface Block {
  checksum: string;
  /** Where its entries lie. */
  start: number;
  end: number;
  shortKeys: string[];
}

/** Larger strings each take fresh memory, which costs more than the work on them. */
export const BLOCK_LENGTH = 48 * 1024;
export const MAX_RECORD_BYTES = 32 * 1024 * 1024;
const SIZE_DIGITS = 8;
const HEADER_BYTES = DIGEST_LENGTH + 2 * SIZE_DIGITS;

const scratch = Buffer.allocUnsafeSlow(4 * BLOCK_LENGTH);

export function recordsFolder(): string {
  return join(cacheFolder(), "scans");
}

export function shortKey(key: string): string {
  return key.slice(0, 12);
}

/** `entries` are JSON. Returns the block's size. */
export function appendBlock(path: string, keys: readonly string[], entries: readonly string[]): number {
  const shortKeys = keys.map(shortKey).join();
  const bytes = Buffer.from(`${"".padEnd(HEADER_BYTES)}${shortKeys}[${entries.join()}]`);
  const json = bytes.subarray(HEADER_BYTES + shortKeys.length);
  const sizes = [shortKeys, json].map(({ length }) => length.toString(16).padStart(SIZE_DIGITS, "0"));
  bytes.write(digest(parse(path).name, json) + sizes.join(""));
  appendFileSync(path, bytes);
  return bytes.length;
}

/** Its methods throw where the file is damaged. */
export class RecordFile {
  private constructor(
    private readonly name: string,
    private readonly descriptor: number,
  ) {}

  static use<T>(path: string, use: (file: RecordFile) => T): T {
    const descriptor = openSync(path, "r");
    try {
      return use(new RecordFile(parse(path).name, descriptor));
    } finally {
      closeSync(descriptor);
    }
  }

  forEachBlock(visit: (block: Block) => void): void {
    for (let block = this.blockAt(0); block; block = this.blockAt(block.end)) visit(block);
  }

  entriesOf({ checksum, start, end }: Block): Remembered[] {
    const json = this.read(start, end);
    if (digest(this.name, json) !== checksum) throw new Error("a damaged block");
    const entries = JSON.parse(json.toString()) as [string, number, string, Packed][];
    for (const entry of entries) entry[3] = unpack(entry[3]);
    return entries as Remembered[];
  }

  private blockAt(position: number): Block | undefined {
    const header = this.read(position, position + HEADER_BYTES).toString("latin1");
    if (header === "") return undefined;
    if (header.length < HEADER_BYTES || /[^\da-f]/.test(header)) throw new Error("a damaged header");
    const start = position + HEADER_BYTES + Number.parseInt(header.slice(DIGEST_LENGTH, -SIZE_DIGITS), 16);
    const end = start + Number.parseInt(header.slice(-SIZE_DIGITS), 16);
    const shortKeys = this.read(position + HEADER_BYTES, start)
      .toString("latin1")
      .split(",");
    return { checksum: header.slice(0, DIGEST_LENGTH), start, end, shortKeys };
  }

  /** The bytes last until the next call. */
  private read(start: number, end: number): Buffer {
    const size = Math.min(end - start, MAX_RECORD_BYTES);
    const buffer = size > scratch.length ? Buffer.allocUnsafe(size) : scratch;
    return buffer.subarray(0, readSync(this.descriptor, buffer, 0, size, start));
  }
}
