import { lstatSync, type Stats } from "node:fs";

/*
 * A stamp is a number made of a file's times, size and inode. It changes whenever the file does, so a file with the
 * stamp that it had before need not be read again.
 */

/** The stamp of a file that does not exist. */
const NO_FILE = -1;
/** The stamp of a file that might change unseen. `isSame` is false for it, so that the file is read again. */
export const UNSURE = 0;

const NO_THROW = { throwIfNoEntry: false } as const;
/** A file written again within one tick of the file system's clock would keep its times. */
const TICK_MS = 20;
const COARSE_TICK_MS = 2000;

/** Of the entry itself, not a link's target; `undefined` if it is missing or cannot be looked at. */
export function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, NO_THROW);
  } catch {
    return undefined;
  }
}

/** Take it before reading the file. It rests on the change time, which unlike the modification time cannot be set back. */
export function stampOf(path: string, now: number = Date.now()): number {
  return stampFrom(statsOf(path), now);
}

export function stampFrom(stats: Stats | undefined, now: number = Date.now()): number {
  if (!stats) return NO_FILE;
  // A link stays as it is when its target changes.
  if (stats.isSymbolicLink()) return UNSURE;
  const { ctimeMs, mtimeMs, size, ino } = stats;
  if (Math.abs(now - ctimeMs) < (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : TICK_MS)) return UNSURE;
  const rest = Math.imul(size ^ Math.imul(ino ^ mtimeMs, 0x01000193), 0x5bd1e995) >>> 0;
  return Math.round(ctimeMs * 1000) + rest;
}

export function isSame(stamp: number, earlier: number | undefined): boolean {
  return stamp === earlier && stamp !== UNSURE;
}
