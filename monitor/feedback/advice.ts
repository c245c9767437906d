import type { HookAnswer } from "../hook-event.js";
import type { SessionChanges } from "../session/session-changes.js";
import { noteSightings } from "../session/hidden-scores.js";
import type { Worktree } from "../session/worktrees.js";
import { Memory } from "./memory.js";
import { composeMessage, listCommand, MAX_MESSAGE_LENGTH } from "./message.js";
import { smallSteps, worthTelling } from "./regressions.js";
import { repeatAdvice } from "./repeats.js";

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
  const { session } = worktree;
  const mayTell = (path: string): boolean => paths?.includes(path) ?? true;
  noteSightings(session, changes);
  const current = [...worthTelling(worktree, changes), ...smallSteps(worktree, changes)];
  const news = new Memory(session, "advised", changes).takeNews(current, mayTell);
  const repeats = await repeatAdvice(worktree, changes, mayTell);
  const room = MAX_MESSAGE_LENGTH - (repeats ? repeats.length + 1 : 0);
  const raised = news.length > 0 && (await composeMessage(OPENING, news, { room, command: listCommand(worktree) }));
  return raised || repeats ? { advice: [raised, repeats].filter(Boolean).join("\n") } : {};
}
