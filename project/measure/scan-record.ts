import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../best-effort.js";
import { trim } from "./cache.js";
import { toPackedJson } from "./packed.js";
import {
  appendBlock,
  BLOCK_LENGTH,
  MAX_RECORD_BYTES,
  RecordFile,
  recordsFolder,
  type Remembered,
} from "./record-file.js";

const MAX_FOLDER_BYTES = 2 * MAX_RECORD_BYTES;

/**
 * What the scans of one set of files have found. An entry is true of its stamp and its key for ever, so any number of
 * scans may append at once. A record that cannot be written only costs time.
 */
export class ScanRecord {
  /** The latest entry of each path. */
  readonly known = new Map<string, Remembered>();
  private readonly path: string;
  private count = 0;
  private bytes = 0;
  private isDamaged = false;
  private pending = { keys: [] as string[], entries: [] as string[], length: 0 };

  constructor(
    name: string,
    private readonly folder: string = recordsFolder(),
  ) {
    this.path = join(folder, name);
    try {
      if (existsSync(this.path)) RecordFile.use(this.path, (file) => this.read(file));
    } catch {
      this.isDamaged = true;
    }
  }

  static exists(name: string): boolean {
    return existsSync(join(recordsFolder(), name));
  }

  get isFull(): boolean {
    return this.bytes > MAX_RECORD_BYTES;
  }

  /** Before anything is added: starts it anew with these, if it is damaged or a fifth of it is out of date. */
  prepare(current: readonly Remembered[]): void {
    bestEffort(() => mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    if (!this.isDamaged && this.count <= 1.25 * current.length) return;
    this.bytes = 0;
    // The old one still answers for a file that only has a new stamp, as all have in a new checkout.
    bestEffort(() => rmSync(`${this.path}.old`, { force: true, recursive: true }));
    bestEffort(() => renameSync(this.path, `${this.path}.old`));
    for (const entry of current) this.add(entry);
  }

  add([path, stamp, key, outcome]: Remembered): void {
    if (this.isFull) return;
    const entry = `[${JSON.stringify(path)},${stamp},"${key}",${toPackedJson(outcome)}]`;
    this.pending.keys.push(key);
    this.pending.entries.push(entry);
    if ((this.pending.length += entry.length) > BLOCK_LENGTH) this.flush();
  }

  close(): void {
    this.flush();
    bestEffort(() => trim(this.folder, MAX_FOLDER_BYTES));
  }

  private flush(): void {
    const { keys, entries } = this.pending;
    this.pending = { keys: [], entries: [], length: 0 };
    if (entries.length > 0) bestEffort(() => (this.bytes += appendBlock(this.path, keys, entries)));
  }

  private read(file: RecordFile): void {
    file.forEachBlock((block) => {
      const entries = file.entriesOf(block);
      for (const entry of entries) this.known.set(entry[0], entry);
      this.count += entries.length;
      this.bytes = block.end;
    });
  }
}
