import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { measureCoverage } from "../../../insights/coverage/coverage.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { folderWith } from "../../project/files/temporary-folder.js";

/** The per-file figures are those that the tools printed: see the fixtures' README. */
async function covered(project: string, ...reports: string[]) {
  const folder = folderWith();
  cpSync(fileURLToPath(new URL("../../../fixtures/coverage", import.meta.url)), folder, { recursive: true });
  const paths = reports.map((name) => join(folder, "reports", name));
  const result = await measureCoverage({ root: join(folder, project), config: defaultConfig() }, paths, {
    cache: false,
  });
  const functions = result.files[0]!.functions.map((unit) => [
    unit.name,
    unit.covered,
    unit.total,
    unit.uncoveredLines,
    unit.crap,
  ]);
  return { ...result, functions };
}

test.each(["vitest.lcov", "vitest.xml", "vitest.json"])("%s", async (report) => {
  const { files, functions, notInReport } = await covered("javascript", report);
  expect(files).toMatchObject([
    { path: "src/cart.js", coverage: 0.5789, uncoveredLines: [5, 10, 18, 19, 21, 29, 30, 32] },
    { path: "src/tax.js", coverage: 0, uncoveredLines: [2] },
  ]);
  expect(functions).toEqual([
    ["total", 6, 8, [5, 10], 4.25],
    ["labeller", 2, 2, [], 1],
    ["<anonymous>", 0, 3, [18, 19, 21], 6],
    ["double", 1, 1, [], 1],
    ["half", 0, 1, [26], 2],
    ["refund", 0, 3, [29, 30, 32], 12],
  ]);
  expect(notInReport).toEqual(["cart.test.js"]);
});

test("coverage.py: a def line that ran on import covers nothing", async () => {
  const { files, functions } = await covered("python", "coverage-py.xml");
  expect(files).toMatchObject([
    { path: "shop/orders.py", covered: 12, total: 19, uncoveredLines: [7, 16, 17, 18, 23, 24, 25] },
  ]);
  expect(functions).toEqual([
    ["shipping", 5, 6, [7], 3.04],
    ["discount", 0, 3, [16, 17, 18], 6],
    ["sorter", 2, 2, [], 1],
    ["key", 0, 3, [23, 24, 25], 6],
    ["debug", 0, 0, [], null],
  ]);
});

test("SimpleCov: its suites are merged", async () => {
  const { files, functions } = await covered("ruby", "simplecov.json");
  expect(files).toMatchObject([{ path: "lib/invoice.rb", covered: 7, total: 10 }]);
  expect(functions).toEqual([
    ["status", 4, 5, [6], 3.07],
    ["remind", 0, 2, [13, 14], 6],
  ]);
});

test("Go: statements count, and comments and braces are no uncovered lines", async () => {
  const { files, functions } = await covered("go", "go.txt");
  expect(files).toMatchObject([{ path: "stock/stock.go", unit: "statements", coverage: 0.5714 }]);
  expect(functions).toEqual([
    ["Take", 4, 6, [9, 13], 3.33],
    ["Counter", 2, 2, [], 1],
    ["<anonymous>", 0, 3, [23, 24, 26], 6],
    ["Empty", 1, 1, [], 1],
    ["Checker", 1, 1, [], 1],
    ["<anonymous>", 0, 1, [33], 2],
  ]);
});

test("all reports together, in a project that holds all four, count nothing twice", async () => {
  const all = ["vitest.lcov", "vitest.xml", "vitest.json", "coverage-py.xml", "simplecov.json", "go.txt"];
  const { summary, reports } = await covered("", ...all);
  expect(summary).toMatchObject({ covered: 11 + 12 + 7 + 8, total: 20 + 19 + 10 + 14 });
  expect(reports.map(({ format }) => format)).toEqual([
    "lcov",
    "cobertura",
    "istanbul",
    "cobertura",
    "simplecov",
    "go",
  ]);
});

test("JaCoCo: a file is found by its package", async () => {
  const { files, functions } = await covered("java", "jacoco.xml");
  expect(files).toMatchObject([{ path: "src/main/java/shop/Fee.java", covered: 4, total: 8 }]);
  expect(functions).toEqual([
    ["rate", 2, 3, [6], 2.15],
    ["refund", 0, 2, [14, 15], 6],
    ["main", 2, 2, [], 1],
  ]);
});

test("Clover from PHPUnit: a method's line is no statement", async () => {
  const { files, functions } = await covered("php", "phpunit.xml");
  expect(files).toMatchObject([{ path: "src/fee.php", covered: 2, total: 5 }]);
  expect(functions).toEqual([
    ["rate", 2, 3, [8], 2.15],
    ["refund", 0, 2, [15, 16], 2],
  ]);
});

test.each([
  ["javascript", "istanbul-clover.xml", "vitest.lcov", { covered: 11, total: 20 }],
  ["python", "coverage-py.json", "coverage-py.xml", { covered: 12, total: 19 }],
  ["c", "llvm-cov.json", "llvm-cov.lcov", { covered: 9, total: 18 }],
])("in %s, %s gives the lines of %s", async (project, report, other, summary) => {
  const [ours, theirs] = [await covered(project, report), await covered(project, other)];
  expect(ours.summary).toMatchObject(summary);
  expect(ours.files).toMatchObject(
    theirs.files.map(({ path, total, uncoveredLines }) => ({ path, total, uncoveredLines })),
  );
});
