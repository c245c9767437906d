import { join } from "node:path";
import type { TracedFinding } from "../../findings/compare/compare.js";
import { counted } from "../../project/counted.js";
import type { SessionChanges } from "../session/changes.js";
import type { Session } from "../session/session.js";
import { adviceFor } from "./advice.js";
import { untold } from "./notices.js";
import { worthTelling } from "./regressions.js";
import { changeText, placeOf, quoted, some } from "./wording.js";

const OPENING =
  "complexity-monitor: this session's changes raised complexity above the project's thresholds. Before you finish, " +
  "bring each back within its threshold or to its earlier value, by changing the code and not the config. " +
  "Leave other code alone.";
const MAX_NAMED = 5;

export function remainingWarnings(changes: SessionChanges): TracedFinding[] {
  return worthTelling(changes).filter(({ finding }) => finding.severity === "warning");
}

export function blockReason(warnings: readonly TracedFinding[]): Promise<string> {
  return adviceFor(OPENING, warnings);
}

export function leftoverNotice(warnings: readonly TracedFinding[]): string {
  const items = warnings.map(({ finding }) => `${placeOf(finding)}: ${changeText(finding)}`);
  return `the agent left ${counted(warnings.length, "new or worse warning")}: ${some(items, MAX_NAMED)}`;
}

/** Exceptions that the session added, each told once. */
export function suppressionNotices(session: Session, { newlySuppressed, noLongerMeasured }: SessionChanges): string[] {
  const inline = newlySuppressed.map(
    ({ path, rule, function: name }) => `${rule} ${name === null ? "" : `of ${quoted(name)} `}in ${quoted(path)}`,
  );
  const marked = noLongerMeasured
    .filter(([, reason]) => /generated/.test(reason))
    .map(([path]) => `${quoted(path)}, marked as generated`);
  const fresh = untold(join(session.folder, "told-suppressions"), [...inline, ...marked]);
  return fresh.length === 0 ? [] : [`this session added a suppression: ${some(fresh, MAX_NAMED)}`];
}
