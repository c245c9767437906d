import { governing } from "../config/packages.js";
import type { Config } from "../config/schema.js";
import { compileGlobs, type PathMatcher } from "../files/globs.js";

/** Folders that hold tests in any language, such as `tests/`, `androidTest/`, `Shop.Tests/` and `ShopUITests/`. */
const TEST_FOLDER =
  /(?:^|\/)(?:[Tt]ests?|__tests?__|__mocks__|__fixtures__|testdata|testsuite|e2e|cypress|testFixtures|test_driver|(?:unit|integration|functional|acceptance|system|e2e)[-_]?tests?|[\w.-]*[a-z\dI.]Tests|[\w.-]+\.\w*Test|src\/[a-z]\w*Test)\//;

/** Build tools take all that is in these for the product, whatever it is called: a test framework's own code too. */
const MAIN_SOURCES = /(?:^|\/)src\/(?:main|[a-z]\w*Main)\//;

const TEST_NAMES = [
  /[._-](?:test|spec|cy|e2e)\.(?:[cm]?[jt]sx?|vue|svelte)$|(?:^|\/)tests?\.[cm]?[jt]sx?$/,
  /_(?:unit)?tests?\.(?:go|py|rb|rs|dart|sh|bash|c|cc|cpp|cxx|mm?)$/,
  /(?:^|\/)(?:test_[^/]*\.(?:py|rb|c|cc|cpp|sh)|conftest\.py|tests\.(?:py|rs))$/,
  /_spec\.(?:rb|sh)$|(?:^|\/)(?:specs?|step_definitions)\/.*\.(?:rb|[cm]?[jt]sx?|php|sh)$/,
  /[a-z\d](?:Tests?|IT)\.(?:java|kt|scala|cs|swift|php|mm?|cpp)$|[a-z\d](?:Spec|Suite)\.scala$/,
];

const matchers = new WeakMap<readonly string[], { adds: PathMatcher; keeps: PathMatcher }>();

/** By its language's conventions and the config's `testFiles`. `path` is from the project root, with `/`. */
export function isTestFile(config: Config, path: string): boolean {
  return configuredAsTest(config, path) ?? isNamedAsTest(path);
}

/** What `testFiles` says of a path; `undefined` if no glob matches it. */
export function configuredAsTest(project: Config, projectPath: string): boolean | undefined {
  const { config, path } = governing(project, projectPath);
  const { testFiles } = config;
  if (testFiles.length === 0) return undefined;
  if (!matchers.has(testFiles))
    matchers.set(testFiles, { adds: compileGlobs(testFiles), keeps: compileGlobs(["**", ...testFiles]) });
  const { adds, keeps } = matchers.get(testFiles)!;
  if (adds(path)) return true;
  return keeps(path) ? undefined : false;
}

function isNamedAsTest(path: string): boolean {
  const main = MAIN_SOURCES.exec(path);
  if (main) return TEST_FOLDER.test(path.slice(0, main.index + 1));
  return TEST_FOLDER.test(path) || TEST_NAMES.some((name) => name.test(path));
}
