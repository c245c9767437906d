// The .gitattributes files are read here, and git is not asked: that would cost every hook a process.
import { existsSync } from "node:fs";
import { parentOf, pathWithin } from "../files/paths.js";
import { textOrEmpty } from "../files/read-source.js";
import { loadPicomatch } from "../lazy-modules.cjs";
import { repositoryTop } from "./repository.js";

/** An attribute that is left out, or `undefined`, is unspecified. */
export type Linguist = Partial<Record<"generated" | "vendored", boolean | undefined>>;

interface Line {
  /** Takes a path from the repository's top. */
  matches: (path: string) => boolean;
  attributes: Linguist;
}

/** Gives `linguist-generated` and `linguist-vendored` for a path from `root`, with `/`. */
export function linguistAttributes(root: string): (path: string) => Linguist {
  const top = repositoryTop(root) ?? root;
  const prefix = top === root ? "" : `${pathWithin(top, root)}/`;
  const macros = new Map<string, Linguist>();
  const byFolder = new Map<string, Line[]>();
  const linesFor = (folder: string): Line[] => {
    if (byFolder.has(folder)) return byFolder.get(folder)!;
    const lines = [...(folder === "" ? [] : linesFor(parentOf(folder))), ...linesIn(top, folder, macros)];
    // Who makes a project of a folder that is marked as a whole wants it measured.
    const kept = folder.length < prefix.length - 1 ? lines.filter(({ matches }) => !matches(`${prefix}_`)) : lines;
    byFolder.set(folder, kept);
    return kept;
  };
  return (path) => {
    const matching = linesFor(parentOf(prefix + path)).filter(({ matches }) => matches(prefix + path));
    return Object.assign({}, ...matching.map(({ attributes }) => attributes));
  };
}

function linesIn(top: string, folder: string, macros: Map<string, Linguist>): Line[] {
  const file = `${top}/${folder}/.gitattributes`;
  const text = existsSync(file) ? textOrEmpty(file) : "";
  return [...text.matchAll(/^[ \t]*(?:"(.+?)"|([^\s#!]\S*))[ \t]+(.+)/gm)].flatMap(([, quoted, bare, words]) => {
    const [pattern, attributes] = [quoted ?? bare!, attributesIn(words!, macros)];
    if (Object.keys(attributes).length === 0) return [];
    if (!pattern.startsWith("[attr]")) return [{ matches: matcher(folder, pattern), attributes }];
    macros.set(pattern.slice("[attr]".length), attributes);
    return [];
  });
}

function attributesIn(words: string, macros: ReadonlyMap<string, Linguist>): Linguist {
  const parts = words.split(/\s+/).map((word) => {
    const [, sign, name, value] = /^([-!]?)linguist-(generated|vendored)(?:=(.*))?$/.exec(word) ?? [];
    if (name === undefined) return macros.get(word);
    return { [name]: sign === "!" ? undefined : sign === "" && value !== "false" };
  });
  return Object.assign({}, ...parts);
}

/** Unlike in .gitignore, a pattern that matches a folder says nothing about the files in it. */
function matcher(folder: string, pattern: string): (path: string) => boolean {
  const anchored = pattern.includes("/") ? pattern.replace(/^\//, "") : `**/${pattern}`;
  if (anchored === "") return () => false;
  const options = { dot: true, windows: false, nonegate: true, nobrace: true, noextglob: true, posix: true };
  const expression = loadPicomatch().makeRe(anchored.replace(/(?<!\\)[()|]/g, "\\$&"), options);
  return (path) => expression.test(folder === "" ? path : path.slice(folder.length + 1));
}
