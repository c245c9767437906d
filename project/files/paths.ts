import { realpathSync } from "node:fs";
import nodePath, { basename, dirname, join, type PlatformPath, resolve } from "node:path";
import { loadOs } from "../lazy-modules.cjs";

/**
 * A file's path from the project root, with `/`; `undefined` for the root itself and for what lies outside it.
 * Symlinks are resolved on both sides, so a file has one name however it was reached. It need not exist.
 */
export function projectPath(root: string, absolutePath: string): string | undefined {
  return pathWithin(realPath(root), realPath(resolve(root, absolutePath))) || undefined;
}

/** By the names alone: `""` for `folder` itself, `undefined` outside it. */
export function pathWithin(folder: string, path: string, platform: PlatformPath = nodePath): string | undefined {
  const relative = platform.relative(folder, path);
  const segments = relative.split(platform.sep);
  return segments[0] === ".." || platform.isAbsolute(relative) ? undefined : segments.join("/");
}

/** Resolves symlinks, letter case and Windows short names in as much of the path as exists. */
export function realPath(path: string): string {
  let missing = "";
  for (let current = resolve(path); ; current = dirname(current)) {
    try {
      return join(realpathSync.native(current), missing);
    } catch {
      if (dirname(current) === current) return resolve(path);
      missing = join(basename(current), missing);
    }
  }
}

/** For a path from the project root. The root is `""`. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

/** The last segment of a path with `/`. */
export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** As `os.homedir`, which asks the same variable first. */
export function homeFolder(): string {
  return process.env[process.platform === "win32" ? "USERPROFILE" : "HOME"] || loadOs().homedir();
}
