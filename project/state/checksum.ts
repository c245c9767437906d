import { sha256 } from "../sha256.js";
import { shortHash } from "../short-hash.js";

/** A longer loop wakes V8's optimizing compiler, which costs a hook more than loading node:crypto does. */
const LONGEST_HASHED_IN_SCRIPT = 2048;

/** Identifies a text of any length. */
export function checksum(text: string): string {
  if (text.length <= LONGEST_HASHED_IN_SCRIPT) return shortHash(text);
  return sha256(text).slice(0, 32);
}
