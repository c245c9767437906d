import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import type { Config } from "../../project/config/schema.js";
import { decodeText } from "../../project/files/decode.js";
import { pathWithin, realPath } from "../../project/files/paths.js";
import { readBytes } from "../../project/files/read-source.js";
import { writeAtomic } from "../../project/files/write-atomic.js";
import { findingsByFile, type LogContent, hasNews, sameFindings } from "./content.js";
import { MAX_LOG_BYTES, whyNotReplaceable } from "./location.js";
import { type ParsedLog, parseLog } from "./parse.js";
import { renderStableLog } from "./render-stable.js";
import { type LogPlace, renderLog, type Sections } from "./render.js";

export type { LogContent, LoggedFinding, Mark } from "./content.js";
export type { ParsedLog } from "./parse.js";

/** `undefined` if there is no log of this project at `logPath`. */
export function readLog(root: string, logPath: string): ParsedLog | undefined {
  const bytes = readBytes(logPath, MAX_LOG_BYTES);
  if ("skipped" in bytes) return undefined;
  const log = parseLog(decodeText(bytes), placeOf(root, logPath));
  return log && { ...log, current: log.current && !bytes.includes("\r") };
}

/** What we know of a log that is still as we wrote it, which spares parsing it and rendering most of it. */
export interface KnownLog {
  content: LogContent;
  /** The files whose findings are the same now, and have no marks. */
  unchanged: ReadonlySet<string>;
}

/**
 * Whether it wrote: people commit the log, so it is left alone unless a finding changed or got a mark. Throws if it
 * cannot write, or if `logPath` has become something that is not a log.
 */
export function writeLog(
  root: string,
  logPath: string,
  content: LogContent,
  { style = "full", known }: { style?: Config["logStyle"]; known?: KnownLog | undefined } = {},
): boolean {
  const text = style === "full" ? fullText(root, logPath, content, known) : stableText(root, logPath, content, known);
  if (text === undefined) return false;
  const refusal = whyNotReplaceable(logPath);
  if (refusal) throw new Error(refusal);
  writeAtomic(logPath, text);
  return true;
}

/** `undefined` if the log says this already. */
function fullText(root: string, logPath: string, content: LogContent, known: KnownLog | undefined): string | undefined {
  if (known ? isStillTrue(known, content) : isUpToDate(root, logPath, content)) return undefined;
  return renderLog(content, placeOf(root, logPath), new Date(), known && sectionsIn(textOf(logPath), known));
}

/** `undefined` if the log says this already. */
function stableText(
  root: string,
  logPath: string,
  content: LogContent,
  known: KnownLog | undefined,
): string | undefined {
  const earlier = textOf(logPath);
  const text = renderStableLog(content, placeOf(root, logPath), known && sectionsIn(earlier, known));
  // Git may have checked a committed log out with CRLF.
  return text === earlier.replaceAll("\r\n", "\n") ? undefined : text;
}

function textOf(logPath: string): string {
  const bytes = readBytes(logPath, MAX_LOG_BYTES);
  return "skipped" in bytes ? "" : bytes.toString();
}

function isUpToDate(root: string, logPath: string, content: LogContent): boolean {
  const existing = readLog(root, logPath);
  return existing?.current === true && saysTheSame(existing.content, content);
}

function isStillTrue({ content: earlier, unchanged }: KnownLog, now: LogContent): boolean {
  const changedPart = (content: LogContent): LogContent => ({
    ...content,
    findings: content.findings.filter(({ path }) => !unchanged.has(path)),
  });
  return saysTheSame(changedPart(earlier), changedPart(now));
}

function saysTheSame(earlier: LogContent, now: LogContent): boolean {
  return sameFindings(earlier, now) && !hasNews(earlier, now);
}

function sectionsIn(text: string, { content, unchanged }: KnownLog): Sections {
  const paths = [...findingsByFile(content).keys()];
  const sections = text
    .slice(0, -1)
    .split(/\n\n(?=### )/)
    .slice(1);
  const all = sections.length === paths.length ? paths.map((path, at) => [path, sections[at]!] as const) : [];
  // Taking marks away is no reason to write the log, so its text may still have some.
  return new Map(all.filter(([path, section]) => unchanged.has(path) && !section.includes(" · **")));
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
