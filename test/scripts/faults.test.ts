import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, runCli } from "../cli/run-cli.js";
import { folderWith, isWindows } from "../project/files/temporary-folder.js";
import { Agent, CONFIG, configFile, LAUNCHER, LOG, pathsIn, SCRIPTS, stateFiles } from "./agent.js";

test("with nowhere to keep state, the log is still right, and doctor says why", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  agent.env.CLAUDE_PLUGIN_DATA = join(folderWith({ file: "" }), "file", "state");
  expect([agent.start(), agent.prompt(), agent.edit("b.js", branchy("g", 12))]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(agent.finish()).toEqual(["f 12", "g 12"]);
  expect(runCli(agent.root, ["doctor"], { env: agent.env })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/FAILED State/),
  });
});

test.skipIf(isWindows)("when no write succeeds, as on a full disk, the log stays whole and catches up later", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  agent.stop();
  const input = JSON.stringify({ session_id: agent.id, ...agent.writeOnly("b.js", branchy("g", 12)) });
  for (const script of ["check-complexity", "finalize-session"]) {
    const limited = ["-c", 'trap "" XFSZ; ulimit -f 0; exec "$@"', "sh", process.execPath, LAUNCHER, script];
    expect(spawnSync("sh", limited, { env: agent.env, input, encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
  }
  expect(agent.logged()).toEqual(["f 12"]);
  expect(readdirSync(agent.root).filter((name) => name.endsWith(".tmp"))).toEqual([]);
  expect(agent.finish()).toEqual(["f 12", "g 12 new"]);
});

test("input that is empty, cut off or unknown is noted for doctor, and harms nothing", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  const inputs = [
    "",
    '{"session_id": "s',
    "null",
    "[]",
    "{}",
    '{"session_id":"../../x","cwd":7,"tool_input":{"file_path":"\\u0000.js"}}',
  ];
  for (const script of SCRIPTS) for (const input of inputs) expect(agent.raw(script, input)).toBeUndefined();
  expect(agent.finish()).toEqual(["f 12"]);
  expect(runCli(agent.root, ["doctor"], { env: agent.env }).stdout).toMatch(/finalize-session: .*JSON/);
});

test.skipIf(isWindows)("a file that is gone, a FIFO, a binary, a symlink loop or too large is passed over", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) }, { git: false });
  execFileSync("mkfifo", [join(agent.root, "fifo.js")]);
  symlinkSync("loop.js", join(agent.root, "loop.js"));
  mkdirSync(join(agent.root, "folder.js"));
  agent.shell({ "binary.js": Buffer.from([0, 1, 2, 3, 200, 0, 0, 7, 1]), "huge.js": branchy("h", 12).repeat(20_000) });
  for (const name of ["gone", "fifo", "loop", "folder", "binary", "huge"]) {
    expect(
      agent.run("check-complexity", { tool_input: { file_path: join(agent.root, `${name}.js`) } }),
    ).toBeUndefined();
  }
  expect(agent.finish()).toEqual(["f 12"]);
  const { stdout } = runCli(agent.root, ["doctor", "huge.js", "a.js"]);
  expect(stdout).toMatch(/huge\.js +not measured: larger than 5 MB/);
  expect(stdout).toMatch(/a\.js +measured as javascript \(functions: 1, findings: 1/);
});

test("without a git binary, a repository is a plain folder", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  agent.env.PATH = folderWith();
  agent.prompt();
  agent.shell({ "a.js": branchy("f", 13) });
  expect(agent.finish()).toEqual(["f 13 12 → 13"]);
});

test("a config with a syntax error is left as it is, and named once", () => {
  const agent = new Agent(folderWith({ [CONFIG]: '{"showLogs": tru', "a.js": branchy("f", 12) }));
  expect(agent.start().systemMessage).toMatch(/hook-complexity-monitor\.json: .*line 1/);
  expect([agent.start(), agent.stop()]).toEqual([undefined, undefined]);
  expect([agent.read(CONFIG), agent.logged()]).toEqual(['{"showLogs": tru', ["f 12"]]);
});

test("a config that points the log elsewhere writes nothing there, and is named once", () => {
  const outside = folderWith();
  for (const config of [{ outputDirectory: outside }, { logFile: "a.js" }]) {
    const agent = Agent.in({ "a.js": branchy("f", 12), ...configFile(config) });
    expect([agent.stop()?.systemMessage, agent.stop()]).toEqual([
      expect.stringContaining("no log is written"),
      undefined,
    ]);
    expect([readdirSync(outside), agent.read("a.js")]).toEqual([[], branchy("f", 12)]);
  }
});

test("old state is aged out, and merged edits are cleared", () => {
  const agent = Agent.in({});
  agent.edit("a.js", branchy("f", 12));
  agent.stop();
  expect(stateFiles(agent).filter((path) => path.includes("edits"))).toEqual([]);
  const past = new Date(Date.now() - 15 * 24 * 3600 * 1000);
  for (const path of pathsIn(agent.stateHome)) utimesSync(path, past, past);
  rmSync(join(agent.root, LOG));
  agent.another("later");
  expect(stateFiles(agent).filter((path) => path.includes("first-"))).toEqual([]);
  expect(stateFiles(agent).filter((path) => path.includes("later-"))).not.toEqual([]);
});
