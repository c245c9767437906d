import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { decodeText } from "../../project/files/decode.js";
import { pathWithin, realPath } from "../../project/files/paths.js";
import { readBytes } from "../../project/files/read-source.js";
import { writeAtomic } from "../../project/files/write-atomic.js";
import { type LogContent, hasNews, sameFindings } from "./content.js";
import { MAX_LOG_BYTES, whyNotReplaceable } from "./location.js";
import { type ParsedLog, parseLog } from "./parse.js";
import { type LogPlace, renderLog } from "./render.js";

export type { LogContent, LoggedFinding, Mark } from "./content.js";
export type { ParsedLog } from "./parse.js";

/** `undefined` if there is no log of this project at `logPath`. */
export function readLog(root: string, logPath: string): ParsedLog | undefined {
  const bytes = readBytes(logPath, MAX_LOG_BYTES);
  if ("skipped" in bytes) return undefined;
  const log = parseLog(decodeText(bytes), placeOf(root, logPath));
  return log && { ...log, current: log.current && !bytes.includes("\r") };
}

/**
 * Whether it wrote: people commit the log, so it is left alone unless a finding changed or got a mark. Throws if it
 * cannot write, or if `logPath` has become something that is not a log.
 */
export function writeLog(root: string, logPath: string, content: LogContent): boolean {
  const existing = readLog(root, logPath);
  if (existing?.current && sameFindings(existing.content, content) && !hasNews(existing.content, content)) return false;
  const refusal = whyNotReplaceable(logPath);
  if (refusal) throw new Error(refusal);
  writeAtomic(logPath, renderLog(content, placeOf(root, logPath), new Date()));
  return true;
}

function placeOf(root: string, logPath: string): LogPlace {
  const project = realPath(root);
  const folder = realPath(dirname(logPath));
  const linkPrefix = linkPrefixOf(relative(folder, project));
  return pathWithin(project, folder) === undefined ? { linkPrefix, projectName: basename(project) } : { linkPrefix };
}

function linkPrefixOf(way: string): string {
  const path = way.replaceAll(sep, "/");
  // No relative path leads to another Windows drive or share.
  if (isAbsolute(way)) return path.startsWith("//") ? `file:${path}/` : `file:///${path}/`;
  if (path === "") return "./";
  return `${path}/`.startsWith("../") ? `${path}/` : `./${path}/`;
}
