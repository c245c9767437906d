import { join, relative, sep } from "node:path";
import { gitSync } from "./run.js";
import { compileIgnoreFile, gitignoresAbove, isIgnoredBy, mayBeIgnored } from "./ignore-files.js";
import { realPath } from "../files/paths.js";
import { hasRepository, repositoryTop } from "./repository.js";

/** Agrees with `listFiles`. A tracked file is never ignored, and git is asked only if some pattern matches. */
export function isGitIgnored(root: string, relativePath: string): boolean {
  let base = realPath(root);
  let top = governingRepository(base);
  let start = 0;
  for (const { index } of relativePath.matchAll(/\//g)) {
    const folder = relativePath.slice(start, index);
    if (!hasRepository(join(base, folder))) continue;
    if (isIgnoredIn(base, top, `${folder}/`)) return true;
    top = base = join(base, folder);
    start = index + 1;
  }
  return isIgnoredIn(base, top, relativePath.slice(start));
}

/**
 * The top of the repository whose rules hold in `folder` (a real path). A project in a folder that the outer
 * repository ignores, such as one below a home folder kept in git, is no part of that repository.
 */
export function governingRepository(folder: string): string | undefined {
  const top = repositoryTop(folder);
  if (top === undefined || top === folder) return top;
  const path = pathFrom(top, folder);
  if (!mayBeIgnored(top, `${path}/`)) return top;
  const args = ["--no-literal-pathspecs", "check-ignore", "--no-index", "--", `./${path}`];
  return gitSync(top, args, { discover: true }) ? undefined : top;
}

function isIgnoredIn(base: string, top: string | undefined, path: string): boolean {
  if (top !== undefined) {
    if (!mayBeIgnored(top, top === base ? path : `${pathFrom(top, base)}/${path}`)) return false;
    const args = ["ls-files", "--cached", "--others", "--exclude-standard", "--", path.replace(/\/$/, "")];
    const listed = gitSync(base, args, { discover: true });
    if (listed) return listed.length === 0;
  }
  const verdicts = gitignoresAbove(base, path).map((file) => compileIgnoreFile(file));
  // Nothing comes back from an ignored folder, whatever the files inside it say.
  const folders = [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index + 1));
  return [...folders, path].some((step, depth) => isIgnoredBy(verdicts.slice(0, depth + 1), step));
}

function pathFrom(top: string, folder: string): string {
  return relative(top, folder).replaceAll(sep, "/");
}
