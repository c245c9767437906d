import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { languageEntries } from "../../../analyzers/registry.js";
import { CLI, cliEnvironment, runCli } from "../../cli/run-cli.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";
import { configFile, LAUNCHER } from "../../scripts/agent.js";
import { logged } from "../e2e/project.js";

const FIXTURES = fileURLToPath(new URL("../../../fixtures/equivalent", import.meta.url));
/** In each fixture, only `grade` is above this: 1, two `if`s, an `and` and an `or`. */
const CONFIG = { thresholds: { cyclomaticComplexity: 4 } };

/** Megabytes of real JavaScript. */
const ESLINT = fileURLToPath(new URL("../node_modules/eslint/lib", import.meta.url));

/** The same code in every language. */
function sources() {
  const files = Object.fromEntries(
    readdirSync(FIXTURES).map((name) => [name, readFileSync(join(FIXTURES, name), "utf8")]),
  );
  const component = `<script>\n${files["shipping.js"]}</script>\n`;
  const notebook = JSON.stringify({ nbformat: 4, cells: [{ cell_type: "code", source: files["shipping.py"] }] });
  return { "shipping.vue": component, "shipping.svelte": component, "shipping.ipynb": notebook, ...files };
}

describe.each([20, 22, 24])("Node %i", (major) => {
  const node = fileURLToPath(new URL(`../node_modules/node-${major}/bin/node`, import.meta.url));
  const files = sources();
  const names = Object.keys(files).sort();

  /** A crash at exit and a warning both count as failures. */
  function run(cwd: string, env: NodeJS.ProcessEnv, args: string[], input = "") {
    const { status, stdout, stderr } = spawnSync(node, args, {
      cwd,
      env,
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    expect({ status, stderr }, input).toEqual({ status: 0, stderr: "" });
    return stdout;
  }

  test("is what runs", () => {
    expect(execFileSync(node, ["--version"], { encoding: "utf8" })).toMatch(new RegExp(`^v${major}\\.`));
  });

  test("the CLI measures every language", () => {
    const root = folderWith({ ...files, ...configFile(CONFIG) });
    const report = JSON.parse(run(root, cliEnvironment(), [CLI, "scan", "--format", "json"]));
    expect(new Set(report.files.map((file) => file.language))).toEqual(new Set(languageEntries().map(({ id }) => id)));
    expect(report.findings).toMatchObject(names.map((path) => ({ path, value: 5 })));
  });

  test("megabytes of real code measure as they do on the Node that runs the tests", () => {
    const root = folderWith(files);
    cpSync(ESLINT, join(root, "eslint"), { recursive: true });
    const scan = JSON.parse(run(root, cliEnvironment(), [CLI, "scan", "--format", "json"]));
    expect(scan.files.length).toBeGreaterThan(300);
    expect(scan.skipped).toEqual([]);
    expect(scan).toEqual(JSON.parse(runCli(root, ["scan", "--format", "json"]).stdout));
  });

  test("V8 does not optimize the Swift grammar, which takes it seconds", () => {
    const root = folderWith({ "shipping.swift": files["shipping.swift"] });
    const trace = run(root, cliEnvironment(), ["--trace-wasm-compilation-times", CLI, "scan"]);
    expect(new Set(trace.match(/(?<= using )\w+/g))).toEqual(new Set(["Liftoff"]));
  });

  test("the CLI measures Swift in bulk on worker threads, and V8 optimizes no grammar", () => {
    const text = files["shipping.swift"]!.repeat(10);
    const count = Math.ceil(2_500_000 / text.length);
    const copies = Array.from({ length: count }, (_, at) => [`${at}.swift`, `// ${at}\n${text}`]);
    const root = folderWith({ ...Object.fromEntries(copies), ...configFile(CONFIG) });
    const scan = [CLI, "scan", "--format", "json", "--output", "scan.json"];
    const trace = run(root, cliEnvironment(), ["--trace-wasm-compilation-times", ...scan]);
    const compiled = [...trace.matchAll(/function (\w+)#\d+ using (\w+).*?bodysize (\d+)/g)];
    // The function with the largest body is the grammar's lexer.
    const [, grammar, , size] = compiled.reduce((a, b) => (Number(b[3]) > Number(a[3]) ? b : a));
    expect(Number(size)).toBeGreaterThan(100_000);
    const isCostly = ([, module, compiler]: string[]) => compiler !== "Liftoff" && module === grammar;
    expect(compiled.filter(isCostly).map(([line]) => line)).toEqual([]);
    const { findings } = JSON.parse(readFileSync(join(root, "scan.json"), "utf8"));
    expect(findings.filter(({ value }) => value === 5)).toHaveLength(count * 10);
  });

  // With either at work in the background, Node may hang at its exit.
  test("neither Maglev nor concurrent Sparkplug compiles what follows a grammar's loading", () => {
    const root = folderWith({ "a.js": files["shipping.js"]!.repeat(2000) });
    const env = cliEnvironment({ CLAUDE_PROJECT_DIR: root });
    const traces = major > 22 ? ["--trace-opt", "--trace-baseline-batch-compilation"] : ["--trace-opt"];
    const edit = JSON.stringify({ session_id: "s", tool_input: { file_path: "a.js" } });
    for (const program of [
      [LAUNCHER, "check-complexity"],
      [CLI, "scan", "--no-cache"],
    ]) {
      const trace = run(root, env, [...traces, ...program], edit);
      expect(trace).toMatch(/JSFunction classify .*TURBOFAN/);
      expect(trace).not.toMatch(/JSFunction classify .*MAGLEV|Baseline batch.*classify/);
    }
  });

  test("the hooks advise on every language, and log it", () => {
    const root = folderWith(configFile({ ...CONFIG, feedback: "advise" }));
    const env = cliEnvironment({ CLAUDE_PROJECT_DIR: root });
    const hook = (script: string, input: object = {}) =>
      run(root, env, [LAUNCHER, script], JSON.stringify({ session_id: "s", cwd: root, ...input }));
    expect(hook("init-config") + hook("begin-turn")).toBe("");
    for (const name of names) {
      addFiles(root, { [name]: files[name] });
      const edit = { tool_input: { file_path: join(root, name) }, tool_response: { originalFile: null } };
      expect(hook("check-complexity", edit)).toContain(name);
    }
    expect(hook("finalize-session", { hook_event_name: "Stop" })).toBe("");
    expect(logged(root)).toEqual(names.map(() => expect.stringMatching(/grade 5 new$/i)));
  });
});
