import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readBytes, type Source } from "../../project/files/read-source.js";
import { statsOf } from "../../project/files/stamp.js";
import { checksum } from "../../project/state/checksum.js";
import { namesIn } from "../../project/state/home.js";

/** What a file held: its text, `null` if there was no file, `undefined` if we do not know. */
export type Content = string | null | undefined;

/** Stands for a `Content` in stored state. */
export type TextId = string;
const ABSENT: TextId = "-";
export const UNKNOWN: TextId = "?";

/** A hook that is running now may be about to refer to a text this young. */
const IN_USE_MS = 30_000;

export function contentOf(source: Source | undefined): Content {
  if (source && "text" in source) return source.text;
  return source?.missing ? null : undefined;
}

/** A session's copies of source files, by content. */
export class TextStore {
  constructor(private readonly folder: string) {}

  put(content: Content): TextId {
    if (typeof content !== "string") return content === null ? ABSENT : UNKNOWN;
    const text = content.toWellFormed();
    const id = checksum(text);
    const path = join(this.folder, id);
    if (statsOf(path)?.size === Buffer.byteLength(text)) return id;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(path, text);
      return id;
    } catch {
      return UNKNOWN;
    }
  }

  /** A copy that is lost or damaged is unknown. */
  get(id: TextId): Content {
    if (id === ABSENT) return null;
    const bytes = id === UNKNOWN ? undefined : readBytes(join(this.folder, id), Infinity);
    const text = bytes && !("skipped" in bytes) ? bytes.toString() : undefined;
    return text !== undefined && checksum(text) === id ? text : undefined;
  }

  keepOnly(ids: ReadonlySet<TextId>, graceMs: number = IN_USE_MS): void {
    for (const path of namesIn(this.folder).flatMap((id) => (ids.has(id) ? [] : join(this.folder, id)))) {
      if (Date.now() - (statsOf(path)?.mtimeMs ?? 0) >= graceMs) rmSync(path, { force: true });
    }
  }
}
