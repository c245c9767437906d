// Languages whose imports name a package, or something in one.
import type { Import } from "../../analyzers/structure/file-structure.js";
import { parentOf } from "../../project/files/paths.js";
import { append } from "../multimap.js";
import { foldersAbove, within, type Manifests } from "./manifests.js";
import { onlyOne, type Resolver } from "./resolver.js";
import type { SourceFile, SourceFiles } from "./source-files.js";

/** A Go import leads to every file of the package, apart from its tests. */
export function goResolver(files: SourceFiles, manifests: Manifests): Resolver {
  const modules = manifests.packages(files.keys(), "go.mod", /^module\s+"?([^\s"]+)/m);
  const byFolder = new Map<string, string[]>();
  for (const { path, package: name } of files.values()) {
    if (name !== "main" && !/_test\.go$|(?:^|\/)_[^/]*$/.test(path)) append(byFolder, parentOf(path), path);
  }
  const folderOf = (target: string): string | undefined => {
    const module = [target, ...foldersAbove(target)].find((prefix) => modules.has(prefix));
    if (module !== undefined) return within(modules.get(module)!, target.slice(module.length + 1));
    // The standard library's packages go by their folders alone.
    return modules.has("std") ? within(modules.get("std")!, target) : undefined;
  };
  return {
    resolve: (_from, { target }) => byFolder.get(folderOf(target) ?? "\0") ?? [],
    unitOf: ({ path }) => parentOf(path),
  };
}

/** Java, Kotlin and Scala together, and PHP: a name leads to the file that declares it. */
export function declarationResolver(files: SourceFiles): Resolver {
  const byName = new Map<string, string[]>();
  const packages = new Set([...files.values()].map((file) => file.package));
  for (const { path, package: name, provides } of files.values()) {
    for (const each of new Set(provides)) append(byName, name ? `${name}.${each}` : each, path);
  }
  const declaring = (from: SourceFile, name: string): readonly string[] => {
    // A member or an inner class is in the file of its class.
    const outer = name.slice(0, Math.max(0, name.lastIndexOf(".")));
    if (byName.has(name)) return nearest(from.path, byName.get(name)!);
    return outer.includes(".") && !packages.has(outer) ? declaring(from, outer) : [];
  };
  const named = (from: SourceFile, { target, names }: Import): readonly string[] => {
    if (!names || !packages.has(target)) return declaring(from, target);
    return from.mentions.split(" ").flatMap((word) => nearest(from.path, byName.get(`${target}.${word}`) ?? []));
  };
  return {
    resolve(from, imported) {
      if (imported.form === "file")
        return [within(parentOf(from.path), imported.target)].filter((path) => files.has(path));
      const found = named(from, imported);
      // Scala also imports from the package that the file is in.
      const isRelative = found.length === 0 && from.language === "scala";
      return isRelative ? named(from, { ...imported, target: `${from.package}.${imported.target}` }) : found;
    },
    // PHP's global namespace is no package: its files include each other.
    unitOf: (file) => (file.language === "php" && !file.package ? undefined : file.package),
  };
}

/** Of several files with one name, as in two modules or flavours of a build, the only one in the nearest folder. */
export function nearest(from: string, paths: readonly string[]): readonly string[] {
  if (paths.length <= 1) return paths;
  const inFolders = foldersAbove(from).map((folder) =>
    paths.filter((path) => folder === "" || path.startsWith(`${folder}/`)),
  );
  return onlyOne(inFolders.find((found) => found.length > 0));
}
