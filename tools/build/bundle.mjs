/*
 * Every entry point becomes one CommonJS file. Node compiles a file whole before it runs any of it, so what a run
 * seldom needs is left apart, as a file of its own that is required on demand. Such a part has its own copy of all
 * that it imports, so a module's variables are not shared between parts.
 */
import { writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build, transform } from "esbuild";

/** @typedef {(source: string, isDynamic: boolean) => boolean} IsApart - `source` is a path from the root, with `/` */

const LIBRARY = { index: "library/index.ts", worker: "project/measure/worker.ts" };
const CLI = { cli: "cli/main.ts" };
const HOOKS = {
  "init-config": "scripts/init-config.ts",
  "begin-turn": "scripts/begin-turn.ts",
  "check-complexity": "scripts/check-complexity.ts",
  "finalize-session": "scripts/finalize-session.ts",
};

/** It holds the parser and its grammars, so the parts of a hook share one copy of it. */
const ENGINE = "analyzers/measure.ts";
/** It brings in zod, which a default config does not need. It is called where nothing can be awaited. */
const VALIDATE = "project/config/validate.ts";

/** @type {IsApart} */
const isLanguageOrServer = (source, isDynamic) => isDynamic && /^(?:analyzers\/languages|mcp)\//.test(source);
/**
 * A hook runs at every prompt and edit, and mostly has little to do, so each of its `import()`s is left apart.
 * @type {IsApart}
 */
const isApartInHook = (source, isDynamic) => isDynamic || source === ENGINE || source === VALIDATE;

/**
 * @param {string} root
 * @param {string} outdir
 * @param {string} engineId
 * @returns {Promise<string[]>} the source files that went in
 */
export async function bundle(root, outdir, engineId) {
  /** @type {Record<string, string>} */
  const packages = {};
  const begun = new Set();
  /** @type {(entryPoints: Record<string, string>, isApart: IsApart, isOwnProcess: boolean) => Promise<string[]>} */
  const write = async (entryPoints, isApart, isOwnProcess) => {
    /** @type {Record<string, string>} */
    const parts = {};
    const define = { BUILT_ENGINE_ID: JSON.stringify(engineId), IS_OWN_PROCESS: String(isOwnProcess) };
    const plugins = [leaveApart(root, isApart, parts, packages)];
    const inputs = await runEsbuild(root, { entryPoints, outdir, define, plugins, format: "esm" });
    const rest = Object.entries(parts).filter(([name]) => !begun.has(name) && begun.add(name));
    return rest.length === 0 ? inputs : [...inputs, ...(await write(Object.fromEntries(rest), isApart, isOwnProcess))];
  };
  const inputs = await Promise.all([
    write(LIBRARY, isLanguageOrServer, false),
    write(CLI, isLanguageOrServer, true),
    write(HOOKS, isApartInHook, true),
  ]);
  return [...inputs.flat(), ...(await runEsbuild(root, { entryPoints: packages, outdir, format: "cjs" }))];
}

/**
 * @param {string} root
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<string[]>} the source files that went in
 */
async function runEsbuild(root, options) {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: root,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    target: "node20",
    // jsonc-parser's main is UMD, which cannot be bundled.
    mainFields: ["module", "main"],
    define: { ...options.define, BUNDLE_DIRECTORY: "__dirname", "import.meta.url": "__filename" },
    logLevel: "silent",
    metafile: true,
    write: false,
  });
  for (const { path, text } of outputFiles) {
    writeFileSync(path, await toCommonJs(text), { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs).map((file) => join(root, file)));
}

/**
 * Node starts CommonJS faster. This is a second step, since asking the bundler for CommonJS would make it take all
 * of a part's exports for its default export.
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

/**
 * Leaves out what `isApart` says, and the packages that a lazy-modules.cjs requires.
 * @param {string} root
 * @param {IsApart} isApart
 * @param {Record<string, string>} parts - is given the source of each part, by its name in dist/
 * @param {Record<string, string>} packages - is given the same for each package
 * @returns {import("esbuild").Plugin}
 */
function leaveApart(root, isApart, parts, packages) {
  return {
    name: "leave-apart",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^(?:@[\w-]+\/)?[\w-]+$/ }, ({ path, importer }) => {
        if (!importer.endsWith("lazy-modules.cjs")) return undefined;
        const name = path.slice(path.indexOf("/") + 1);
        packages[name] = path;
        return { path: `./${name}.cjs`, external: true };
      });
      onResolve({ filter: /^\..*\.js$/ }, ({ path, kind, resolveDir }) => {
        const source = relative(root, resolve(resolveDir, path)).replaceAll("\\", "/").replace(/js$/, "ts");
        if (source.includes("node_modules/") || !isApart(source, kind === "dynamic-import")) return undefined;
        const name = source.slice(0, -".ts".length).replaceAll("/", "-");
        parts[name] = source;
        return { path: `./${name}.cjs`, ...(source === VALIDATE ? { namespace: "validate" } : { external: true }) };
      });
      onLoad({ filter: /./, namespace: "validate" }, ({ path }) => ({
        contents: `export const validate = (...given) => require("${path}").validate(...given);`,
      }));
      onResolve({ filter: /./, namespace: "validate" }, ({ path }) => ({ path, external: true }));
    },
  };
}
