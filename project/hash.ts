import { loadCrypto } from "./lazy-modules.cjs";

/** Up to this length, hashing in JavaScript takes less time than loading node:crypto. */
const LONGEST_SHORT_TEXT = 2048;

/** The 32-bit FNV-1a hash of a text's UTF-16 units. Baselines store values made from it, so it must never change. */
export function fnv(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** 53 bits in hex, for names and short texts. Baselines store these, so it must never change. */
export function shortHash(text: string): string {
  let high = 0x9e3779b9;
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x5bd1e995);
    high ^= high >>> 15;
  }
  return ((high >>> 11) * 2 ** 32 + (fnv(text) >>> 0)).toString(16).padStart(14, "0");
}

/** In hex. `hash`, which came with Node 20.12, is several times faster on short texts. */
export function sha256(content: string | Uint8Array): string {
  const { hash, createHash } = loadCrypto();
  return hash ? hash("sha256", content) : createHash("sha256").update(content).digest("hex");
}

/** Identifies a text of any length. */
export function checksum(text: string): string {
  return text.length <= LONGEST_SHORT_TEXT ? shortHash(text) : sha256(text).slice(0, 32);
}
