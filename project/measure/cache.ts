import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import type { Detail, FileMeasurement, Skipped } from "../../analyzers/measurement.js";
import { sha256 } from "../hash.js";
import { namesIn, stateHome } from "../state/home.js";
import { ENGINE_ID } from "./engine-id.js";
import { fromPackedJson, toPackedJson } from "./packed.js";

/** With 256 shards, about 256 MB. */
export const MAX_SHARD_BYTES = 1024 * 1024;
const DIGEST_LENGTH = 40;
const DISK_BLOCK = 4096;
const LARGE_ENTRY = MAX_SHARD_BYTES / 8;

export function cacheFolder(): string {
  return join(stateHome(), "cache");
}

export type Cached = FileMeasurement | Skipped;

/** Measurements by content. One file per entry, so that any number of processes can share it with no lock. */
export class MeasurementCache {
  constructor(
    private readonly folder: string = cacheFolder(),
    private readonly engine: string = ENGINE_ID,
  ) {}

  keyFor(path: string, text: string, detail: Detail, language = ""): string {
    return digest(`${this.engine} ${detail} ${language} ${extname(path).toLowerCase()}\n`, text);
  }

  get(key: string): Cached | undefined {
    const json = this.read(key);
    return json === undefined ? undefined : fromPackedJson(json);
  }

  set(key: string, value: Cached): void {
    this.write(key, toPackedJson(value));
  }

  /** An entry that is torn, damaged or not the one asked for is a miss. */
  read(key: string): string | undefined {
    const path = this.pathOf(key);
    try {
      // Asking is several times cheaper than an exception.
      if (!existsSync(path)) return undefined;
      const entry = readFileSync(path, "utf8");
      const json = entry.slice(DIGEST_LENGTH);
      return entry.startsWith(digest(key, json)) ? json : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, json: string): void {
    const path = this.pathOf(key);
    const entry = digest(key, json) + json;
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      writeFileSync(path, entry);
      // One write in sixteen trims its shard, so that nobody ever has to list the whole cache.
      if (key.endsWith("0") || entry.length > LARGE_ENTRY) trim(dirname(path), MAX_SHARD_BYTES);
    } catch {
      // A cache that cannot be written only costs time.
    }
  }

  private pathOf(key: string): string {
    return `${this.folder}/${key.slice(0, 2)}/${key.slice(2)}`;
  }
}

function digest(label: string, content: string): string {
  return sha256(label + sha256(content)).slice(0, DIGEST_LENGTH);
}

/** Drops the oldest entries, but never the newest. */
export function trim(folder: string, maxBytes: number): void {
  const entries = namesIn(folder).map((name) => ({ path: join(folder, name), stats: statSync(join(folder, name)) }));
  let total = 0;
  for (const { path, stats } of entries.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
    const isNewest = total === 0;
    total += Math.ceil(stats.size / DISK_BLOCK) * DISK_BLOCK;
    if (total > maxBytes && !isNewest) rmSync(path, { force: true });
  }
}
