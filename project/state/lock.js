// Plain JavaScript, since the build uses it too, before any TypeScript can run.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { isRunning } from "../files/is-running.js";

/** Longer than a hook or a build runs. It matters only if a dead holder's process id is in use again. */
const STALE_AFTER_MS = 20_000;
/** A holder writes its process id into the file at once, so one that stays empty is from a holder that was killed. */
const EMPTY_STALE_AFTER_MS = 500;

/**
 * A killed holder's lock is taken over at once, which libraries that go by age cannot do. Where no lock is to be had
 * in time, the work runs without one: every write is atomic, and the next run corrects what a race left out of date.
 * @template T
 * @param {string} path
 * @param {number} waitMs
 * @param {() => Promise<T> | T} work
 * @returns {Promise<T>}
 */
export async function withLock(path, waitMs, work) {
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

/**
 * @param {string} path
 * @returns {"held" | "busy" | "unwritable"}
 */
function acquire(path) {
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  } catch {
    return "unwritable";
  }
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return "held";
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code !== "EEXIST") return "unwritable";
    return isStale(path) && !release(path) ? "unwritable" : "busy";
  }
}

/**
 * @param {string} path
 * @returns {boolean}
 */
function isStale(path) {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return true;
    const holder = Number(readFileSync(path, "utf8"));
    const age = Math.abs(Date.now() - stats.mtimeMs);
    if (!(holder > 0)) return age > EMPTY_STALE_AFTER_MS;
    // A holder that has just released and exited looks dead too, so the lock must still be the same one.
    return (age > STALE_AFTER_MS || !isRunning(holder)) && Number(readFileSync(path, "utf8")) === holder;
  } catch {
    return false;
  }
}

/**
 * @param {string} path
 * @returns {boolean}
 */
function release(path) {
  try {
    rmSync(path, { force: true, recursive: true });
    return true;
  } catch {
    return false;
  }
}
