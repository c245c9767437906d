import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { defaultConfig } from "../../../project/config/schema.js";
import { throughRecord } from "../../../project/measure/scan-record.js";
import { indexAfter, measureChanged, surveyFiles } from "../../../project/measure/stamp-index.js";
import { branchy } from "../../cli/run-cli.js";
import { addFiles, folderWith } from "../files/temporary-folder.js";

let home: string;

beforeEach(() => {
  vi.stubEnv("CLAUDE_PLUGIN_DATA", (home = folderWith()));
  // A file that was written a moment ago has no stamp yet.
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test("a survey names what is new, changed or left undone, and notices what is gone", async () => {
  const root = folderWith({ a: "1", b: "1", c: "1", d: "1" });
  const first = await surveyFiles(root, ["a", "b", "c"]);
  expect(first).toMatchObject({ changed: ["a", "b", "c"], isSame: false });
  const whole = indexAfter(first, () => true);
  expect(await surveyFiles(root, Promise.resolve(["c", "b", "a"]), whole)).toMatchObject({ changed: [], isSame: true });
  expect(await surveyFiles(root, ["a", "b"], whole)).toMatchObject({ changed: [], isSame: false });
  addFiles(root, { a: "22" });
  const withoutC = indexAfter(first, (path) => path !== "c");
  expect((await surveyFiles(root, ["a", "b", "c", "d"], withoutC)).changed).toEqual(["a", "c", "d"]);
});

test("when time runs out, the latest hundred files and then the urgent ones have been measured", async () => {
  const root = folderWith({ "old.js": "", "urgent.js": branchy("f", 3) });
  await new Promise((resume) => setTimeout(resume, 30));
  const recent = Array.from({ length: 100 }, (_, at) => `${at}.js`);
  addFiles(root, Object.fromEntries(recent.map((path) => [path, ""])));
  const outcomes = await measureChanged(
    { root, config: defaultConfig() },
    await surveyFiles(root, ["old.js", "urgent.js", ...recent]),
    {
      cache: false,
      deadline: Date.now() + 100,
      onProgress: () => vi.advanceTimersByTime(1),
      isUrgent: (path) => path === "urgent.js",
    },
  );
  expect([...outcomes].filter(([, outcome]) => !outcome).map(([path]) => path)).toEqual(["old.js"]);
  expect(outcomes.get("urgent.js")).toMatchObject({ functions: [{ cyclomatic: 3 }] });
});

describe("a record", () => {
  /** Each file's value is its text, except that one which says "later" gets none. */
  async function read(root: string, paths: string[], name = "texts") {
    let asked: string[] = [];
    const values = await throughRecord(root, name, paths, async ({ changed }) => {
      asked = changed;
      const texts = changed.map((path) => [path, readFileSync(join(root, path), "utf8")] as const);
      return new Map(texts.filter(([, text]) => text !== "later"));
    });
    return { asked, values: Object.fromEntries(values) };
  }

  test("asks only about what changed or was left out, and never gives an old value", async () => {
    const root = folderWith({ a: "1", b: "2", c: "later" });
    expect(await read(root, ["a", "b", "c"])).toEqual({ asked: ["a", "b", "c"], values: { a: "1", b: "2" } });
    addFiles(root, { b: "later" });
    expect(await read(root, ["a", "b", "c"])).toEqual({ asked: ["b", "c"], values: { a: "1" } });
    expect(await read(root, ["a"])).toEqual({ asked: [], values: { a: "1" } });
    expect((await read(root, ["a"], "other")).asked).toEqual(["a"]);
  });

  test.each<[string, (path: string) => void]>([
    ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, -3))],
    ["altered", (path) => writeFileSync(path, readFileSync(path, "utf8").replace("right", "wrong"))],
    ["a folder", (path) => (rmSync(path), mkdirSync(path))],
  ])("that is %s counts as none", async (_, damage) => {
    const root = folderWith({ a: "right" });
    await read(root, ["a"]);
    const folder = join(home, "cache", "scans");
    damage(join(folder, readdirSync(folder)[0]!));
    expect(await read(root, ["a"])).toEqual({ asked: ["a"], values: { a: "right" } });
  });
});
