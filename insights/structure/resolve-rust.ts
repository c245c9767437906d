import type { Import } from "../../analyzers/structure/file-structure.js";
import { parentOf } from "../../project/files/paths.js";
import { within, type Manifests } from "./manifests.js";
import type { Resolver } from "./resolver.js";
import type { SourceFile, SourceFiles } from "./source-files.js";

const CRATE_NAME = /^\[package\][^]*?^name\s*=\s*["']([^"']+)/m;
/** The modules that these declare lie beside them; those of `cart.rs` lie in `cart/`. */
const OWNS_FOLDER = /(?:^|\/)(?:mod|lib|main|build|(?:bin|tests|examples|benches)\/[^/]+)\.rs$/;

export function rustResolver(files: SourceFiles, manifests: Manifests): Resolver {
  const tree = new ModuleTree(files, manifests);
  return {
    resolve: (from, imported) => tree.resolve(from, imported),
    unitOf: ({ path }) => manifests.folderWith(path, "Cargo.toml") ?? "",
  };
}

/** The modules of each crate, as its `mod` declarations make them. */
class ModuleTree {
  private readonly parents = new Map<string, string>();
  /** For each file, the files of its modules by their paths within it: `cart`, or `shop::cart` in an inline module. */
  private readonly children = new Map<string, Map<string, string>>();
  private readonly crates = new Map<string, string>();

  constructor(
    private readonly files: SourceFiles,
    manifests: Manifests,
  ) {
    for (const file of files.values()) this.addModulesOf(file);
    for (const [name, folder] of manifests.packages(files.keys(), "Cargo.toml", CRATE_NAME)) {
      const library = /^\[lib\]([^[]*)/m.exec(manifests.text(within(folder, "Cargo.toml"))!)?.[1] ?? "";
      const setting = (key: string): string | undefined => new RegExp(`^${key}\\s*=\\s*"(.+)"`, "m").exec(library)?.[1];
      this.crates.set(setting("name") ?? name.replaceAll("-", "_"), within(folder, setting("path") ?? "src/lib.rs"));
    }
  }

  resolve({ path }: SourceFile, imported: Import): string[] {
    const found = imported.form === "module" ? this.declaredFile(path, imported) : this.follow(path, imported.target);
    return found !== undefined && this.files.has(found) ? [found] : [];
  }

  private addModulesOf({ path, imports }: SourceFile): void {
    const children = new Map<string, string>();
    for (const imported of imports) {
      const child = imported.form === "module" ? this.declaredFile(path, imported) : undefined;
      if (child === undefined) continue;
      children.set(imported.target, child);
      if (!this.parents.has(child) && this.rootOf(path) !== child) this.parents.set(child, path);
    }
    this.children.set(path, children);
  }

  private declaredFile(path: string, { target, names: [given] = [] }: Import): string | undefined {
    const segments = target.replaceAll("r#", "").split("::");
    const folders = OWNS_FOLDER.test(path) ? [parentOf(path)] : [path.slice(0, -".rs".length), parentOf(path)];
    const stems = folders.map((folder) => within(folder, ...segments));
    const candidates = given
      ? [within(segments.length > 1 ? parentOf(stems[0]!) : parentOf(path), given)]
      : stems.flatMap((stem) => [`${stem}.rs`, `${stem}/mod.rs`]);
    return candidates.find((candidate) => candidate !== path && this.files.has(candidate));
  }

  /** The file of the innermost module that a path names. */
  private follow(from: string, path: string): string | undefined {
    const [first = "", ...rest] = path.replace(/^::/, "").split("::");
    let file = this.startOf(from, first);
    let inline = "";
    for (const segment of rest) {
      if (file === undefined) return undefined;
      const next = segment === "super" ? this.parents.get(file) : this.children.get(file)?.get(inline + segment);
      inline = next !== undefined || segment === "self" ? "" : `${inline}${segment}::`;
      file = next ?? file;
    }
    return file;
  }

  private startOf(from: string, name: string): string | undefined {
    if (name === "self") return from;
    if (name === "super") return this.parents.get(from);
    if (name === "crate") return this.rootOf(from);
    return this.children.get(from)!.get(name) ?? this.crates.get(name);
  }

  private rootOf(path: string): string {
    let root = path;
    while (this.parents.has(root)) root = this.parents.get(root)!;
    return root;
  }
}
