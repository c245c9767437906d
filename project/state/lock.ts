import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { isRunning } from "../files/write-atomic.js";

/** Longer than any hook may run. It matters only if a dead holder's process id is in use again. */
const STALE_AFTER_MS = 20_000;
/** A holder writes its id at once, unless it is killed first. */
const UNSIGNED_STALE_AFTER_MS = 500;

/**
 * A killed holder's lock is taken over at once, which libraries that go by age cannot do. Where no lock is to be had
 * in time, the work runs without: every write is atomic, and the next merge mends what a race left out of date.
 */
export async function withLock<T>(path: string, waitMs: number, work: () => Promise<T> | T): Promise<T> {
  const deadline = Date.now() + waitMs;
  let outcome = acquire(path);
  while (outcome === "busy" && Date.now() < deadline) {
    await new Promise((resume) => setTimeout(resume, 10 + Math.random() * 20));
    outcome = acquire(path);
  }
  try {
    return await work();
  } finally {
    if (outcome === "held") release(path);
  }
}

function acquire(path: string): "held" | "busy" | "unwritable" {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  } catch {
    return "unwritable";
  }
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return "held";
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") return "unwritable";
    return isStale(path) && !release(path) ? "unwritable" : "busy";
  }
}

function isStale(path: string): boolean {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return true;
    const holder = Number(readFileSync(path, "utf8"));
    const age = Math.abs(Date.now() - stats.mtimeMs);
    if (!(holder > 0)) return age > UNSIGNED_STALE_AFTER_MS;
    // A holder that has just released and exited looks dead too, so the lock must still be the same one.
    return (age > STALE_AFTER_MS || !isRunning(holder)) && Number(readFileSync(path, "utf8")) === holder;
  } catch {
    return false;
  }
}

function release(path: string): boolean {
  try {
    rmSync(path, { force: true, recursive: true });
    return true;
  } catch {
    return false;
  }
}
