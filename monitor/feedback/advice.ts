import type { HookAnswer } from "../hook-event.js";
import type { SessionChanges } from "../session/changes.js";
import type { Worktree } from "../session/worktrees.js";
import { Memory } from "./memory.js";
import { composeMessage } from "./message.js";
import { worthTelling } from "./regressions.js";

const OPENING =
  "complexity-monitor: your changes raised complexity above the project's thresholds. " +
  "Only what is new or worse is listed; leave other code alone.";

/**
 * What the agent has not yet heard about its changes to these files, or to any file if none are given. An empty list
 * tells nothing, and only forgets the findings that are gone. Call it under a lock: it remembers what it tells.
 */
export async function adviceOn(
  worktree: Worktree,
  changes: SessionChanges,
  paths?: readonly string[],
): Promise<HookAnswer> {
  const memory = new Memory(worktree.session, "advised", changes);
  const news = memory.takeNews(worthTelling(changes), (path) => paths?.includes(path) ?? true);
  return news.length === 0 ? {} : { advice: await composeMessage(OPENING, news) };
}
