import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runCli } from "../cli/run-cli.js";
import { checks, fn } from "../findings/compare/programs.js";
import { addFiles, commitAll, folderWith } from "../project/files/temporary-folder.js";
import { Agent, configFile, LOG } from "./agent.js";

const complex = (name: string, decisions: number) => fn(name, checks(0, decisions, name));
const STABLE = configFile({ logStyle: "stable" });
const nested = `function deep(a) { if (a) { if (a) { if (a) { if (a) { if (a) { a(); } } } } } }\n`;

test("the stable style has no time, totals, line numbers or marks", () => {
  const agent = Agent.in({ "src/a.js": complex("price", 12), ...STABLE });
  agent.edit("src/b.js", complex("ship", 11) + nested);
  agent.stop();
  expect(agent.read(LOG)).toBe(`# Code Complexity Issues

## Issues by File

Files without findings are not listed.

### [src/a.js](./src/a.js)

- 🔴 Function 'price' has complexity 13 (threshold: 10)

### [src/b.js](./src/b.js)

- 🔴 Max nesting depth is 5 (threshold: 4) in 'deep'
- 🔴 Function 'ship' has complexity 12 (threshold: 10)
`);
  const before = agent.read(LOG);
  agent.prompt();
  agent.edit("src/b.js", `\n\n${nested}${complex("ship", 11)}`);
  agent.stop();
  expect(agent.read(LOG)).toBe(before);
});

test("a change of style rewrites the log, in both directions", () => {
  const agent = Agent.in({ "a.js": complex("price", 12) });
  const styleAfter = (config: object) => {
    agent.prompt();
    agent.shell(configFile(config));
    expect(agent.finish()).toEqual(["price 13"]);
    return agent.read(LOG).includes("Last Updated") ? "full" : "stable";
  };
  expect([{}, { logStyle: "stable" }, {}].map(styleAfter)).toEqual(["full", "stable", "full"]);
});

test.each([
  ["stable", 0],
  ["full", 1],
])("in the %s style, merging branches that changed neighbouring files exits with %i", (logStyle, status) => {
  const files = { "a.js": complex("a", 12), "b.js": complex("b", 12), "d.js": complex("d", 12) };
  const root = folderWith({ ...files, ...configFile({ logStyle, hideFromGit: false }) });
  const git = (...args: string[]) =>
    spawnSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.com", ...args], { cwd: root }).status;
  const commit = (changed: Record<string, string>) => {
    addFiles(root, changed);
    expect(runCli(root, ["log"]).status).toBe(0);
    commitAll(root);
  };
  commit({});
  git("branch", "other");
  commit({ "a.js": complex("a", 14), "e.js": complex("e", 12) });
  git("checkout", "other");
  commit({ "b.js": `\n${complex("b", 15)}`, "c.js": complex("c", 13) });
  expect(git("merge", "--no-edit", "-")).toBe(status);
});

// Stop copies the sections of unchanged files from the log that it last wrote.
test.each(["full", "stable"])("a %s log that grew turn by turn lists what a fresh one does", (logStyle) => {
  const files = { "a/x.js": complex("one", 12), "m.js": complex("two", 20), ...configFile({ logStyle }) };
  const agent = Agent.in(files);
  agent.stop();
  const changes = [{ "b/x.js": complex("three", 11) }, { "m.js": complex("two", 25) }, { "b/x.js": "" }];
  for (const [at, change] of changes.entries()) {
    const next = agent.another(`session-${at}`);
    next.shell(change);
    next.stop();
  }
  const listed = () => agent.read(LOG).split("## Issues by File")[1];
  const grown = listed();
  rmSync(join(agent.root, LOG));
  runCli(agent.root, ["log"]);
  expect(grown).toContain("'two' has complexity 26");
  expect(grown).toBe(listed());
});
