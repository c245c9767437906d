import { posix } from "node:path";
import { parseJsonc } from "../../project/config/jsonc.js";
import { parentOf } from "../../project/files/paths.js";
import { readSource } from "../../project/files/read-source.js";
import { isRecord } from "../../project/is-record.js";
import { remembered } from "./remembered.js";

/** The files that describe a project's packages, such as package.json and go.mod. Each is read once. */
export class Manifests {
  constructor(readonly root: string) {}

  readonly text = remembered((path): string | undefined => {
    const source = readSource(`${this.root}/${path}`);
    return "text" in source ? source.text : undefined;
  });

  /** Empty for a file that is missing or broken. */
  readonly json = remembered((path): Record<string, unknown> => {
    const parsed = parseJsonc(this.text(path) ?? "{}");
    return "value" in parsed && isRecord(parsed.value) ? parsed.value : {};
  });

  /** The nearest folder above a file that holds one of these. The root is `""`. */
  folderWith(file: string, ...names: string[]): string | undefined {
    for (const folder of foldersAbove(file)) {
      if (names.some((name) => this.text(within(folder, name)) !== undefined)) return folder;
    }
    return undefined;
  }

  /** The folder of each package that one of the files is in, by the name that `pattern` finds in its manifest. */
  packages(files: Iterable<string>, manifest: string, pattern: RegExp): Map<string, string> {
    const folders = new Set([...files].flatMap((path) => this.folderWith(path, manifest) ?? []));
    const named = [...folders].map((folder) => [pattern.exec(this.text(within(folder, manifest))!)?.[1], folder]);
    return new Map(named.filter((entry): entry is [string, string] => entry[0] !== undefined));
  }
}

/** The nearest first, up to the root. */
export function foldersAbove(path: string): string[] {
  const folders = [parentOf(path)];
  while (folders.at(-1) !== "") folders.push(parentOf(folders.at(-1)!));
  return folders;
}

/** Joins paths from the project root, which is `""`. */
export function within(...parts: string[]): string {
  const joined = parts.filter(Boolean).join("/");
  return /(?:^|\/)\.\.?(?:\/|$)|\/\/|\/$/.test(joined) ? posix.normalize(joined).replace(/^\.\/?$|\/$/, "") : joined;
}

export function nameOfFile(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
