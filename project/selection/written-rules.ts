import { supportedExtensions } from "../../analyzers/registry.js";
import { isListOf } from "../config/legacy.js";
import { DEFAULT_EXCLUDE_DIRS, type Config } from "../config/schema.js";
import { compileGlobs, type PathMatcher } from "../files/globs.js";
import { nameOf } from "../files/paths.js";

/** What the lists of one config say, by the path alone. Paths count from that config's folder. */
export class WrittenRules {
  /** `excludeDirs` is the default, so the folders that it names are judged by what they are. */
  readonly hasDefaultFolders: boolean;
  readonly isExcludedFolder: PathMatcher;
  private readonly includedFolders: string[];
  private readonly included: RegExp | undefined;
  private readonly excluded: RegExp | undefined;
  private readonly matchesExclude: PathMatcher;

  constructor({ includeDirs, excludeDirs, includeExtensions, excludeExtensions, exclude }: Config) {
    this.hasDefaultFolders = isListOf(DEFAULT_EXCLUDE_DIRS, excludeDirs);
    this.isExcludedFolder = folderMatcher(this.hasDefaultFolders ? [] : excludeDirs);
    this.includedFolders = folderPaths(includeDirs);
    // The default list stands for all code, also for scripts without an extension.
    this.included = isListOf(supportedExtensions(), includeExtensions) ? undefined : suffixPattern(includeExtensions);
    this.excluded = suffixPattern(excludeExtensions);
    this.matchesExclude = compileGlobs(exclude);
  }

  get includesTop(): boolean {
    return this.includedFolders.length === 0 || this.includedFolders.includes("");
  }

  includes(folder: string): boolean {
    return this.includedFolders.includes(`${folder}/`);
  }

  includesWithin(folder: string): boolean {
    return this.includedFolders.some((path) => folder === "" || path.startsWith(`${folder}/`));
  }

  whyFileIsSkipped(path: string): string | undefined {
    if (this.included?.test(path) === false) return "extension not in includeExtensions";
    if (this.excluded?.test(path)) return "extension in excludeExtensions";
    return this.matchesExclude(path) ? "matches an exclude glob" : undefined;
  }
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
