import type { Declared } from "../../analyzers/structure/file-structure.js";
import { append } from "../multimap.js";
import type { Link } from "./links.js";
import { foldersAbove, within } from "./manifests.js";
import type { SourceFile, SourceFiles } from "./source-files.js";

/** What a language's users and tools can load from outside. */
export interface Entries {
  /** All that it exports is in use. */
  isEntry: (file: SourceFile) => boolean;
  /** The package that a file is in. */
  groupOf: (path: string) => string;
}

/** If more of a package is unreached than both of these, it has entry points that we do not know. */
const MAX_UNREACHED = { share: 0.25, files: 5 };

/** Which files and exports the entry points reach. */
export class Reached {
  private readonly outgoing = new Map<string, Link[]>();
  private readonly incoming = new Map<string, Link[]>();
  private readonly reached: Set<string>;

  /** `open` are the files whose exports are all in use; `running` are those that need no importer. */
  constructor(
    private readonly files: SourceFiles,
    links: readonly Link[],
    private readonly open: ReadonlySet<string>,
    running: readonly string[],
  ) {
    for (const link of links) {
      append(this.outgoing, link.from, link);
      append(this.incoming, link.to, link);
    }
    this.reached = new Set([...open, ...running]);
    for (const path of this.reached) for (const next of this.loadedBy(path)) this.reached.add(next);
  }

  hasFile(path: string): boolean {
    return this.reached.has(path);
  }

  /** Through any chain of `export *` and `from module import *`. */
  hasExport(path: string, { name, isMember }: Declared): boolean {
    const offering = new Set([path]);
    for (const each of offering) {
      if (this.open.has(each)) return true;
      const links = this.incoming.get(each) ?? [];
      if (links.some((link) => this.takes(link, name) || (isMember && this.takes(link, "default")))) return true;
      for (const link of links) if (this.passesOn(link, name)) offering.add(link.from);
    }
    return false;
  }

  /** The packages of which nothing can be said. */
  doubtfulGroups(paths: readonly string[], { groupOf }: Entries): Set<string> {
    const groups = new Map<string, string[]>();
    for (const path of paths) append(groups, groupOf(path), path);
    const isDoubtful = (members: readonly string[]): boolean => {
      const unreached = members.filter((path) => !this.reached.has(path)).length;
      return (
        unreached === members.length || unreached > Math.max(MAX_UNREACHED.files, members.length * MAX_UNREACHED.share)
      );
    };
    return new Set([...groups].flatMap(([group, members]) => (isDoubtful(members) ? [group] : [])));
  }

  private takes({ to, imported: { names = [] } }: Link, name: string): boolean {
    // Python's names are looked for in all files, since any of them can reach into a module.
    return !to.endsWith(".py") && (names.includes(name) || names.includes("*"));
  }

  private passesOn({ from, imported }: Link, name: string): boolean {
    if (from.endsWith(".py")) return imported.names?.[0] === "*";
    return imported.form === "reexport" && name !== "default";
  }

  /** Python runs the `__init__.py` of each package on the way to a module. */
  private loadedBy(path: string): string[] {
    const packages = path.endsWith(".py") ? foldersAbove(path).map((folder) => within(folder, "__init__.py")) : [];
    return [...(this.outgoing.get(path) ?? []).map(({ to }) => to), ...packages.filter((init) => this.files.has(init))];
  }
}
