import { isSkipped } from "../../analyzers/measurement.js";
import type { FileStructure } from "../../analyzers/structure/file-structure.js";
import type { FileText } from "../../findings/compare/measure-versions.js";
import type { Outcome } from "../../project/measure/measure-file.js";
import { measureFiles, type BatchOptions } from "../../project/measure/measure-files.js";
import { MIN_RECORDED_FILES, throughRecord } from "../../project/measure/scan-record.js";
import { measureChanged } from "../../project/measure/stamp-index.js";
import type { Project } from "../../project/project.js";
import { mappingsAsText, withLanguages } from "../../project/selection/language.js";
import { listFiles } from "../../project/selection/list.js";

export interface SourceFile extends FileStructure {
  path: string;
  language: string;
}

/** One state of a project: its measured files by path, in order. */
export type SourceFiles = ReadonlyMap<string, SourceFile>;

/** A file with no structure is recorded as `false`. */
type Recorded = SourceFile | false;

export class OutOfTime extends Error {}

/** Always the whole project, since any file may import or mention another. Throws `OutOfTime` at the deadline. */
export async function readSourceFiles(project: Project, given: BatchOptions): Promise<SourceFiles> {
  const { root, config } = project;
  const options = { ...given, detail: "structure" } as const;
  const paths = await listFiles(root, config);
  if (options.cache === false || paths.length < MIN_RECORDED_FILES) {
    const jobs = paths.map((path) => ({ path }));
    return byPath(await measureAll(project, jobs, options));
  }
  let isWhole = true;
  const recorded = await throughRecord<Recorded>(
    root,
    `source files ${mappingsAsText(config)}`,
    paths,
    async (survey) => {
      const outcomes = [...(await measureChanged(project, survey, options))];
      isWhole = outcomes.every(([, outcome]) => outcome !== undefined);
      const lasting = outcomes.filter(([, outcome]) => outcome && !("transient" in outcome));
      return new Map(lasting.map(([path, outcome]) => [path, sourceFile(path, outcome)]));
    },
  );
  if (!isWhole) throw new OutOfTime();
  return byPath([...recorded.values()]);
}

export async function readTexts(
  project: Project,
  texts: readonly FileText[],
  options: BatchOptions,
): Promise<SourceFiles> {
  return byPath(await measureAll(project, texts, { ...options, detail: "structure", onProgress: undefined }));
}

/** `files` without the paths that are `gone`, and with `others` in their place. */
export function replaced(files: SourceFiles, gone: readonly string[], others: SourceFiles): SourceFiles {
  const result = new Map(files);
  for (const path of gone) result.delete(path);
  return byPath([...result.values(), ...others.values()].sort((a, b) => (a.path < b.path ? -1 : 1)));
}

async function measureAll(
  { root, config }: Project,
  jobs: readonly { path: string }[],
  options: BatchOptions,
): Promise<Recorded[]> {
  const outcomes = await measureFiles(root, withLanguages(config, jobs), options);
  if (outcomes.includes(undefined)) throw new OutOfTime();
  return jobs.map(({ path }, at) => sourceFile(path, outcomes[at]));
}

function sourceFile(path: string, outcome: Outcome | undefined): Recorded {
  if (!outcome || isSkipped(outcome) || !outcome.structure) return false;
  return { ...outcome.structure, classes: [], path, language: outcome.language };
}

function byPath(files: readonly Recorded[]): SourceFiles {
  return new Map(files.flatMap((file) => (file ? [[file.path, file]] : [])));
}

export function isJavaScript({ language }: SourceFile): boolean {
  return /^(?:javascript|typescript|tsx|vue|svelte)$/.test(language);
}

export function isPython({ language }: SourceFile): boolean {
  return language === "python" || language === "jupyter";
}
