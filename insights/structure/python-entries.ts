import { parentOf } from "../../project/files/paths.js";
import { within, type Manifests } from "./manifests.js";
import type { Link } from "./links.js";
import { remembered } from "./remembered.js";
import { topPackageOf } from "./resolve-python.js";
import type { SourceFile, SourceFiles } from "./source-files.js";
import type { Entries } from "./unreached.js";

/** What tools and frameworks load by its name or place. */
const BY_CONVENTION = [
  /(?:^|\/)(?:__\w+__|main|app|cli|run|server|setup|manage|conf|config|\w*settings|[aw]sgi|\w+file|dodo|sitecustomize|hook-.*|\w*handler|lambda_function|\w+\.conf)\.py$/,
  /\.pyi$|(?:^|\/)(?:admin|apps|models|urls|tasks|signals|routing|checks|celery|translation|lookups|rules|cron|\w+_registry|\w+_hooks|\w+_indexes)\.py$/,
  /(?:^|\/)(?:migrations|versions|alembic|management|templatetags|settings|spiders|dags|pages|plugins|_?pyinstaller|locale|bin|scripts|examples?|samples?|docs?|benchmarks?|_?vendor\w*|fixtures)\//,
];
const MAIN_SCRIPT = /(?:^|\/)(?:main|app|cli|run|server|manage|[aw]sgi)\.py$/;
const SIDE_SCRIPT = /(?:^|\/)(?:setup\.py|(?:examples?|samples?|docs?|benchmarks?|tools|scripts)\/)/;
const INSTALLS_COMMAND = /\.(?:gui-)?scripts\]|console_scripts/;
const FEW_SCRIPTS = 3;
const PRIVATE_MODULE = /(?:^|\/)_(?!_)/;

/** In a library, every module without a leading underscore is public. Only in an application can one be unused. */
export function pythonEntries(
  files: SourceFiles,
  manifests: Manifests,
  links: readonly Link[],
  isTest: (path: string) => boolean,
): Entries {
  const groupOf = (path: string): string =>
    topPackageOf(files, path) ?? manifests.folderWith(path, "pyproject.toml", "setup.py") ?? "";
  const starters = startersOf(files, isTest);
  const started = new Set(links.filter(({ from }) => starters.has(from)).map(({ to }) => groupOf(to)));
  const isApplication = remembered((group) => {
    const has = (name: string): boolean => files.has(within(group, name));
    const isClosed = offersNothing(files.get(within(group, "__init__.py")));
    const packaging = packagingOf(manifests, group);
    if (isClosed && has("__init__.py") && has("main.py")) return true;
    if (files.has(within(parentOf(group), "manage.py"))) return isClosed || packaging === undefined;
    if (packaging === undefined) return (isClosed && has("__main__.py")) || started.has(group);
    return isClosed && INSTALLS_COMMAND.test(packaging);
  });
  return {
    groupOf,
    isEntry: ({ path }) =>
      BY_CONVENTION.some((pattern) => pattern.test(path)) ||
      !(PRIVATE_MODULE.test(path) || isApplication(groupOf(path))),
  };
}

function offersNothing(init: SourceFile | undefined): boolean {
  return !init || init.imports.length + (init.provides?.length ?? 0) === 0;
}

/** The scripts that start an application: those named so, or the few that there are. A library may have many demos. */
function startersOf(files: SourceFiles, isTest: (path: string) => boolean): Set<string> {
  const outside = [...files.values()].filter(
    ({ path }) => topPackageOf(files, path) === undefined && !isTest(path) && !SIDE_SCRIPT.test(path),
  );
  const scripts = outside.filter(({ standsAlone }) => standsAlone);
  const starters = [
    ...outside.filter(({ path }) => MAIN_SCRIPT.test(path)),
    ...(scripts.length <= FEW_SCRIPTS ? scripts : []),
  ];
  return new Set(starters.map(({ path }) => path));
}

/** The text that makes a folder's code something to install, if there is any. */
function packagingOf(manifests: Manifests, group: string): string | undefined {
  const names = ["pyproject.toml", "setup.py", "setup.cfg"];
  const folder = manifests.folderWith(within(group, "-"), ...names);
  const text = folder === undefined ? "" : names.map((name) => manifests.text(within(folder, name)) ?? "").join("\n");
  const isPackaged = /^\[(?:project|build-system|tool\.poetry|metadata)\]|\bsetup\(/m.test(text);
  return isPackaged && !/^package(?:-mode)?\s*=\s*false/m.test(text) ? text : undefined;
}
