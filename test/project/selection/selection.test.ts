import { expect, test } from "vitest";
import { defaultConfig } from "../../../project/config/schema.js";
import { createSelection } from "../../../project/selection/selection.js";

const selection = (settings: object) => createSelection({ ...defaultConfig(), ...settings });

test.each<[object, measured: string[], skipped: string[]]>([
  [{}, ["a.js", "src/A.PY", ".eslintrc.js", "builder/a.go", "build.rs"], ["a.md", "js", "dist/b.js", "a/.x/b.js"]],
  [
    { includeDirs: ["src"] },
    ["src/a.js", "src/b/c.js"],
    ["a.js", "src-old/a.js", "lib/src/a.js", "src/node_modules/a.js"],
  ],
  [{ includeDirs: ["./a/b/", "c\\d", "e/**"] }, ["a/b/x.js", "c/d/x.js", "e/x.js"], ["a/x.js", "a/c/x.js"]],
  [{ includeDirs: ["."] }, ["a.js", "b/a.js"], [".b/a.js"]],
  [{ includeDirs: [".github", "vendor/ours"] }, [".github/a.js", "vendor/ours/a.js"], ["vendor/a.js", "vendor/b/a.js"]],
  [{ includeDirs: [".", "vendor/ours"] }, ["a.js", "vendor/ours/a.js"], ["vendor/a.js", "vendor/b/a.js"]],
  [
    { excludeDirs: ["gen/", "a/b", "/top"] },
    ["x/a/b/c.js", "a/bc/d.js", "x/top/a.js"],
    ["x/gen/a.js", "a/b/c.js", "top/a.js"],
  ],
  [{ excludeDirs: ["*.egg-info", "p/*/gen"] }, ["gen/a.py"], ["x/a.egg-info/a.py", "p/q/gen/a.py"]],
  [{ includeExtensions: ["PY", ".Ts", "*.go"] }, ["a.py", "a.TS", "a.go"], ["a.js", "a.mts"]],
  [{ includeExtensions: [] }, ["a.py", "a.sh"], ["a.txt"]],
  [{ excludeExtensions: [".min.js", "d.ts", "_test.go"] }, ["admin.js", "old.ts"], ["a.MIN.js", "a.d.ts", "a_test.go"]],
  [{ exclude: ["*.test.js"] }, ["a.js", "test.js"], ["a.test.js", "x/y/a.test.js", "x/.a.test.js"]],
  [{ exclude: ["legacy", "a.js/"] }, ["legacy2/a.js", "a.js"], ["legacy/a.js", "x/legacy/y/a.js", "a.js/b.js"]],
  [
    { exclude: ["src/gen", "/b.js", "./c.js"] },
    ["x/src/gen/a.js", "x/b.js", "x/c.js"],
    ["src/gen/a.js", "b.js", "c.js"],
  ],
  [{ exclude: ["src/*.js", "lib/**"] }, ["src/x/a.js", "x/lib/a.js"], ["src/a.js", "lib/x/a.js"]],
  [{ exclude: ["**/*.{spec,test}.ts", "old\\**"] }, ["a.ts"], ["a.spec.ts", "x/a.test.ts", "old/a.ts"]],
  [{ exclude: ["gen", "!gen/keep.js"] }, ["gen/keep.js", "a.js"], ["gen/a.js"]],
  [{ exclude: ["app/(shop)/**", "app/[id]/*"] }, ["app/shop/a.js"], ["app/(shop)/a.js", "app/[id]/a.js"]],
  [{ exclude: ["[", "(", "{a", "!", "/"] }, ["a.js"], []],
])("%j", (settings, measured, skipped) => {
  const whySkipped = selection(settings);
  expect([...measured, ...skipped].filter((path) => whySkipped(path) === undefined)).toEqual(measured);
});

test("the reason names the setting", () => {
  const whySkipped = selection({
    includeDirs: ["src"],
    excludeDirs: ["dist"],
    includeExtensions: ["ts"],
    excludeExtensions: [".d.ts"],
    exclude: ["old.ts"],
  });
  expect("a.md a.ts src/dist/a.ts src/.x/a.ts src/a.js src/a.d.ts src/old.ts".split(" ").map(whySkipped)).toEqual([
    "not a supported language",
    "outside includeDirs",
    "inside src/dist, which is in excludeDirs",
    "inside the dot-folder src/.x",
    "extension not in includeExtensions",
    "extension in excludeExtensions",
    "matches an exclude glob",
  ]);
});
