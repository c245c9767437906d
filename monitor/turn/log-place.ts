import { pathWithin } from "../../project/files/paths.js";
import { locateLog, type LogLocation } from "../log/location.js";
import type { Tree } from "../session/trees.js";

/** A folder outside the project holds the project's log, so a worktree's stays in the worktree. */
export function logPlaceOf({ root, config, isMain }: Tree): LogLocation {
  const location = locateLog(root, config, process.env);
  const isOutside = "path" in location && pathWithin(root, location.path) === undefined;
  return isOutside && !isMain ? locateLog(root, config, {}) : location;
}
