import { closeSync, constants, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { decodeText } from "./decode.js";
import { projectPath, realPath } from "./paths.js";

export const MAX_FILE_BYTES = 5 * 1024 * 1024;

export interface Skipped {
  skipped: string;
  missing?: true;
  /** The file may well be readable next time, so what was known about it still holds. */
  transient?: true;
}

export type Source = { text: string } | Skipped;

const READ_AT_ONCE = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);
const BINARY_SAMPLE = 8192;
const BINARY_CONTROL_SHARE = 0.02;

/** Never throws and never blocks. */
export function readSource(absolutePath: string): Source {
  const bytes = readBytes(absolutePath, MAX_FILE_BYTES);
  return "skipped" in bytes ? bytes : sourceFromBytes(bytes);
}

export function sourceFromBytes(bytes: Uint8Array): Source {
  if (bytes.length > MAX_FILE_BYTES) return tooLarge(MAX_FILE_BYTES);
  const text = decodeText(bytes);
  return isBinary(text) ? { skipped: "binary file" } : { text };
}

/** The content of a regular file of at most `limit` bytes. */
export function readBytes(absolutePath: string, limit: number): Buffer | Skipped {
  let descriptor: number | undefined;
  try {
    // Asked first because opening a FIFO or a device has effects; asked again because the file may be swapped.
    const first = statSync(absolutePath, { throwIfNoEntry: false });
    if (!first) return whyUnreadable("ENOENT");
    if (!first.isFile()) return { skipped: "not a regular file" };
    descriptor = openSync(absolutePath, READ_AT_ONCE);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return { skipped: "not a regular file" };
    return stats.size > limit ? tooLarge(limit) : (readExactly(descriptor, stats.size) ?? readFileSync(descriptor));
  } catch (error) {
    return whyUnreadable((error as NodeJS.ErrnoException).code);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** In one call; `undefined` if the file has another size. */
function readExactly(descriptor: number, size: number): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(size + 1);
  return readSync(descriptor, bytes, 0, size + 1, 0) === size ? bytes.subarray(0, size) : undefined;
}

function whyUnreadable(code: string | undefined): Skipped {
  if (code === "ENOENT" || code === "ENOTDIR") return { skipped: "no such file", missing: true };
  if (code === "ELOOP") return { skipped: "symlink loop" };
  if (code === "ENAMETOOLONG" || code === "ERR_INVALID_ARG_VALUE") return { skipped: "not a valid path" };
  if (code === "EACCES" || code === "EPERM") return { skipped: "permission denied", transient: true };
  return { skipped: `read error (${code})`, transient: true };
}

function tooLarge(limit: number): Skipped {
  return { skipped: `larger than ${limit / 1024 / 1024} MB` };
}

/** By the share of control characters, since real code may hold a raw NUL in a string. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, BINARY_SAMPLE);
  const controls = sample.match(/[\0-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > sample.length * BINARY_CONTROL_SHARE;
}

export function textOrEmpty(path: string): string {
  const source = readSource(path);
  return "text" in source ? source.text : "";
}

/** Git still lists a tracked file after it, or its folder, has become a symlink. */
export function readInProject(root: string, path: string): Source {
  const file = join(root, path);
  const isOutside = realPath(file) !== file && projectPath(root, file) === undefined;
  return isOutside ? { skipped: "a link out of the project" } : readSource(file);
}
