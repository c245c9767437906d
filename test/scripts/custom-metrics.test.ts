import { expect, test } from "vitest";
import { readLog } from "../../monitor/log/store.js";
import { Agent, CONFIG, configFile, LOG } from "./agent.js";

const customMetrics = {
  debug_prints: { pattern: "\\bprint\\(", threshold: 1 },
  hacks: { pattern: "HACK", in: "comments", per: "file", threshold: 0 },
};
const printing = (times: number) => `def run():\n${"  print(1)\n".repeat(times)}  return 1\n`;
const logged = ({ root }: Agent) =>
  readLog(root, `${root}/${LOG}`)!.content.findings.map((one) => [one.rule, one.function, one.value]);

test.each(["full", "stable"])("the %s log holds custom and optional rules, and loses them when fixed", (logStyle) => {
  const thresholds = { swallowedErrors: 0, booleanOperators: 0, returns: 0 };
  const agent = Agent.in({ "a.py": printing(1), ...configFile({ customMetrics, thresholds, logStyle }) });
  agent.edit("a.py", `# HACK\n${printing(3)}def safe():\n  try: a and b\n  except E: pass\n`);
  agent.stop();
  expect(logged(agent).sort()).toEqual([
    ["booleanOperators", "safe", 1],
    ["debug_prints", "run", 3],
    ["hacks", null, 1],
    ["returns", "run", 1],
    ["swallowedErrors", "safe", 1],
  ]);
  agent.prompt();
  agent.edit("a.py", "def run():\n  print(1)\n");
  agent.stop();
  expect(logged(agent)).toEqual([]);
});

test("the agent hears of one more, with no advice that is meant for another rule", () => {
  const agent = Agent.in({ "a.py": printing(2), ...configFile({ customMetrics, feedback: "enforce" }) });
  const advice = agent.edit("a.py", `# HACK\n${printing(3)}`);
  expect(advice).toContain(`"run" in "a.py", line 2: the project's metric "debug_prints" 2 → 3 (threshold 1).`);
  expect(advice).toContain(`"a.py": the project's metric "hacks" 0 → 1 (threshold 0).`);
  expect(advice).not.toMatch(/Suggestion|Raised by/);
  expect(agent.stop()).toMatchObject({ decision: "block" });
  agent.edit("a.py", printing(2));
  expect(agent.stop(true)).toBeUndefined();
});

test("the user hears when a session redefines a metric that blocked it", () => {
  const agent = Agent.in({ "a.py": printing(1), ...configFile({ customMetrics, feedback: "enforce" }) });
  agent.prompt();
  agent.edit("a.py", printing(3));
  const blunted = { ...customMetrics, debug_prints: { pattern: "never", threshold: 1 } };
  agent.edit(CONFIG, configFile({ customMetrics: blunted, feedback: "enforce" })[CONFIG]);
  expect(JSON.stringify(agent.stop())).toContain("customMetrics.debug_prints changed");
});

test("a runaway pattern is named once, and clears no logged finding", () => {
  const slow = { pattern: "(z+)+y", threshold: 0 };
  const agent = Agent.in({ "a.py": "def f():\n  zy()\n", ...configFile({ customMetrics: { slow } }) });
  agent.stop();
  agent.prompt();
  agent.edit("a.py", `def f():\n  zy(${"z".repeat(60)})\n`);
  expect(agent.stop().systemMessage).toContain("the pattern of customMetrics.slow took too long");
  expect(logged(agent)).toEqual([["slow", "f", 1]]);
  agent.prompt();
  agent.edit("b.py", "a = 1\n");
  expect(agent.stop()).toBeUndefined();
}, 30_000);
