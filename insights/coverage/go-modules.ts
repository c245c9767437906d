import { join, posix } from "node:path";
import { textOrEmpty } from "../../project/files/read-source.js";

/** Turns a Go import path into a path from the project root, by the project's `go.mod` files. */
export function goModuleResolver(root: string, files: readonly string[]): (importPath: string) => string | undefined {
  const folders = new Set(["."]);
  for (const file of files.filter((path) => path.endsWith(".go"))) {
    for (let folder = posix.dirname(file); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  const modules = [...folders].flatMap((folder) => {
    const name = /^\s*module\s+"?([^\s"]+)/m.exec(textOrEmpty(join(root, folder, "go.mod")))?.[1];
    return name === undefined ? [] : [{ name, folder }];
  });
  // A module can lie inside another.
  modules.sort((a, b) => b.name.length - a.name.length);
  return (importPath) => {
    const module = modules.find(({ name }) => importPath.startsWith(`${name}/`));
    return module && posix.join(module.folder, importPath.slice(module.name.length + 1));
  };
}
