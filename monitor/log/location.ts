import { basename, join, resolve } from "node:path";
import { BARE_FILE_NAME, type Config } from "../../project/config/schema.js";
import { decodeText } from "../../project/files/decode.js";
import { pathWithin, realPath } from "../../project/files/paths.js";
import { readBytes } from "../../project/files/read-source.js";
import { statsOf } from "../../project/files/stamp.js";
import type { Worktree } from "../session/worktrees.js";
import { isComplexityLog } from "./parse.js";

export type LogLocation = { path: string } | { refused: string };

type Environment = Readonly<Record<string, string | undefined>>;

export const MAX_LOG_BYTES = 256 * 1024 * 1024;
const HEAD_BYTES = 4096;
/** With the spellings that Windows and macOS take for the same folder. */
const GIT_FOLDER = /(?:^|\/)(?:\.git[. ]*|git~\d)(?:\/|$)/i;

/** Where the log belongs, or why it may not be written there. The config comes with a clone and is not trusted. */
export function locateLog(root: string, config: Config, env: Environment): LogLocation {
  const { logFile, outputDirectory } = config;
  if (!BARE_FILE_NAME.test(logFile)) return { refused: `logFile ${quoted(logFile)} is not a plain file name` };
  const folder = outputDirectory ? configuredFolder(root, outputDirectory) : environmentFolder(root, env, logFile);
  if ("refused" in folder) return folder;
  const path = join(folder.path, logFile);
  const refused = whyNotReplaceable(path);
  return refused ? { refused } : { path };
}

/** A folder outside the project holds the project's log, so a worktree's stays in the worktree. */
export function logPlaceOf({ root, config, isMain }: Worktree): LogLocation {
  const location = locateLog(root, config, process.env);
  const isOutside = "path" in location && pathWithin(root, location.path) === undefined;
  return isOutside && !isMain ? locateLog(root, config, {}) : location;
}

/** `undefined` if nothing is there, or a complexity log. */
export function whyNotReplaceable(path: string): string | undefined {
  const stats = statsOf(path);
  if (!stats) return undefined;
  if (stats.isSymbolicLink()) return `${quoted(path)} is a symlink`;
  const bytes = readBytes(path, MAX_LOG_BYTES);
  if ("skipped" in bytes) return bytes.missing ? undefined : `${quoted(path)} cannot be the log: ${bytes.skipped}`;
  const text = decodeText(bytes.subarray(0, bytes.indexOf("\n", HEAD_BYTES) + 1 || undefined));
  // Somebody emptied the log; but an empty file of any other name may have a meaning.
  const isEmptiedLog = bytes.length < HEAD_BYTES && text.trim() === "" && /complexity.*\.md$/i.test(basename(path));
  return isEmptiedLog || isComplexityLog(text) ? undefined : `${quoted(path)} exists and is not a complexity log`;
}

function configuredFolder(root: string, written: string): LogLocation {
  const inside = /^~(?:[/\\]|$)|\0/.test(written) ? undefined : withinProject(root, written.replaceAll("\\", "/"));
  if (inside !== undefined) return projectFolder(root, inside);
  return { refused: `outputDirectory ${quoted(written)} is outside the project; set COMPLEXITY_LOG_DIR instead` };
}

function environmentFolder(root: string, env: Environment, logFile: string): LogLocation {
  const written = env.COMPLEXITY_LOG_DIR || env.CLAUDE_PLUGIN_OUTPUT_DIR || "";
  const folder = written.replace(/^~(?=[/\\]|$)/, () => env.HOME ?? env.USERPROFILE ?? "~");
  const inside = withinProject(root, folder);
  if (inside !== undefined) return projectFolder(root, inside);
  // The user chose the folder, but the project chose the name, and could pick one that a shell runs.
  if (/\.(?:md|markdown|txt|log)$/i.test(logFile)) return { path: realPath(resolve(root, folder)) };
  return { refused: `logFile ${quoted(logFile)} must end in .md, .txt or .log to be written outside the project` };
}

function withinProject(root: string, folder: string): string | undefined {
  const absolute = resolve(root, folder);
  return pathWithin(root, absolute) ?? pathWithin(realPath(root), absolute);
}

function projectFolder(root: string, inside: string): LogLocation {
  if (GIT_FOLDER.test(inside)) return { refused: `the log's folder ${quoted(inside)} is inside .git` };
  let path = resolve(root);
  for (const segment of inside.split("/").filter(Boolean)) {
    path = join(path, segment);
    const stats = statsOf(path);
    if (stats?.isDirectory() === false) {
      return { refused: `${quoted(path)} is ${stats.isSymbolicLink() ? "a symlink" : "not a folder"}` };
    }
  }
  return { path };
}

function quoted(text: string): string {
  return `"${text.replace(/[\0-\x1f\x7f-\x9f]/g, "?")}"`;
}
