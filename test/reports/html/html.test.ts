import { cpSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { toRows } from "../../../reports/html/columns.js";
import { branchy, CLI, runCli } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith, isWindows, runGit } from "../../project/files/temporary-folder.js";
import { MARKUP, markupProject, SETTLE, shop } from "./sample.js";

function report(root: string, ...args: string[]) {
  const { stdout: html, status, stderr } = runCli(root, ["scan", "--format", "html", ...args]);
  expect(status, stderr).toBe(0);
  const data = JSON.parse(/id="report-data">(.*?)<\/script>/s.exec(html)![1]!);
  const functions = toRows<any>(data.functions).map((row, at) => ({ ...row, listing: data.listings[at] }));
  return { html, data, functions, named: (name: string) => functions.find((row) => row.name === name) };
}

describe("the data", () => {
  test("has each function's source, with its points by line", () => {
    const { named } = report(shop(), "--threshold", "nesting=3");
    expect(named("settle")).toMatchObject({ cyclomatic: 6, breaches: [{ metric: "nesting", threshold: 3 }] });
    expect(named("settle").listing).toMatchObject({
      runs: [{ line: 2, text: SETTLE.split("\n").slice(1, -1) }],
      increments: [
        [3, "for", 1, 1],
        [4, "if", 1, 2],
        [4, "&&", 1, 1],
        [5, "while", 1, 3],
        [6, "if", 1, 4],
      ],
    });
  });

  test("has history, clones and coverage", () => {
    const { data, named } = report(shop(), "--coverage", "lcov.info");
    expect(data.trend.points.map(({ worst, findings }: any) => [worst, findings])).toEqual([
      [6, 0],
      [8, 0],
      [12, 1],
    ]);
    expect(toRows<any>(data.files).at(-1)).toMatchObject({ path: "src/route.js", history: { commits: 3, score: 36 } });
    expect(data.clones.groups).toMatchObject([{ instances: [{ place: "lib/a.js:1–11" }, { place: "lib/b.js:1–11" }] }]);
    // 6² × 0.5³ + 6
    expect(named("settle")).toMatchObject({ coverage: 0.5, crap: 10.5, listing: { uncoveredLines: [5, 6] } });
    expect(named("route")).toMatchObject({ coverage: null, crap: null });
  });

  test("begins the trend where the project's files do", () => {
    const root = commitAll(folderWith({ "README.md": "" }));
    addFiles(root, { "a.js": SETTLE });
    expect(report(commitAll(root)).data.trend.points).toMatchObject([{ cyclomatic: 6 }]);
  });

  test("keeps to the paths that were asked for", () => {
    const { data } = report(shop(), "lib");
    expect(data).toMatchObject({ scope: ["lib"], files: { path: ["lib/a.js", "lib/b.js"] }, history: { commits: 1 } });
  });

  test("lists points that add up to the scores, in every language", () => {
    const root = folderWith();
    for (const name of ["cases", "equivalent"]) cpSync(join("fixtures", name), join(root, name), { recursive: true });
    const flagged = report(root, "--threshold", "cyclomaticComplexity=1").functions.filter((row) => row.cyclomatic > 1);
    expect(flagged.length).toBeGreaterThan(30);
    for (const { name, cyclomatic, cognitive, listing } of flagged) {
      const sum = (column: number) => listing.increments.reduce((total: number, each: any) => total + each[column], 0);
      expect([sum(2) + 1, sum(3)], name).toEqual([cyclomatic, cognitive]);
    }
  });

  test("shows a notebook's cell, and tells namesakes on one line apart", () => {
    const cells = ["x = 1\n", "def f(a):\n    return a or 1\n"].map((source) => ({ cell_type: "code", source }));
    const notebook = JSON.stringify({ nbformat: 4, metadata: { kernelspec: { language: "python" } }, cells });
    const { named, functions } = report(
      folderWith({ "a.ipynb": notebook, "b.js": "run((a) => a || 1, (a) => a && 2);\n" }),
    );
    expect(named("f")).toMatchObject({
      cell: 2,
      listing: { runs: [{ line: 1, text: ["def f(a):", "    return a or 1"] }] },
    });
    expect(functions.slice(1).map(({ listing }) => listing.increments[0][1])).toEqual(["||", "&&"]);
  });

  test("leaves out a finding that an inline exception covers", () => {
    const { named, data } = report(folderWith({ "a.js": `// complexity-monitor: ignore\n${branchy("f", 12)}` }));
    expect([named("f").breaches, data.summary.suppressed]).toEqual([[], 1]);
  });

  test("says why there is no history", () => {
    const root = folderWith({ "a.js": SETTLE });
    const { data, html } = report(root);
    expect([data.trend.unavailable, data.history.unavailable]).toEqual(
      Array(2).fill(expect.stringContaining("not in a git")),
    );
    expect(html).not.toContain(JSON.stringify(root).slice(1, -1));
    runGit(root, "init");
    expect(report(root).data.trend.unavailable).toContain("no commits yet");
  });
});

describe("the file", () => {
  test("is the same from another place, and names no folder of a machine", () => {
    const root = shop();
    const moved = join(folderWith(), basename(root));
    cpSync(root, moved, { recursive: true, preserveTimestamps: true });
    const { html } = report(root, "--coverage", "lcov.info");
    expect(report(moved, "--coverage", "lcov.info", "--no-cache").html).toBe(html);
    expect(html).not.toContain("/ci/agent");
  });

  test("is the same again from the cache alone, and follows a change of thresholds", () => {
    const root = folderWith({ "a.js": Array.from({ length: 60 }, (_, at) => branchy(`f${at}`, 3)).join("") });
    const preload = join(folderWith({ "no-grammar.cjs": "delete globalThis.WebAssembly.Module;" }), "no-grammar.cjs");
    const env = { CLAUDE_PLUGIN_DATA: folderWith() };
    const html = (more: object, ...args: string[]) =>
      runCli(root, ["scan", "--format", "html", ...args], { env: { ...env, ...more } }).stdout;
    const cold = html({});
    expect(cold).toContain("function f0(");
    expect(html({ NODE_OPTIONS: `--require ${JSON.stringify(preload)}` })).toBe(cold);
    expect(cold).not.toContain("function f59(");
    expect(html({}, "--threshold", "cyclomaticComplexity=2")).toContain("function f59(");
  });

  test.skipIf(isWindows)("holds users' text as data alone", () => {
    const { html, functions } = report(markupProject());
    expect(html.match(/<\/?script|<!--|<[bi][ >]/g)).toEqual(["<script", "</script", "<script", "</script"]);
    expect(html).not.toMatch(/[\u2028\u202e]/);
    expect(functions[0].listing.runs[0].text.slice(1, 3)).toEqual([
      `  // ${MARKUP}`,
      '  const text = "a\\u2028b\\u202ec";',
    ]);
  });

  test("carries the licence of the library in it, as the bundle's notices do", () => {
    expect(report(folderWith()).html).toMatch(/d3-hierarchy\s+Copyright .* Mike Bostock/);
    expect(readFileSync(join(dirname(CLI), "THIRD-PARTY-NOTICES.txt"), "utf8")).toContain("d3-hierarchy");
  });
});

test.each([
  [["--coverage", "lcov.info"], "--coverage is for the html format"],
  [["--format", "html", "--coverage", "lcov.inf"], "no such report 'lcov.inf'"],
  [["--format", "html", "--coverage", "src/orders.js"], "src/orders.js"],
  [["--format", "html", "--stdin-filename", "a.js"], "cannot show stdin"],
])("scan %j is refused", (args, cause) => {
  expect(runCli(shop(), ["scan", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});
