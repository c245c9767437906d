import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CONFIG_PATH } from "../../project/config/schema.js";
import { folderWith } from "../project/files/temporary-folder.js";
import { projectWith, runCli } from "./run-cli.js";

const PRINTS = { pattern: "\\bprint\\(", threshold: 1 };
const TODOS = { pattern: "TODO", in: "comments", per: "file", threshold: 0, severity: "info" };
const printing = (name: string, times: number) => `def ${name}():\n${"  print(1)\n".repeat(times)}  return 'print('\n`;
const brief = ({ findings }: any) => findings.map((one: any) => [one.rule, one.function, one.value]);

function project(
  config: object,
  files: Record<string, string> = { "a.py": `# TODO\n${printing("loud", 3)}${printing("calm", 1)}` },
) {
  const made = projectWith({ [CONFIG_PATH]: JSON.stringify(config), ...files });
  return { ...made, write: (path: string, text: string) => writeFileSync(join(made.root, path), text) };
}

test("a metric is a rule in check, and a column in scan", () => {
  const { run, json } = project({ customMetrics: { prints: PRINTS, todos: TODOS } });
  expect(run("check")).toMatchObject({
    status: 1,
    stdout:
      "a.py:1: info: File has 1 todos (threshold: 0) [todos]\na.py:2: warning: Function 'loud' has 3 prints (threshold: 1) [prints]\n",
  });
  expect(run("scan", "--sort", "prints").stdout).toMatch(
    /Params {2}Prints {2}Function.*\n.* 3 {2}loud.*\n.* 1 {2}calm/,
  );
  expect(json("scan", "--files", "--metrics", "prints,todos").ranking).toMatchObject([{ prints: 4, todos: 1 }]);
  expect(json("scan", "--summary", "--sort", "prints").distribution.overall).toMatchObject({ total: 4, max: 3 });
  const [sarif] = JSON.parse(run("check", "--format", "sarif").stdout).runs;
  expect(sarif.results.map((result: any) => sarif.tool.driver.rules[result.ruleIndex].id)).toEqual(["todos", "prints"]);
  expect(run("check", "--format", "markdown").stdout).toContain("| prints | 3 | 1 |");
});

test("thresholds, severities, overrides and flags set it like any rule", () => {
  const files = { "a.py": printing("a", 3), "cli/b.py": printing("b", 3) };
  const overrides = [{ files: ["cli/**"], thresholds: { prints: null } }];
  const { json, run } = project(
    { customMetrics: { prints: PRINTS }, severityLevels: { prints: "info" }, overrides },
    files,
  );
  expect(json("check").findings).toMatchObject([{ path: "a.py", severity: "info" }]);
  expect(json("check", "--threshold", "prints=2").findings).toHaveLength(2);
  expect(run("check", "--threshold", "print=2")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean 'prints'?"),
  });
});

test("a package has its own metrics", () => {
  const files = {
    "a.py": printing("a", 3),
    "lib/b.py": printing("b", 2),
    [`lib/${CONFIG_PATH}`]: JSON.stringify({ customMetrics: { prints: PRINTS } }),
  };
  expect(brief(project({}, files).json("check"))).toEqual([["prints", "b", 2]]);
});

test("inline exceptions know it, and `unused` too", () => {
  const text = [
    ["ignore no-prints", 3],
    ["allow no-prints=3", 3],
    ["allow no-prints=2", 3],
    ["ignore unused", 0],
    ["ignore no-print", 0],
  ]
    .map(([directive, times], at) => `# complexity-monitor: ${directive}\n${printing(`f${at}`, times as number)}`)
    .join("");
  const { stdout, stderr } = project({ customMetrics: { "no-prints": PRINTS } }, { "a.py": text }).run("check");
  expect(stdout).toBe("a.py:14: warning: Function 'f2' has 3 no-prints (threshold: 2) [no-prints]\n");
  expect(stderr.match(/'.*' in an inline exception.*/g)).toEqual([
    "'no-print' in an inline exception is not a rule; did you mean no-prints?",
  ]);
});

test("the baseline and --since tell worse from better", () => {
  const { run, json, write, root } = project({ customMetrics: { prints: PRINTS, todos: TODOS } });
  expect(run("baseline").status).toBe(0);
  const { entries } = JSON.parse(readFileSync(join(root, ".complexity-baseline.json"), "utf8"));
  expect(entries.map(({ values }: any) => values)).toEqual([{ todos: 1 }, { prints: 3 }]);
  expect(run("check", "--fail-on", "info").status).toBe(0);
  write("a.py", printing("loud", 4) + printing("calm", 1));
  for (const result of [json("check"), json("check", "--since", "HEAD")]) {
    expect(result.findings).toMatchObject([
      { rule: "prints", change: "worse", before: 3, value: 4, significant: true },
    ]);
    expect(result.resolved).toMatchObject([{ rule: "todos", function: null }]);
  }
});

test("a changed pattern is counted anew, though the cache and the last scan know the files", () => {
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`f${at}.py`, printing(`f${at}`, 2)]));
  const { root, write } = project({}, files);
  const env = { CLAUDE_PLUGIN_DATA: folderWith() };
  const findingsWith = (customMetrics: object) => {
    write(CONFIG_PATH, JSON.stringify({ customMetrics }));
    return JSON.parse(runCli(root, ["check", "--format", "json"], { env }).stdout).findings.length;
  };
  expect([{}, { prints: PRINTS }, { prints: { ...PRINTS, pattern: "echo" } }].map(findingsWith)).toEqual([0, 60, 0]);
});

test("a runaway pattern is named, resolves nothing, and leaves the baseline alone", () => {
  const { run, json, write, root } = project(
    { customMetrics: { slow: { pattern: "(z+)+y", threshold: 0 } } },
    { "a.py": "def f():\n  zy()\n" },
  );
  run("baseline");
  const baseline = () => readFileSync(join(root, ".complexity-baseline.json"), "utf8");
  const before = baseline();
  write("a.py", `def f():\n  zy(${"z".repeat(60)})\n`);
  const named = expect.stringContaining("a.py: not counted: the pattern of customMetrics.slow took too long");
  expect(run("check", "--strict")).toMatchObject({ status: 1, stdout: "", stderr: named });
  expect(json("check", "--since", "HEAD")).toMatchObject({ resolved: [], gate: { passed: true, unchecked: 1 } });
  expect(run("baseline")).toMatchObject({ status: 2, stderr: named });
  expect(baseline()).toBe(before);
}, 30_000);

test("a node type that no language has is named", () => {
  const customMetrics = {
    typo: { nodes: ["retrun_statement"] },
    real: { nodes: ["return_statement", "goto_statement"] },
  };
  expect(project({ customMetrics }).run("scan").stderr).toBe(
    "complexity-monitor: customMetrics.typo counts nothing: no language here has a node of the type retrun_statement\n",
  );
});

test("the optional rules are off until they have a threshold", () => {
  const files = { "a.js": "function f(a) {\n  try { g(); } catch {}\n  if (a && b || c) return 1;\n  return 2;\n}\n" };
  expect(project({}, files).run("check")).toMatchObject({ status: 0, stdout: "" });
  const { json, run } = project({ thresholds: { booleanOperators: 1, returns: 1, swallowedErrors: 0 } }, files);
  expect(json("check").findings.map(({ message }: any) => message)).toEqual([
    "Function 'f' has 2 boolean operators in one condition (threshold: 1)",
    "Function 'f' has 2 return statements (threshold: 1)",
    "Function 'f' has 1 swallowed error (threshold: 0)",
  ]);
  expect(run("scan").stdout).toMatch(/Bools {2}Returns {2}Swallowed/);
  expect(json("scan", "--metrics", "callees,returns").ranking).toMatchObject([{ callees: 1, returns: 2 }]);
});

test("a metric replaces the optional rule whose name it has", () => {
  const files = { "a.py": printing("a", 2), "b.js": "function b() { return 1; }" };
  const customMetrics = { returns: { ...PRINTS, threshold: 0, languages: ["python"] } };
  expect(brief(project({ customMetrics }, files).json("check"))).toEqual([["returns", "a", 2]]);
});
