import { join } from "node:path";
import { isLinkedWorktree, repositoryTop } from "../../project/git/repository.js";
import { statsOf } from "../../project/files/stamp.js";
import { gitLines } from "../../project/git/run.js";
import type { Project } from "../../project/project.js";
import type { Checkpoint } from "./session.js";

/** A worktree made since `time` began clean, at its first commit. Of an older one we know nothing. */
export async function checkpointOfNewWorktree(
  { root, config }: Project,
  time: number,
): Promise<Checkpoint | undefined> {
  const top = repositoryTop(root);
  const madeAt = top !== undefined && isLinkedWorktree(top) ? statsOf(join(top, ".git"))?.mtimeMs : undefined;
  if (madeAt === undefined || madeAt < time) return undefined;
  const first = (await gitLines(root, ["rev-list", "-g", "HEAD", "--"])).at(-1);
  return first === undefined ? undefined : { time: madeAt, heads: { "": first }, kept: [], config };
}
