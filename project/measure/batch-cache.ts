import { join } from "node:path";
import { namesIn } from "../state/home.js";
import { cacheFolder, MeasurementCache, shardOf, type Cached } from "./cache.js";
import { fromPackedJson, toPackedJson } from "./packed.js";
import { RecordFile, recordsFolder, shortKey, type Block, type Remembered } from "./record-file.js";

/** Batches go by size, so the next text is mostly in one of the last few blocks, and a file's copies follow it. */
const KEPT = 8;

/** The cache of one thread in one batch. It also finds a text in the record of any scan. */
export class BatchCache extends MeasurementCache {
  /** Of the text last asked for. */
  lastKey = "";
  private shards: Set<string> | undefined;
  private places: Map<string, [path: string, block: Block]> | undefined;
  private readonly recentBlocks = new Map<Block, Remembered[]>();
  private readonly recentJson = new Map<string, string>();

  /** `isRecorded`: the caller keeps every outcome in a record, which is far cheaper than a file for each. */
  constructor(private readonly isRecorded: boolean) {
    super();
  }

  override get(key: string): Cached | undefined {
    this.lastKey = key;
    const json = this.recentJson.get(key);
    return json === undefined ? (this.fromEntries(key) ?? this.fromRecords(key)) : fromPackedJson(json);
  }

  override set(key: string, value: Cached): void {
    if (this.isRecorded) keep(this.recentJson, key, toPackedJson(value));
    else super.set(key, value);
  }

  /** A recorded batch adds no entries, and often starts with none: one look at the folder spares it one a file. */
  private fromEntries(key: string): Cached | undefined {
    const isAbsent = this.isRecorded && !(this.shards ??= new Set(namesIn(cacheFolder()))).has(shardOf(key));
    return isAbsent ? undefined : super.get(key);
  }

  private fromRecords(key: string): Cached | undefined {
    const place = (this.places ??= placesInRecords()).get(shortKey(key));
    const outcome = place && this.entriesAt(...place).find((entry) => entry[2] === key)?.[3];
    // A copy, since two files may have one text.
    return outcome && fromPackedJson(toPackedJson(outcome));
  }

  private entriesAt(path: string, block: Block): Remembered[] {
    try {
      const entries = this.recentBlocks.get(block) ?? RecordFile.use(path, (file) => file.entriesOf(block));
      keep(this.recentBlocks, block, entries);
      return entries;
    } catch {
      return [];
    }
  }
}

function keep<Key, Value>(recent: Map<Key, Value>, key: Key, value: Value): void {
  if (recent.set(key, value).size > KEPT) recent.delete(recent.keys().next().value!);
}

function placesInRecords(): Map<string, [path: string, block: Block]> {
  const places = new Map<string, [string, Block]>();
  for (const path of namesIn(recordsFolder()).map((name) => join(recordsFolder(), name))) {
    const note = (block: Block): void => block.shortKeys.forEach((key) => places.set(key, [path, block]));
    try {
      RecordFile.use(path, (file) => file.forEachBlock(note));
    } catch {
      // The blocks before the damage still count.
    }
  }
  return places;
}
