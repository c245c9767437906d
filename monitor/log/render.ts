import { counted } from "../../project/counted.js";
import { messageFor } from "../../findings/finding.js";
import {
  fileNameOf,
  findingsByFile,
  type FindingGroup,
  groupFindings,
  linkTo,
  type LogContent,
  type LoggedFinding,
} from "./content.js";
import { markdownLink, markdownText } from "./markdown.js";
import { filesWithTheWorst, latestChanges, worstFunctions } from "./opening-tables.js";

export const TITLE = "# Code Complexity Issues";
export const FILES_HEADING = "## Issues by File";
export const PARTIAL_NOTE = "> Parts of this file could not be parsed, so it may have more findings.";
export const HOW_TO_FINISH = "The scan goes on after each turn; `complexity-monitor log` finishes it now.";
export const HIDDEN_NOTE = "> Hidden, not fixed: ";
export const ICONS = { warning: "🔴", info: "🔵" } as const;

/** How to get from the log to the project. */
export interface LogPlace {
  /** Stands before a project path in a link: `./`, `../`, … */
  linkPrefix: string;
  /** Set for a log outside the project, where other projects may keep theirs. */
  projectName?: string;
}

/** By path: the text of a file's section, from its heading on, that need not be rendered again. It has no marks. */
export type Sections = ReadonlyMap<string, string>;

export function renderLog(content: LogContent, place: LogPlace, now: Date, known: Sections = new Map()): string {
  const { linkPrefix } = place;
  const files = findingsByFile(content);
  const marked = new Set(content.findings.filter(({ mark }) => mark).map(({ path }) => path));
  const groupsIn = (paths: Iterable<string>): FindingGroup[] =>
    groupFindings([...paths].flatMap((path) => files.get(path)!));
  const blocks = [
    TITLE,
    `Last Updated: ${timestamp(now)}`,
    projectLine(place),
    totalsLine(content),
    changesLine(content),
    incompleteLine(content.pending),
    ...hiddenScores(content.hidden),
    ...latestChanges(groupsIn(marked), linkPrefix),
    ...worstFunctions(groupsIn(filesWithTheWorst(files)), linkPrefix),
    ...issuesByFile(files, new Set(content.partial), linkPrefix, known),
  ];
  return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
}

export function projectLine({ linkPrefix, projectName }: LogPlace): string {
  return projectName === undefined ? "" : `Project: ${markdownLink(projectName, linkPrefix)}`;
}

export function totalsLine({ findings, suppressed, pending, partial, hidden = [] }: LogContent): string {
  const aside = suppressed > 0 ? ` ${counted(suppressed, "finding")} suppressed in the code.` : "";
  if (findings.length === 0) {
    const isWhole = pending === 0 && partial.length === 0 && hidden.length === 0;
    return (isWhole ? "✅ No complexity issues found. Nicely kept!" : "No complexity issues found so far.") + aside;
  }
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const kinds = [
    warnings > 0 && `${ICONS.warning} ${counted(warnings, "warning")}`,
    warnings < findings.length && `${ICONS.info} ${findings.length - warnings} info`,
  ];
  const files = counted(new Set(findings.map(({ path }) => path)).size, "file");
  return `**${counted(findings.length, "finding")}** in ${files}: ${kinds.filter(Boolean).join(", ")}.${aside}`;
}

function changesLine({ findings, resolved = 0 }: LogContent): string {
  const marked = (change: string): number => findings.filter(({ mark }) => mark?.change === change).length;
  const counts = Object.entries({ new: marked("new"), worse: marked("worse"), better: marked("better"), resolved });
  const parts = counts.filter(([, count]) => count > 0).map(([change, count]) => `${count} ${change}`);
  return parts.length > 0 ? `Latest changes: ${parts.join(", ")}.` : "";
}

function incompleteLine(pending: number): string {
  if (pending === 0) return "";
  return `> ⏳ This log is incomplete: ${counted(pending, "file")} still to scan. ${HOW_TO_FINISH}`;
}

function hiddenScores(hidden: readonly string[] = []): string[] {
  return hidden.map((sentence) => HIDDEN_NOTE + markdownText(sentence));
}

function issuesByFile(
  files: ReadonlyMap<string, readonly LoggedFinding[]>,
  partial: ReadonlySet<string>,
  linkPrefix: string,
  known: Sections,
): string[] {
  if (files.size === 0) return [];
  const paths = [...files.keys()];
  const lastWithName = new Map(paths.map((path) => [fileNameOf(path), path]));
  const sharedNames = new Set(paths.filter((path) => lastWithName.get(fileNameOf(path)) !== path).map(fileNameOf));
  const sections = paths.flatMap((path) => {
    const name = fileNameOf(path);
    const namesFolder = sharedNames.has(name) && name !== path;
    const earlier = known.get(path);
    if (earlier !== undefined && earlier.includes("\n\nIn ") === namesFolder) return earlier;
    const own = groupFindings(files.get(path)!).flat();
    return [
      `### ${own[0] ? linkTo(own[0], name, linkPrefix) : markdownLink(name, linkPrefix + path)}`,
      namesFolder ? `In ${markdownText(path.slice(0, -name.length))}` : "",
      partial.has(path) ? PARTIAL_NOTE : "",
      own.map((finding) => entryLine(finding, linkPrefix)).join("\n"),
    ];
  });
  return [FILES_HEADING, ...sections];
}

function entryLine(finding: LoggedFinding, linkPrefix: string): string {
  const place = `${finding.cell === undefined ? "" : `cell ${finding.cell}, `}line ${finding.line}`;
  const context = finding.context ? ` · ${finding.context}` : "";
  const message = markdownText(messageFor(finding));
  return `- ${ICONS[finding.severity]} ${message} · ${linkTo(finding, place, linkPrefix)}${markText(finding)}${context}`;
}

function markText({ mark, value }: LoggedFinding): string {
  if (!mark || mark.change === "better") return "";
  if (mark.before === null) return ` · **${mark.change}**`;
  return mark.change === "new" ? ` · **new** (was ${mark.before})` : ` · **${mark.before} → ${value}**`;
}

/** Local time. */
function timestamp(now: Date): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace("T", " ");
}
