import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { supportedExtensions } from "../../analyzers/registry.js";
import { progress } from "../../cli/progress.js";
import { VERSION } from "../../project/version.js";
import { folderWith, isWindows } from "../project/files/temporary-folder.js";
import { branchy, CLI, cliEnvironment, projectWith, runCli } from "./run-cli.js";

const CONFIG = ".plugin-config/hook-complexity-monitor.json";
const pathsIn = ({ stdout }: { stdout: string }) => JSON.parse(stdout).files.map((file: any) => file.path);

test.each([
  ["scna", "did you mean 'scan'?"],
  ["constructor", "choose from scan, check"],
  ["--root src scan", "put the options after 'scan'"],
  ["--verison", "did you mean --version?"],
  ["scan --fromat json", "did you mean --format?"],
  ["scan --zzzzzz", "see complexity-monitor scan --help"],
  ["scan --format sarf", "did you mean 'sarif'?"],
  ["scan --format", "argument missing"],
  ["scan scr/a.jss", `did you mean '${join("src", "a.js")}'?`],
  ["scan --sort cognitiv", "did you mean 'cognitive'?"],
  ["scan --metrics length,volum", "did you mean 'volume'?"],
  ["scan --min-rank G", "choose from A, B"],
  ["scan --top 0", "a whole number of 1 or more"],
  ["scan --top 3 --format sarif", "has no table"],
  ["scan --summary --sort path", "unknown metric for --summary"],
  ["scan -", "--stdin-filename"],
  ["scan --root src/a.js", "is not a folder"],
  ["scan --config nowhere.json", "no such config file"],
  ["scan --output src", "cannot write 'src'"],
  ["check --threshold nestin=3", "did you mean 'nesting'?"],
  ["check --threshold cyclomatic=3", "did you mean 'cyclomaticComplexity'?"],
  ["check --threshold nesting", "nesting=3"],
  ["check --fail-on warn", "did you mean 'warning'?"],
  ["check --only new", "add --since"],
  ["check --only touched", "add --since"],
  ["check --baseline nowhere.json", "no such baseline"],
  ["check --since HEAD --stdin-filename a.js", "give one of them"],
])("%s is one line and exit 2", (line, mend) => {
  const { status, stdout, stderr } = runCli(folderWith({ "src/a.js": "" }), line.split(" "));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^complexity-monitor: .+\n$/);
  expect(stderr).toContain(mend);
});

test("--version, --help and no argument at all", () => {
  const folder = folderWith();
  expect(runCli(folder, ["--version"])).toEqual({ status: 0, stdout: `${VERSION}\n`, stderr: "" });
  expect(runCli(folder, [])).toEqual(runCli(folder, ["--help"]));
  expect(runCli(folder, ["help", "check"]).stdout).toContain("--since");
});

describe("the project", () => {
  const files = { "src/a.js": branchy("a", 3), "lib/b.js": branchy("b", 3), "notes/c.md": "" };

  test("is found from a subfolder, from its parent and from another project", () => {
    const { root } = projectWith(files);
    expect(pathsIn(runCli(join(root, "src"), ["scan", "-f", "json"]))).toEqual(["lib/b.js", "src/a.js"]);
    expect(pathsIn(runCli(join(root, "src"), ["scan", ".", "-f", "json"]))).toEqual(["src/a.js"]);
    expect(pathsIn(runCli(join(root, ".."), ["scan", join(root, "lib"), "-f", "json"]))).toEqual(["lib/b.js"]);
    expect(pathsIn(projectWith(files).run("scan", join(root, "src/a.js"), "-f", "json"))).toEqual(["src/a.js"]);
  });

  test.skipIf(isWindows)("names a dangling link as one", () => {
    const root = folderWith();
    symlinkSync("gone.js", join(root, "link.js"));
    expect(runCli(root, ["scan", "link.js"]).stderr).toContain("leads nowhere");
  });

  test("cannot be two", () => {
    const { status, stderr } = projectWith(files).run("scan", "src", folderWith(files));
    expect(status).toBe(2);
    expect(stderr).toContain("is outside the project");
  });

  test("is not a home folder, unless that is named", () => {
    const home = folderWith(files);
    const env = { HOME: home, USERPROFILE: home };
    expect(runCli(home, ["scan"], { env }).status).toBe(2);
    expect(runCli(home, ["scan", "src"], { env }).status).toBe(0);
  });

  test("says what holds nothing to measure", () => {
    const { status, stderr } = projectWith(files).run("check", "notes", "notes/c.md", "src");
    expect(status).toBe(0);
    expect(stderr).toContain("nothing to measure in notes:");
    expect(stderr).toContain("notes/c.md: not measured: not a supported language");
  });

  test("with a bad config value goes on; with an unreadable config, only a gate stops", () => {
    const bad = projectWith({ ...files, [CONFIG]: '{ "thresholds": { "nesting": "deep" } }' }).run("check");
    expect(bad).toMatchObject({ status: 0, stderr: expect.stringContaining("thresholds.nesting") });
    const broken = projectWith({ ...files, [CONFIG]: "{ oops" });
    expect(broken.run("scan")).toMatchObject({ status: 0, stderr: expect.stringContaining(CONFIG) });
    expect(broken.run("check")).toMatchObject({ status: 2, stderr: expect.stringContaining(CONFIG) });
  });
});

describe("output", () => {
  test("goes to --output, and has colour only where asked", () => {
    const { root, run } = projectWith({ "a.js": branchy("a", 11) });
    expect(run("check", "--output", "out/report.txt")).toMatchObject({ status: 1, stdout: "" });
    expect(readFileSync(join(root, "out/report.txt"), "utf8")).toBe(run("check").stdout);
    const hasColor = (args: string[], env = {}) => runCli(root, ["scan", ...args], { env }).stdout.includes("\x1b[");
    expect([hasColor([]), hasColor(["--color"]), hasColor([], { FORCE_COLOR: "1" })]).toEqual([false, true, true]);
    expect([hasColor([], { FORCE_COLOR: "1", NO_COLOR: "1" }), hasColor(["--color", "-f", "markdown"])]).toEqual([
      false,
      false,
    ]);
  });

  test.each([
    ["scan", 0],
    ["check", 1],
  ])("of %s survives a closed pipe", async (command, code) => {
    const cwd = folderWith({ "a.js": Array.from({ length: 400 }, (_, at) => branchy(`f${at}`, 11)).join("") });
    const child = spawn(process.execPath, [CLI, command, "-f", "json"], { cwd, env: cliEnvironment() });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect(status).toBe(code);
    expect(stderr.join("")).not.toContain("EPIPE");
  });

  test("counts progress on a terminal alone, after a while, and erases it", () => {
    vi.useFakeTimers();
    vi.stubEnv("TERM", "xterm");
    onTestFinished(() => void vi.useRealTimers().unstubAllEnvs());
    const written = [true, false].map((isTTY) => {
      const write = vi.fn();
      const tell = progress("Measuring", { isTTY, write });
      tell(1, 3);
      vi.advanceTimersByTime(600);
      tell(2, 3);
      tell(3, 3);
      return write.mock.calls.flat();
    });
    expect(written).toEqual([["\r\x1b[KMeasuring 2/3", "\r\x1b[K"], []]);
  });
});

test("--no-cache leaves the cache folder empty", () => {
  const [root, home] = [folderWith({ "a.js": branchy("a", 2) }), folderWith()];
  runCli(root, ["scan", "--no-cache"], { env: { CLAUDE_PLUGIN_DATA: home } });
  expect(readdirSync(home)).toEqual([]);
  runCli(root, ["scan"], { env: { CLAUDE_PLUGIN_DATA: home } });
  expect(readdirSync(home)).toEqual(["cache"]);
});

test("the pre-commit hooks run for every supported extension", () => {
  const hooks = readFileSync(new URL("../../.pre-commit-hooks.yaml", import.meta.url), "utf8");
  const patterns = [...hooks.matchAll(/files: \(\?i\)(.*)/g)].map(([, pattern]) => new RegExp(pattern!, "i"));
  const paths = [...supportedExtensions().map((extension) => `a${extension}`), "bin/tool", "a.module", "a.md"];
  expect(patterns.map((pattern) => paths.filter((path) => !pattern.test(path)))).toEqual([["a.md"], ["a.md"]]);
});
