import { basename } from "node:path";
import type { Import } from "../../analyzers/structure/file-structure.js";
import { parentOf } from "../../project/files/paths.js";
import { append } from "../multimap.js";
import { foldersAbove, nameOfFile, within, type Manifests } from "./manifests.js";
import { remembered } from "./remembered.js";
import type { Resolver } from "./resolver.js";
import type { SourceFile, SourceFiles } from "./source-files.js";

export function isPackage(files: SourceFiles, folder: string): boolean {
  return files.has(within(folder, "__init__.py"));
}

/** The outermost package that a file is in. */
export function topPackageOf(files: SourceFiles, path: string): string | undefined {
  return foldersAbove(path).findLast((folder) => isPackage(files, folder));
}

export function pythonResolver(files: SourceFiles, { root }: Manifests): Resolver {
  const modules = new PythonModules(files, basename(root));
  return { resolve: (from, imported) => modules.resolve(from, imported) };
}

class PythonModules {
  private readonly folders: Set<string>;
  /** The outermost packages, by name. One of them may be installed from anywhere in the project. */
  private readonly installed = new Map<string, string[]>();

  constructor(
    private readonly files: SourceFiles,
    rootName: string,
  ) {
    this.folders = new Set([...files.keys()].flatMap(foldersAbove));
    for (const folder of this.folders) {
      const isOutermost = isPackage(files, folder) && (folder === "" || !isPackage(files, parentOf(folder)));
      const isSample = /(?:^|\/)(?:tests?|testdata|fixtures|examples?|_?vendor)\/./.test(folder);
      if (isOutermost && !isSample) append(this.installed, nameOfFile(folder) || rootName, folder);
    }
  }

  resolve({ path }: SourceFile, { target, names }: Import): string[] {
    const module = target.startsWith(".") ? relativeTo(path, target) : this.absoluteFrom(parentOf(path))(target);
    if (module === undefined) return [];
    // `from package import name` takes a module if there is one, and otherwise something from `__init__.py`.
    const own = this.fileOf(module);
    const defined = this.files.get(own ?? "")?.provides;
    const found = names?.map((name) => (defined?.includes(name) ? own : (this.fileOf(within(module, name)) ?? own)));
    return (found ?? [own]).filter((file) => file !== undefined);
  }

  private fileOf(module: string): string | undefined {
    return [within(module, "__init__.py"), `${module}.py`].find((path) => this.files.has(path));
  }

  /** A script sees its own folder, and is often run from one above; a module of a package sees neither its siblings nor its package's. */
  private readonly absoluteFrom = remembered((folder) => {
    const outside = foldersAbove(`${folder}/-`).filter((above) => !isPackage(this.files, above));
    const roots = outside.flatMap((above) => [
      above,
      ...(isPackage(this.files, within(above, "src")) ? [] : [within(above, "src")]),
    ]);
    return remembered((target) => {
      const [first = "", ...rest] = target.split(".");
      const starts = roots.map((above) => within(above, first));
      const elsewhere = this.installed.get(first);
      const start =
        starts.find((path) => this.fileOf(path)) ??
        (elsewhere?.length === 1 ? elsewhere[0] : starts.find((path) => this.folders.has(path)));
      return start === undefined ? undefined : within(start, ...rest);
    });
  });
}

function relativeTo(path: string, target: string): string | undefined {
  const name = target.replace(/^\.+/, "");
  const folder = foldersAbove(path)[target.length - name.length - 1];
  return folder === undefined ? undefined : within(folder, ...name.split("."));
}
