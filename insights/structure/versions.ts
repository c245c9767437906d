import { changedFiles } from "../../findings/gate/changed-files.js";
import { mergeBase } from "../../project/git/refs.js";
import type { Project } from "../../project/project.js";
import type { ScanOptions } from "../../project/scan.js";
import { readSourceFiles, readTexts, replaced, type SourceFiles } from "./source-files.js";

export interface StructureOptions extends ScanOptions {
  /** Report only what is new since the merge base with this ref. */
  since?: string | undefined;
}

export interface Earlier {
  files: SourceFiles;
  /** The earlier path of each file that was moved. */
  renamed: ReadonlyMap<string, string>;
}

/** The project as it is and, with `since`, as it was. Only the files that changed are read twice. */
export async function readVersions(
  project: Project,
  options: StructureOptions,
): Promise<{ now: SourceFiles; earlier?: Earlier }> {
  const base = options.since === undefined ? undefined : await mergeBase(project.root, options.since);
  const now = await readSourceFiles(project, options);
  if (base === undefined) return { now };
  const { files } = await changedFiles(project, base);
  const old = await readTexts(
    project,
    files.flatMap(({ before }) => before ?? []),
    options,
  );
  const renamed = new Map(files.flatMap(({ before, after }) => (before && after ? [[after.path, before.path]] : [])));
  return {
    now,
    earlier: {
      files: replaced(
        now,
        files.flatMap(({ after }) => after?.path ?? []),
        old,
      ),
      renamed,
    },
  };
}
