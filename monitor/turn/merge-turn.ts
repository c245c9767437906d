import { relative } from "node:path";
import { isRegression } from "../../findings/compare/compare.js";
import { counted } from "../../project/counted.js";
import { logNotices } from "../feedback/notices.js";
import { quoted } from "../feedback/wording.js";
import type { LogLocation } from "../log/location.js";
import type { BatchOptions } from "../../project/measure/measure-files.js";
import { loadIndex, saveIndex, type FileIndex } from "../merge/file-index.js";
import { withMarks } from "../merge/marks.js";
import { publishLog, type Published } from "../merge/publish.js";
import { refreshIndex } from "../merge/refresh.js";
import { surveyFiles } from "../merge/survey.js";
import { ledgerChanges, type SessionChanges } from "../session/changes.js";
import type { Checkpoint } from "../session/session.js";
import type { Tree } from "../session/trees.js";
import { attempt, logError } from "../../project/state/error-log.js";
import type { HookEvent } from "../hook-event.js";
import { noteMerge } from "./last-merge.js";
import { logPlaceOf } from "./log-place.js";
import { settleTurn } from "./settle.js";

export interface Merged {
  changes?: SessionChanges | undefined;
  notices: string[];
}

/** With the deadline, this keeps a merge within Stop's ten seconds. */
const FILE_TIMEOUT_MS = 2500;
/** Each step gets this much, even after a long wait for the lock. */
const MINIMUM_MS = 400;

/**
 * `now` was taken just before, and no file is begun after `deadline`. The session's own changes come first, so that a
 * first scan cannot use up their time.
 */
export async function mergeTurn(event: HookEvent, tree: Tree, now: Checkpoint, deadline: number): Promise<Merged> {
  const limits = (): BatchOptions => ({
    deadline: Math.max(deadline, Date.now() + MINIMUM_MS),
    timeoutMs: FILE_TIMEOUT_MS,
  });
  const { changes, notices, startedAt } = await sessionPart(event, tree, now, limits);
  const location = logPlaceOf(tree);
  const logPath = "path" in location ? location.path : undefined;
  const earlier = loadIndex(tree.root);
  const fresh = await refreshIndex(tree, earlier, await surveyFiles(tree, earlier), logPath, limits());
  const regressions = changes?.traced.map(({ finding }) => finding).filter(isRegression) ?? [];
  const index = withMarks(fresh, regressions, { session: event.sessionId, startedAt });
  const outcome = publish(tree, location, index, changes);
  const isComplete = !outcome.failed && !index.entries.some(({ pending, skipped }) => pending || skipped === "once");
  attempt("saving the index", () => {
    saveIndex(tree.root, index);
    noteMerge(tree.root, now, isComplete ? logPath : undefined);
  });
  return { changes, notices: [...notices, ...outcome.notices] };
}

/** If this fails, the log is still brought up to date. */
async function sessionPart(
  event: HookEvent,
  tree: Tree,
  now: Checkpoint,
  limits: () => BatchOptions,
): Promise<Merged & { startedAt: number }> {
  try {
    const { state, notices } = await settleTurn(event, tree, now);
    return {
      changes: await ledgerChanges(tree, tree.session, state.ledger, limits()),
      notices,
      startedAt: state.startedAt,
    };
  } catch (error) {
    logError(`${tree.root}: comparing the session's changes`, error);
    return { notices: [], startedAt: event.time };
  }
}

function publish(
  tree: Tree,
  location: LogLocation,
  index: FileIndex,
  changes: SessionChanges | undefined,
): { notices: string[]; failed?: true } {
  if ("refused" in location) return { notices: logNotices(tree.root, location.refused) };
  try {
    const published = publishLog(tree.root, location.path, index, changes?.resolved.length);
    const summary =
      tree.config.showLogs && published?.written ? [summaryOf(published, relative(tree.root, location.path))] : [];
    return { notices: [...logNotices(tree.root, undefined), ...summary] };
  } catch (error) {
    // A full or read-only disk is no news to the user; `doctor` shows it, and the next Stop tries again.
    logError(`${tree.root}: writing the log`, error);
    return { notices: [], failed: true };
  }
}

function summaryOf({ content: { findings, resolved = 0 } }: Published, logName: string): string {
  const marked = (change: string): number => findings.filter(({ mark }) => mark?.change === change).length;
  const counts = Object.entries({ new: marked("new"), worse: marked("worse"), resolved }).filter(
    ([, count]) => count > 0,
  );
  const news = counts.length === 0 ? "" : ` (${counts.map(([word, count]) => `${count} ${word}`).join(", ")})`;
  const files = new Set(findings.map(({ path }) => path)).size;
  return `${counted(findings.length, "finding")} in ${counted(files, "file")}${news}, see ${quoted(logName)}`;
}
