import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, transform } from "esbuild";
import { writeCodeCache, writeStarter } from "./code-cache.mjs";
import { lazyPackages, ownModules } from "./lazy.mjs";
import { buildPage } from "./page.mjs";
import { ownZodForServer } from "./own-zod.mjs";

/** Each is one file that holds all it needs at once, since every further file costs a start-up its time. */
const PROGRAMS = {
  "init-config": "scripts/init-config.ts",
  "begin-turn": "scripts/begin-turn.ts",
  "check-complexity": "scripts/check-complexity.ts",
  "finalize-session": "scripts/finalize-session.ts",
  "save-machine-code": "scripts/save-machine-code.ts",
  worker: "project/measure/worker.ts",
  cli: "cli/main.ts",
};

/**
 * Writes the programs, then the library and what the programs load on demand, as chunks that these share. All of it
 * is CommonJS, which Node starts faster; esbuild can only split ES modules, so those are converted.
 * @param {string} root
 * @param {string} outdir
 * @param {string} engineId
 * @returns {Promise<string[]>} the source files that went in
 */
export async function bundle(root, outdir, engineId) {
  const page = await buildPage(root);
  const define = {
    BUNDLE_DIRECTORY: "__dirname",
    BUILT_ENGINE_ID: JSON.stringify(engineId),
    BUILT_PAGE: JSON.stringify(JSON.stringify(page.assets)),
    "import.meta.url": "__filename",
  };
  /** @type {import("./lazy.mjs").Parts} */
  const parts = { shared: { index: "library/index.ts" }, alone: {} };
  const lazy = lazyPackages(parts.alone);
  const common = { outdir, define };
  const [ofProgram, ofPart] = [ownModules(root, parts, true), ownModules(root, parts, false)];
  const used = [
    ...(await write(root, { ...common, entryPoints: PROGRAMS, entryNames: "[name].main", plugins: [lazy, ofProgram] })),
    ...(await write(root, {
      ...common,
      entryPoints: parts.shared,
      plugins: [lazy, ofPart, ownZodForServer(root)],
      splitting: true,
    })),
  ];
  // One that stands alone may name others.
  for (let built = 0; built < Object.keys(parts.alone).length;) {
    const entries = Object.entries(parts.alone).slice(built);
    built += entries.length;
    const entryPoints = Object.fromEntries(entries);
    used.push(...(await write(root, { ...common, entryPoints, plugins: [lazy, ofPart], format: "cjs" })));
  }
  writeCodeCache(outdir);
  for (const program of Object.keys(PROGRAMS)) writeStarter(outdir, program);
  return [...used, ...page.inputs];
}

/**
 * @param {string} root
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<string[]>} the source files that went in
 */
async function write(root, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // jsonc-parser's main is UMD, which cannot be bundled.
    mainFields: ["module", "main"],
    logLevel: "silent",
    ...options,
    write: false,
    metafile: true,
  });
  await Promise.all(outputFiles.map(async ({ path, text }) => writeFileSync(path, await toCommonJs(text))));
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs).map((file) => join(root, file)));
}

/**
 * @param {string} source
 * @returns {Promise<string>}
 */
async function toCommonJs(source) {
  const { code } = await transform(source, {
    format: "cjs",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    minifySyntax: true,
    banner: '"use strict";',
  });
  return code;
}
