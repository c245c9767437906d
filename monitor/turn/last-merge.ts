import { join } from "node:path";
import { statsOf, UNSURE } from "../../project/files/stamp.js";
import { basisOf } from "../merge/file-index.js";
import type { Checkpoint } from "../session/session.js";
import { UNKNOWN } from "../session/texts.js";
import { checksum } from "../../project/state/checksum.js";
import { projectFolder } from "../../project/state/home.js";
import { readStored, writeStored } from "../../project/state/stored.js";

/** What the last complete merge saw and left, so that a Stop with nothing to do needs no look at each file. */
interface LastMerge {
  tree: string;
  logPath: string;
  log: string;
}

/** Equal for two checkpoints only if the same files held the same texts under the same config. */
export function fingerprintOf({ heads, kept, config }: Checkpoint): string {
  const files = kept.map(([path, stamp, text]) => [path, text === UNKNOWN ? sureOrUnique(stamp) : text]);
  return checksum(JSON.stringify([basisOf(config), Object.entries(heads).sort(), files]));
}

/** `logPath` is left out for a merge that did not finish, which the next Stop has to take up. */
export function noteMerge(root: string, checkpoint: Checkpoint, logPath: string | undefined): void {
  const merge = logPath && { tree: fingerprintOf(checkpoint), logPath, log: logIdentity(logPath) };
  writeStored(fileOf(root), merge || {});
}

export function isMerged(root: string, fingerprint: string): boolean {
  const last = readStored<LastMerge>(fileOf(root));
  return last?.tree === fingerprint && last.log === logIdentity(last.logPath);
}

function fileOf(root: string): string {
  return join(projectFolder(root), "last-merge");
}

function sureOrUnique(stamp: number): number {
  return stamp === UNSURE ? Math.random() : stamp;
}

/** Changes when the log is deleted or written by anybody, or when the environment moves it. */
function logIdentity(path: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statsOf(path) ?? {};
  const { COMPLEXITY_LOG_DIR, CLAUDE_PLUGIN_OUTPUT_DIR } = process.env;
  return JSON.stringify([ino, size, mtimeMs, ctimeMs, COMPLEXITY_LOG_DIR, CLAUDE_PLUGIN_OUTPUT_DIR]);
}
