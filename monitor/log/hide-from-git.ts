import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { CONFIG_PATH } from "../../project/config/load.js";
import { isUneditedConfig } from "../../project/config/written.js";
import { pathWithin } from "../../project/files/paths.js";
import { setExcluded } from "../../project/git/exclude-file.js";
import { governingRepository } from "../../project/git/ignored.js";
import { attempt } from "../../project/state/error-log.js";
import type { Worktree } from "../session/worktrees.js";
import { logPlaceOf } from "./location.js";

/** Keeps the log, and a config that nobody has edited, out of `git status`. Git goes on showing files that it tracks. */
export function hideFromGit(worktrees: readonly Worktree[]): void {
  const main = worktrees.find(({ isMain }) => isMain);
  const top = main && governingRepository(main.root);
  if (!main || top === undefined) return;
  attempt("writing .git/info/exclude", () => {
    const folder = pathWithin(top, main.root)!;
    const paths = main.config.hideFromGit ? filesToHide(worktrees) : [];
    setExcluded(
      top,
      folder,
      paths.map((path) => posix.join(folder, path)),
    );
  });
}

/** The worktrees share one list, so it has what any of them needs. */
function filesToHide(worktrees: readonly Worktree[]): string[] {
  const configured = worktrees.filter(({ root }) => existsSync(join(root, CONFIG_PATH)));
  const logs = worktrees.flatMap((worktree) => {
    const location = logPlaceOf(worktree);
    // A project with code has a config, and will have a log.
    const isInUse = "path" in location && (configured.length > 0 || existsSync(location.path));
    return (isInUse ? pathWithin(worktree.root, location.path) : undefined) ?? [];
  });
  const isUnedited = configured.length > 0 && configured.every(({ root }) => isUneditedConfig(root));
  return [...new Set(logs), ...(isUnedited ? [CONFIG_PATH] : [])];
}
