import { join } from "node:path";
import type { FileMeasurement } from "../../analyzers/measurement.js";
import { adviceFor } from "../feedback/advice.js";
import { worthTelling } from "../feedback/regressions.js";
import { knowsOfAny, takeNews } from "../feedback/told.js";
import { judgeFile } from "../../findings/judge.js";
import { changesSoFar } from "../session/changes.js";
import type { Tree } from "../session/trees.js";
import { withLock } from "../../project/state/lock.js";
import type { HookEvent } from "../hook-event.js";

const OPENING =
  "complexity-monitor: your changes raised complexity above the project's thresholds. " +
  "Only what is new or worse is listed; leave other code alone.";
const LOCK_WAIT_MS = 8000;
const BUDGET_MS = 10_000;

/** The whole session is compared, not the one file, since code may have moved here from another. */
export async function adviseOn(
  event: HookEvent,
  tree: Tree,
  path: string,
  file: FileMeasurement,
): Promise<string | undefined> {
  const { session } = tree;
  const isClean = judgeFile(path, file, tree.config).findings.length === 0;
  if (isClean && !knowsOfAny(session)) return undefined;
  const news = await withLock(join(session.folder, "advice.lock"), LOCK_WAIT_MS, async () => {
    const options = { deadline: event.time + BUDGET_MS };
    const changes = await changesSoFar(tree, session, event.transcriptPath, options);
    return takeNews(session, worthTelling(changes), path, file.status === "partial");
  });
  return news.length === 0 ? undefined : adviceFor(OPENING, news);
}
