// Languages whose imports name a file, from the importing one or from a folder that the build chooses.
import { parentOf } from "../../project/files/paths.js";
import { append } from "../multimap.js";
import { nameOfFile, within, type Manifests } from "./manifests.js";
import { nearest } from "./resolve-packages.js";
import { onlyOne, type Resolver } from "./resolver.js";
import type { SourceFiles } from "./source-files.js";

function beside(files: SourceFiles, from: string, target: string): string[] {
  return [within(parentOf(from), target)].filter((path) => files.has(path));
}

/** Finds the files whose paths end in a given one. */
function endingIn(files: SourceFiles): (ending: string) => string[] {
  const byName = new Map<string, string[]>();
  for (const path of files.keys()) append(byName, nameOfFile(path), path);
  return (ending) => byName.get(nameOfFile(ending))?.filter((path) => `/${path}`.endsWith(`/${ending}`)) ?? [];
}

export function includeResolver(files: SourceFiles): Resolver {
  const find = endingIn(files);
  return {
    resolve({ path }, { target, form }) {
      // `<string.h>` is the system's, even if the project has a file of that name.
      if (form !== "file") return onlyOne(find(target.includes("/") ? target : `include/${target}`));
      const near = beside(files, path, target);
      return near.length > 0 ? near : nearest(path, find(target));
    },
  };
}

export function rubyResolver(files: SourceFiles): Resolver {
  const find = endingIn(files);
  return {
    resolve({ path }, { target, form }) {
      const name = target.endsWith(".rb") ? target : `${target}.rb`;
      if (form === "file") return beside(files, path, name);
      return nearest(
        path,
        ["lib", "spec", "test"].flatMap((folder) => find(`${folder}/${name}`)),
      );
    },
  };
}

export function dartResolver(files: SourceFiles, manifests: Manifests): Resolver {
  const packages = manifests.packages(files.keys(), "pubspec.yaml", /^name:\s*["']?(\w+)/m);
  return {
    resolve({ path }, { target }) {
      const [, name, rest] = /^package:(\w+)\/(.*)/.exec(target) ?? [];
      if (name === undefined) return beside(files, path, target);
      return packages.has(name) ? [within(packages.get(name)!, "lib", rest!)].filter((file) => files.has(file)) : [];
    },
    unitOf: ({ path }) => manifests.folderWith(path, "pubspec.yaml") ?? "",
  };
}
