import type { FileText } from "../../findings/compare/measure-versions.js";
import type { Project } from "../../project/project.js";
import { createSelection } from "../../project/selection/selection.js";
import { newCycles, type Cycle } from "./cycles.js";
import { linksOf } from "./links.js";
import { Manifests, nameOfFile } from "./manifests.js";
import { OutOfTime, readSourceFiles, readTexts, replaced, type SourceFile, type SourceFiles } from "./source-files.js";
import { unusedIn, type Unused } from "./unused.js";

/** `null` where the file does not exist. */
export interface TextChange {
  path: string;
  before: string | null;
  after: string | null;
}

export interface StructureNews {
  cycles: Cycle[];
  /** Private and exported functions, which were in use before. */
  unused: Unused[];
}

/**
 * The import cycles that these changes made, and the functions that they left unused; nothing if time runs out.
 * The rest of the project is only read if a change adds an import or removes a mention.
 */
export async function structureNews(
  project: Project,
  files: readonly TextChange[],
  options: { deadline?: number } = {},
): Promise<StructureNews> {
  try {
    return await findNews(project, files, options.deadline);
  } catch (error) {
    if (error instanceof OutOfTime) return { cycles: [], unused: [] };
    throw error;
  }
}

async function findNews(
  project: Project,
  given: readonly TextChange[],
  deadline: number | undefined,
): Promise<StructureNews> {
  const whySkipped = createSelection(project.config);
  const changes = given.filter(({ path, before, after }) => before !== after && !whySkipped(path));
  const read = (side: "before" | "after"): Promise<SourceFiles> => {
    const texts = changes.flatMap(({ path, [side]: text }): FileText[] => (text === null ? [] : [{ path, text }]));
    return readTexts(project, texts, { deadline });
  };
  const [before, after] = [await read("before"), await read("after")];
  const mayMakeCycle = hasMore(after, before, staticImports);
  const mayLeaveUnused = hasMore(before, after, uses);
  if (!mayMakeCycle && !mayLeaveUnused) return { cycles: [], unused: [] };
  const all = await readSourceFiles(project, { deadline });
  const paths = changes.map(({ path }) => path);
  const now = replaced(all, paths, after);
  const earlier = { files: replaced(all, paths, before), renamed: movedFiles(before, after) };
  const manifests = new Manifests(project.root);
  const cycles = mayMakeCycle
    ? newCycles(linksOf(earlier.files, manifests), linksOf(now, manifests), earlier.renamed)
    : [];
  const unused = mayLeaveUnused ? await unusedIn(project, now, earlier, deadline) : [];
  return {
    cycles,
    unused: unused.flatMap((each) =>
      leftFunctions(each, now.get(each.path)!, earlier.files.get(earlier.renamed.get(each.path) ?? each.path), before),
    ),
  };
}

/** A function that has only just been written is not left behind: its caller may come next. */
function leftFunctions(unused: Unused, file: SourceFile, old: SourceFile | undefined, changed: SourceFiles): Unused[] {
  const wasThere = (name: string): boolean =>
    old !== undefined &&
    (!changed.has(old.path) ||
      old.unmentioned.some((each) => each.name === name) ||
      ` ${old.mentions} `.includes(` ${name.replace(/\W/g, "")} `));
  const declared = file.unmentioned.filter(({ qualifiedName, line, reach }) =>
    unused.kind === "file" ? reach === "importers" : qualifiedName === unused.qualifiedName && line === unused.line,
  );
  return declared
    .filter(({ isFunction, name }) => isFunction && wasThere(name))
    .map(({ name, qualifiedName, line, reach }) => ({
      kind: reach === "importers" ? "export" : "function",
      path: file.path,
      line,
      name,
      qualifiedName,
    }));
}

/** Whether a file of `one` has something that the same file of `other` lacks. */
function hasMore(one: SourceFiles, other: SourceFiles, itemsOf: (file: SourceFile) => string[]): boolean {
  return [...one.values()].some((file) => {
    const known = new Set(other.has(file.path) ? itemsOf(other.get(file.path)!) : []);
    return itemsOf(file).some((item) => !known.has(item));
  });
}

function staticImports({ imports }: SourceFile): string[] {
  return imports.filter(({ kind }) => kind === "static").flatMap(importedNames);
}

function uses({ mentions, imports }: SourceFile): string[] {
  return [...mentions.split(" "), ...imports.flatMap(importedNames)];
}

function importedNames({ target, names = [] }: SourceFile["imports"][number]): string[] {
  return [`${target} `, ...names.map((name) => `${target} ${name}`)];
}

/** A new file is a deleted one that has the same name, or else the same mentions. */
function movedFiles(before: SourceFiles, after: SourceFiles): Map<string, string> {
  const gone = [...before.values()].filter(({ path }) => !after.has(path));
  const came = [...after.values()].filter(({ path }) => !before.has(path));
  return new Map(
    came.flatMap(({ path, mentions }) => {
      const old =
        gone.find((file) => file.mentions === mentions) ??
        gone.find((file) => nameOfFile(file.path) === nameOfFile(path));
      return old ? [[path, old.path]] : [];
    }),
  );
}
