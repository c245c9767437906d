// The log for teams that commit it. Each line depends on one source file alone, so branches that changed different
// files rarely change the same or neighbouring lines.
import { messageFor } from "../../findings/finding.js";
import { compareRules } from "../../project/config/rules.js";
import { compareText, findingsByFile, type LogContent, type LoggedFinding } from "./content.js";
import { markdownLink, markdownText } from "./markdown.js";
import {
  FILES_HEADING,
  HOW_TO_FINISH,
  ICONS,
  PARTIAL_NOTE,
  projectLine,
  TITLE,
  type LogPlace,
  type Sections,
} from "./render.js";

const INCOMPLETE_NOTE = `> ⏳ This log is incomplete. ${HOW_TO_FINISH}`;

export function renderStableLog(content: LogContent, place: LogPlace, known: Sections = new Map()): string {
  const partial = new Set(content.partial);
  const sectionOf = (path: string, findings: readonly LoggedFinding[]): string =>
    [
      `### ${markdownLink(path, place.linkPrefix + path)}`,
      ...(partial.has(path) ? [PARTIAL_NOTE] : []),
      ...(findings.length > 0 ? [findings.toSorted(byName).map(entryLine).join("\n")] : []),
    ].join("\n\n");
  const blocks = [
    TITLE,
    FILES_HEADING,
    projectLine(place),
    content.pending > 0 ? INCOMPLETE_NOTE : "",
    "Files without findings are not listed.",
    ...[...findingsByFile(content)].map(([path, findings]) => known.get(path) ?? sectionOf(path, findings)),
  ];
  return `${blocks.filter((block) => block !== "").join("\n\n")}\n`;
}

/** So that moving a function changes nothing. */
function byName(a: LoggedFinding, b: LoggedFinding): number {
  return (
    compareText(a.function ?? "", b.function ?? "") ||
    compareRules(a.rule, b.rule) ||
    a.value - b.value ||
    compareText(entryLine(a), entryLine(b))
  );
}

function entryLine(finding: LoggedFinding): string {
  const message = messageFor(finding).replace(/^(Max nesting [^']*?) starts at line \d+/, "$1");
  return `- ${ICONS[finding.severity]} ${markdownText(message)}${finding.context ? ` · ${finding.context}` : ""}`;
}
