// Whether the log is up to date, known without a look at the log or at the files that it lists.
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { statsOf } from "../../project/files/stamp.js";
import { projectFolder } from "../../project/state/home.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import { fingerprintOf } from "../session/checkpoint.js";
import type { Checkpoint } from "../session/session.js";
import { basisOf } from "./log-index.js";

/** What the last complete update of the log saw and left, so that a Stop with nothing to do needs no look at each file. */
interface LastUpdate {
  checkpoint: string;
  logPath: string;
  log: string;
}

/** Equal for two checkpoints only if the same files held the same texts under the same config. */
export function identityOf(checkpoint: Checkpoint): string {
  return basisOf(checkpoint.config) + fingerprintOf(checkpoint);
}

/** `logPath` is left out for an update that did not finish, which the next Stop has to take up. */
export function noteLogUpdate(root: string, checkpoint: Checkpoint, logPath: string | undefined): void {
  const update = logPath && { checkpoint: identityOf(checkpoint), logPath, log: logIdentity(logPath) };
  writeStored(fileOf(root), update || {});
}

export function isLogCurrent(root: string, identity: string): boolean {
  const last = readStored<LastUpdate>(fileOf(root));
  return last?.checkpoint === identity && last.log === logIdentity(last.logPath);
}

function fileOf(root: string): string {
  return join(projectFolder(root), "last-update");
}

/** Changes when the log is deleted or written by anybody, or when the environment moves it. */
export function logIdentity(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statsOf(path) ?? {};
  const { COMPLEXITY_LOG_DIR, CLAUDE_PLUGIN_OUTPUT_DIR } = process.env;
  return JSON.stringify([ino, size, mtimeMs, ctimeMs, COMPLEXITY_LOG_DIR, CLAUDE_PLUGIN_OUTPUT_DIR]);
}

/** A file that says: an edit was recorded and the log has not caught up. It outlives a session that is killed. */
function flagOf(root: string): string {
  return join(projectFolder(root), "log-behind");
}

export function flagLogBehind(root: string): void {
  writeFileSync(flagOf(root), "");
}

export function isLogBehind(root: string): boolean {
  return existsSync(flagOf(root));
}

export function clearLogBehind(root: string): void {
  if (isLogBehind(root)) rmSync(flagOf(root), { force: true });
}
