import { join } from "node:path";
import { describeStopped } from "../../project/config/custom-metrics.js";
import { CONFIG_PATH } from "../../project/config/load.js";
import { attempt } from "../../project/state/error-log.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import { projectFolder } from "../../project/state/home.js";
import { some } from "./wording.js";

const MAX_PROBLEMS_NAMED = 5;

/** Those of `messages` that were not in the last call with this file. One that goes and comes back is told again. */
export function notYetShown(file: string, messages: readonly string[]): string[] {
  const told = readStored<string[]>(file) ?? [];
  const fresh = messages.filter((message) => !told.includes(message));
  if (fresh.length > 0 || told.length !== messages.length)
    attempt("saving a notice", () => writeStored(file, messages));
  return fresh;
}

/** The user hears of each problem once. */
export function configNotices(root: string, problems: readonly string[]): string[] {
  const fresh = notYetShown(join(projectFolder(root), "told-config"), problems);
  return fresh.length === 0 ? [] : [withFileName(some(fresh, MAX_PROBLEMS_NAMED))];
}

/** A problem in the personal config, or in a package's, starts with its own file. */
function withFileName(problems: string): string {
  return /^[^;"]*\.json: /.test(problems) ? problems : `${CONFIG_PATH}: ${problems}`;
}

export function logNotices(root: string, failure: string | undefined): string[] {
  return notYetShown(
    join(projectFolder(root), "told-log"),
    failure === undefined ? [] : [`no log is written: ${failure}`],
  );
}

/** Once for each metric, until its pattern no longer runs out of time. */
export function stoppedNotices(root: string, entries: readonly { stopped?: string[] | undefined }[]): string[] {
  const names = new Set(entries.flatMap(({ stopped = [] }) => stopped));
  return notYetShown(join(projectFolder(root), "told-stopped"), [...names].map(describeStopped));
}
