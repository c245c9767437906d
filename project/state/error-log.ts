import { appendFileSync, mkdirSync, renameSync, statSync } from "node:fs";
import { join } from "node:path";
import { textOrEmpty } from "../files/read-source.js";
import { possibleStateHomes, stateHome } from "./home.js";

const FILE = "errors.log";
const MAX_FILE_BYTES = 64 * 1024;
const MAX_MESSAGE_LENGTH = 1000;

/** Hooks may not complain aloud, so they note failures here for `doctor`. Never throws. */
export function logError(context: string, error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  const line = `${new Date().toISOString()} ${context}: ${message}`.replace(/\p{Cc}+/gu, " ");
  try {
    const path = join(stateHome(), FILE);
    mkdirSync(stateHome(), { recursive: true, mode: 0o700 });
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES) renameSync(path, `${path}.old`);
    appendFileSync(path, `${line.slice(0, MAX_MESSAGE_LENGTH)}\n`);
  } catch {
    // With the state folder unwritable there is nowhere left to say it; `doctor` checks that folder itself.
  }
}

/** Runs a step whose failure must not stop the others. */
export function attempt<T>(context: string, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    logError(context, error);
    return undefined;
  }
}

/** Oldest first. Each line starts with its time. */
export function recentErrors(count: number): string[] {
  const files = possibleStateHomes().flatMap((home) => [join(home, `${FILE}.old`), join(home, FILE)]);
  return files
    .flatMap((file) => textOrEmpty(file).split("\n").filter(Boolean))
    .sort()
    .slice(-count);
}
