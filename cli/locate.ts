import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { nearest } from "../project/choices.js";
import { CONFIG_PATH } from "../project/config/load.js";
import { pathWithin, realPath } from "../project/files/paths.js";
import { hasRepository } from "../project/git/repository.js";
import { findProjectRoot, isTooWide } from "../project/project.js";
import { namesIn } from "../project/state/home.js";
import { UserError } from "../project/user-error.js";

export interface Located {
  root: string;
  /** Relative to the root, with `/`; `""` is the root itself. */
  paths: string[];
}

/** Turns paths as typed, relative to the working folder, into a project root and paths within it. */
export function locate(typed: readonly string[], typedRoot: string | undefined): Located {
  const absolute = typed.map((path) => realPath(path));
  const root = typedRoot === undefined ? rootFor(absolute) : realPath(existingFolder(typedRoot));
  const paths = absolute.map((path, at) => {
    const within = pathWithin(root, path);
    if (within !== undefined) return within;
    const remedy = "give it in a run of its own, or a --root that holds every path";
    throw new UserError(`'${typed[at]}' is outside the project ${root}`, remedy);
  });
  return { root, paths };
}

/** `path`, if it exists. `what` names it: "path", "config file". */
export function existing(path: string, what = "path"): string {
  if (existsSync(path)) return path;
  if (namesIn(dirname(path)).includes(basename(path))) {
    throw new UserError(`'${path}' is a link that leads nowhere, or cannot be read`, "fix it, or leave it out");
  }
  const guess = nearestPath(path);
  const remedy = guess === undefined ? `paths count from ${process.cwd()}` : `did you mean '${guess}'?`;
  throw new UserError(`no such ${what} '${path}'`, remedy);
}

function existingFolder(path: string): string {
  if (isFolder(existing(path, "folder"))) return path;
  throw new UserError(`'${path}' is not a folder`, "give --root the project's folder");
}

/** Corrects each segment in turn. */
function nearestPath(path: string): string | undefined {
  if (existsSync(path)) return path;
  const folder = dirname(path) === path ? undefined : nearestPath(dirname(path));
  const name = folder && nearest(basename(path), namesIn(folder));
  return name ? join(folder!, name) : undefined;
}

/** The working folder's project, unless the paths all lie in another. */
function rootFor(paths: readonly string[]): string {
  const own = findProjectRoot(process.cwd());
  const inside = paths.filter((path) => pathWithin(own, path) !== undefined);
  if (paths.length === 0 && isTooWide(own) && !isProject(own)) {
    throw new UserError(`${own} is not a project`, "run this in a project, or name the folder to measure");
  }
  if (paths.length === 0 || (inside.length > 0 && isProject(own))) return own;
  const theirs = findProjectRoot(commonFolder(paths));
  return inside.length === paths.length && !isProject(theirs) && !isTooWide(own) ? own : theirs;
}

function isProject(folder: string): boolean {
  return hasRepository(folder) || existsSync(join(folder, CONFIG_PATH));
}

function commonFolder(paths: readonly string[]): string {
  let folder = paths[0]!;
  const holdsAll = (): boolean => isFolder(folder) && paths.every((path) => pathWithin(folder, path) !== undefined);
  while (!holdsAll() && dirname(folder) !== folder) folder = resolve(folder, "..");
  return folder;
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
