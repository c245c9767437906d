import { join } from "node:path";
import type { Config } from "../config/schema.js";
import { git } from "../git/run.js";
import { governingRepository } from "../git/ignored.js";
import { compileIgnoreFile, gitignoreIn, type IgnoreVerdict, isIgnoredBy } from "../git/ignore-files.js";
import { entriesIn } from "../files/entries.js";
import { nameOf, realPath } from "../files/paths.js";
import { hasRepository, isLinkedWorktree } from "../git/repository.js";
import { DEPENDENCY_FOLDERS } from "./foreign-folders.js";
import { createFolderFilter, createSelection, NOT_SOURCE, type Selection } from "./selection.js";
import { WrittenRules } from "./written-rules.js";

/** Hears of source files that git does not ignore and the config leaves out: of a skipped folder, at least of one. */
export type OnLeftOut = (path: string, reason: string) => void;

const SYMLINK_MODE = "120000";
const SUBMODULE_MODE = "160000";

/**
 * The selected files that git does not ignore, sorted, relative to `root` and with `/`. It may name tracked files
 * that were deleted. Symlinks are left out: their target is either listed itself or not the project's.
 * Git is already running when this returns.
 */
export async function listFiles(root: string, config: Config, onLeftOut?: OnLeftOut): Promise<string[]> {
  const listing = new Listing(realPath(root), config, onLeftOut);
  await listing.collect();
  // A file with a merge conflict is in the index several times.
  return listing.files.sort().filter((path, index, sorted) => path !== sorted[index - 1]);
}

/** Folders are given as prefixes: `""` for the root, else ending in `/`. */
class Listing {
  readonly files: string[] = [];
  private readonly root: string;
  private readonly whyFileIsSkipped: Selection;
  private readonly mayHoldFiles: (folder: string) => boolean;
  private readonly gitArguments: string[];
  private readonly repositories: string[] = [];
  private readonly symlinks = new Map<string, Set<string>>();

  constructor(
    root: string,
    config: Config,
    private readonly onLeftOut: OnLeftOut | undefined,
  ) {
    this.root = root;
    this.whyFileIsSkipped = createSelection(config);
    this.mayHoldFiles = createFolderFilter(config);
    const pruned = pruning(config, onLeftOut !== undefined);
    this.gitArguments = ["ls-files", "-z", "-t", "--stage", "--others", "--exclude-standard", ...pruned];
  }

  async collect(): Promise<void> {
    if (governingRepository(this.root) === undefined) this.walk("", []);
    else this.repositories.push("");
    while (this.repositories.length > 0) {
      await Promise.all(this.repositories.splice(0, 8).map((prefix) => this.askGit(prefix)));
    }
  }

  private async askGit(prefix: string): Promise<void> {
    const output = await git(join(this.root, prefix), this.gitArguments, { discover: true });
    if (!output) return this.walk(prefix, []);
    for (const record of output.toString().split("\0")) {
      if (record.startsWith("?")) this.addUntracked(prefix + record.slice(2));
      else if (record !== "") this.addTracked(prefix + record.slice(record.indexOf("\t") + 1), record.slice(2, 8));
    }
  }

  private addTracked(path: string, mode: string): void {
    if (mode === SUBMODULE_MODE) this.addRepository(path);
    else if (mode !== SYMLINK_MODE && this.isSelected(path)) this.files.push(path);
  }

  private addUntracked(path: string): void {
    if (path.endsWith("/")) this.addRepository(path.slice(0, -1));
    else if (this.isSelected(path) && !this.isSymlink(path)) this.files.push(path);
  }

  private isSelected(path: string): boolean {
    const reason = this.whyFileIsSkipped(path);
    if (reason !== undefined && reason !== NOT_SOURCE) this.onLeftOut?.(path, reason);
    return reason === undefined;
  }

  private addRepository(path: string): void {
    const top = join(this.root, path);
    if (!this.mayHoldFiles(path) || !hasRepository(top) || this.isSymlink(path) || isLinkedWorktree(top)) return;
    this.repositories.push(`${path}/`);
  }

  private walk(prefix: string, outer: readonly IgnoreVerdict[]): void {
    const entries = this.entriesOf(prefix);
    const hasRules = entries.some(({ name }) => name === ".gitignore");
    const verdicts = hasRules ? [...outer, compileIgnoreFile(gitignoreIn(this.root, prefix))] : outer;
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isDirectory()) this.enter(path, verdicts);
      else if (entry.isFile() && !isIgnoredBy(verdicts, path) && this.isSelected(path)) this.files.push(path);
    }
  }

  private enter(folder: string, verdicts: readonly IgnoreVerdict[]): void {
    if (isIgnoredBy(verdicts, `${folder}/`)) return;
    if (!this.mayHoldFiles(folder)) this.tellOfFirstSourceIn(folder);
    else if (hasRepository(join(this.root, folder))) this.addRepository(folder);
    else this.walk(`${folder}/`, verdicts);
  }

  private tellOfFirstSourceIn(top: string): void {
    const folders = this.onLeftOut && !nameOf(top).startsWith(".") ? [top] : [];
    for (const folder of folders) {
      for (const entry of this.entriesOf(folder)) {
        const path = `${folder}/${entry.name}`;
        if (entry.isDirectory()) folders.push(path);
        else if (this.whyFileIsSkipped(path) !== NOT_SOURCE) return void this.isSelected(path);
      }
    }
  }

  /** One call per folder is cheaper than one per file. */
  private isSymlink(path: string): boolean {
    const prefix = path.slice(0, path.lastIndexOf("/") + 1);
    const links =
      this.symlinks.get(prefix) ??
      new Set(this.entriesOf(prefix).flatMap((entry) => (entry.isSymbolicLink() ? [prefix + entry.name] : [])));
    this.symlinks.set(prefix, links);
    return links.has(path);
  }

  private entriesOf(prefix: string): ReturnType<typeof entriesIn> {
    return entriesIn(join(this.root, prefix));
  }
}

/**
 * Keeps git out of large untracked folders that would be dropped anyway, such as an unignored node_modules. Where the
 * skipped folders are to be named, it leaves out only those that nobody would expect to be measured.
 */
function pruning(config: Config, isNaming: boolean): string[] {
  const included = config.includeDirs.flatMap((path) => path.trim().split(/[/\\]/));
  const written = new WrittenRules(config).hasDefaultFolders ? [] : config.excludeDirs;
  const names = (isNaming ? ["node_modules"] : [...DEPENDENCY_FOLDERS, ...written]).filter(
    (name) => /^\.?\w[\w.-]*$/.test(name) && !included.includes(name),
  );
  if (!included.some((name) => /^\../.test(name))) names.push(".*");
  return names.map((name) => `--exclude=${name}/`);
}
