// The hooks before and after a tool call, in a host that waits for both. Together they learn what Claude Code tells
// at once: a file's text before an edit, and when a command ran.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { joinAnswers, type HookAnswer, type HookEvent, type ToolCall } from "../../monitor/hook-event.js";
import { isAdvising } from "../../monitor/session/advising.js";
import { contentOf, LONGEST_COMMAND_MS, Session, UNKNOWN, type TextId } from "../../monitor/session/session.js";
import { openWorktree, placeOfFile } from "../../monitor/session/worktrees.js";
import { noteCommand, noteEdit } from "../../monitor/turn/edit.js";
import { readSource } from "../../project/files/read-source.js";
import { createSelection } from "../../project/selection/selection.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import type { WatchedCall } from "../input.js";
import type { EditedFile } from "./host.js";

export async function watchCall(event: HookEvent, call: ToolCall, watched: WatchedCall): Promise<HookAnswer> {
  const { key, isBefore, files } = watched;
  if (!isBefore) return files ? afterEdit(event, key, files) : afterCommand(event, key, call);
  if (files) keepOldTexts(event, key, files);
  // It may yet be denied, or prove to be a server. So, like a command in the background, it counts once it has ended.
  else noteCommand(event, { ...call, id: `${key}-${event.time}` }, 0, true);
  return {};
}

function sessionOf({ root, sessionId }: HookEvent): Session {
  return Session.open(root, sessionId);
}

function oldTextsPath(event: HookEvent, key: string): string {
  return join(sessionOf(event).folder, "old-texts", key);
}

function keepOldTexts(event: HookEvent, key: string, files: readonly EditedFile[]): void {
  const ids = files.map(({ path }) => {
    const source = measuredFile(event, path);
    return source === undefined ? UNKNOWN : sessionOf(event).texts.put(contentOf(readSource(source)));
  });
  writeStored(oldTextsPath(event, key), ids);
}

/** Its full path. No copy is made of any other file, which may hold secrets. */
function measuredFile(event: HookEvent, path: string): string | undefined {
  const place = placeOfFile(event, path);
  if (!place) return undefined;
  const whyNotSelected = createSelection(openWorktree(event.root, place.root, event.sessionId).config);
  return whyNotSelected(place.path) ? undefined : join(place.root, place.path);
}

async function afterEdit(event: HookEvent, key: string, files: readonly EditedFile[]): Promise<HookAnswer> {
  const kept = readStored<TextId[]>(oldTextsPath(event, key)) ?? [];
  rmSync(oldTextsPath(event, key), { force: true });
  const calls: ToolCall[] = [];
  const answers: HookAnswer[] = [];
  for (const [index, { path, oldText }] of files.entries()) {
    const call = { id: undefined, tool: "Edit", filePath: path, command: undefined };
    const before = oldText === undefined ? sessionOf(event).texts.get(kept[index] ?? UNKNOWN) : oldText;
    // Advice waits until all files of a patch are recorded, since code may have moved between them. A hook's records
    // are told apart by their time.
    answers.push(
      await noteEdit({ ...event, time: event.time + index, hasBatchHook: true, isAwaited: true }, call, before),
    );
    calls.push(call);
  }
  return joinAnswers([...answers, await advise(event, calls)]);
}

function afterCommand(event: HookEvent, key: string, { command }: ToolCall): Promise<HookAnswer> {
  const session = sessionOf(event);
  const start = session.calls(event.time - LONGEST_COMMAND_MS).findLast(({ call }) => call.startsWith(`${key}-`));
  if (start) session.noteCall({ call: start.call, at: event.time, wasKilled: false });
  return advise(event, [{ id: undefined, tool: "Bash", filePath: undefined, command }]);
}

async function advise(event: HookEvent, calls: readonly ToolCall[]): Promise<HookAnswer> {
  return isAdvising(event.sessionId) ? (await import("../../monitor/turn/advise.js")).adviseOnBatch(event, calls) : {};
}
