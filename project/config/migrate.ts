import { lstatSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeText } from "../files/decode.js";
import { readSource } from "../files/read-source.js";
import { decodeWide, detectWideEncoding, encodeWide } from "../files/wide-encoding.js";
import { writeAtomic } from "../files/write-atomic.js";
import { ageOf } from "./legacy.js";
import { CONFIG_PATH, parseConfig } from "./load.js";
import { parseJsonc } from "./jsonc.js";
import { isRecord } from "../is-record.js";
import { upgradeText } from "./upgrade-text.js";
import { newConfigFile } from "./written.js";

/** `left`: not wanted, newer, unreadable, behind a symlink, or it could not be written. */
export type ConfigOutcome = "created" | "migrated" | "current" | "left";

const OWNER_MAY_WRITE = 0o200;

/** Creates the project's config, if `isWanted` says so, or brings it up to this version. Never throws. */
export function createOrMigrate(root: string, isWanted: () => boolean): ConfigOutcome {
  const path = join(root, CONFIG_PATH);
  try {
    const source = readSource(path);
    if (!("text" in source)) return source.missing && isWanted() ? create(path) : "left";
    const parsed = parseJsonc(source.text);
    if (!("value" in parsed) || !isRecord(parsed.value)) return "left";
    // A file without a version was written by hand, and is read as it is.
    if (parsed.value._pluginVersion === undefined) return "current";
    const age = ageOf(parsed.value._pluginVersion);
    if (age === "older") return migrate(path, source.text);
    return age === "same" ? "current" : "left";
  } catch {
    return "left";
  }
}

function create(path: string): ConfigOutcome {
  if (!mayWrite(path)) return "left";
  writeAtomic(path, `${JSON.stringify(newConfigFile(), null, 2)}\n`);
  return "created";
}

function migrate(path: string, text: string): ConfigOutcome {
  const upgraded = mayWrite(path) ? upgradeBytes(readFileSync(path)) : undefined;
  if (!upgraded || JSON.stringify(parseConfig(decodeText(upgraded))) !== JSON.stringify(parseConfig(text))) {
    return "left";
  }
  writeAtomic(path, upgraded);
  return "migrated";
}

/** All that is inserted is ASCII, so UTF-8 and the code pages can be edited byte by byte. */
function upgradeBytes(bytes: Buffer): Buffer | undefined {
  const wide = detectWideEncoding(bytes);
  const text = wide ? decodeWide(bytes, wide) : bytes.toString("latin1");
  const byteOrderMark = /^(?:\uFEFF|\xEF\xBB\xBF)*/.exec(text)?.[0] ?? "";
  const upgraded = upgradeText(text.slice(byteOrderMark.length));
  if (upgraded === undefined) return undefined;
  return wide ? encodeWide(byteOrderMark + upgraded, wide) : Buffer.from(byteOrderMark + upgraded, "latin1");
}

function mayWrite(path: string): boolean {
  const folder = lstatSync(dirname(path), { throwIfNoEntry: false });
  if (!folder) return true;
  if (!folder.isDirectory()) return false;
  const file = lstatSync(path, { throwIfNoEntry: false });
  return !file || (file.isFile() && (file.mode & OWNER_MAY_WRITE) !== 0);
}
