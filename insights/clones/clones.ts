import { mergeBase } from "../../project/git/refs.js";
import { selectPaths, type ScanOptions, type SkippedFile } from "../../project/scan.js";
import type { Project } from "../../project/project.js";
import type { Sheet } from "./fingerprint.js";
import { codeLines, countOnes, groupClones, isWholeFunction, placesOf, sum } from "./groups.js";
import { statementsOf, type Repeat } from "./repeats.js";
import { readSheets } from "./sheets.js";
import { newCopiesSince } from "./since.js";

export const DEFAULT_MIN_TOKENS = 40;
export const DEFAULT_MIN_LINES = 5;

export interface CloneOptions extends Pick<ScanOptions, "paths" | "onProgress"> {
  minTokens?: number | undefined;
  minLines?: number | undefined;
  /** A git ref: list only the clones that have gained a copy since the merge base with it. */
  since?: string | undefined;
}

export interface CloneInstance {
  path: string;
  line: number;
  endLine: number;
  cell?: number;
  /** The qualified name of the function that it is, or is in. */
  function: string | null;
  /** With `since`: the change made this copy. */
  new?: true;
}

export interface CloneGroup {
  kind: "function" | "statements";
  /** `renamed` copies differ in names or literals; `identical` ones in layout and comments at most. */
  match: "identical" | "renamed";
  /** The lines of code of the shortest copy. */
  lines: number;
  tokens: number;
  instances: CloneInstance[];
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
  /** The most repeated code first. */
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
  const { sheets, skipped } = await readSheets(
    project.root,
    selection.selected.toSorted().map((path) => ({ path })),
    options.onProgress,
  );
  const { groups, cloned } = groupClones(sheets, { minTokens, minLines });
  const newCopies = base === undefined ? undefined : await newCopiesSince(project, base, sheets);
  const described = groups.map((repeat) => describe(repeat, newCopies?.(repeat) ?? []));
  const files = duplicationByFile(cloned);
  return {
    schemaVersion: 1,
    ...(base !== undefined && { base }),
    groups: described.filter(({ instances }) => !newCopies || instances.some((each) => each.new)),
    files: files.filter(({ duplicatedLines }) => duplicatedLines > 0),
    partial: [...new Set(sheets.filter(({ isPartial }) => isPartial).map(({ path }) => path))],
    skipped: [...selection.skipped, ...skipped].sort((a, b) => (a.path < b.path ? -1 : 1)),
    summary: { files: files.length, groups: groups.length, ...duplicationOf(files), minTokens, minLines },
  };
}

function describe(repeat: Repeat, isNew: readonly boolean[]): CloneGroup {
  const places = placesOf(repeat);
  const [first = [], ...others] = repeat.starts.map((start) => statementsOf(start, repeat.length));
  const isIdentical = others.every((copy) => copy.every(({ exact }, at) => exact === first[at]!.exact));
  return {
    kind: isWholeFunction(repeat) ? "function" : "statements",
    match: isIdentical ? "identical" : "renamed",
    lines: places.reduce((least, place) => Math.min(least, codeLines(place)), Infinity),
    tokens: sum(first, "tokens"),
    instances: places.map(({ sheet: { path, cell }, line, endLine }, at) => ({
      path,
      line,
      endLine,
      ...(cell !== undefined && { cell }),
      function: repeat.starts[at]!.sequence.owner?.qualifiedName ?? null,
      ...(isNew[at] && { new: true as const }),
    })),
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
