// What a session did between files. The user is told once, and the agent is never blocked for it.
import { join } from "node:path";
import { logError } from "../../project/state/error-log.js";
import type { SessionChanges } from "../session/session-changes.js";
import type { Worktree } from "../session/worktrees.js";
import { notYetShown } from "./notices.js";
import { quoted, some } from "./wording.js";

const MAX_NAMED = 3;
/** The user waits. In a large project, the first lookups spend this on the cache and find nothing. */
const LOOKUP_MS = 2000;

/** New import cycles, and functions that the session's changes left unused. */
export async function structureNotices(worktree: Worktree, { files }: SessionChanges): Promise<string[]> {
  const { structureNews } = await import("../../insights/structure/news.js");
  const news = await structureNews(worktree, files, { deadline: Date.now() + LOOKUP_MS }).catch((error: unknown) =>
    logError(`${worktree.root}: looking for cycles and unused functions`, error),
  );
  if (!news) return [];
  const told = (kind: string, opening: string, items: string[]): string[] => {
    const fresh = notYetShown(join(worktree.session.folder, `told-${kind}`), items);
    return fresh.length === 0 ? [] : [`${opening}: ${some(fresh, MAX_NAMED)}`];
  };
  const cycles = news.cycles.map(({ loop }) => [...loop, loop[0]!].map(quoted).join(" → "));
  const unused = news.unused.map(({ path, qualifiedName }) => `${quoted(qualifiedName ?? "")} in ${quoted(path)}`);
  return [
    ...told("cycles", "this session made an import cycle", cycles),
    ...told("unused", "this session left a function unused", unused),
  ];
}
