import { posix } from "node:path";
import { languageForPath } from "../../analyzers/registry.js";
import { ruleCounting, type Context, type Finding } from "../../findings/finding.js";
import type { Rule } from "../../project/config/rules.js";
import type { LogContent, LoggedFinding, Mark } from "./content.js";
import { plainText } from "./markdown.js";
import { HIDDEN_NOTE, ICONS, type LogPlace, PARTIAL_NOTE, TITLE, totalsLine } from "./render.js";

export interface ParsedLog {
  content: LogContent;
  /** Every file that the log names, sorted, also those whose entries could not be read. */
  paths: string[];
  /** `false`: the legacy format, the stable style, CRLF, a merge conflict or damage. The next write heals it. */
  current: boolean;
}

const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7}).*\n?/gm;
const ENTRY =
  /^- (🔴|🔵) (.+) · \[(?:cell (\d+), )?line (\d+)\]\(([^\s()#]+)(?:#L\d+)?\)(?: · (\*\*[^[\]·]+?))?(?: · (test|flat|layout))?$/;
const STABLE_ENTRY = /^- (🔴|🔵) (.+?)(?: · (test|flat|layout))?$/;
const LINK_AT_END = /\]\(([^\s()#]+)(?:#L\d+)?\)$/;

/** Ours or the legacy plugin's, perhaps damaged; not a document that merely has the same title. */
export function isComplexityLog(text: string): boolean {
  const [title, next] = text
    .slice(0, 4096)
    .replace(CONFLICT_MARKER, "")
    .trim()
    .split(/\s*\n\s*/, 2);
  if (title !== TITLE && title !== LEGACY_TITLE) return false;
  const expected = /^[*_]*(?:Last Updated|Files with Issues|\d+ findings?\*)|No complexity issues|^## (?:Issues by|\[)/;
  return next === undefined || expected.test(next);
}

/** `text` has `\n` line ends. `undefined` if it is not a log of this project. */
export function parseLog(text: string, place: LogPlace): ParsedLog | undefined {
  if (!isComplexityLog(text)) return undefined;
  const merged = text.replace(CONFLICT_MARKER, "");
  const reader = new LogReader(place.linkPrefix);
  for (const line of merged.split("\n")) reader.read(line.trimEnd());
  if (reader.isForeign()) return undefined;

  const hasConflict = merged.length !== text.length;
  const content: LogContent = {
    findings: hasConflict ? withoutRepeats(reader.findings) : reader.findings,
    partial: [...reader.partial],
    ...countsIn(hasConflict ? merged : (merged.split("\n## ", 1)[0] ?? "")),
  };
  const isWhole = text.startsWith(`${TITLE}\n`) && text.includes(`\n${totalsLine(content)}\n`) && !reader.damaged;
  return { content, paths: [...reader.paths].sort(), current: isWhole && !hasConflict };
}

function countsIn(text: string): Pick<LogContent, "suppressed" | "pending" | "resolved" | "hidden"> {
  const hidden = text.split("\n").filter((line) => line.startsWith(HIDDEN_NOTE));
  const largest = (pattern: RegExp): number => Math.max(0, ...[...text.matchAll(pattern)].map(([, n]) => Number(n)));
  const resolved = largest(/^Latest changes: .*?(\d+) resolved\.$/gm);
  return {
    suppressed: largest(/^(?:\*\*|✅|No ).* (\d+) findings? suppressed in the code\.$/gm),
    pending: largest(/^> ⏳ This log is incomplete: (\d+) /gm),
    ...(resolved > 0 && { resolved }),
    ...(hidden.length > 0 && { hidden: hidden.map((line) => plainText(line.slice(HIDDEN_NOTE.length))) }),
  };
}

function withoutRepeats(findings: readonly LoggedFinding[]): LoggedFinding[] {
  const keyOf = ({ path, cell, line, message }: LoggedFinding): string => [path, cell, line, message].join("\0");
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}

/** Takes lines of both formats, since a merge can mix them. */
class LogReader {
  readonly findings: LoggedFinding[] = [];
  readonly paths = new Set<string>();
  readonly partial = new Set<string>();
  damaged = false;
  private readonly linkPrefix: string;
  private section: string | undefined;
  private linksLeadElsewhere = false;

  constructor(linkPrefix: string) {
    this.linkPrefix = linkPrefix;
  }

  read(line: string): void {
    if (line.startsWith("- ")) this.readEntry(line);
    else if (line.startsWith("### ")) this.section = this.linkedPath(LINK_AT_END.exec(line)?.[1]);
    else if (line.startsWith("## ")) this.section = this.projectFile(legacyHeadingPath(line));
    else if (line === PARTIAL_NOTE && this.section !== undefined) this.partial.add(this.section);
    else if (line.startsWith("Project: [")) this.fromRoot(LINK_AT_END.exec(line)?.[1] ?? "");
  }

  /** Another project's log in a shared folder, or one that was moved. */
  isForeign(): boolean {
    return this.linksLeadElsewhere && this.paths.size === 0;
  }

  private readEntry(line: string): void {
    const match = ENTRY.exec(line);
    const finding = match
      ? this.findingIn(match)
      : this.section && (stableFinding(line, this.section) ?? legacyFinding(line, this.section));
    if (finding) this.findings.push(finding);
    if (!match || !finding) this.damaged = true;
  }

  private findingIn(match: RegExpExecArray): LoggedFinding | undefined {
    const { 1: icon, 2: escaped = "", 3: cell, 5: link, 6: mark, 7: context } = match;
    const line = Number(match[4]);
    const path = this.linkedPath(link);
    const message = plainText(escaped);
    const facts = parseMessage(message);
    if (path === undefined || !facts) return undefined;
    const severity = icon === ICONS.warning ? "warning" : "info";
    const { rule, function: name, value, threshold } = facts;
    const finding: LoggedFinding = { path, line, rule, function: name, value, threshold, severity, message };
    if (cell !== undefined) finding.cell = Number(cell);
    if (context !== undefined) finding.context = context as Context;
    if (mark !== undefined) finding.mark = markIn(mark);
    return finding;
  }

  private linkedPath(link: string | undefined): string | undefined {
    const path = link === undefined ? undefined : this.projectFile(this.fromRoot(link));
    if (path === undefined) this.damaged = true;
    return path;
  }

  private fromRoot(link: string): string | undefined {
    const target = link.includes("%") ? percentDecoded(link) : link;
    const rest = target.slice(this.linkPrefix.length);
    if (target.startsWith(this.linkPrefix) && !rest.startsWith("../")) return rest;
    this.linksLeadElsewhere = true;
    return undefined;
  }

  /** Notes the path. A log comes with a clone, so it may not send us outside the project. */
  private projectFile(written: string | undefined): string | undefined {
    if (!written || this.paths.has(written)) return written || undefined;
    const path = /\.\/|\/\//.test(written) ? posix.normalize(written) : written;
    const asWindowsSeesIt = process.platform === "win32" ? path.replace(/^[a-z]:|\\/gi, "/") : path;
    if (/^\/|(?:^|\/)\.\.?(?:\/|$)|\0/.test(asWindowsSeesIt)) return undefined;
    this.paths.add(path);
    return path;
  }
}

/** The stable style has no line numbers. */
function stableFinding(line: string, path: string): Finding | undefined {
  const [, icon, escaped = "", context] = STABLE_ENTRY.exec(line) ?? [];
  const message = plainText(escaped);
  const facts = parseMessage(message);
  const severity = icon === ICONS.warning ? "warning" : "info";
  return facts && { path, line: 1, ...facts, severity, message, ...(context && { context: context as Context }) };
}

function markIn(text: string): Mark {
  const before = /\d+/.exec(text)?.[0];
  return { change: text.startsWith("**new") ? "new" : "worse", before: before === undefined ? null : Number(before) };
}

function percentDecoded(link: string): string {
  return link.replace(/(?:%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll("%", ""), "hex").toString());
}

type MessageFacts = Pick<Finding, "rule" | "function" | "value" | "threshold">;

const FUNCTION_MESSAGE = /^Function '(.*)' has ([a-z ]*)(\d+)((?: [\w-]+)*) \(threshold: ([\d.e+-]+)\)$/s;
/** The legacy log leaves out the function, or the line as well. */
const NESTING_MESSAGE =
  /^Max nesting depth is (\d+) \(threshold: ([\d.e+-]+)\)(?: starts at line \d+)?(?: in '(.*)')?$/s;
const FILE_MESSAGE = /^File has (\d+) ([\w-]+) \(threshold: ([\d.e+-]+)\)$/;

const FUNCTION_RULES: Record<string, Rule> = {
  "complexity #": "cyclomaticComplexity",
  "cognitive complexity #": "cognitiveComplexity",
  "# lines": "functionLength",
  "# parameters": "parameters",
};

/** The reverse of `messageFor`. */
function parseMessage(message: string): MessageFacts | undefined {
  const unit = FUNCTION_MESSAGE.exec(message);
  if (unit) {
    const { 1: name = "", 2: before, 3: value, 4: after = "", 5: threshold } = unit;
    const rule = FUNCTION_RULES[`${before}#${after}`] ?? (before ? undefined : ruleCounting(after.trim()));
    return rule ? facts(rule, name, value, threshold) : undefined;
  }
  const nesting = NESTING_MESSAGE.exec(message);
  if (nesting) return facts("nesting", nesting[3] ?? "<unknown>", nesting[1], nesting[2]);
  const file = FILE_MESSAGE.exec(message);
  return file ? facts(file[2] === "lines" ? "fileLength" : file[2]!, null, file[1], file[3]) : undefined;
}

function facts(rule: Rule, name: string | null, value?: string, threshold?: string): MessageFacts {
  return { rule, function: name, value: Number(value), threshold: Number(threshold) };
}

// The log of hook-complexity-monitor 1.1.1 escapes nothing, and links from the project root wherever the log is.

const LEGACY_TITLE = "# Code Complexity Log";

/** The path in `## [a.js](src/a.js)` or in the older `## src/a.js`. */
function legacyHeadingPath(line: string): string | undefined {
  const heading = line.slice("## ".length).trim();
  // The link's text is the file's name, which tells where it ends even if the name holds `](`.
  const path = /^\[(.+)\]\(((?:.*\/)?\1)\)$/.exec(heading)?.[2] ?? /^\[.+?\]\((.+?)(?:#L\d+)?\)$/.exec(heading)?.[1];
  return path ?? (languageForPath(heading) ? heading.replaceAll("\\", "/") : undefined);
}

/** `- [a.js](./src/a.js#L1) - MESSAGE`, with or without the line or the whole link. */
function legacyFinding(line: string, path: string): Finding | undefined {
  const [, number, message = ""] = /^- (?:\[.+?(?:#L(\d+))?\) - (?=Function |File |Max ))?(.+)$/.exec(line) ?? [];
  const facts = parseMessage(message);
  if (!facts) return undefined;
  const severity = facts.rule === "functionLength" ? "info" : "warning";
  return { path, line: Number(number ?? /starts at line (\d+)/.exec(message)?.[1] ?? 1), ...facts, severity, message };
}
