import { rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { branchy, unlikeBranchy } from "../cli/run-cli.js";
import { addFiles, commitAll } from "../project/files/temporary-folder.js";
import { Agent, configFile } from "../scripts/agent.js";
import { connect, serverWith } from "./connect.js";

const RULE = "cyclomaticComplexity";
const NESTED = `def pick(rows):
    for row in rows:
        if row.a and row.b:
            return row
`;

test("summary counts, and ranks by the metric that is asked for", async () => {
  const { ask } = await serverWith({ "a.js": branchy("a", 12), "lib/b.js": branchy("b", 2), "lib/c.py": NESTED });
  const whole = await ask("summary");
  expect(whole).toMatchObject({ files: 3, functions: 3, lines: 22, findings: { [RULE]: 1 }, gaps: [] });
  expect(whole.spread).toEqual({ median: 4, p90: 11, p99: 11, max: 11 });
  expect(whole.worst.map(({ at }: any) => at)).toEqual(["a.js:1", "lib/c.py:1", "lib/b.js:1"]);
  const { worst } = await ask("summary", { path: "lib", metric: "nesting" });
  expect(worst).toMatchObject([{ function: "pick", cyclomatic: 4, cognitive: 4, nesting: 2 }, { function: "b" }]);
});

describe("findings", () => {
  test("are worst first, and filtered by path, rule and severity", async () => {
    const { ask } = await serverWith({ "a.js": branchy("a", 11), "lib/b.js": branchy("b", 60) });
    const values = async (input = {}) => (await ask("findings", input)).findings.map(({ value }: any) => value);
    expect(await values()).toEqual([60, 59, 11, 62]);
    expect(await values({ path: "lib/" })).toEqual([60, 59, 62]);
    expect(await values({ rule: RULE })).toEqual([60, 11]);
    expect((await ask("findings", { severity: "info" })).findings).toEqual([
      { at: "lib/b.js:1", function: "b", rule: "functionLength", value: 62, threshold: 50, severity: "info" },
    ]);
  });

  test("pages hold every finding once", async () => {
    const names = Array.from({ length: 60 }, (_, at) => `f${at}`);
    const { ask } = await serverWith(Object.fromEntries(names.map((name) => [`${name}.js`, branchy(name, 11)])));
    const seen: string[] = [];
    for (let offset = 0; offset !== undefined;) {
      const page = await ask("findings", { offset });
      seen.push(...page.findings.map((finding: any) => finding.function));
      expect(seen.length + (page.leftOut?.findings ?? 0)).toBe(60);
      offset = page.nextOffset;
    }
    expect(seen.toSorted()).toEqual(names.toSorted());
    expect(await ask("findings", { offset: 5, limit: 2 })).toMatchObject({ nextOffset: 7, leftOut: { findings: 53 } });
    expect((await ask("findings", { maxCharacters: 50_000 })).findings).toHaveLength(60);
    expect(await ask("findings", { offset: 99 })).toMatchObject({ total: 60, findings: [] });
  });
});

test.each([
  ["summary", {}],
  ["findings", {}],
  ["changes", { since: "HEAD" }],
  ["hotspots", {}],
  ["coverage_risk", {}],
  ["clones", {}],
])("%s does not pass off what it did not measure as clean", async (tool, input) => {
  const lcov = "SF:broken.js\nDA:1,1\nend_of_record\n";
  const { root, ask } = await serverWith({ "vendor/a.js": branchy("a", 12), "broken.js": "", "lcov.info": lcov });
  addFiles(root, { "broken.js": "function a( {{{ ) if ]] \n" });
  const gaps = async (path: string) => JSON.stringify((await ask(tool, { ...input, path })).gaps);
  expect(await gaps("vendor/a.js")).toMatch(/"vendor\/a.js","why":"not measured: /);
  expect(await gaps(".")).toMatch(/"broken.js","why":"partly parsed/);
});

describe("explain", () => {
  test("finds a function by name, line or file, and gives its costliest lines first", async () => {
    const { ask, refusal } = await serverWith({ "a.py": `def one():\n    pass\n${NESTED}`, "none.py": "" });
    for (const target of ["a.py:pick", "a.py:5", "a.py"]) {
      expect(await ask("explain", { target })).toMatchObject({
        at: "a.py:3",
        points: [
          { line: 5, cyclomatic: 2, cognitive: 3 },
          { line: 4, for: "for", cyclomatic: 1, cognitive: 1 },
        ],
      });
    }
    expect(await refusal("explain", { target: "a.py:pik" })).toContain("did you mean 'pick'?");
    expect(await refusal("explain", { target: "none.py" })).toContain("no function");
  });

  test("keeps suggestions and counts the lines that do not fit", async () => {
    const { ask } = await serverWith({ "a.js": branchy("a", 200) });
    const { points, leftOut, suggestions, over } = await ask("explain", { target: "a.js" });
    expect(points.length + leftOut.points).toBe(199);
    expect(suggestions[0].saves.cyclomatic).toBeGreaterThan(0);
    expect(over).toEqual({ [RULE]: 10, cognitiveComplexity: 15, functionLength: 50 });
  });

  test("takes the place of a finding in a notebook", async () => {
    const cells = ["x = 1\n", NESTED].map((source) => ({ cell_type: "code", source }));
    const notebook = JSON.stringify({ nbformat: 4, metadata: { language_info: { name: "python" } }, cells });
    const { ask } = await serverWith({ "a.ipynb": notebook, ...configFile({ thresholds: { nesting: 1 } }) });
    const [{ at }] = (await ask("findings")).findings;
    expect(await ask("explain", { target: at })).toMatchObject({ at: "a.ipynb:cell 2:1", function: "pick" });
  });
});

test("answers follow the code and the config, also after an edit that keeps the size and the time", async () => {
  const { root, ask, refusal } = await serverWith({ "a.js": "" });
  const explainedWith = async (operator: string) => {
    addFiles(root, { "a.js": `function a(x) { return x ${operator} 1; }` });
    utimesSync(join(root, "a.js"), 1000, 1000);
    // Only a file that has been still for a moment is remembered.
    await sleep(50);
    return ask("explain", { target: "a.js" });
  };
  expect((await explainedWith("==")).cyclomatic).toBe(1);
  expect((await explainedWith("&&")).cyclomatic).toBe(2);
  expect((await ask("findings")).total).toBe(0);
  addFiles(root, configFile({ thresholds: { [RULE]: 1, nesting: "deep" } }));
  expect((await ask("explain", { target: "a.js" })).over).toEqual({ [RULE]: 1 });
  expect(await ask("findings")).toMatchObject({ total: 1, configProblems: [expect.stringContaining("nesting")] });
  rmSync(join(root, "a.js"));
  expect((await ask("findings")).total).toBe(0);
  expect(await refusal("explain", { target: "a.js" })).toContain("no such path");
});

describe("score_snippet", () => {
  test("judges by the thresholds of the file that the code is meant for", async () => {
    const { ask } = await serverWith(configFile({ overrides: [{ files: ["test"], thresholds: { [RULE]: 20 } }] }));
    const code = branchy("small", 2) + branchy("big", 12);
    expect(await ask("score_snippet", { code, path: "src/new.js" })).toMatchObject({
      findings: 1,
      functions: [{ function: "big", line: 5, cyclomatic: 12, over: { [RULE]: 10 } }, { function: "small" }],
    });
    expect((await ask("score_snippet", { code, path: "test/new.js" })).findings).toBe(0);
  });

  test("takes a method as it is cut from its file", async () => {
    const { ask } = await serverWith({ "README.md": "" });
    const body = "{\n    if (a) { return 1; }\n    return 0;\n  }";
    for (const [language, code] of Object.entries({
      js: `  f(a) ${body}`,
      javascript: `  f(a) ${body.replace("{\n", "\n{")}`,
      TypeScript: `  private f(a: number): number ${body}`,
      java: `  public int f(boolean a) ${body}`,
      csharp: `  public int f(bool a) ${body}`,
      php: `  public function f($a) ${body}`,
      cpp: `  int f(bool a) ${body}`,
      python: "    def f(a):\n        if a:\n            return 1\n        return 0\n",
    })) {
      expect(await ask("score_snippet", { language, code }), language).toMatchObject({
        status: "ok",
        functions: [{ function: "f", line: 1, cyclomatic: 2, cognitive: 1, length: 4 }],
      });
    }
  });

  test("says when it could not score", async () => {
    const { ask, refusal } = await serverWith({ "README.md": "" });
    expect((await ask("score_snippet", { language: "go", code: "func a( {{ ]" })).note).toContain("did not parse");
    expect((await ask("score_snippet", { language: "js", code: "let a = 1;" })).note).toContain("No function");
    expect(await refusal("score_snippet", { code: "a" })).toContain("give path or language");
    expect(await refusal("score_snippet", { code: "a", language: "pyton" })).toContain("did you mean 'python'?");
    expect(await refusal("score_snippet", { code: "a", path: "a.txt" })).toContain("no supported language");
  });

  test("does not take a statement for a method", async () => {
    const { ask } = await serverWith({ "README.md": "" });
    const { functions } = await ask("score_snippet", { language: "js", code: "if (a) { b(); }" });
    expect(functions).toMatchObject([{ function: "<module>", cognitive: 1 }]);
  });
});

describe("changes", () => {
  test("since a ref tells new, worse, better, resolved and suppressed apart", async () => {
    const before = { worse: 11, better: 14, fixed: 12, same: 13, hidden: 15 };
    const files = (scores: object) => Object.entries(scores).map(([name, n]) => [`${name}.js`, branchy(name, n)]);
    const { root, ask } = await serverWith(Object.fromEntries(files(before)));
    addFiles(root, {
      ...Object.fromEntries(files({ worse: 13, better: 12, fixed: 3 })),
      "same.js": `\n${branchy("same", 13)}`,
      "hidden.js": `// complexity-monitor: ignore\n${branchy("hidden", 15)}`,
      "fresh.js": unlikeBranchy("fresh", 11),
    });
    expect(await ask("changes", { since: "HEAD" })).toMatchObject({
      counts: { new: 1, worse: 1, better: 1, resolved: 1, unchanged: 1 },
      // The significant one comes first.
      regressions: [{ function: "fresh" }, { function: "worse", before: 11, value: 13 }],
      better: [{ function: "better", before: 14, value: 12 }],
      resolved: [{ function: "fixed", value: 12 }],
      newlySuppressed: [{ function: "hidden" }],
    });
    expect((await ask("changes", { since: "HEAD", path: "fresh.js" })).regressions).toHaveLength(1);
  });

  test("in the latest session leaves out what was there before it, committed or not", async () => {
    const agent = Agent.in({ "a.js": branchy("a", 11), "old.js": "" });
    agent.edit("old.js", unlikeBranchy("old", 14));
    const { ask } = await connect(agent.root, { env: agent.env });
    agent.another("second").edit("a.js", branchy("a", 13));
    expect(await ask("changes")).toMatchObject({
      comparedWith: expect.stringContaining("most recently active session"),
      regressions: [{ at: "a.js:1", before: 11, value: 13 }],
    });
    expect((await ask("changes", { path: "old.js" })).regressions).toEqual([]);
  });

  test("without a session names the other way", async () => {
    const { refusal } = await serverWith({ "a.js": "" });
    expect(await refusal("changes")).toContain('give since: "HEAD"');
  });
});

test("hotspots multiplies commits by complexity, and pairs files", async () => {
  const { root, ask, refusal } = await serverWith({ "calm.js": branchy("calm", 9) });
  for (const score of [2, 3, 4]) {
    addFiles(root, { "a.js": branchy("a", score), "b.js": unlikeBranchy("b", score - 1) });
    commitAll(root);
  }
  const { files, changeTogether } = await ask("hotspots", { after: "1 year ago" });
  expect(files[0]).toEqual({ path: "a.js", score: 12, commits: 3, complexity: 4, worstFunction: "a" });
  expect(changeTogether).toEqual([{ paths: ["a.js", "b.js"], sharedCommits: 3 }]);
  expect(await refusal("hotspots", { after: "--all" })).toContain("cannot read");
});

test("coverage_risk finds the report, gives CRAP scores and names what it does not know", async () => {
  const { root, ask, refusal } = await serverWith({ "a.js": branchy("a", 4), "b.js": branchy("b", 9) });
  expect(await refusal("coverage_risk")).toContain("run the tests with coverage on");
  addFiles(root, { "coverage/lcov.info": "SF:a.js\nDA:2,1\nDA:3,1\nDA:4,0\nDA:5,0\nend_of_record\n" });
  expect(await ask("coverage_risk")).toEqual({
    coverage: 0.5,
    // 4² × 0.5³ + 4
    functions: [{ at: "a.js:1", function: "a", crap: 6, cyclomatic: 4, coverage: 0.5 }],
    reports: ["coverage/lcov.info"],
    gaps: [{ path: "b.js", why: "in no report: coverage unknown" }],
  });
  utimesSync(join(root, "coverage/lcov.info"), 1000, 1000);
  expect((await ask("coverage_risk", { reports: ["coverage/lcov.info"] })).gaps[0].why).toContain("changed since");
  expect((await ask("coverage_risk", { since: "HEAD" })).functions).toEqual([]);
});

test("clones lists copies, and with a ref the new one first", async () => {
  const code = (name: string) => `function ${name}(rows, limit) {
  let total = 0;
  for (const row of rows) {
    if (row.price > limit && row.count > 0) total += row.price * row.count;
    else if (row.refund) total -= Math.round(row.refund.amount / limit);
  }
  return total > limit ? total - limit : total;
}\n`;
  const { root, ask } = await serverWith({ "a.js": code("a"), "b.js": code("b") });
  expect((await ask("clones")).clones).toMatchObject([{ copies: 2, lines: 8, places: ["a.js:1-8", "b.js:1-8"] }]);
  expect((await ask("clones", { since: "HEAD" })).total).toBe(0);
  expect((await ask("clones", { minLines: 9 })).total).toBe(0);
  addFiles(root, { "c.js": code("c") });
  expect((await ask("clones", { since: "HEAD" })).clones[0].places[0]).toBe("c.js:1-8");
});

test("a custom metric is a rule in findings, summary and score_snippet", async () => {
  const customMetrics = { prints: { pattern: "print\\(", threshold: 0 } };
  const code = "def a():\n  print(1)\n";
  const { ask } = await serverWith({ "a.py": code, "b.js": branchy("b", 11), ...configFile({ customMetrics }) });
  expect((await ask("findings", { rule: "prints" })).findings).toMatchObject([{ at: "a.py:1", value: 1 }]);
  expect((await ask("summary")).findings).toEqual({ [RULE]: 1, prints: 1 });
  expect((await ask("score_snippet", { code, language: "python" })).functions[0].over).toEqual({ prints: 0 });
});
