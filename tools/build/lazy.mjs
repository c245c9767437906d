import { relative, resolve } from "node:path";

/** What nearly every run of its program reaches stays in that program's file. */
const INLINED = new Set([
  "cli/commands/scan",
  "reports/formats/text",
  "reports/formats/json",
  "project/measure/measure-file",
]);

/** These hold state, and so are one file each, whoever imports them. A program adds no language, and has its own list. */
const ENGINE = "analyzers/measure";
const REGISTRY = "analyzers/registry";

/** Large, seldom needed, and called where nothing can be awaited: each is loaded at the first call of a function. */
const DEFERRED = new Map([
  ["project/config/validate", ["validate"]],
  ["project/config/upgrade-text", ["upgradeText"]],
  ["project/files/code-page", ["decodeCodePage", "guessCodePage"]],
  ["project/selection/list", ["listFiles"]],
  ["analyzers/recovery/salvage", ["salvage"]],
]);

/**
 * What is left out of a bundle, by file name, to be built apart.
 * @typedef {object} Parts
 * @property {Record<string, string>} shared - built together, so that they share chunks
 * @property {Record<string, string>} alone - on a hook's path, where every further file costs time
 */

/**
 * Leaves the engine, the languages and what is deferred out of the bundle; of a program, also each `import()`.
 * @param {string} root
 * @param {Parts} parts
 * @param {boolean} isProgram
 * @returns {import("esbuild").Plugin}
 */
export function ownModules(root, parts, isProgram) {
  /** @type {(module: string, isDynamic: boolean) => Record<string, string> | undefined} */
  const homeOf = (module, isDynamic) => {
    if (module === REGISTRY) return isProgram ? undefined : parts.alone;
    if (module === ENGINE || DEFERRED.has(module)) return parts.alone;
    if (!isDynamic || INLINED.has(module)) return undefined;
    if (/^analyzers\/languages\//.test(module)) return parts.alone;
    return isProgram ? parts.shared : undefined;
  };
  return {
    name: "own-modules",
    setup(build) {
      build.onResolve({ filter: /^\..*\.js$/ }, ({ path, kind, resolveDir }) => {
        const module = relative(root, resolve(resolveDir, path)).replaceAll("\\", "/").slice(0, -".js".length);
        const home = module.includes("node_modules/") ? undefined : homeOf(module, kind === "dynamic-import");
        if (!home) return undefined;
        const name = module.replaceAll("/", "-");
        home[name] = `${module}.ts`;
        const deferred = DEFERRED.get(module);
        return {
          path: `./${name}.cjs`,
          ...(deferred ? { namespace: "deferred", pluginData: deferred } : { external: true }),
        };
      });
      build.onLoad({ filter: /./, namespace: "deferred" }, ({ path, pluginData: names }) => ({
        contents: names
          .map(
            (/** @type {string} */ name) =>
              `export const ${name} = (...given) => require("${path}").${name}(...given);`,
          )
          .join("\n"),
      }));
      build.onResolve({ filter: /./, namespace: "deferred" }, ({ path }) => ({ path, external: true }));
    },
  };
}

/**
 * The same for the packages that project/lazy-modules.cjs requires.
 * @param {Record<string, string>} entries
 * @returns {import("esbuild").Plugin}
 */
export function lazyPackages(entries) {
  return {
    name: "lazy-packages",
    setup(build) {
      build.onResolve({ filter: /^[\w-]+$/ }, ({ path, importer }) => {
        if (!importer.endsWith("lazy-modules.cjs")) return undefined;
        entries[path] = path;
        return { path: `./${path}.cjs`, external: true };
      });
    },
  };
}
