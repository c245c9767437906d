import { dirname, join, resolve } from "node:path";
import { loadIgnore } from "../lazy-modules.cjs";
import { commonGitFolder } from "./repository.js";
import { textOrEmpty } from "../files/read-source.js";

/** The patterns of one ignore file, which apply below `prefix` (`""` or ending in `/`). */
export interface IgnoreFile {
  prefix: string;
  lines: string[];
}

const MAX_INCLUDE_DEPTH = 3;

export function gitignoreIn(base: string, prefix: string): IgnoreFile {
  return ignoreFile(join(base, prefix, ".gitignore"), prefix);
}

/** The .gitignore files from `base` down to `path`, outermost first. */
export function gitignoresAbove(base: string, path: string): IgnoreFile[] {
  const prefixes = [...path.matchAll(/\/(?=.)/gs)].map(({ index }) => path.slice(0, index + 1));
  return ["", ...prefixes].map((prefix) => gitignoreIn(base, prefix));
}

/** Whether an ignore file ignores (`true`) or re-includes (`false`) a path. A folder's path ends in `/`. */
export type IgnoreVerdict = (path: string) => boolean | undefined;

export function compileIgnoreFile({ prefix, lines }: IgnoreFile, ignorecase = false): IgnoreVerdict {
  if (lines.length === 0) return () => undefined;
  const rules = loadIgnore()({ ignorecase, allowRelativePaths: true }).add(lines);
  return (path) => {
    try {
      const { ignored, unignored } = rules.test(path.slice(prefix.length));
      return ignored || unignored ? ignored : undefined;
    } catch {
      // A malformed pattern matches nothing in git either.
      return undefined;
    }
  };
}

/** `verdicts` are outermost first; the innermost file with a verdict decides. */
export function isIgnoredBy(verdicts: readonly IgnoreVerdict[], path: string): boolean {
  return verdicts.reduce((ignored: boolean, verdict) => verdict(path) ?? ignored, false);
}

/** `false` only if git cannot be ignoring `path`: no pattern that it might read matches. Far cheaper than asking. */
export function mayBeIgnored(top: string, path: string): boolean {
  const lowerPath = path.toLowerCase();
  const literalParts = (line: string): string[] =>
    line
      .toLowerCase()
      .trim()
      .split(/\[.*\]|[*?/\\]/);
  const mayMatch = (line: string): boolean =>
    !line.startsWith("!") && literalParts(line).every((part) => lowerPath.includes(part));
  return [...gitignoresAbove(top, path), ...excludeFiles(top)].some(({ prefix, lines }) =>
    compileIgnoreFile({ prefix, lines: lines.filter(mayMatch) }, true)(path),
  );
}

function ignoreFile(path: string, prefix: string): IgnoreFile {
  return {
    prefix,
    lines: textOrEmpty(path)
      .split("\n")
      .filter((line) => line.trim() !== "" && !line.startsWith("#")),
  };
}

function excludeFiles(top: string): IgnoreFile[] {
  const { HOME, USERPROFILE, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL } = process.env;
  const home = HOME ?? USERPROFILE ?? top;
  const userFolder = join(XDG_CONFIG_HOME || join(home, ".config"), "git");
  const common = commonGitFolder(top);
  const configs = [GIT_CONFIG_GLOBAL ?? join(home, ".gitconfig"), join(userFolder, "config"), join(common, "config")];
  const configured = configs.flatMap((config) => configuredExcludes(config, home, 0).map((path) => resolve(top, path)));
  const paths = [join(common, "info", "exclude"), join(userFolder, "ignore"), ...configured];
  return paths.map((path) => ignoreFile(path, ""));
}

/** Every `core.excludesFile` in a git config and in the files that it includes, whatever their conditions. */
function configuredExcludes(config: string, home: string, depth: number): string[] {
  const settings = textOrEmpty(config).matchAll(/\b(excludesfile|path)[ \t]*=[ \t]*(?:"(.*)"|([^#;\n]*))/gi);
  return [...settings].flatMap(([, key, quoted, bare = ""]) => {
    const path = (quoted ?? bare.trim()).replace(/^~(?=\/)/, () => home);
    if (key?.toLowerCase() !== "path") return [path];
    return depth < MAX_INCLUDE_DEPTH ? configuredExcludes(resolve(dirname(config), path), home, depth + 1) : [];
  });
}
