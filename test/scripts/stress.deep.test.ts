// Hooks that run at once, are killed, or find their state damaged.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { branchy } from "../cli/run-cli.js";
import { Agent, CONFIG, configFile, SCRIPTS, stateFiles } from "./agent.js";

const numbers = (count: number) => Array.from({ length: count }, (_, at) => at + 10);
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
