import type { ChangedFile } from "../../findings/gate/changed-files.js";
import type { FileText } from "../../findings/compare/measure-versions.js";
import type { Project } from "../../project/project.js";
import { isTestFile } from "../../project/selection/test-files.js";
import { cloneContext, isTestCode } from "./context.js";
import { describeClone, type CloneGroup, type CloneInstance } from "./describe.js";
import type { Sheet } from "./fingerprint.js";
import { DEFAULT_SIZE, groupClones } from "./groups.js";
import { Change } from "./new-copies.js";
import { seedsOf, type Repeat, type Start } from "./repeats.js";
import { filesWithSeeds, type Sought } from "./seed-index.js";
import { readSheets } from "./sheets.js";

export interface WrittenTwice {
  copy: CloneInstance;
  original: CloneInstance;
  kind: CloneGroup["kind"];
  /** The lines of code of the shorter of the two. */
  lines: number;
}

/** One original is enough for each copy, and the files that share most with the new code come first. */
const MAX_FILES_COMPARED = 30;
/** A database migration has to stand alone, so it cannot use what an earlier one or the application has. */
const MIGRATION = /(?:^|\/)(?:db\/migrate|migrations)\//i;

/**
 * The code that these changes added and that `clones` would pair with code that existed before and still does, the
 * longest first. Test code, data and migrations are left out. `before` is `null` for a new file. Give a deleted file with an empty
 * `after`, so that code which moved out of it is known. No file is begun after `deadline`, a `Date.now()` time; what
 * was indexed until then is kept for the next call.
 */
export async function findWrittenTwice(
  project: Project,
  files: readonly { path: string; before: string | null; after: string }[],
  options: { deadline?: number },
): Promise<WrittenTwice[]> {
  const { deadline = Infinity } = options;
  const changed = files
    .filter(({ path, before, after }) => before !== after && !isTestFile(project.config, path) && !MIGRATION.test(path))
    .map(({ path, before, after }) => ({
      before: before === null ? undefined : { path, text: before },
      after: { path, text: after },
    }));
  const [befores, afters] = [changed.flatMap(({ before }) => before ?? []), changed.map(({ after }) => after)];
  const [old, now] = [await productSheets(project, befores, deadline), await productSheets(project, afters, deadline)];
  const sought = old && now && addedCode(changed, old, now);
  if (!sought) return [];
  const isChanged = new Set(afters.map(({ path }) => path));
  const others = (await filesWithSeeds(project, sought, deadline)).filter(
    (path) => !isChanged.has(path) && !MIGRATION.test(path),
  );
  const jobs = others.slice(0, MAX_FILES_COMPARED).map((path) => ({ path }));
  // These were parsed for the index, and so come from the cache.
  const { groups } = groupClones([...(await productSheets(project, jobs, Infinity))!, ...now], DEFAULT_SIZE);
  const change = new Change(changed, old, now);
  const pairs = groups
    .filter((repeat) => !cloneContext(project.config, repeat))
    .flatMap((repeat) => pairsIn(repeat, change));
  return withoutOverlaps(pairs.sort((a, b) => b.lines - a.lines));
}

/** The sheets without their test code, or `undefined` if time ran out. */
async function productSheets(
  { root, config }: Project,
  jobs: readonly { path: string; text?: string }[],
  deadline: number,
): Promise<Sheet[] | undefined> {
  const sheets: Sheet[] = [];
  for (const job of jobs) {
    if (Date.now() > deadline) return undefined;
    sheets.push(...(await readSheets({ root, config }, [job])).sheets);
  }
  for (const sheet of sheets) sheet.sequences = sheet.sequences.filter((sequence) => !isTestCode(config, sequence));
  return sheets;
}

/** `undefined` if the changes added nothing large enough to be a copy. Then no other file is looked at. */
function addedCode(
  changed: readonly (ChangedFile & { after: FileText })[],
  old: readonly Sheet[],
  now: readonly Sheet[],
): Sought | undefined {
  const seedsIn = (sheets: readonly Sheet[]): Map<number, Start[]> =>
    seedsOf(
      sheets.flatMap(({ sequences }) => sequences),
      DEFAULT_SIZE.minTokens,
    );
  const before = seedsIn(old);
  const added = [...seedsIn(now)].filter(([seed, starts]) => starts.length > (before.get(seed)?.length ?? 0));
  if (added.length === 0) return undefined;
  const paths = new Set(added.flatMap(([, starts]) => starts.map(({ sequence }) => sequence.sheet.path)));
  const newLines = changed.flatMap((file) => {
    const oldLines = new Set(file.before?.text.split("\n"));
    return paths.has(file.after.path) ? file.after.text.split("\n").filter((line) => !oldLines.has(line)) : [];
  });
  return { paths: [...paths], seeds: new Set(added.map(([seed]) => seed)), text: newLines.join("\n") };
}

/** Each new copy in a clone, with the old one that is most like it. */
function pairsIn(repeat: Repeat, change: Change): WrittenTwice[] {
  const added = change.addedCopies(repeat);
  const originals = repeat.starts.filter((start) => !added.includes(start));
  const likeness = ({ kind, match }: CloneGroup): number =>
    2 * Number(kind === "function") + Number(match === "identical");
  return (originals.length === 0 ? [] : added).map((copy) => {
    const pairs = originals.map((original) => describeClone({ starts: [copy, original], length: repeat.length }));
    const { instances, kind, lines } = pairs.reduce((best, pair) => (likeness(pair) > likeness(best) ? pair : best));
    return { copy: instances[0]!, original: instances[1]!, kind, lines };
  });
}

/** A part of a copy may also match further code, which is not worth a second mention. */
function withoutOverlaps(longestFirst: readonly WrittenTwice[]): WrittenTwice[] {
  const kept: WrittenTwice[] = [];
  for (const pair of longestFirst) {
    const { path, cell, line, endLine } = pair.copy;
    const overlaps = ({ copy }: WrittenTwice): boolean =>
      copy.path === path && copy.cell === cell && copy.line <= endLine && line <= copy.endLine;
    if (!kept.some(overlaps)) kept.push(pair);
  }
  return kept;
}
