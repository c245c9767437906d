import { languageForPath } from "../../analyzers/registry.js";
import type { Config } from "../config/schema.js";
import { parentOf } from "../files/paths.js";
import { compileGlobs } from "../files/globs.js";

/** The reason why a path (relative to the project root, with `/`) is not measured, or `undefined` if it is. */
export type Selection = (relativePath: string) => string | undefined;

/** Decides by the config and the path alone, without touching the disk. */
export function createSelection(config: Config): Selection {
  const whyFolderIsSkipped = createFolderSelection(config);
  const included = suffixPattern(config.includeExtensions);
  const excluded = suffixPattern(config.excludeExtensions);
  const isExcluded = compileGlobs(config.exclude);
  return (path) => {
    if (!languageForPath(path)) return "not a supported language";
    const folderReason = whyFolderIsSkipped(parentOf(path));
    if (folderReason) return folderReason;
    if (included?.test(path) === false) return "extension not in includeExtensions";
    if (excluded?.test(path)) return "extension in excludeExtensions";
    return isExcluded(path) ? "matches an exclude glob" : undefined;
  };
}

/** Whether a folder may hold a measured file at any depth. */
export function createFolderFilter(config: Config): (folder: string) => boolean {
  const included = folderPaths(config.includeDirs);
  const whySkipped = createFolderSelection(config);
  return (folder) => !whySkipped(folder) || included.some((path) => path.startsWith(`${folder}/`));
}

/** Judges the files directly in a folder. The root is `""`. */
export function createFolderSelection(config: Config): Selection {
  const included = new Set(folderPaths(config.includeDirs));
  const isExcluded = folderMatcher(config.excludeDirs);
  const reasons = new Map([["", included.size === 0 || included.has("") ? undefined : "outside includeDirs"]]);

  function judge(folder: string): string | undefined {
    // A folder that includeDirs names starts afresh, whatever lies above it.
    const isNamed = included.has(`${folder}/`);
    const inherited = isNamed ? undefined : reason(parentOf(folder));
    if (inherited) return inherited;
    if (isExcluded(folder)) return `inside ${folder}, which is in excludeDirs`;
    return !isNamed && nameOf(folder).startsWith(".") ? `inside the dot-folder ${folder}` : undefined;
  }

  function reason(folder: string): string | undefined {
    if (!reasons.has(folder)) reasons.set(folder, judge(folder));
    return reasons.get(folder);
  }

  return reason;
}

function folderMatcher(entries: readonly string[]): (folder: string) => boolean {
  const isGlob = (entry: string): boolean => /[*?]/.test(entry);
  const isPath = (entry: string): boolean => /[/\\][^/\\]/.test(entry);
  const literal = entries.filter((entry) => !isGlob(entry));
  const paths = new Set(folderPaths(literal.filter(isPath)));
  const names = new Set(folderPaths(literal.filter((entry) => !isPath(entry))));
  const matchesGlob = compileGlobs(entries.filter(isGlob).map((glob) => glob.replace(/[/\\]+$/, "")));
  return (folder) => names.has(`${nameOf(folder)}/`) || paths.has(`${folder}/`) || matchesGlob(folder);
}

/** `./src`, `src\` and `src/**` all become `src/`; the root becomes `""`. */
function folderPaths(entries: readonly string[]): string[] {
  return entries.map((entry) => {
    const segments = entry
      .trim()
      .replace(/(?:[/\\]\*+)+$/, "")
      .split(/[/\\]/);
    return segments.map((segment) => (segment === "" || segment === "." ? "" : `${segment}/`)).join("");
  });
}

/** `js`, `.JS` and `*.js` are the same; `_test.go` and `-min.js` are taken as they are. */
function suffixPattern(extensions: readonly string[]): RegExp | undefined {
  if (extensions.length === 0) return undefined;
  const suffixes = extensions.map((extension) =>
    extension
      .trim()
      .replace(/^\*/, "")
      .replace(/^(?![._-])/, "."),
  );
  return new RegExp(`(?:${suffixes.map((suffix) => suffix.replace(/[^\w]/g, "\\$&")).join("|")})$`, "i");
}

function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
