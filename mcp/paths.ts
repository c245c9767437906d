import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { pathWithin, realPath } from "../project/files/paths.js";
import { findProjectRoot, isTooWide } from "../project/project.js";
import { UserError } from "../project/user-error.js";

const NAME_THE_ROOT = "have the user start the server as: complexity-monitor mcp --root PROJECT_FOLDER";

/** A real path. CLAUDE_PROJECT_DIR is taken as the hooks take it, so that their sessions are found. */
export function rootFrom(givenRoot: string | undefined): string {
  const given = givenRoot || process.env["CLAUDE_PROJECT_DIR"];
  const root = given ? realPath(given) : findProjectRoot(process.cwd());
  if (!existsSync(root) || !statSync(root).isDirectory()) {
    throw new UserError(`the project root '${root}' is not a folder`, NAME_THE_ROOT);
  }
  if (isTooWide(root)) throw new UserError(`'${root}' is a home or root folder, not a project`, NAME_THE_ROOT);
  return root;
}

/** From the root, with `/` and with symlinks resolved; `""` is the root. It need not exist. */
export function pathInside(root: string, given: string): string {
  const path = pathWithin(root, realPath(resolve(root, given)));
  if (path !== undefined) return path;
  throw new UserError(`'${given}' leads outside the project`, `give a path within '${root}'`);
}

export function existingInside(root: string, given: string): string {
  const path = pathInside(root, given);
  if (existsSync(resolve(root, path))) return path;
  throw new UserError(`no such path '${given}'`, `paths count from '${root}'`);
}

/** The `paths` of a scan, for a tool's optional `path`. */
export function scopeInside(root: string, given: string | undefined): string[] {
  return given === undefined ? [] : [existingInside(root, given)];
}
