import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { textOrEmpty } from "../files/read-source.js";

export function hasRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

/** The nearest folder with a `.git`, from `folder` upwards. */
export function repositoryTop(folder: string): string | undefined {
  for (let current = folder; ; current = dirname(current)) {
    if (hasRepository(current)) return current;
    if (dirname(current) === current) return undefined;
  }
}

/** Made by `git worktree add`. A submodule's `.git` is a file too, but it shares no folder with another tree. */
export function isLinkedWorktree(top: string): boolean {
  return existsSync(join(gitFolder(top), "commondir"));
}

/** Where the repository keeps its `config` and `info/exclude`. */
export function commonGitFolder(top: string): string {
  const own = gitFolder(top);
  return resolve(own, textOrEmpty(join(own, "commondir")).trim());
}

/** Where one worktree keeps its own `HEAD` and index. */
export function gitFolder(top: string): string {
  return resolve(top, /^gitdir: *(.+)/.exec(textOrEmpty(join(top, ".git")))?.[1] ?? ".git");
}
