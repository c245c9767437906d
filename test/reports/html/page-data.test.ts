import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { overviewOf } from "../../../insights/overview.js";
import { loadConfig } from "../../../project/config/load.js";
import { scanProject } from "../../../findings/scan-result.js";
import { LIMITS, type Limits } from "../../../reports/html/limits.js";
import { pageData } from "../../../reports/html/page-data.js";
import { branchy } from "../../cli/run-cli.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";

const FILES = { "a.js": branchy("mild", 11), "b.js": branchy("calm", 2), "c.js": branchy("wild", 40) };

async function dataOf(files: Record<string, string>, limits: Partial<Limits> = {}, afterScan = (_root: string) => {}) {
  const root = folderWith(files);
  const project = { root, config: loadConfig(root).config };
  const overview = await overviewOf(project, await scanProject(project, { cache: false }));
  afterScan(root);
  const data = await pageData(project, overview, {}, { ...LIMITS, ...limits });
  return { ...data, listed: Object.keys(data.listings).map((at) => data.functions.name![Number(at)]) };
}

test.each([{ functions: 2 }, { files: 2 }])("past %j the worst are kept, and the totals count all", async (limits) => {
  const { functions, files, summary } = await dataOf(FILES, limits);
  expect(functions.name).toEqual(["mild", "wild"]);
  expect(functions.file!.map((at) => files.path![at])).toEqual(["a.js", "c.js"]);
  expect(summary).toMatchObject({ files: 3, functions: 3 });
});

test("source without a finding is left out, but for the most complex", async () => {
  expect((await dataOf(FILES, { extraListings: 0 })).listed).toEqual(["mild", "wild"]);
  expect((await dataOf(FILES, { extraListings: 1 })).listed).toEqual(["mild", "calm", "wild"]);
});

test("the matrix of imports gives its rows to the product's folders before those of tests", async () => {
  const filesIn = (top: string, folders: number) =>
    Array.from({ length: folders }, (_, at) => [`${top}/p${at}/a.js`, ""]);
  const { structure } = await dataOf(Object.fromEntries([...filesIn("src", 22), ...filesIn("test", 30), ["a.js", ""]]));
  const names = structure.parts.map(({ name }) => name);
  expect(names.filter((name) => !name.startsWith("src"))).toEqual(["other files", "test"]);
});

test("graphs have limits of their own, and cost no function its source", async () => {
  const drawn = async (limits: Partial<Limits>) =>
    Object.values((await dataOf(FILES, limits)).listings).map(({ flow }) => flow !== undefined);
  const [nodes] = (await dataOf(FILES)).listings[2]!.flow!;
  expect(await drawn({})).toEqual([true, true, true]);
  expect(await drawn({ flowNodes: nodes.length - 1 })).toEqual([true, true, false]);
  expect(await drawn({ flowCharacters: 0 })).toEqual([false, false, false]);
});

test("the room for source goes to the worst that fits", async () => {
  const room = JSON.stringify({ ...(await dataOf(FILES)).listings[2], flow: undefined }).length;
  expect((await dataOf(FILES, { listingCharacters: room })).listed).toEqual(["wild"]);
  expect((await dataOf(FILES, { listingCharacters: room - 1 })).listed).toEqual(["mild", "calm"]);
});

test("a long function is folded to its head and the lines that score, and a long line is cut", async () => {
  const source = `function long(a) {\n${"  step();\n".repeat(1500)}  if (a) say("${"word ".repeat(60)}");\n  end();\n}\n`;
  const { runs, increments, endLine } = (await dataOf({ "a.js": source })).listings[0]!;
  expect(runs.map(({ line, text }) => [line, text.length])).toEqual([
    [1, 20],
    [1501, 3],
  ]);
  expect([increments, endLine]).toEqual([[[1502, "if", 1, 1]], 1504]);
  expect(runs[1]!.text[1]).toMatch(/^.{240}…$/);
});

test("a file that changed or went after the scan gets no source that would belie its scores", async () => {
  const { listed } = await dataOf(FILES, {}, (root) => {
    addFiles(root, { "a.js": branchy("mild", 3) });
    rmSync(join(root, "b.js"));
  });
  expect(listed).toEqual(["wild"]);
});
