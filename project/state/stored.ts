import { readBytes } from "../files/read-source.js";
import { writeAtomic } from "../files/write-atomic.js";
import { checksum } from "../hash.js";

/** Raise it whenever the shape of any state changes: state of another version is dropped and built anew. */
const STATE_VERSION = 1;
const MAX_STATE_BYTES = 256 * 1024 * 1024;

/** The checksum proves that this version wrote the value whole, which a schema could not, and costs less. */
export function serialize(value: object): string {
  const json = JSON.stringify(value);
  return `${STATE_VERSION} ${checksum(json)}\n${json}`;
}

/** `undefined` for a file that is missing, torn, damaged or of another version. */
export function readStored<T extends object>(path: string): T | undefined {
  const bytes = readBytes(path, MAX_STATE_BYTES);
  if ("skipped" in bytes) return undefined;
  const text = bytes.toString();
  const json = text.slice(text.indexOf("\n") + 1);
  return text.startsWith(`${STATE_VERSION} ${checksum(json)}\n`) ? (JSON.parse(json) as T) : undefined;
}

export function writeStored(path: string, value: object): void {
  writeAtomic(path, serialize(value));
}
