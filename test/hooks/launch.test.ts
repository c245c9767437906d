import { execFile, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, realpathSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test, vi } from "vitest";
import { VERSION } from "../../project/version.js";
import { branchy, cliEnvironment } from "../cli/run-cli.js";
import { addFiles, folderWith } from "../project/files/temporary-folder.js";
import { Agent } from "../scripts/agent.js";

const HOOKS = ["init-config", "begin-turn", "check-complexity", "finalize-session"];
const QUIET = { status: 0, stdout: "", stderr: "" };

/** The plugin as the client installs it from git: no dist/. */
function unbuiltPlugin({ dependencies = true } = {}) {
  const plugin = folderWith();
  for (const name of readdirSync(".").filter((name) => !/^(?:\.|dist|node_modules|test|fixtures)/.test(name))) {
    cpSync(name, join(plugin, name), { recursive: true });
  }
  const addDependencies = () => symlinkSync(realpathSync("node_modules"), join(plugin, "node_modules"), "junction");
  if (dependencies) addDependencies();
  const project = folderWith({ "a.js": branchy("a", 12) });
  const options = { cwd: project, env: cliEnvironment({ CLAUDE_PROJECT_DIR: project }), encoding: "utf8" } as const;
  const launcher = join(plugin, "hooks", "launch.cjs");
  // More than a pipe holds, so that a hook which does not read it shows.
  const input = JSON.stringify({ session_id: "s", cwd: project, padding: "x".repeat(2_000_000) });
  return {
    plugin,
    project,
    addDependencies,
    builds: () => readdirSync(plugin).filter((name) => name.startsWith("dist")),
    run(...args: string[]) {
      const given = args[0] === "cli" ? options : { ...options, input };
      const { status, stdout, stderr, error } = spawnSync(process.execPath, [launcher, ...args], given);
      return { status, stdout, stderr, error };
    },
    start(script: string) {
      const running = promisify(execFile)(process.execPath, [launcher, script], options);
      running.child.stdin!.on("error", () => {}).end(input);
      return running;
    },
  };
}

test("hooks that start together build once, quietly, and each gets its input", async () => {
  const { plugin, project, start, builds } = unbuiltPlugin();
  const runs = ["init-config", "finalize-session", "finalize-session", "check-complexity"].map(async (script) => ({
    ...(await start(script)),
    dist: statSync(join(plugin, "dist")).ino,
  }));
  const results = await Promise.all(runs);
  expect(results).toEqual(Array(4).fill({ stdout: "", stderr: "", dist: statSync(join(plugin, "dist")).ino }));
  expect(new Agent(project).logged()).toEqual(["a 12"]);
  expect(builds()).toEqual(["dist"]);
});

test("a killed build leaves no dist/, and the next start cleans up after it", async () => {
  const { plugin, start, run, builds } = unbuiltPlugin();
  const killed = start("init-config");
  const staging = `dist.${killed.child.pid}`;
  await vi.waitUntil(() => existsSync(join(plugin, staging)), { timeout: 60_000, interval: 1 });
  killed.child.kill("SIGKILL");
  await expect(killed).rejects.toMatchObject({ signal: "SIGKILL" });
  expect(builds()).toEqual([staging, "dist.lock"]);

  expect(run("cli", "--version")).toEqual({ ...QUIET, stdout: `${VERSION}\n` });
  expect(builds()).toEqual(["dist"]);
});

test("without node_modules, SessionStart names the mend once, the CLI always, and the other hooks never", () => {
  const { plugin, project, run, addDependencies } = unbuiltPlugin({ dependencies: false });
  for (const script of HOOKS.slice(1)) expect(run(script)).toEqual(QUIET);
  const first = run("init-config");
  expect(first).toEqual({ ...QUIET, stdout: expect.any(String) });
  const { systemMessage } = JSON.parse(first.stdout);
  expect(systemMessage).toMatch(/^complexity-monitor: its dependencies are not installed; run: npm ci .*$/);
  expect(systemMessage).toContain(plugin);
  expect(run("init-config")).toEqual(QUIET);
  expect(run("cli", "scan")).toEqual({ status: 2, stdout: "", stderr: `${systemMessage}\n` });

  addDependencies();
  expect(run("finalize-session")).toEqual(QUIET);
  expect(new Agent(project).logged()).toEqual(["a 12"]);
});

test("a build that fails is named once, with its cause, and leaves nothing", () => {
  const { plugin, run, builds } = unbuiltPlugin();
  writeFileSync(join(plugin, "project", "version.ts"), "export const = ;");
  expect(JSON.parse(run("init-config").stdout).systemMessage).toMatch(/^.*cannot start .*version\.ts.*run: npm .*$/);
  expect(run("init-config")).toEqual(QUIET);
  expect(builds()).toEqual([]);
});

test("a damaged bundle fails no hook, and fails the CLI loudly", () => {
  const { plugin, run } = unbuiltPlugin();
  addFiles(plugin, Object.fromEntries([...HOOKS, "cli"].map((script) => [`dist/${script}.cjs`, "{{"])));
  for (const script of HOOKS.slice(1)) expect(run(script)).toEqual(QUIET);
  expect(JSON.parse(run("init-config").stdout).systemMessage).toContain("npm run build");
  expect(run("cli", "scan")).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("cannot start") });
});

test("the CLI gets its arguments and gives its exit code", () => {
  const options = { cwd: folderWith({ "a.js": branchy("a", 12) }), env: cliEnvironment(), encoding: "utf8" } as const;
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [realpathSync("hooks/launch.cjs"), "cli", ...args], options);
  expect(JSON.parse(run("scan", "--format", "json").stdout).findings).toMatchObject([{ function: "a", value: 12 }]);
  expect(run("scna")).toMatchObject({ status: 2, stderr: expect.stringContaining("scan") });
});
