import { join } from "node:path";
import { expect, test } from "vitest";
import { readHistory } from "../../../insights/history/history.js";
import { parsePeriod, type PeriodOptions } from "../../../insights/history/period.js";
import { openRepository } from "../../../insights/history/repository.js";
import { addFiles, isWindows } from "../../project/files/temporary-folder.js";
import { scriptedRepository, source } from "./scripted-repository.js";

const A = source("a");
const OTHER = "export const other = [1, 2, 3];\n";

async function commitsIn(root: string, options: PeriodOptions = {}) {
  const period = parsePeriod(options, Date.now());
  const history = await readHistory(await openRepository(root, period.after), period);
  return Object.fromEntries([...history].map(([path, revisions]) => [path, revisions.length]));
}

function renamingRepository() {
  const repository = scriptedRepository();
  repository.commit({ "a.js": A });
  const rename = (from: string, to: string) => {
    repository.git("mv", from, to);
    repository.commit();
  };
  return { ...repository, rename };
}

test("a chain of renames is one file, also when it returns to its first name", async () => {
  const { root, commit, rename } = renamingRepository();
  rename("a.js", "b.js");
  commit({ "b.js": `${A}// edit\n` });
  rename("b.js", "c.js");
  expect(await commitsIn(root)).toEqual({ "c.js": 4 });
  rename("c.js", "a.js");
  expect(await commitsIn(root)).toEqual({ "a.js": 5 });
});

test("a new file does not inherit from the one that left its name", async () => {
  const { root, commit, rename } = renamingRepository();
  rename("a.js", "b.js");
  commit({ "a.js": OTHER });
  expect(await commitsIn(root)).toEqual({ "a.js": 1, "b.js": 2 });
});

test("a file does not inherit from the deleted one whose name it takes", async () => {
  const { root, git, commit, rename } = renamingRepository();
  commit({ "b.js": OTHER });
  git("rm", "b.js");
  commit();
  rename("a.js", "b.js");
  expect(await commitsIn(root)).toEqual({ "b.js": 2 });
});

test("a later edit to the old name on another branch follows the rename, and the merge does not count", async () => {
  const { root, git, commit, merge, rename } = renamingRepository();
  git("branch", "side");
  rename("a.js", "b.js");
  git("checkout", "side");
  commit({ "a.js": `${A}// edit\n` });
  git("checkout", "main");
  merge("side");
  commit({ "a.js": OTHER });
  expect(await commitsIn(root)).toEqual({ "a.js": 1, "b.js": 3 });
});

test("the same rename on two branches loses no commit", async () => {
  const { root, git, commit, merge, rename } = renamingRepository();
  git("branch", "side");
  rename("a.js", "b.js");
  commit({ "b.js": `${A}// edit\n` });
  git("checkout", "side");
  rename("a.js", "b.js");
  git("checkout", "main");
  merge("side");
  expect(await commitsIn(root)).toEqual({ "b.js": 4 });
});

test("a project in a subfolder has its own paths, and the past of files that moved in", async () => {
  const { root, commit, rename } = renamingRepository();
  commit({ "my app/x.js": OTHER, "my app-old/y.js": "y();\n" });
  rename("a.js", "my app/a.js");
  expect(await commitsIn(join(root, "my app"))).toEqual({ "a.js": 2, "x.js": 1 });
});

test("a period includes its start, leaves out its end, and uses today's names", async () => {
  const { root, commit, rename } = renamingRepository();
  commit({ "a.js": `${A}// 1\n` }, "2024-02-01T00:00:00Z");
  commit({ "a.js": `${A}// wrong clock\n` }, "1999-01-01T00:00:00Z");
  commit({ "a.js": `${A}// 2\n` }, "2024-03-01T00:00:00Z");
  expect(await commitsIn(root, { after: "2024-02-01" })).toEqual({ "a.js": 2 });
  expect(await commitsIn(root, { after: "2024-02-01", before: "2024-03-01" })).toEqual({ "a.js": 1 });
  rename("a.js", "b.js");
  expect(await commitsIn(root, { before: "2024-01-02" })).toEqual({ "b.js": 2 });
  expect(await commitsIn(root, { after: "2200" })).toEqual({});
  expect(await commitsIn(root, { after: "1900" })).toEqual({ "b.js": 5 });
});

test.skipIf(isWindows)("any file name is read as it is", async () => {
  const { root, commit, git } = scriptedRepository();
  const names = ["HEAD", "-p.js", 'q"\\.js', "line\nbreak.js", "1\t2\t.js", "{a => b}.js", "größe 日本.js"];
  commit(Object.fromEntries(names.map((name, at) => [name, source(`f${at}`)])));
  git("mv", "line\nbreak.js", "tab\t.js");
  commit();
  const unmoved = names.filter((name) => !name.includes("\n")).map((name) => [name, 1]);
  expect(await commitsIn(root)).toEqual({ ...Object.fromEntries(unmoved), "tab\t.js": 2 });
});

test("git's settings change nothing", async () => {
  const { root, git, commit, rename } = renamingRepository();
  commit({ "app/x.js": OTHER });
  rename("a.js", "app/a.js");
  const read = async () => readHistory(await openRepository(join(root, "app"), undefined), parsePeriod({}, 0));
  const plain = await read();
  git("notes", "add", "-m", "1\t1\tapp/x.js");
  addFiles(root, { ".git/info/attributes": "*.js diff=odd\n" });
  const settings = `log.showRoot=false log.showSignature=true log.decorate=full log.date=relative log.follow=true
    log.abbrevCommit=true log.diffMerges=first-parent format.pretty=fuller color.ui=always diff.renames=false
    diff.renameLimit=1 diff.relative=true diff.orderFile=missing diff.external=missing diff.odd.textconv=missing
    i18n.logOutputEncoding=UTF-16`;
  for (const setting of settings.split(/\s+/)) git("config", ...setting.split("="));
  expect(await read()).toEqual(plain);
  expect(plain.get("a.js")).toHaveLength(2);
});
