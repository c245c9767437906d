import { compileGlobs } from "../../project/files/globs.js";
import { isRecord } from "../../project/is-record.js";
import { within, type Manifests } from "./manifests.js";
import { NodePackages } from "./node-packages.js";
import { remembered } from "./remembered.js";
import type { SourceFiles } from "./source-files.js";
import type { Entries } from "./unreached.js";

const ENTRY_FIELDS = [
  "main",
  "module",
  "browser",
  "source",
  "types",
  "typings",
  "bin",
  "exports",
  "svelte",
  "react-native",
];
/** From the folder of the package. */
const MAIN_FILE = /^(?:(?:src|lib|source)\/)?(?:index|main|cli|app|App|server|mod|public[-_]api)\.[^/]+$/;
/** What tools and frameworks load by its name or place. */
const BY_CONVENTION = [
  /\.d\.[cm]?ts$|(?:^|\/)[.+_][^/]*$|[.-](?:config|conf|setup|stories|story|bench|benchmark|worker|test-d)\.[^/]+$/,
  /\.(?:ios|android|native|web|windows|macos|browser|node|server|client|dev|development|prod|production|staging|entity)\.\w+$/,
  /(?:^|\/)(?:pages|routes|layouts|api|middleware|plugins|migrations|seeds|seeders|commands|generators|templates?)\//,
  /(?:^|\/)(?:bin|scripts|examples?|demos?|samples?|bench(?:marks?)?|docs?|fixtures?|mocks?|stories|public|static|assets|vendor|third[-_]party|config|locales?|i18n|netlify|functions)\//,
  /(?:^|\/)app\/(?:.*\/)?(?:page|layout|loading|error|global-error|not-found|route|template|default|root|sitemap|robots|manifest|icon|[\w-]+-image)\.\w+$/,
  /(?:^|\/)(?:[Gg]ulpfile|Gruntfile|knexfile|gatsby-\w+|middleware|proxy|instrumentation|mdx-components|hooks|setup\w*|polyfills|sw|service-?[wW]orker|entry|handler|lambda|Native[A-Z]\w+|\w+NativeComponent)\.[^/]+$/,
];
/** With these, files and exports are used with no import. */
const IMPORTS_BY_ITSELF =
  /^(?:nuxt|nitropack|unplugin-(?:auto-import|vue-components)|ember-source|expo-router|sails|egg|@adonisjs\/core|@strapi\/strapi|@docusaurus\/core|@fastify\/autoload)$/;

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}

export function javascriptEntries(files: SourceFiles, manifests: Manifests): Entries {
  const packages = new NodePackages(files, manifests);
  const entriesIn = remembered((folder) => declaredEntries(packages, folder));
  const groupOf = (path: string): string => packages.folderOf(path) ?? "";
  const inner = (path: string): string => path.slice(groupOf(path) === "" ? 0 : groupOf(path).length + 1);
  const isMain = (path: string): boolean => MAIN_FILE.test(inner(path)) || entriesIn(groupOf(path))(path);
  return {
    groupOf,
    isEntry: ({ path }) => isMain(path) || BY_CONVENTION.some((pattern) => pattern.test(inner(path))),
  };
}

function declaredEntries(packages: NodePackages, folder: string): (path: string) => boolean {
  const manifest = packages.manifestOf(folder);
  const dependencies = [manifest["dependencies"], manifest["devDependencies"]].filter(isRecord).flatMap(Object.keys);
  if (dependencies.some((name) => IMPORTS_BY_ITSELF.test(name))) return () => true;
  const targets = ENTRY_FIELDS.flatMap((field) => stringsIn(manifest[field])).map((target) => within(folder, target));
  const named = new Set(
    targets.flatMap((path) => [packages.sourceOf(path), packages.sourceOf(within(path, "index.js"))]),
  );
  const globs = targets
    .filter((path) => path.includes("*"))
    .flatMap((path) => {
      const stem = path.replace(/(?:\.d)?\.\w+$/, "");
      const source = stem.replace(/(?<=^|\/)(?:dist|build|lib|out)\/(?:(?:esm?|cjs|types)\/)?/, "{src/,}");
      return [stem, source].map((each) => `/${each.replace(/(?<=^|[/}])\*/, "**/*")}{,.*}`);
    });
  // Without `exports`, users can import any file of a published package, and those beside package.json are meant for it.
  const isOpen = manifest["version"] !== undefined && !manifest["private"] && !manifest["exports"];
  const isMatch = compileGlobs(globs);
  const shipped = compileGlobs(
    isOpen
      ? stringsIn(manifest["files"])
          .filter((path) => /^[^/!]+\.\w+$/.test(path))
          .map((path) => `/${within(folder, path)}`)
      : [],
  );
  return (path) => named.has(path) || isMatch(path) || shipped(path);
}
