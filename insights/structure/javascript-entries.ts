import { compileGlobs } from "../../project/files/globs.js";
import { parentOf } from "../../project/files/paths.js";
import { isRecord } from "../../project/is-record.js";
import { append } from "../multimap.js";
import {
  BY_CONVENTION,
  IMPORTS_BY_ITSELF,
  LOADED_OR_IMPORTED,
  LOADS_FOLDERS,
  MAIN_FILE,
} from "./javascript-conventions.js";
import type { Link } from "./links.js";
import { within, type Manifests } from "./manifests.js";
import { NodePackages } from "./node-packages.js";
import { remembered } from "./remembered.js";
import type { SourceFile, SourceFiles } from "./source-files.js";
import type { Entries } from "./unreached.js";

const ENTRY_FIELDS = [
  "main",
  "module",
  "browser",
  "source",
  "types",
  "typings",
  "bin",
  "exports",
  "svelte",
  "react-native",
];

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}

/** `links` are those that start outside the tests. */
export function javascriptEntries(files: SourceFiles, manifests: Manifests, links: readonly Link[]): Entries {
  const packages = new NodePackages(files, manifests);
  const groupOf = (path: string): string => packages.folderOf(path) ?? "";
  const members = new Map<string, string[]>();
  for (const path of files.keys()) append(members, groupOf(path), path);
  const imports = new Imports(links);
  const entriesIn = remembered((folder) => new PackageEntries(packages, folder, members.get(folder)!, imports));
  const built = new Set([...files.values()].flatMap((file) => sourcesOfBuiltImports(file, packages)));
  return { groupOf, isEntry: ({ path }) => built.has(path) || entriesIn(groupOf(path)).has(path) };
}

/** `require("./lib/plugin")` in app.plugin.js uses src/plugin.ts. */
function sourcesOfBuiltImports({ path, imports }: SourceFile, packages: NodePackages): string[] {
  if (packages.isInOutputFolder(path)) return [];
  const relative = imports.filter(({ target }) => target.startsWith("."));
  return relative.flatMap(({ target }) => {
    const output = within(parentOf(path), target);
    const source = packages.builtFrom(output) ?? packages.builtFrom(`${output}/index`);
    return source === undefined || packages.isInOutputFolder(source) ? [] : source;
  });
}

class Imports {
  private readonly targets = new Map<string, string[]>();
  private readonly importers = new Map<string, string[]>();

  constructor(links: readonly Link[]) {
    for (const { from, to } of links) {
      append(this.targets, from, to);
      append(this.importers, to, from);
    }
  }

  importersOf(path: string): readonly string[] {
    return this.importers.get(path) ?? [];
  }

  /** The share of the `paths` that the `starts` reach, on ways that lead through `through` alone. */
  shareReached(paths: readonly string[], starts: readonly string[], through: ReadonlySet<string>): number {
    const reached = new Set(starts);
    for (const path of reached)
      for (const next of this.targets.get(path) ?? []) if (through.has(next)) reached.add(next);
    return paths.filter((path) => reached.has(path)).length / paths.length;
  }
}

class PackageEntries {
  private readonly isDeclared: (path: string) => boolean;
  private readonly isAllOpen: boolean;
  private readonly loadsFolders: boolean;

  constructor(
    packages: NodePackages,
    private readonly folder: string,
    private readonly paths: readonly string[],
    private readonly imports: Imports,
  ) {
    const manifest = packages.manifestOf(folder);
    const dependencies = [manifest["dependencies"], manifest["devDependencies"]].filter(isRecord).flatMap(Object.keys);
    const shipsAll = allowsDeepImports(manifest) && manifest["files"] !== undefined;
    this.isDeclared = declaredEntries(packages, folder);
    this.loadsFolders = dependencies.some((name) => LOADS_FOLDERS.test(name));
    this.isAllOpen =
      dependencies.some((name) => IMPORTS_BY_ITSELF.test(name)) || (shipsAll && this.isMostlyUnoffered());
  }

  has(path: string): boolean {
    if (this.isAllOpen || this.isMain(path) || this.isByConvention(path)) return true;
    const folder = LOADED_OR_IMPORTED.exec(this.inner(path))?.[0];
    return folder !== undefined && (this.loadsFolders || !this.isImported(within(this.folder, folder)));
  }

  private inner(path: string): string {
    return this.folder === "" ? path : path.slice(this.folder.length + 1);
  }

  private isMain(path: string): boolean {
    return MAIN_FILE.test(this.inner(path)) || this.isDeclared(path);
  }

  private isByConvention(path: string): boolean {
    const inner = this.inner(path);
    return BY_CONVENTION.some((pattern) => pattern.test(inner));
  }

  /** If a published package's entry points lead to less than half of it, its users import the files one by one. */
  private isMostlyUnoffered(): boolean {
    const own = this.paths.filter((path) => !this.isByConvention(path) && this.imports.importersOf(path).length > 0);
    const mains = this.paths.filter((path) => this.isMain(path));
    return this.imports.shareReached(own, mains, new Set(this.paths)) < 0.5;
  }

  /** If the rest of the code imports half of a folder, nothing loads the folder as a whole. */
  private readonly isImported = remembered((folder) => {
    const inside = new Set(this.paths.filter((path) => path.startsWith(`${folder}/`)));
    const starts = [...inside].filter((path) => this.imports.importersOf(path).some((from) => !inside.has(from)));
    return this.imports.shareReached([...inside], starts, inside) >= 0.5;
  });
}

/** Without `exports`, users can import any file of a published package. */
function allowsDeepImports(manifest: Record<string, unknown>): boolean {
  return manifest["version"] !== undefined && !manifest["private"] && !manifest["exports"];
}

function declaredEntries(packages: NodePackages, folder: string): (path: string) => boolean {
  const manifest = packages.manifestOf(folder);
  const targets = ENTRY_FIELDS.flatMap((field) => stringsIn(manifest[field])).map((target) => within(folder, target));
  const named = new Set(
    targets
      .flatMap((path) => [path, within(path, "index.js")])
      .flatMap((path) => [packages.fileAt(path), packages.builtFrom(path)]),
  );
  const globs = targets
    .filter((path) => path.includes("*"))
    .flatMap((path) => {
      const stem = path.replace(/(?:\.d)?\.\w+$/, "");
      const source = stem.replace(/(?<=^|\/)(?:dist|build|lib|out)\/(?:(?:esm?|cjs|types)\/)?/, "{src/,}");
      return [stem, source].map((each) => `/${each.replace(/(?<=^|[/}])\*/, "**/*")}{,.*}`);
    });
  // The files that are shipped beside package.json are meant to be imported.
  const beside = allowsDeepImports(manifest)
    ? stringsIn(manifest["files"]).filter((path) => /^[^/!]+\.\w+$/.test(path))
    : [];
  const isMatch = compileGlobs([...globs, ...beside.map((path) => `/${within(folder, path)}`)]);
  return (path) => named.has(path) || isMatch(path);
}
