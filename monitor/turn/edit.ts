// PostToolUse, which the agent does not wait for: records what only this hook is told.
import { join } from "node:path";
import { normalizeText } from "../../project/files/decode.js";
import { readSource } from "../../project/files/read-source.js";
import { isGitIgnored } from "../../project/git/ignored.js";
import { withLanguages } from "../../project/selection/language.js";
import { createSelection } from "../../project/selection/selection.js";
import { attempt } from "../../project/state/error-log.js";
import type { HookAnswer, HookEvent, ToolCall } from "../hook-event.js";
import { flagLogBehind } from "../log/freshness.js";
import { isAdvising, setAdvising } from "../session/advising.js";
import { contentOf, Session, type Content } from "../session/session.js";
import { openWorktree, placeOfFile, rememberWorktree, standingIn, type Worktree } from "../session/worktrees.js";

const MAX_COMMAND_LENGTH = 2000;

/** Records an edit and measures the file. The record comes first: this hook may be killed, or overtaken by Stop. */
export async function noteEdit(event: HookEvent, call: ToolCall, oldText: Content): Promise<HookAnswer> {
  const place = call.filePath === undefined ? undefined : placeOfFile(event, call.filePath);
  if (!place) return {};
  const { root, path } = place;
  const worktree = openWorktree(event.root, root, event.sessionId);
  if (createSelection(worktree.config)(path) || isGitIgnored(root, path)) return {};
  const text = contentOf(readSource(join(root, path)));
  attempt("recording an edit", () => {
    const { texts } = worktree.session;
    const before = texts.put(typeof oldText === "string" ? normalizeText(oldText) : oldText);
    worktree.session.record({
      path,
      at: event.time,
      before,
      after: texts.put(text),
      agent: event.agent,
      call: call.id,
    });
    rememberWorktree(event.root, root, event.sessionId);
    flagLogBehind(root);
  });
  if (typeof text !== "string") return {};
  if (worktree.config.feedback !== "silent") return adviseUnlessBatchDoes(event, worktree, { ...call, path });
  if (event.isAwaited) return {};
  // Stop then finds the measurement in the cache.
  const { measureFile } = await import("../../project/measure/measure-file.js");
  await measureFile(root, withLanguages(worktree.config, [{ path, text }])[0]!);
  return {};
}

/** Advice from this hook comes a step late and goes to the main agent, which is better than none. */
async function adviseUnlessBatchDoes(
  event: HookEvent,
  worktree: Worktree,
  call: ToolCall & { path: string },
): Promise<HookAnswer> {
  if (event.hasBatchHook && isAdvising(event.sessionId)) return {};
  attempt("turning advice on", () => setAdvising(event.sessionId, true));
  const { adviseIn } = await import("./advise.js");
  return adviseIn(event, worktree, [call]);
}

/** Records when a command really ran: the time from its call to its result includes the permission dialog. */
export function noteCommand(
  event: HookEvent,
  { id, command }: ToolCall,
  durationMs: number,
  isBackground: boolean,
): void {
  const { root, sessionId, agent, time } = event;
  const note = { agent, at: time, durationMs, isBackground, command: command?.slice(0, MAX_COMMAND_LENGTH) };
  if (id !== undefined) Session.open(root, sessionId).noteCall({ ...note, call: id });
  rememberWorktree(root, standingIn(event) ?? root, sessionId);
}
