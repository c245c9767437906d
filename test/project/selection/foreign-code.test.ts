import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CONFIG_PATH, loadConfig } from "../../../project/config/load.js";
import { selectPaths } from "../../../project/scan.js";
import { whyNotHandWritten } from "../../../project/selection/hand-written.js";
import { createSelection } from "../../../project/selection/selection.js";
import { commitAll, folderWith } from "../files/temporary-folder.js";

const empty = (paths: string[]) => Object.fromEntries(paths.map((path) => [path, ""]));

/** The first of `paths`, which are separated by spaces, is the one asked about. */
function isMeasured(paths: string, config: object = {}) {
  const root = folderWith({ ...empty(paths.split(" ")), [CONFIG_PATH]: JSON.stringify(config) });
  return createSelection(loadConfig(root).config)(paths.split(" ")[0]!) === undefined;
}

test.each([
  "src/main/java/shop/adapter/out/Store.java pom.xml",
  "src/commands/build/index.js package.json",
  "src/features/vendor/index.js",
  "src/coverage/lines.c src/CMakeLists.txt",
  "packages/build/src/a.ts packages/build/package.json",
  "coverage/report.py coverage/__init__.py",
  "build/build.go go.mod",
  "stats/dist/normal.py",
  "src/components/Pods/List.tsx",
  "target/arm/cpu.c",
  "src/obj/loader.c",
  "deps/graph.py",
  "env/lib/settings.py",
  "lib/a.py pyvenv.cfg",
])("%s is source", (paths) => expect(isMeasured(paths)).toBe(true));

const GUESSED = [
  "dist/a.js",
  "vendor/lib/a.js",
  "packages/web/build/a.js packages/web/package.json",
  "tools/x/out/a.js tools/x/src/a.ts",
  "a/b/out/a.js a/b/out/a.js.map",
  "a/coverage/sorter.js a/coverage/prettify.js",
  "app/assets/javascripts/vendor/a.js",
  "src/vendor/zlib/a.c src/vendor/zlib/LICENSE",
];

test.each(GUESSED)("%s is skipped, unless the user wrote a list without it", (paths) => {
  expect([isMeasured(paths), isMeasured(paths, { excludeDirs: ["other"] })]).toEqual([false, true]);
});

test.each([
  "any-name/lib/python3.12/site-packages/pip/a.py",
  "any-name/bin/activate_this.py any-name/pyvenv.cfg",
  "envs/ml/lib/python3.12/os.py envs/ml/conda-meta/history",
  "ios/Pods/A/a.swift ios/Podfile",
  "Carthage/Checkouts/A/a.swift",
  "crates/a/target/debug/build/x/bindings.rs crates/a/Cargo.toml",
  "App/obj/Debug/a.cs App/App.csproj",
  "App/bin/Debug/a.js App/App.csproj",
  "site/vendor/a/a.php site/vendor/autoload.php",
  "bundle/ruby/3.1.0/gems/a/a.rb bundle/ruby/3.1.0/specifications/a.gemspec",
  "b/_deps/fmt-src/a.cc b/CMakeCache.txt",
  "web/node_modules/a/a.js",
])("%s is installed, whatever excludeDirs says", (paths) => {
  expect([isMeasured(paths), isMeasured(paths, { excludeDirs: [] })]).toEqual([false, false]);
});

test("a name that the user wrote matches at any depth, and includeDirs overrules a guess", () => {
  expect(isMeasured("src/adapter/out/a.js", { excludeDirs: ["out"] })).toBe(false);
  expect(isMeasured("build/a.js", { includeDirs: [".", "build"] })).toBe(true);
});

test.each([true, false])("the folders with code that were left out are named (git: %s)", async (hasGit) => {
  const paths = ["a.js", "dist/x/a.js", "out/a.txt", "build/a.js", "v/pyvenv.cfg", "v/bin/a.py", "web/vendor/a.js"];
  const root = folderWith({ ...empty([...paths, "web/package.json"]), ".gitignore": "build" });
  const project = { root: hasGit ? commitAll(root) : root, config: loadConfig(root).config };
  const vendor = { path: "web/vendor", reason: "holds third-party code" };
  expect((await selectPaths(project)).skippedFolders).toEqual([
    { path: "dist", reason: "holds build output" },
    { path: "v/bin", reason: "holds installed dependencies" },
    vendor,
  ]);
  expect((await selectPaths(project, ["web"])).skippedFolders).toEqual([vendor]);
});

const ATTRIBUTES = {
  ".gitattributes": `# comment\r\n[attr]made linguist-generated -diff\r\napi/** linguist-generated=true\r\napi/own.js -linguist-generated\r
*.pb.js made\n/top.js linguist-vendored\nfolder linguist-vendored\n"with space/*" linguist-vendored\n{a,b}.js made\n(x)/*.js made
lib/** linguist-vendored\nlib/no.js linguist-vendored=false\n`,
  "lib/.gitattributes": "unset.js !linguist-vendored\n",
};

test(".gitattributes is read as git reads it", () => {
  const paths = [
    ..."a.js api/x/a.js api/own.js x/api/a.js x/a.pb.js top.js x/top.js folder/a.js (x)/a.js x/a.js".split(" "),
    ..."lib/a.js lib/no.js lib/x/unset.js".split(" "),
    "with space/a.js",
  ];
  const root = commitAll(folderWith(ATTRIBUTES));
  const ask = (path: string) => execFileSync("git", ["check-attr", "-a", path], { cwd: root, encoding: "utf8" });
  const byGit = paths.filter((path) => /linguist-\w+: (?:set|true)/.test(ask(path)));
  expect(byGit).toHaveLength(6);
  expect(paths.filter(createSelection(loadConfig(root).config))).toEqual(byGit);
});

test("attributes above the root count, unless they mark the whole project; and they can claim a folder", () => {
  const top = commitAll(
    folderWith({
      ".gitattributes": "*.pb.js linguist-generated\nlib/** linguist-vendored\nvendor/** -linguist-vendored",
    }),
  );
  const skipped = (folder: string) =>
    ["a.js", "a.pb.js", "vendor/a.js"].filter(createSelection(loadConfig(join(top, folder)).config));
  expect([skipped(""), skipped("lib")]).toEqual([["a.pb.js"], ["a.pb.js", "vendor/a.js"]]);
});

test.each([
  ["Api/Client.Generated.cs", "", true],
  ["Form1.Designer.cs", "", true],
  ["lib/user.g.dart", "", true],
  ["shop/cart_pb2_grpc.py", "", true],
  ["api/cart.pb.go", "", true],
  ["Data/Migrations/20240102030405_Init.cs", "", true],
  ["Data/Migrations/ShopModelSnapshot.cs", "", true],
  ["Db/20240102030405_Init.cs", "using Microsoft.EntityFrameworkCore.Migrations;", true],
  ["shop/migrations/0001_initial.py", "# Generated by Django 5.0\n", true],
  ["gradlew", "#!/bin/sh\n", true],
  ["configure", "#! /bin/sh\n# Guess values.\n# Generated by GNU Autoconf 2.71.\n", true],
  ["configure", "#!/bin/sh\n", false],
  ["shop/migrations/0002_fill.py", "# Generated by Django 5.0\ndef fill(): pass", false],
  ["Data/Migrations/Runner.cs", "", false],
  ["src/generated.ts", "", false],
  ["lib/log.dart", "", false],
])("%s with %j is generated: %s", (path, text, expected) => {
  expect(whyNotHandWritten(path, text) === "generated file").toBe(expected);
});
