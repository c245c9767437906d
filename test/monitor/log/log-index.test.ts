import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { defaultConfig } from "../../../project/config/schema.js";
import { type LogIndex, surveyChanges, refreshIndex } from "../../../monitor/log/log-index.js";
import { publishLog } from "../../../monitor/log/publish.js";
import { takeCheckpoint } from "../../../monitor/session/checkpoint.js";
import { TextStore } from "../../../monitor/session/session.js";
import { branchy } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith, runGit } from "../../project/files/temporary-folder.js";

test("a first scan that runs out of time says so, keeps what was logged, and goes on in later turns", async () => {
  const root = folderWith({
    ".complexity-log.md": readFileSync("fixtures/legacy/log-1.1.1.md"),
    "src/orders.js": branchy("route", 14),
    "src/fixed.js": branchy("tidy", 2),
    "src/other.js": branchy("other", 12),
  });
  const [project, logPath] = [{ root, config: defaultConfig() }, join(root, ".complexity-log.md")];
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 5000 });
  onTestFinished(() => void vi.useRealTimers());
  const texts = new TextStore(folderWith());
  let index: LogIndex | undefined;
  const turn = async (timeLeft: number) => {
    // Each file takes ten milliseconds of this clock.
    const options = { cache: false, deadline: Date.now() + timeLeft, onProgress: () => vi.advanceTimersByTime(10) };
    const now = await takeCheckpoint(project, texts);
    index = await refreshIndex(project, index, await surveyChanges(project, index, now), logPath, options);
    const { findings, pending } = publishLog(project, logPath, index)!.content;
    return {
      names: findings.map((finding) => finding.function).sort(),
      pending,
      says: /incomplete/i.test(readFileSync(logPath, "utf8")),
    };
  };
  expect(await turn(-1)).toEqual({ names: ["route", "tidy"], pending: 3, says: true });
  expect(await turn(15)).toMatchObject({ pending: 1, says: true });
  expect(await turn(15)).toEqual({ names: ["other", "route"], pending: 0, says: false });
});

/** A committed project, and a function that brings its index up to date as a Stop does. */
function indexed(files: Record<string, string>) {
  const root = commitAll(folderWith(files));
  const project = { root, config: defaultConfig() };
  const texts = new TextStore(folderWith());
  let index: LogIndex | undefined;
  const update = async (meanwhile = () => {}) => {
    await pause(50);
    const survey = await surveyChanges(project, index, await takeCheckpoint(project, texts));
    meanwhile();
    index = await refreshIndex(project, index, survey, undefined, { cache: false });
    const listed = index.entries.flatMap(({ findings }) => findings.map((finding) => finding.function));
    return { read: survey.stale.sort(), listed: listed.sort() };
  };
  return { root, update, git: (...args: string[]) => runGit(root, ...args) };
}

const TWO = { "a.js": branchy("a", 12), "lib/b.js": branchy("b", 12), "clean.js": "" };

test("after the first scan, only what changed is read: edits, commits, checkouts and deletions", async () => {
  const { root, update, git } = indexed(TWO);
  expect((await update()).read).toHaveLength(3);
  expect(await update()).toEqual({ read: [], listed: ["a", "b"] });
  addFiles(root, { "a.js": "", "c.js": branchy("c", 12) });
  expect(await update()).toEqual({ read: ["a.js", "c.js"], listed: ["b", "c"] });
  commitAll(root);
  expect(await update()).toEqual({ read: ["a.js", "c.js"], listed: ["b", "c"] });
  git("checkout", "HEAD~");
  expect(await update()).toEqual({ read: ["a.js"], listed: ["a", "b"] });
  rmSync(join(root, "lib"), { recursive: true });
  expect(await update()).toEqual({ read: [], listed: ["a"] });
  git("checkout", ".");
  expect(await update()).toEqual({ read: ["lib/b.js"], listed: ["a", "b"] });
});

test.each([1, 30])("%i untracked files leave the index when git starts to ignore them", async (count) => {
  const { root, update } = indexed(TWO);
  for (let at = 0; at < count; at++) addFiles(root, { [`made/${at}.js`]: branchy("made", 12) });
  expect((await update()).listed).toHaveLength(count + 2);
  addFiles(root, { ".gitignore": "made\n" });
  expect((await update()).listed).toEqual(["a", "b"]);
});

test("a file that is written while it is measured, and then put back, is measured again", async () => {
  const { root, update } = indexed(TWO);
  expect((await update(() => addFiles(root, { "a.js": "" }))).listed).toEqual(["b"]);
  addFiles(root, TWO);
  expect((await update()).listed).toEqual(["a", "b"]);
});

test("what git's status does not show is seen too: a sparse checkout, and a submodule that moves or goes", async () => {
  const { root, update, git } = indexed(TWO);
  await update();
  git("sparse-checkout", "set", "elsewhere");
  expect((await update()).listed).toEqual(["a"]);
  git("sparse-checkout", "disable");
  expect((await update()).listed).toEqual(["a", "b"]);
  git("submodule", "add", commitAll(folderWith({ "s.js": branchy("first", 12) })), "sub");
  commitAll(root);
  expect((await update()).listed).toEqual(["a", "b", "first"]);
  addFiles(root, { "sub/s.js": branchy("second", 12) });
  commitAll(join(root, "sub"));
  commitAll(root);
  expect((await update()).listed).toEqual(["a", "b", "second"]);
  git("submodule", "deinit", "sub");
  expect((await update()).listed).toEqual(["a", "b"]);
});
