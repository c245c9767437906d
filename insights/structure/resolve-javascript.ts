import * as fs from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import type { FileSystem, Resolver as EnhancedResolver } from "enhanced-resolve";
import { parentOf, pathWithin } from "../../project/files/paths.js";
import { isRecord } from "../../project/is-record.js";
import { loadEnhancedResolve } from "./lazy-modules.cjs";
import { foldersAbove, within, type Manifests } from "./manifests.js";
import { EXTENSIONS, NodePackages } from "./node-packages.js";
import { remembered } from "./remembered.js";
import type { Resolver } from "./resolver.js";
import type { SourceFiles } from "./source-files.js";

const CONFIGS = ["tsconfig.json", "jsconfig.json"];
const MAY_MAP_NAMES = /"(?:paths|baseUrl|extends)"/;
const RELATIVE = /^\.\.?(?:\/|$)/;
const PACKAGE_AND_PATH = /^((?:@[^/]+\/)?[^/]+)(.*)$/;

export function javascriptResolver(files: SourceFiles, manifests: Manifests): Resolver {
  const modules = new Modules(files, manifests);
  return {
    resolve({ path }, { target }) {
      // A bundler's query, as in `./worker?worker`, is no part of the name.
      const found = modules.find(path, target.replace(/\?.*/, ""));
      return found === undefined ? [] : [found];
    },
  };
}

class Modules {
  private readonly packages: NodePackages;
  private readonly workspaces: Map<unknown, string>;
  private readonly folders: Set<string>;

  constructor(
    private readonly files: SourceFiles,
    private readonly manifests: Manifests,
  ) {
    this.packages = new NodePackages(files, manifests);
    this.workspaces = this.packages.foldersByName();
    this.folders = new Set([...files.keys()].flatMap(foldersAbove));
  }

  find(importer: string, target: string): string | undefined {
    if (!RELATIVE.test(target)) return target.includes(":") ? undefined : this.lookupFrom(parentOf(importer))(target);
    // Nearly all imports are of this kind, and a lookup in the list of files is many times faster than the resolver.
    const path = within(parentOf(importer), target);
    const file = /(?:^|\/)\.{0,2}$/.test(target) ? undefined : this.packages.fileAt(path, importer);
    return file ?? this.mainOf(path, importer);
  }

  private mainOf(folder: string, importer?: string): string | undefined {
    if (!this.folders.has(folder)) return undefined;
    const isPackage = this.manifests.text(within(folder, "package.json")) !== undefined;
    return (
      (isPackage ? this.ask("", folder, "./") : undefined) ?? this.packages.fileAt(within(folder, "index"), importer)
    );
  }

  /** A name means the same in all folders that have the same tsconfig.json and package.json. */
  private readonly lookupFrom = remembered((folder) =>
    this.lookupIn(this.manifests.folderWith(`${folder}/-`, ...CONFIGS, "package.json") ?? ""),
  );

  private readonly lookupIn = remembered((folder) => {
    const configs = this.configsOf(folder).filter((config) => MAY_MAP_NAMES.test(this.manifests.text(config) ?? ""));
    return remembered((target) => {
      let mapped: string | undefined;
      for (const config of target.startsWith("#") ? [...configs, ""] : configs)
        mapped ??= this.ask(config, folder, target);
      return mapped ?? (isBuiltin(target) ? undefined : (this.inWorkspace(target) ?? this.byCustom(folder, target)));
    });
  });

  /** The nearest tsconfig.json, and those beside it that it refers to, as Vite's templates do to tsconfig.app.json. */
  private configsOf(folder: string): string[] {
    const above = foldersAbove(`${folder}/-`).flatMap((each) => CONFIGS.map((name) => within(each, name)));
    const config = above.find((path) => this.manifests.text(path) !== undefined);
    if (config === undefined) return [];
    const references = [this.manifests.json(config)["references"]].flat().filter(isRecord);
    const paths = references.map(({ path }) => within(parentOf(config), String(path)));
    return [config, ...paths.filter((path) => parentOf(path) === parentOf(config))];
  }

  private inWorkspace(target: string): string | undefined {
    const [, name, rest = ""] = PACKAGE_AND_PATH.exec(target) ?? [];
    const folder = name === undefined ? undefined : this.workspaces.get(name);
    if (folder === undefined) return undefined;
    // A package with `exports` can import itself by its name, with no link in node_modules.
    const found = this.ask("", folder, this.packages.manifestOf(folder)["exports"] ? target : `.${rest || "/"}`);
    const source = within(folder, "src", rest.slice(1));
    return found ?? this.packages.fileAt(source) ?? this.packages.fileAt(`${source}/index`);
  }

  /** The aliases that SvelteKit and Vue's templates set up outside any tsconfig.json that is committed. */
  private byCustom(folder: string, target: string): string | undefined {
    const path = target.replace(/^\$lib(?=\/|$)/, "src/lib").replace(/^@\//, "src/");
    return path === target
      ? undefined
      : this.find(within(this.packages.folderOf(`${folder}/-`) ?? "", "-"), `./${path}`);
  }

  private ask(config: string, folder: string, target: string): string | undefined {
    const { root } = this.manifests;
    try {
      const found = this.resolverFor(config).resolveSync({}, join(root, folder), target);
      return found ? this.packages.sourceOf(pathWithin(root, found) ?? "") : undefined;
    } catch {
      return undefined;
    }
  }

  private readonly resolverFor = remembered((config): EnhancedResolver =>
    loadEnhancedResolve().ResolverFactory.createResolver({
      fileSystem: this.fileSystem(),
      useSyncFileSystemCalls: true,
      tsconfig: config !== "" && { configFile: join(this.manifests.root, config), references: "auto" },
      extensions: EXTENSIONS,
      conditionNames: ["source", "import", "require", "node", "module", "svelte", "default"],
      mainFields: ["source", "module", "main", "types"],
      modules: [],
      symlinks: false,
    }),
  );

  /** What a tsconfig.json extends within the project. The resolver would give up at a base that is not installed. */
  private basesOf(config: string): string[] {
    const bases = [this.manifests.json(config)["extends"]].flat().filter((base) => typeof base === "string");
    return bases.flatMap((base) => {
      const [, name, rest] = PACKAGE_AND_PATH.exec(base) ?? [];
      const workspace = name === undefined ? undefined : this.workspaces.get(name);
      const path = workspace === undefined ? within(parentOf(config), base) : within(workspace, rest!.slice(1));
      const found = [path, `${path}.json`, within(path, "tsconfig.json")].find((each) => this.manifests.text(each));
      return found === undefined ? [] : join(this.manifests.root, found);
    });
  }

  /** The disk for manifests, but our list for code: it may be that of an earlier commit, or lack what a build writes. */
  private fileSystem(): FileSystem {
    const statSync = (absolute: string): Pick<fs.Stats, "isFile" | "isDirectory"> => {
      const path = pathWithin(this.manifests.root, absolute) ?? "node_modules";
      if (path.endsWith(".json") || path.includes("node_modules")) return fs.statSync(absolute);
      const isFile =
        this.files.has(path) || (/\.[cm]?[jt]sx?$/.test(path) && this.packages.sourceOf(path) !== undefined);
      if (!isFile && !this.folders.has(path)) throw Object.assign(new Error("no such file"), { code: "ENOENT" });
      return { isFile: () => isFile, isDirectory: () => !isFile };
    };
    const readFileSync = (absolute: string): Buffer => {
      const path = pathWithin(this.manifests.root, absolute);
      if (path === undefined || !this.manifests.json(path)["extends"]) return fs.readFileSync(absolute);
      return Buffer.from(JSON.stringify({ ...this.manifests.json(path), extends: this.basesOf(path) }));
    };
    const disk = { readFileSync, realpathSync: fs.realpathSync, statSync };
    return new (loadEnhancedResolve().CachedInputFileSystem)(disk as never, Infinity) as FileSystem;
  }
}
