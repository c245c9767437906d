import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { measureText } from "../../../analyzers/measure.js";
import { isSkipped, type FileMeasurement } from "../../../analyzers/measurement.js";
import { languageForPath } from "../../../analyzers/registry.js";
import { fetchPackage, unzipped, type Package } from "./fetch.js";

export interface Corpus extends Package {
  language: string;
  /** A subfolder of the package. */
  include?: string;
  /** A zip file in the package that holds the code. */
  archive?: string;
}

export interface MeasuredCorpus {
  files: Map<string, FileMeasurement>;
  /** The reason for each file that was not measured. */
  skipped: Map<string, string>;
}

const LISTS = fileURLToPath(new URL("corpora", import.meta.url));
/** Minified code, declarations without functions, and the copies that `dpkg-source` keeps of patched files. */
const LEFT_OUT = /\.min\.js$|\.d\.[cm]?ts$|\/\.pc\//;
const WITH_HEADERS = new Set(["cpp", "objective-c"]);

export function listCorpora(): Corpus[] {
  const lists = readdirSync(LISTS).filter((name) => name.endsWith(".json"));
  return lists.flatMap((name) => JSON.parse(readFileSync(join(LISTS, name), "utf8")) as Corpus[]);
}

/** One corpus for each language that has files in the folder. */
export function corporaIn(folder: string): Corpus[] {
  const languages = new Set(filesIn(folder).flatMap((path) => languageForPath(path)?.id ?? []));
  // A .h file is read with the other files of its language.
  if ([...WITH_HEADERS].some((language) => languages.has(language))) languages.delete("c");
  return [...languages].map((language) => ({ source: "folder", package: resolve(folder), language }));
}

function filesIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((entry) => join(entry.parentPath, entry.name)).filter((path) => !LEFT_OUT.test(path));
}

export function filesOf(corpus: Corpus): string[] {
  const belongs = (path: string): boolean =>
    languageForPath(path)?.id === corpus.language || (path.endsWith(".h") && WITH_HEADERS.has(corpus.language));
  const root = corpus.archive ? unzipped(corpus, corpus.archive) : fetchPackage(corpus);
  const paths = filesIn(join(root, corpus.include ?? ""));
  return paths.filter(belongs).toSorted();
}

export async function measureCorpus(corpus: Corpus): Promise<MeasuredCorpus> {
  const measured: MeasuredCorpus = { files: new Map(), skipped: new Map() };
  for (const path of filesOf(corpus)) {
    const outcome = await measureText(readFileSync(path, "utf8"), path, { timeoutMs: 120_000 });
    if (isSkipped(outcome)) measured.skipped.set(path, outcome.skipped);
    else measured.files.set(path, outcome);
  }
  if (measured.files.size === 0) throw new Error(`it has no ${corpus.language} files`);
  return measured;
}
