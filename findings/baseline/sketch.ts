// A baseline holds no code, yet must know a function that was both edited and renamed. A sketch is a MinHash of its
// runs of three tokens: two sketches agree in about the share of slots that the two texts share of such runs.
// Sketches are stored, so nothing here may change within a schema version.
import type { Runs } from "../compare/code.js";
import { fnv } from "../../project/hash.js";

export const SLOTS = 32;
const SLOT_WIDTH = 2;
const RADIX = 36;

export function sketchOf(code: string): string {
  const tokens = (code.match(/[\p{L}\p{N}_$]+|\S/gu) ?? []).map((token) => fnv(token));
  const lowest = new Uint32Array(SLOTS).fill(0xffffffff);
  for (let at = 2; at < tokens.length; at++) {
    const run = mix(mix(mix(tokens[at - 2]!) ^ tokens[at - 1]!) ^ tokens[at]!);
    for (let slot = 0; slot < SLOTS; slot++) lowest[slot] = Math.min(lowest[slot]!, mix(run + slot * 0x9e3779b9));
  }
  return Array.from(lowest, (hash) => (hash % RADIX ** SLOT_WIDTH).toString(RADIX).padStart(SLOT_WIDTH, "0")).join("");
}

/** The slots as the matcher's runs, so that it counts equal slots. */
export function runsOf(sketch: string): Runs {
  const slots = sketch.match(new RegExp(`.{${SLOT_WIDTH}}`, "g")) ?? [];
  return new Map(slots.map((value, slot) => [slot * RADIX ** SLOT_WIDTH + Number.parseInt(value, RADIX), 1]));
}

function mix(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
