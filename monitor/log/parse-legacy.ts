// The log of hook-complexity-monitor 1.1.1 escapes nothing, and links from the project root wherever the log is.
import { languageForPath } from "../../analyzers/registry.js";
import type { Finding } from "../../findings/finding.js";
import { parseMessage } from "./parse-message.js";

export const LEGACY_TITLE = "# Code Complexity Log";

/** The path in `## [a.js](src/a.js)` or in the older `## src/a.js`. */
export function legacyHeadingPath(line: string): string | undefined {
  const heading = line.slice("## ".length).trim();
  // The link's text is the file's name, which tells where it ends even if the name holds `](`.
  const path = /^\[(.+)\]\(((?:.*\/)?\1)\)$/.exec(heading)?.[2] ?? /^\[.+?\]\((.+?)(?:#L\d+)?\)$/.exec(heading)?.[1];
  return path ?? (languageForPath(heading) ? heading.replaceAll("\\", "/") : undefined);
}

/** `- [a.js](./src/a.js#L1) - MESSAGE`, with or without the line or the whole link. */
export function legacyFinding(line: string, path: string): Finding | undefined {
  const [, number, message = ""] = /^- (?:\[.+?(?:#L(\d+))?\) - (?=Function |File |Max ))?(.+)$/.exec(line) ?? [];
  const facts = parseMessage(message);
  if (!facts) return undefined;
  const severity = facts.rule === "functionLength" ? "info" : "warning";
  return { path, line: Number(number ?? /starts at line (\d+)/.exec(message)?.[1] ?? 1), ...facts, severity, message };
}
