import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

/** The cache also holds how files were decoded, which were skipped, and their fingerprints for clone detection. */
const MEASURING_CODE = ["analyzers", "project/files", "project/selection", "project/measure", "insights/clones"];

/**
 * @param {string} folder
 * @returns {string[]}
 */
function sourcesIn(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => /\.(?:ts|wat)$/.test(name));
  return names.sort().map((name) => readFileSync(join(folder, name), "utf8"));
}

/**
 * Copies every `.wasm` file that the analyzers name.
 * @param {string} root
 * @param {string} target
 * @returns {string[]} the paths of the originals
 */
export function copyGrammars(root, target) {
  const sources = sourcesIn(join(root, "analyzers"));
  const named = sources.flatMap((source) => source.match(/(?<=")[@\w-]+\/[\w./-]+\.wasm(?=")/g) ?? []);
  const require = createRequire(join(root, "package.json"));
  const files = [...new Set(named)].map((specifier) => require.resolve(specifier));
  mkdirSync(target);
  for (const file of files) copyFileSync(file, join(target, basename(file)));
  return files;
}

/**
 * A hash that changes whenever a cached result could. It is part of every key in the cache.
 * @param {string} root
 * @param {string} grammars - their folder
 * @returns {string}
 */
export function engineId(root, grammars) {
  const hash = createHash("sha256");
  for (const source of MEASURING_CODE.flatMap((folder) => sourcesIn(join(root, folder)))) hash.update(source);
  for (const name of readdirSync(grammars).sort()) hash.update(readFileSync(join(grammars, name)));
  return hash.digest("hex").slice(0, 16);
}
