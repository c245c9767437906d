import { mergeBase } from "../../project/git/refs.js";
import { selectPaths, type ScanOptions, type SkippedFile } from "../../project/scan.js";
import type { Project } from "../../project/project.js";
import { cloneContext } from "./context.js";
import { describeClone, type CloneGroup } from "./describe.js";
import type { Sheet } from "./fingerprint.js";
import { countOnes, DEFAULT_SIZE, groupClones } from "./groups.js";
import { sheetsOnDisk } from "./sheets.js";
import { changeSince } from "./since.js";

export type { CloneGroup, CloneInstance } from "./describe.js";

export const DEFAULT_MIN_TOKENS = DEFAULT_SIZE.minTokens;
export const DEFAULT_MIN_LINES = DEFAULT_SIZE.minLines;

export interface CloneOptions extends Pick<ScanOptions, "paths" | "cache" | "onProgress"> {
  minTokens?: number | undefined;
  minLines?: number | undefined;
  /** A git ref: list only the clones that have gained a copy since the merge base with it. */
  since?: string | undefined;
}

export interface Duplication {
  codeLines: number;
  /** Lines of code in any copy of any clone, each counted once. */
  duplicatedLines: number;
  percentage: number;
}

/** The JSON of `clones`. */
export interface ClonesResult {
  schemaVersion: 1;
  /** With `since`: the id of the merge base. */
  base?: string;
  /** The most repeated code first, and those with a context last. */
  groups: CloneGroup[];
  /** The files that hold a clone, by path. */
  files: (Duplication & { path: string })[];
  /** Files of which some lines could not be parsed. */
  partial: string[];
  skipped: SkippedFile[];
  /** Of all clones, also with `since`. */
  summary: Duplication & { files: number; groups: number; minTokens: number; minLines: number };
}

/** Repeated functions and runs of statements. Throws a `UserError` if git cannot find `since`. */
export async function findClones(project: Project, options: CloneOptions = {}): Promise<ClonesResult> {
  const { since, minTokens = DEFAULT_MIN_TOKENS, minLines = DEFAULT_MIN_LINES } = options;
  const base = since === undefined ? undefined : await mergeBase(project.root, since);
  const selection = await selectPaths(project, options.paths);
  const { sheets, skipped } = await sheetsOnDisk(project, selection.selected.toSorted(), options);
  const { groups, cloned } = groupClones(sheets, { minTokens, minLines });
  const change = base === undefined ? undefined : await changeSince(project, base, sheets, options.cache);
  const described = groups.map((repeat): CloneGroup => {
    const context = cloneContext(project.config, repeat);
    return { ...describeClone(repeat, change?.writtenCopies(repeat)), ...(context && { context }) };
  });
  described.sort((a, b) => Number("context" in a) - Number("context" in b));
  const files = duplicationByFile(cloned);
  return {
    schemaVersion: 1,
    ...(base !== undefined && { base }),
    groups: described.filter(({ instances }) => !change || instances.some((each) => each.new)),
    files: files.filter(({ duplicatedLines }) => duplicatedLines > 0),
    partial: [...new Set(sheets.filter(({ isPartial }) => isPartial).map(({ path }) => path))],
    skipped: [...selection.skipped, ...skipped].sort((a, b) => (a.path < b.path ? -1 : 1)),
    summary: { files: files.length, groups: groups.length, ...duplicationOf(files), minTokens, minLines },
  };
}

function duplicationByFile(cloned: ReadonlyMap<Sheet, Uint8Array>): ClonesResult["files"] {
  const byPath = new Map<string, Duplication>();
  for (const [{ path, code }, lines] of cloned) {
    const own = { codeLines: countOnes(code), duplicatedLines: countOnes(lines) };
    byPath.set(path, duplicationOf(byPath.has(path) ? [byPath.get(path)!, own] : [own]));
  }
  return [...byPath].map(([path, duplication]) => ({ path, ...duplication }));
}

function duplicationOf(parts: readonly Omit<Duplication, "percentage">[]): Duplication {
  const total = parts.reduce((lines, part) => lines + part.codeLines, 0);
  const duplicatedLines = parts.reduce((lines, part) => lines + part.duplicatedLines, 0);
  return {
    codeLines: total,
    duplicatedLines,
    percentage: total === 0 ? 0 : Math.round((duplicatedLines / total) * 10_000) / 100,
  };
}
