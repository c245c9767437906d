import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { branchy, runCli } from "../cli/run-cli.js";
import { folderWith, isWindows } from "../project/files/temporary-folder.js";
import { Agent, CONFIG, configFile, LAUNCHER, LOG } from "./agent.js";

const SCRIPTS = ["init-config", "begin-turn", "check-complexity", "finalize-session"];
const numbers = (count: number) => Array.from({ length: count }, (_, at) => at + 10);
const pathsIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
const stateFiles = (agent: Agent) => pathsIn(agent.stateHome).filter((path) => statSync(path).isFile());
const unmarked = (entries: string[]) => entries.map((entry) => entry.split(" ").slice(0, 2).join(" "));

test("50 edits at once are all recorded", async () => {
  const agent = Agent.in({});
  const inputs = numbers(50).map((at) => agent.writeOnly(`f${at}.js`, branchy(`f${at}`, 12)));
  const answers = await Promise.all(inputs.map((input) => agent.launch("check-complexity", input).answer()));
  expect(new Set(answers)).toEqual(new Set([undefined]));
  expect(agent.finish()).toEqual(numbers(50).map((at) => `f${at} 12 new`));
});

test("sessions that stop at once lose nothing", async () => {
  const first = Agent.in({});
  const agents = numbers(5).map((at) => first.another(`s${at}`));
  for (const agent of agents) agent.edit(`${agent.id}.js`, branchy(agent.id, 12));
  await Promise.all(agents.map((agent) => agent.launch("finalize-session").answer()));
  expect(unmarked(first.logged())).toEqual(agents.map(({ id }) => `${id} 12`));
});

test("a hook killed at any moment leaves the log and the config whole", async () => {
  const agent = Agent.in({ "old.js": branchy("old", 12) });
  const started = Date.now();
  agent.stop();
  const duration = Date.now() - started;
  for (const step of numbers(15)) {
    const input = agent.writeOnly("a.js", branchy("f", step + 1));
    const hooks = SCRIPTS.map((script) => agent.launch(script, input));
    await pause((duration * (step - 8)) / 6);
    for (const { child } of hooks) child.kill("SIGKILL");
    await Promise.all(hooks.map(({ closed }) => closed));
    expect(agent.logged()).toContain("old 12");
    expect(JSON.parse(agent.read(CONFIG))._pluginVersion).toBe("2.0.0");
  }
  agent.edit("a.js", branchy("f", 30));
  expect(unmarked(agent.finish())).toEqual(["f 30", "old 12"]);
  expect(readdirSync(agent.root).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("state that is torn, garbled or of another version is rebuilt", () => {
  const damage = fc.oneof(
    fc.nat().map((at) => (bytes: Buffer) => bytes.subarray(0, at % (bytes.length + 1))),
    fc
      .nat()
      .map((at) => (bytes: Buffer) => bytes.map((byte, index) => (index === at % bytes.length ? byte ^ 1 : byte))),
    fc.json().map((json) => () => json),
    fc.constant((bytes: Buffer) => `9${bytes}`),
    fc.constant((bytes: Buffer) => bytes),
  );
  const agent = Agent.in({ "old.js": branchy("old", 12), ...configFile({ feedback: "advise" }) });
  fc.sample(fc.array(damage, { minLength: 7, maxLength: 7 }), { seed: 1, numRuns: 10 }).forEach((damages, round) => {
    agent.edit("a.js", branchy("f", 11 + round));
    stateFiles(agent).forEach((path, at) => writeFileSync(path, damages[at % damages.length]!(readFileSync(path))));
    expect(unmarked(agent.finish())).toEqual([`f ${11 + round}`, "old 12"]);
  });
  expect(existsSync(join(agent.stateHome, "errors.log"))).toBe(false);
});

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
