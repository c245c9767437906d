/*
 * Which of a project's files hold a given seed (see repeats.ts). Two copies share at least one, so only those files can
 * hold the original of some new code. The index keeps each file's seeds in the cache, and each lookup first brings it
 * up to date with the files that changed.
 */
import { languageForPath } from "../../analyzers/registry.js";
import { readInProject } from "../../project/files/read-source.js";
import { throughRecord } from "../../project/measure/scan-record.js";
import type { Project } from "../../project/project.js";
import { mappedLanguage, mappingsAsText } from "../../project/selection/language.js";
import { listFiles } from "../../project/selection/list.js";
import { isTestFile } from "../../project/selection/test-files.js";
import { DEFAULT_SIZE } from "./groups.js";
import { seedsOf } from "./repeats.js";
import { readSheets } from "./sheets.js";
import { integersIn, toBase64 } from "./stored-sheet.js";

/** New code, whose original is sought. */
export interface Sought {
  paths: readonly string[];
  seeds: ReadonlySet<number>;
  text: string;
}

/** Code in one of these can be a copy of code in another. Any other language only matches itself. */
const FAMILIES = [
  ["javascript", "typescript", "tsx", "vue", "svelte"],
  ["c", "cpp", "objective-c"],
  ["python", "jupyter"],
];
/** A file that was begun gets this long, or a large one would be begun again by every lookup and never finished. */
const LEAST_PARSE_MS = 500;
/** Fewer files are parsed so soon that their order does not matter. */
const FEW_FILES = 10;
const MAX_WORDS = 200;

/** The files that hold any of the seeds, those with most first. Files that were not reached in time are not named. */
export async function filesWithSeeds({ root, config }: Project, sought: Sought, deadline: number): Promise<string[]> {
  const listing = listFiles(root, config);
  const familyOf = (path: string): string =>
    familyOfLanguage(mappedLanguage(config, path) ?? languageForPath(path)?.id);
  const hits: [path: string, count: number][] = [];
  for (const family of new Set(sought.paths.map(familyOf))) {
    const paths = listing.then((all) => all.filter((path) => familyOf(path) === family && !isTestFile(config, path)));
    const index = await throughRecord(root, `seeds ${family} ${mappingsAsText(config)}`, paths, ({ changed }) =>
      readSeeds({ root, config }, likeliestFirst(root, changed, sought.text, deadline), deadline),
    );
    for (const [path, seeds] of index) hits.push([path, countIn(integersIn(seeds), sought.seeds)]);
  }
  return hits
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1])
    .map(([path]) => path);
}

/** Scripts whose language only their first line tells have no id here, and are a family of their own. */
function familyOfLanguage(id = ""): string {
  return FAMILIES.find((family) => family.includes(id))?.[0] ?? id;
}

function countIn(seeds: Int32Array, wanted: ReadonlySet<number>): number {
  let count = 0;
  for (let at = 0; at < seeds.length; at++) if (wanted.has(seeds[at]!)) count++;
  return count;
}

async function readSeeds(project: Project, paths: readonly string[], deadline: number): Promise<Map<string, string>> {
  const index = new Map<string, string>();
  for (const path of paths) {
    const left = deadline - Date.now();
    if (left <= 0) break;
    const timeoutMs = Number.isFinite(left) ? Math.max(left, LEAST_PARSE_MS) : undefined;
    const { sheets } = await readSheets(project, [{ path }], { timeoutMs });
    const sequences = sheets.flatMap((sheet) => sheet.sequences);
    index.set(path, toBase64(Int32Array.from(seedsOf(sequences, DEFAULT_SIZE.minTokens).keys())));
  }
  return index;
}

/**
 * Searching a text takes a small part of the time that parsing it does. So where time may run out, the files that share
 * the rarest words with the new code are parsed first. Even a renamed copy keeps the names of what it calls.
 */
function likeliestFirst(root: string, paths: readonly string[], code: string, deadline: number): readonly string[] {
  const words = [...new Set(code.match(/[A-Za-z_]\w{2,}/g))].slice(0, MAX_WORDS);
  if (deadline === Infinity || paths.length <= FEW_FILES || words.length === 0) return paths;
  const anyWord = new RegExp(`\\b(?:${words.join("|")})\\b`, "g");
  const halfTime = (Date.now() + deadline) / 2;
  const filesWith = new Map<string, string[]>(words.map((word) => [word, []]));
  for (const path of paths) {
    if (Date.now() > halfTime) break;
    const source = readInProject(root, path);
    for (const word of new Set("text" in source ? source.text.match(anyWord) : [])) filesWith.get(word)!.push(path);
  }
  const scores = new Map(paths.map((path) => [path, 0]));
  for (const files of filesWith.values()) {
    for (const path of files) scores.set(path, scores.get(path)! + Math.log(paths.length / files.length));
  }
  return paths.toSorted((a, b) => scores.get(b)! - scores.get(a)!);
}
