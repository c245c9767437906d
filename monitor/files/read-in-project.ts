import { join } from "node:path";
import { projectPath, realPath } from "./paths.js";
import { readPlainFile, readSource, type Source } from "./read-source.js";

/**
 * Git still lists a tracked file after it, or its folder, has become a symlink. `plainSize` is given for a file that
 * was just seen to be a regular one, with no link on its way.
 */
export function readInProject(root: string, path: string, plainSize?: number): Source {
  const plain = plainSize === undefined ? undefined : readPlainFile(`${root}/${path}`, plainSize);
  if (plain) return plain;
  const file = join(root, path);
  const isOutside = realPath(file) !== file && projectPath(root, file) === undefined;
  return isOutside ? { skipped: "a link out of the project" } : readSource(file);
}
