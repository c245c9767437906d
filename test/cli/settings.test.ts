import { expect, test } from "vitest";
import { CONFIG_PATH } from "../../project/config/load.js";
import { addFiles, folderWith } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli } from "./run-cli.js";

const PACKAGE = `web/${CONFIG_PATH}`;
const limit = (value: number) => JSON.stringify({ thresholds: { cyclomaticComplexity: value } });
const personal = (text: string) => ({
  env: { XDG_CONFIG_HOME: folderWith({ "complexity-monitor/config.json": text }) },
});

test("the personal config shapes scan, and neither check nor baseline", () => {
  const { root } = projectWith({ "a.js": branchy("a", 12) });
  const options = personal(limit(20));
  expect(runCli(root, ["scan"], options).stdout).toContain("no findings");
  expect(runCli(root, ["check"], options).status).toBe(1);
  expect(runCli(root, ["baseline"], personal("{ broken")).stdout).toContain("1 finding accepted");
});

test("a package's config governs its files from the root, under the flags", () => {
  const { root, run } = projectWith({ "web/a.js": branchy("a", 12), [PACKAGE]: limit(20) });
  expect(run("check").status).toBe(0);
  expect(run("check", "--threshold", "cyclomaticComplexity=11").status).toBe(1);
  addFiles(root, { [PACKAGE]: "{ broken" });
  expect(run("check")).toMatchObject({ status: 2, stderr: expect.stringContaining(`${PACKAGE}: syntax error`) });
});

test("doctor says which file each value came from", () => {
  const { root } = projectWith({ "web/a.js": "", [PACKAGE]: limit(20), [CONFIG_PATH]: limit(12) });
  const options = personal('{"feedback": "advise", "thresholds": {"cyclomaticComplexity": 5}}');
  const { stdout } = runCli(root, ["doctor"], options);
  expect(stdout).toMatch(/feedback is "advise", from .*complexity-monitor.config\.json/);
  expect(stdout).toContain(`thresholds.cyclomaticComplexity is 12, from ${CONFIG_PATH}`);
  expect(stdout).toContain(`thresholds.cyclomaticComplexity is 20, from ${PACKAGE}`);
  const { settings } = JSON.parse(runCli(root, ["doctor", "-f", "json"], options).stdout);
  expect(settings).toContainEqual({ folder: "", key: "thresholds.nesting", value: 4, file: null });
});

test.each(["scan", "check", "doctor"])("%s points out a misspelt rule in an inline exception", (command) => {
  const { stdout, stderr } = projectWith({
    "a.js": `// complexity-monitor: ignore complexity, nestng\n${branchy("a", 2)}`,
    "b.js": `// complexity-monitor: allow cyclomatic=20\n${branchy("b", 2)}`,
    "c.js": `// complexity-monitor: ignore nesting -- a table\n${branchy("c", 2)}`,
  }).run(command);
  expect((stdout + stderr).match(/\w\.js:2\b.* is not a rule.*/g)).toEqual([
    expect.stringMatching(/^a.js.*'nestng' .* did you mean nesting\?/),
    expect.stringMatching(/^b.js.*'cyclomatic' .* did you mean cyclomaticComplexity\?/),
  ]);
});
