import { join, resolve } from "node:path";
import { normalizeText } from "../../project/files/decode.js";
import { isGitIgnored } from "../../project/git/ignored.js";
import { pathWithin, realPath } from "../../project/files/paths.js";
import { readSource } from "../../project/files/read-source.js";
import { createSelection } from "../../project/selection/selection.js";
import { contentOf, type Content } from "../session/session.js";
import { openWorktree, rememberWorktree, worktreeRootOf, type Worktree } from "../session/worktrees.js";
import { attempt } from "../../project/state/error-log.js";
import { withLock } from "../../project/state/lock.js";
import type { HookAnswer, HookEvent } from "../hook-event.js";
import { flagLogBehind } from "../log/freshness.js";
import { mappedLanguage } from "../../project/selection/language.js";

const ADVICE_LOCK_WAIT_MS = 8000;
const ADVICE_BUDGET_MS = 10_000;

/** Records an edit and measures the file. The record comes first: this hook may be killed, or overtaken by Stop. */
export async function noteEdit(event: HookEvent, filePath: string, oldText: Content): Promise<HookAnswer> {
  const file = realPath(resolve(event.cwd ?? event.root, filePath));
  const root = worktreeRootOf(event.root, file);
  if (root === undefined) return {};
  const worktree = openWorktree(event.root, root, event.sessionId);
  const path = pathWithin(root, file)!;
  if (createSelection(worktree.config)(path) || isGitIgnored(root, path)) return {};
  const text = contentOf(readSource(join(root, path)));
  attempt("recording an edit", () => {
    const { texts } = worktree.session;
    const before = typeof oldText === "string" ? normalizeText(oldText) : oldText;
    worktree.session.record({ path, at: event.time, before: texts.put(before), after: texts.put(text) });
    rememberWorktree(event.root, root, event.sessionId);
    flagLogBehind(root);
  });
  if (typeof text !== "string") return {};
  const isSilent = worktree.config.feedback === "silent";
  const { measureFile } = await import("../../project/measure/measure-file.js");
  const outcome = await measureFile(root, { path, text, language: mappedLanguage(worktree.config, path) });
  if (isSilent || "skipped" in outcome) return {};
  return adviseOnEdit(event, worktree, path);
}

/** The whole session is compared, not the one file, since code may have moved here from another. */
async function adviseOnEdit(event: HookEvent, worktree: Worktree, path: string): Promise<HookAnswer> {
  const { changesSoFar } = await import("../session/changes.js");
  const { adviceOn } = await import("../feedback/advice.js");
  const { session } = worktree;
  return withLock(join(session.folder, "advice.lock"), ADVICE_LOCK_WAIT_MS, async () => {
    const options = { deadline: event.time + ADVICE_BUDGET_MS };
    return adviceOn(worktree, await changesSoFar(worktree, session, event.transcriptPath, options), [path]);
  });
}
