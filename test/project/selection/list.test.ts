import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { defaultConfig } from "../../../project/config/schema.js";
import { mayBeIgnored } from "../../../project/git/ignore-files.js";
import { isGitIgnored } from "../../../project/git/ignored.js";
import { listFiles } from "../../../project/selection/list.js";
import { addFiles, commitAll, folderWith, isWindows, runGit } from "../files/temporary-folder.js";

afterEach(() => vi.unstubAllEnvs());

const list = (root: string, settings = {}) => listFiles(root, { ...defaultConfig(), ...settings });

/** What is listed, and which of the listed files and the others are ignored: both ways of asking must agree. */
async function survey(root: string, others: string[]) {
  const listed = await list(root);
  return [listed, [...listed, ...others].filter((path) => isGitIgnored(root, path))];
}

const SETUPS: Record<string, (root: string) => unknown> = {
  "no repository": () => {},
  "no commits": (root) => runGit(root, "init"),
  committed: commitAll,
  "a broken .git": (root) => mkdirSync(join(root, ".git")),
  "no git on the PATH": (root) => vi.stubEnv("PATH", commitAll(root)),
};

describe.each(Object.entries(SETUPS))("%s", (_, setUp) => {
  test("honours .gitignore files", async () => {
    const listed = ["-x.js", "[id].js", "a/keep.gen.js", "a/top.js", "b.js", "größe ü.py"];
    const ignored = ["top.js", "x.gen.js", "a/y.gen.js", "a/local.js", "tmp/a.js", "a/tmp/b/a.js", "m.js"];
    const root = folderWith({
      ...Object.fromEntries([...listed, ...ignored, "node_modules/a.js", ".x/a.js", "a.md"].map((path) => [path, ""])),
      ".gitignore": "# comment\r\n/top.js\r\n*.gen.js\r\ntmp/\r\n[k-n].js\r\nB.JS[\r\n",
      "a/.gitignore": "!keep.gen.js\nlocal.js",
      "tmp/.gitignore": "!a.js",
    });
    setUp(root);
    expect(await survey(root, ignored)).toEqual([listed, ignored]);
  });

  test("enters a skipped folder that includeDirs names", async () => {
    const root = folderWith({ ".github/a.js": "", "vendor/ours/a.js": "", "vendor/b.js": "", "c.js": "" });
    setUp(root);
    expect(await list(root, { includeDirs: [".github", "vendor/ours"] })).toEqual([".github/a.js", "vendor/ours/a.js"]);
  });

  test.skipIf(isWindows)("leaves symlinks out", async () => {
    const outside = folderWith({ "secret.js": "" });
    const root = folderWith({ "a.js": "" });
    const links = {
      "out.js": join(outside, "secret.js"),
      out: outside,
      "same.js": "a.js",
      "loop.js": "loop.js",
      up: ".",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, name));
    setUp(root);
    expect(await list(root)).toEqual(["a.js"]);
  });
});

test("a tracked file is never ignored", async () => {
  const root = commitAll(folderWith({ "gen/tracked.js": "" }));
  addFiles(root, { ".gitignore": "gen", "gen/other.js": "" });
  expect(await survey(root, ["gen/other.js"])).toEqual([["gen/tracked.js"], ["gen/other.js"]]);
});

test("honours info/exclude and the user's excludes file", async () => {
  const home = folderWith({
    ".gitconfig": "[include]\npath = more",
    more: "[core]\n\texcludesFile = ~/mine",
    mine: "b.js",
  });
  vi.stubEnv("HOME", home).stubEnv("GIT_CONFIG_GLOBAL", undefined);
  const root = commitAll(folderWith({ "a.js": "" }));
  addFiles(root, { ".git/info/exclude": "c.js", "b.js": "", "c.js": "" });
  expect(await survey(root, ["b.js", "c.js"])).toEqual([["a.js"], ["b.js", "c.js"]]);
});

test("git need not be asked when no pattern matches", () => {
  const root = folderWith({ ".gitignore": "*.py[cod]\n/build\n*.log" });
  expect(["src/a.py", "src/build/a.py", "build/a.py"].map((path) => mayBeIgnored(root, path))).toEqual([
    false,
    false,
    true,
  ]);
});

test("a subfolder of a repository follows the rules above it", async () => {
  const top = commitAll(folderWith({ ".gitignore": "/p/a/gen.js", "p/a/x.js": "", "p/a/gen.js": "", "p/b/y.js": "" }));
  expect(await survey(join(top, "p/a"), ["gen.js"])).toEqual([["x.js"], ["gen.js"]]);
});

test.each(["*", "work/"])("a project that the outer repository ignores with %s stands alone", async (pattern) => {
  const top = folderWith({ ".gitignore": pattern, "work/p/a.js": "", "work/p/b.js": "", "work/p/.gitignore": "b.js" });
  runGit(top, "init");
  expect(await survey(join(top, "work/p"), ["b.js"])).toEqual([["a.js"], ["b.js"]]);
});

test("enters submodules and nested repositories, by their own rules, but not worktrees", async () => {
  const root = commitAll(folderWith({ "a.js": "", ".gitignore": "hidden\nn.js" }));
  runGit(root, "submodule", "add", commitAll(folderWith({ "s.js": "", ".gitignore": "t.js" })), "sub");
  runGit(root, "worktree", "add", "tree");
  addFiles(root, { "sub/t.js": "", "sub/u.js": "", "nested/n.js": "", "hidden/h.js": "" });
  commitAll(join(root, "nested"));
  commitAll(join(root, "hidden"));
  expect(await survey(root, ["sub/t.js", "hidden/h.js"])).toEqual([
    ["a.js", "nested/n.js", "sub/s.js", "sub/u.js"],
    ["sub/t.js", "hidden/h.js"],
  ]);
  expect(await list(join(root, "tree"))).toEqual(["a.js"]);
});

test("a plain folder of repositories asks each of them", async () => {
  const root = folderWith({ "a.js": "", "one/tracked.js": "" });
  addFiles(commitAll(join(root, "one")), { ".gitignore": "*.js", "other.js": "" });
  expect(await survey(root, ["one/other.js"])).toEqual([["a.js", "one/tracked.js"], ["one/other.js"]]);
});

test("inside a git hook, the variables of the outer repository do not mislead it", async () => {
  const top = commitAll(folderWith({ "p/a.js": "", "b.js": "" }));
  vi.stubEnv("GIT_DIR", join(top, ".git"));
  expect(await list(join(top, "p"))).toEqual(["a.js"]);
});

test.skipIf(isWindows)("does not run the repository's fsmonitor command", async () => {
  const root = commitAll(folderWith({ "a.js": "" }));
  runGit(root, "config", "core.fsmonitor", "touch ran; false");
  await list(root);
  expect(readdirSync(root).sort()).toEqual([".git", "a.js"]);
});
