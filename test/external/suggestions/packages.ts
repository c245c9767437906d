import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { languageForPath } from "../../../analyzers/registry.js";
import type { Corpus } from "../accuracy/corpus.js";
import { fetchPackage } from "../accuracy/fetch.js";

/** The default thresholds. */
export const LIMITS = { cyclomatic: 10, cognitive: 15, nesting: 4, length: 50, parameters: Infinity };

export const npm = (language: string, name: string, version: string, include: string): Corpus => ({
  language,
  source: "npm",
  package: name,
  version,
  include,
});
const python = (name: string): Corpus => ({ language: "python", source: "apt", package: name });
export const java = (name: string, include: string): Corpus => ({
  language: "java",
  source: "apt-source",
  package: name,
  include,
});
export const go = (folder: string): Corpus => ({
  language: "go",
  source: "apt",
  package: "golang-1.19-src",
  include: `usr/share/go-1.19/src/${folder}`,
});

/** The weights in analyzers/explain/cuts.ts are fitted to these. */
export const TUNING = [
  npm("javascript", "webpack", "5.97.1", "lib"),
  npm("javascript", "three", "0.170.0", "src"),
  npm("typescript", "mobx", "6.13.5", "src"),
  python("python3-django"),
  python("python3-sqlalchemy"),
  go("net"),
  go("cmd/go"),
  java("jackson-databind", "src/main"),
  java("guava-libraries", "guava/src"),
];

/** The figures come from these. */
export const HELD_OUT = [
  npm("javascript", "eslint", "9.17.0", "lib"),
  npm("javascript", "svelte", "5.16.0", "src"),
  npm("typescript", "hls.js", "1.5.18", "src"),
  python("libpython3.11-stdlib"),
  python("python3-rich"),
  go("go"),
  go("encoding"),
  go("crypto"),
  java("libcommons-compress-java", "src/main"),
  java("libcommons-lang3-java", "src/main"),
];

/** Nothing was tuned on these either. `sample` prints suggestions from them, to be read. */
export const FRESH: Corpus[] = [
  npm("javascript", "knex", "3.1.0", "lib"),
  npm("typescript", "@apollo/gateway", "2.9.3", "src"),
  npm("tsx", "@tanstack/react-router", "1.95.0", "src"),
  python("python3-paramiko"),
  { language: "go", source: "apt", package: "golang-google-grpc-dev" },
  java("commons-io", "src/main"),
  { language: "rust", source: "apt", package: "librust-cargo-dev" },
  { language: "ruby", source: "apt", package: "ruby-rubygems" },
  { language: "php", source: "apt", package: "composer" },
  { language: "c", source: "apt-source", package: "nginx", include: "src" },
];

const LEFT_OUT = /\.min\.js$|\.d\.ts$|_test\.go$|\/(?:\.pc|testdata|tests?|vendor)\//;
const MAX_CHARACTERS = 150_000;

export function folderOf(corpus: Corpus) {
  return join(fetchPackage(corpus), corpus.include ?? "");
}

export function sourcesOf(corpus: Corpus) {
  const entries = readdirSync(folderOf(corpus), { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => languageForPath(path)?.id === corpus.language && !LEFT_OUT.test(path))
    .toSorted()
    .map((path) => ({ path, text: readFileSync(path, "utf8").replaceAll("\r\n", "\n") }))
    .filter(({ text }) => text.length <= MAX_CHARACTERS);
}

export function share(part: number, whole: number) {
  return `${part} of ${whole} (${((100 * part) / Math.max(1, whole)).toFixed(1)}%)`;
}
