import type { EditedFile } from "./host.js";

/** The files that a patch in OpenAI's `apply_patch` format names. A line of content starts with `+`, `-` or a space. */
export function filesInPatch(patch: unknown): EditedFile[] {
  const headers = typeof patch === "string" ? patch.split("\n") : [];
  const paths = headers.flatMap((line) => /^\*\*\* (?:(?:Add|Update|Delete) File|Move to): (.+)/.exec(line)?.[1] ?? []);
  return [...new Set(paths.map((path) => path.trim()))].map((path) => ({ path }));
}
