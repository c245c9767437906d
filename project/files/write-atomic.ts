import { chmodSync, lstatSync, mkdirSync, readdirSync, renameSync, unlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { bestEffort } from "../best-effort.js";
import { isRunning } from "./is-running.js";

const ABANDONED_AFTER_MS = 60_000;
const WINDOWS_RENAME_ATTEMPTS = 10;

/**
 * Readers see the old content or the new, never a part. Creates the folder, keeps the file's mode, and replaces a
 * symlink rather than following it. Throws if it cannot write, and then leaves nothing behind.
 *
 * It lists the folder to clear up after killed writers, so it does not suit a folder of thousands of files.
 */
export function writeAtomic(path: string, data: string | Uint8Array): void {
  const folder = dirname(path);
  const prefix = `.${basename(path)}.`;
  mkdirSync(folder, { recursive: true });
  removeLeftovers(folder, prefix);
  const existing = lstatSync(path, { throwIfNoEntry: false });
  const mode = existing?.isFile() ? existing.mode & 0o777 : undefined;
  const temporary = join(folder, `${prefix}${process.pid}-${Math.random().toString(36).slice(2, 10)}.tmp`);
  try {
    writeFileSync(temporary, data, { flag: "wx", mode });
    if (mode !== undefined) bestEffort(() => chmodSync(temporary, mode));
    replace(temporary, path);
  } catch (error) {
    bestEffort(() => unlinkSync(temporary));
    throw error;
  }
}

/** On Windows a rename fails for a moment while a virus scanner or an editor holds the file. */
function replace(temporary: string, path: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      return renameSync(temporary, path);
    } catch (error) {
      if (process.platform !== "win32" || attempt === WINDOWS_RENAME_ATTEMPTS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10 * attempt);
    }
  }
}

function removeLeftovers(folder: string, prefix: string): void {
  for (const name of readdirSync(folder)) {
    const writer = name.startsWith(prefix) ? /^(\d+)-[a-z\d]*\.tmp$/.exec(name.slice(prefix.length)) : null;
    if (!writer) continue;
    const path = join(folder, name);
    bestEffort(() => {
      if (!isRunning(Number(writer[1])) || Date.now() - lstatSync(path).mtimeMs > ABANDONED_AFTER_MS) unlinkSync(path);
    });
  }
}
