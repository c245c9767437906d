// Advice on code that the agent wrote although the project has it already. It never blocks.
import { join } from "node:path";
import { attempt } from "../../project/state/error-log.js";
import { readStored, writeStored } from "../../project/state/stored.js";
import type { SessionChanges } from "../session/session-changes.js";
import type { Worktree } from "../session/worktrees.js";
import { placeOf } from "./wording.js";

const OPENING = "complexity-monitor: you wrote code that the project already has. Reuse it where that fits.";
const MAX_LENGTH = 600;
/** The agent waits. In a large project, the first lookups spend this on the index and may find nothing. */
const LOOKUP_MS = 2000;

/** Each copy is told once. */
export async function repeatAdvice(
  worktree: Worktree,
  changes: SessionChanges,
  mayTell: (path: string) => boolean,
): Promise<string | undefined> {
  if (!changes.files.some(({ path, after }) => after !== null && mayTell(path))) return undefined;
  const files = changes.files.map((file) => ({ ...file, after: file.after ?? "" }));
  const { findWrittenTwice } = await import("../../insights/clones/written-twice.js");
  const repeats = await findWrittenTwice(worktree, files, { deadline: Date.now() + LOOKUP_MS });
  const file = join(worktree.session.folder, "advised-repeats");
  const told = new Set(readStored<string[]>(file));
  let text = OPENING;
  for (const { copy, original, kind, lines } of repeats) {
    const key = [copy.path, copy.function, original.path, original.function].join("\0");
    const item = `\n- ${placeOf(copy, true)} repeats ${kind === "statements" ? `${lines} lines of ` : ""}${placeOf(original, true)}.`;
    if (!mayTell(copy.path) || told.has(key) || text.length + item.length > MAX_LENGTH) continue;
    told.add(key);
    text += item;
  }
  if (text === OPENING) return undefined;
  attempt("saving what was said", () => writeStored(file, [...told]));
  return text;
}
