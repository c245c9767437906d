import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { NoHistoryError } from "../../../insights/history/repository.js";
import { findHotspots } from "../../../insights/hotspots/hotspots.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { addFiles, folderWith, runGit } from "../../project/files/temporary-folder.js";
import { scriptedRepository, source } from "../history/scripted-repository.js";

const cache = false;

function shop() {
  const repository = scriptedRepository();
  const busy = source("small", 1) + source("large", 3);
  repository.commit({ "busy.js": busy, "calm.js": source("calm", 14), "notes.md": "" });
  repository.commit({ "busy.js": `${busy}// 1\n// 2\n`, "notes.md": "1" });
  repository.commit({ "busy.js": `${busy}// 3\n` });
  repository.commit({ "notes.md": "2" });
  return repository;
}

test("files rank by commits times complexity", async () => {
  const { root, project } = shop();
  addFiles(root, { "untracked.js": source("fresh") });
  const { files, summary, shallow } = await findHotspots(project, { cache, before: "2024-01-14" });
  expect(files.map(({ path, score }) => [path, score])).toEqual([
    ["busy.js", 3 * 6],
    ["calm.js", 1 * 15],
  ]);
  expect(files[0]).toMatchObject({
    linesAdded: 8 + 2 + 1,
    linesDeleted: 2,
    firstChanged: "2024-01-01T12:00:00Z",
    lastChanged: "2024-01-03T12:00:00Z",
    ageDays: 10,
    worstFunctions: [
      { name: "large", line: 4, cyclomatic: 4 },
      { name: "small", line: 1, cyclomatic: 2 },
    ],
  });
  expect({ shallow, ...summary }).toEqual({ shallow: false, commits: 3, files: 2, unchangedFiles: 1, pairs: 0 });
});

test("a rename that is only staged is followed", async () => {
  const { git, project } = shop();
  git("mv", "busy.js", "moved.js");
  expect((await findHotspots(project, { cache, top: 1 })).files).toMatchObject([{ path: "moved.js", commits: 3 }]);
});

test("pairs leave out bulk commits and chance meetings", async () => {
  const { commit, project } = scriptedRepository();
  const bulk = Array.from({ length: 28 }, (_, at) => `${at}.txt`);
  const commits = [
    ...Array(3).fill(["a.js", "b.js"]),
    ...Array(2).fill(["a.js", "c.js"]),
    ...Array(3).fill(["a.js", "b.js", "c.js", ...bulk]),
  ];
  for (const [at, paths] of commits.entries())
    commit(Object.fromEntries(paths.map((path: string) => [path, `f(${at});\n`])));
  const { pairs } = await findHotspots(project, { cache });
  expect(pairs).toEqual([{ paths: ["a.js", "b.js"], sharedCommits: 3, strength: 3 / 5 }]);
  const withBulk = await findHotspots(project, { cache, maxCommitFiles: 31 });
  expect(withBulk.pairs.map(({ sharedCommits }) => sharedCommits)).toEqual([6, 5, 3]);
});

test("a shallow clone says so, and its first commit does not pass for a change to every file", async () => {
  const root = folderWith();
  runGit(root, "clone", "--depth=3", pathToFileURL(shop().root).href, ".");
  const result = await findHotspots({ root, config: defaultConfig() }, { cache });
  expect(result).toMatchObject({ shallow: true, files: [{ path: "busy.js", commits: 1, linesAdded: 1 }] });
});

test("no repository and no commit are each named", async () => {
  const plain = findHotspots({ root: folderWith(), config: defaultConfig() });
  await expect(plain).rejects.toThrow(/is not in a git repository/);
  await expect(plain).rejects.toBeInstanceOf(NoHistoryError);
  await expect(findHotspots(scriptedRepository().project)).rejects.toThrow(/no commits yet/);
});
