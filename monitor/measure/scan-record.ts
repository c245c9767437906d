import { appendFileSync, closeSync, existsSync, mkdirSync, openSync, readSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder, digest, DIGEST_LENGTH, trim } from "./cache.js";
import { jsonOf } from "./json-of.js";
import type { Outcome } from "./measure-file.js";

export type Remembered = [path: string, stamp: number, outcome: Outcome];

const MAX_RECORDS_BYTES = 64 * 1024 * 1024;
const MAX_RECORD_BYTES = MAX_RECORDS_BYTES / 2;
/** Larger strings each take fresh memory, which costs more than the work on them. */
const BLOCK_LENGTH = 48 * 1024;
const SIZE_DIGITS = 8;
const HEADER_BYTES = DIGEST_LENGTH + SIZE_DIGITS;

/**
 * What the scans of one set of files have found, as a file of blocks that each carry a checksum. An entry is true of
 * its stamp for ever, so any number of scans may append at once.
 */
export class ScanRecord {
  /** The latest entry of each path. */
  readonly known = new Map<string, Remembered>();
  private readonly path: string;
  private entries = 0;
  private bytes = 0;
  private isDamaged = false;
  private block = "";

  constructor(
    private readonly key: string,
    private readonly folder: string = join(cacheFolder(), "scans"),
  ) {
    this.path = join(folder, key);
    try {
      if (existsSync(this.path)) this.read();
    } catch {
      this.isDamaged = true;
    }
  }

  /** Before anything is added: starts it anew with these, if it is damaged or a fifth of it is out of date. */
  prepare(current: readonly Remembered[]): void {
    quietly(() => mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    if (!this.isDamaged && this.entries <= 1.25 * current.length) return;
    this.bytes = 0;
    quietly(() => rmSync(this.path, { force: true, recursive: true }));
    for (const entry of current) this.add(entry);
  }

  add([path, stamp, outcome]: Remembered): void {
    if (this.bytes > MAX_RECORD_BYTES) return;
    this.block += `,[${JSON.stringify(path)},${stamp},${jsonOf(outcome)}]`;
    if (this.block.length > BLOCK_LENGTH) this.flush();
  }

  close(): void {
    this.flush();
    quietly(() => trim(this.folder, MAX_RECORDS_BYTES));
  }

  private flush(): void {
    if (this.block === "") return;
    const bytes = Buffer.from(`${"".padEnd(HEADER_BYTES)}[${this.block.slice(1)}]`);
    const json = bytes.subarray(HEADER_BYTES);
    bytes.write(digest(this.key, json) + json.length.toString(16).padStart(SIZE_DIGITS, "0"));
    this.block = "";
    this.bytes += bytes.length;
    quietly(() => appendFileSync(this.path, bytes));
  }

  private read(): void {
    const file = openSync(this.path, "r");
    let buffer = Buffer.allocUnsafe(4 * BLOCK_LENGTH);
    try {
      while (readSync(file, buffer, 0, HEADER_BYTES, null) > 0) {
        const header = buffer.toString("latin1", 0, HEADER_BYTES);
        const size = Math.min(Number.parseInt(header.slice(DIGEST_LENGTH), 16), MAX_RECORD_BYTES);
        if (size > buffer.length) buffer = Buffer.allocUnsafe(size);
        this.take(buffer.subarray(0, readSync(file, buffer, 0, size, null)), header);
      }
    } finally {
      closeSync(file);
    }
  }

  private take(json: Buffer, header: string): void {
    if (!header.startsWith(digest(this.key, json))) throw new Error("a damaged block");
    const entries = JSON.parse(json.toString()) as Remembered[];
    for (const entry of entries) this.known.set(entry[0], entry);
    this.entries += entries.length;
    this.bytes += HEADER_BYTES + json.length;
  }
}

function quietly(step: () => void): void {
  try {
    step();
  } catch {
    // A record that cannot be written only costs time.
  }
}
