import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "../../project/state/home.js";

/** A file that says: an edit was recorded and the log has not caught up. It outlives a session that is killed. */
function flagOf(root: string): string {
  return join(projectFolder(root), "unmerged");
}

export function flagUnmerged(root: string): void {
  writeFileSync(flagOf(root), "");
}

export function isUnmerged(root: string): boolean {
  return existsSync(flagOf(root));
}

export function clearUnmerged(root: string): void {
  if (isUnmerged(root)) rmSync(flagOf(root), { force: true });
}
