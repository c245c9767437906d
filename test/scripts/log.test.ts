import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { branchy, cliEnvironment, runCli } from "../cli/run-cli.js";
import { addFiles, folderWith, isWindows, runGit } from "../project/files/temporary-folder.js";
import { Agent, CONFIG, configFile, LOG } from "./agent.js";

describe.each([{ git: true }, { git: false }])("with git: $git", (options) => {
  test("the first Stop scans everything, and no hook says a word", () => {
    const agent = Agent.in({ "src/old.js": branchy("old", 12), "node_modules/x/i.js": branchy("x", 12) }, options);
    expect([agent.start(), agent.prompt(), agent.edit("src/a.js", branchy("added", 11)), agent.stop()]).toEqual(
      Array(4).fill(undefined),
    );
    expect(agent.logged()).toEqual(["added 11 new", "old 12"]);
    expect(readdirSync(agent.root).filter((name) => !/^(?:\.git|README.md)$/.test(name))).toEqual([
      LOG,
      ".plugin-config",
      "node_modules",
      "src",
    ]);
  });

  test("an entry goes when it is fixed, deleted, renamed or excluded", () => {
    const names = ["deleted", "excluded", "fixed", "renamed"];
    const agent = Agent.in(Object.fromEntries(names.map((name) => [`${name}.js`, branchy(name, 12)])), options);
    expect(agent.finish()).toHaveLength(4);
    rmSync(join(agent.root, "deleted.js"));
    renameSync(join(agent.root, "renamed.js"), join(agent.root, "moved.js"));
    agent.shell({ "fixed.js": branchy("fixed", 3), ...configFile({ exclude: ["excluded.js"] }) });
    expect(agent.finish()).toEqual(["renamed 12"]);
    expect(agent.read(LOG)).toContain("(./moved.js#L1)");
  });

  test("a project with no code gets no log", () => {
    const agent = Agent.in({ "notes.txt": "", "gen.js": `// @generated\n${branchy("g", 12)}` }, options);
    agent.stop();
    expect(existsSync(join(agent.root, LOG))).toBe(false);
  });

  test("a change of the same size straight after a Stop is seen", () => {
    const agent = Agent.in({ "a.js": branchy("one", 12) }, options);
    agent.stop();
    agent.shell({ "a.js": branchy("two", 12) });
    expect(agent.finish()).toEqual(["two 12"]);
  });
});

test("the log is not written when no finding changed, whatever the marks", () => {
  const agent = Agent.in({ "clean.js": "" });
  agent.edit("a.js", branchy("f", 12));
  agent.stop();
  const before = statSync(join(agent.root, LOG));
  const next = agent.another("next");
  next.edit("clean.js", branchy("fine", 2));
  next.stop();
  expect(statSync(join(agent.root, LOG))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  next.edit("b.js", branchy("g", 13));
  expect(next.finish()).toEqual(["f 12", "g 13 new"]);
});

test("starting a session, even twice, writes no log", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  agent.start("resume");
  agent.end();
  expect(existsSync(join(agent.root, LOG))).toBe(false);
});

test("a deleted, conflicted or CRLF log comes back whole", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  agent.stop();
  const log = agent.read(LOG);
  for (const damaged of [
    undefined,
    `<<<<<<< ours\n${log}=======\n${log}>>>>>>> theirs\n`,
    log.replaceAll("\n", "\r\n"),
  ]) {
    if (damaged) agent.shell({ [LOG]: damaged });
    else rmSync(join(agent.root, LOG));
    expect(agent.finish()).toEqual(["f 12"]);
    expect(agent.read(LOG)).not.toMatch(/\r|<<<<<<</);
  }
});

test("the config and the log of 1.1.1 are taken over", () => {
  const agent = Agent.in({
    [CONFIG]: readFileSync("fixtures/legacy/config-1.1.1.json"),
    [LOG]: readFileSync("fixtures/legacy/log-1.1.1.md"),
    "src/fixed.js": branchy("tidy", 2),
    "src/orders.js": branchy("route", 14),
  });
  expect(agent.finish()).toEqual(["route 14"]);
  expect(JSON.parse(agent.read(CONFIG))).toMatchObject({ _pluginVersion: "2.0.0", feedback: "silent" });
});

test("a lowered threshold applies to files that did not change", () => {
  const agent = Agent.in({ "a.js": branchy("f", 5) });
  expect(agent.finish()).toEqual([]);
  agent.shell(configFile({ overrides: [{ files: ["a.js"], thresholds: { cyclomaticComplexity: 4 } }] }));
  expect(agent.finish()).toEqual(["f 5"]);
});

test("a file that stops parsing keeps its entries, until it parses again", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  agent.stop();
  agent.edit("a.js", branchy("f", 12).replace("function f(", "function f((( ").replaceAll("if (", "if (("));
  expect(agent.finish()).toEqual(["f 12"]);
  agent.edit("a.js", branchy("f", 2));
  expect(agent.finish()).toEqual([]);
});

test("inline exceptions hide findings and are counted", () => {
  const agent = Agent.in({
    "a.js": `// complexity-monitor: ignore -- a table\n${branchy("a", 12)}// complexity-monitor: allow cyclomaticComplexity=12\n${branchy("b", 12)}// complexity-monitor: allow cyclomaticComplexity=12\n${branchy("c", 13)}// complexity-monitor: ignore nesting\n${branchy("d", 12)}`,
    "b.js": `/* complexity-monitor: ignore-file */\n${branchy("e", 12)}`,
  });
  expect(agent.finish()).toEqual(["c 13", "d 12"]);
  expect(agent.read(LOG)).toContain("'c' has complexity 13 (threshold: 12)");
  expect(agent.read(LOG)).toMatch(/\b3 (?:findings? )?(?:are )?suppressed/);
});

test("showLogs gives one line when the log changed, and none when it did not", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) + branchy("gone", 15), ...configFile({ showLogs: true }) });
  agent.edit("a.js", branchy("f", 13));
  const systemMessage = 'complexity-monitor: 1 finding in 1 file (1 worse, 1 resolved), see ".complexity-log.md"';
  expect([agent.stop(), agent.stop()]).toEqual([{ systemMessage }, undefined]);
});

describe("where people work", () => {
  test("after a cd, with or without CLAUDE_PROJECT_DIR, the log is at the root", () => {
    const agent = Agent.in({ "src/a.js": "" });
    agent.cwd = join(agent.root, "src");
    agent.edit("src/a.js", branchy("f", 12));
    delete agent.env.CLAUDE_PROJECT_DIR;
    expect(agent.finish()).toEqual(["f 12 new"]);
    expect(readdirSync(agent.cwd)).toEqual(["a.js"]);
  });

  test("a file outside the project is ignored", () => {
    const [agent, outside] = [Agent.in({ "a.js": "" }), folderWith()];
    agent.edit(`../${basename(outside)}/b.js`, branchy("f", 12));
    expect(agent.finish()).toEqual([]);
  });

  test("in a home folder nothing is written", () => {
    const home = folderWith({ "a.js": branchy("f", 12) });
    const agent = new Agent(home, cliEnvironment({ CLAUDE_PROJECT_DIR: home, HOME: home, USERPROFILE: home }));
    expect([agent.start(), agent.edit("a.js", branchy("f", 13)), agent.stop()]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect([readdirSync(home), readdirSync(agent.stateHome)]).toEqual([["a.js"], []]);
  });

  test("a project that holds the home folder is a project", () => {
    const root = folderWith({ "a.js": branchy("f", 12), ".home/.profile": "", ...configFile({}) });
    const home = join(root, ".home");
    const agent = new Agent(root, cliEnvironment({ CLAUDE_PROJECT_DIR: root, HOME: home, USERPROFILE: home }));
    expect(agent.finish()).toEqual(["f 12"]);
  });

  test("two projects with one folder name do not meet", () => {
    const parent = folderWith({ "one/app/a.js": branchy("f", 12), "two/app/a.js": branchy("f", 12) });
    const env = cliEnvironment();
    const [one, two] = ["one", "two"].map(
      (name) => new Agent(join(parent, name, "app"), { ...env, CLAUDE_PROJECT_DIR: join(parent, name, "app") }),
    );
    one!.start();
    two!.start();
    one!.edit("a.js", branchy("f", 14));
    expect([two!.finish(), one!.finish()]).toEqual([["f 12"], ["f 14 12 → 14"]]);
  });

  test.skipIf(isWindows)("a root reached through a symlink is the same project", () => {
    const real = Agent.in({ "a.js": branchy("f", 12) });
    const link = join(folderWith(), "link");
    symlinkSync(real.root, link);
    const linked = new Agent(link, { ...real.env, CLAUDE_PROJECT_DIR: link });
    linked.edit("a.js", branchy("f", 13));
    expect(real.finish()).toEqual(["f 13 12 → 13"]);
  });

  test("a monorepo opened in a subfolder logs that folder", () => {
    const { root } = Agent.in({
      "apps/web/a.js": branchy("f", 12),
      "apps/web/b.js": branchy("g", 12),
      "lib/c.js": branchy("h", 12),
    });
    addFiles(root, { "apps/web/b.js": branchy("g", 15) });
    const agent = new Agent(join(root, "apps/web"));
    agent.start();
    agent.shell({ "a.js": branchy("f", 13), "b.js": `// note\n${branchy("g", 15)}` });
    runGit(root, "commit", "-m", "work", "apps/web/a.js");
    expect(agent.finish()).toEqual(["f 13 12 → 13", "g 15"]);
  });

  test("a submodule's files are compared with its own commit", () => {
    const inner = Agent.in({ "a.js": branchy("f", 12) + branchy("g", 12) });
    const agent = Agent.in({});
    runGit(agent.root, "submodule", "add", inner.root, "lib");
    runGit(agent.root, "commit", "-m", "submodule");
    agent.prompt();
    agent.shell({ "lib/a.js": branchy("f", 12) + branchy("g", 14) });
    expect(agent.finish()).toEqual(["f 12", "g 14 12 → 14"]);
  });

  test.each([".claude/worktrees/fix", "outside"])("a worktree (%s) has its own log", (place) => {
    const agent = Agent.in({ "a.js": branchy("f", 12), "b.js": branchy("g", 12) });
    const tree = place === "outside" ? `../${basename(folderWith())}/tree` : place;
    runGit(agent.root, "worktree", "add", tree);
    agent.edit(`${tree}/a.js`, branchy("f", 13));
    agent.shell({ [`${tree}/b.js`]: branchy("g", 14) });
    expect(agent.finish()).toEqual(["f 12", "g 12"]);
    expect(agent.logged(`${tree}/${LOG}`)).toEqual(["f 13 12 → 13", "g 14 12 → 14"]);
  });
});

describe("a turn with no Stop", () => {
  test.each([
    ["SessionEnd", (agent: Agent) => agent.end(), "f 12 new"],
    ["the next prompt", (agent: Agent) => agent.prompt(), "f 12 new"],
    ["another session's start", (agent: Agent) => agent.another("next"), "f 12"],
  ])("is merged at %s", (_when, next, entry) => {
    const agent = Agent.in({});
    agent.prompt();
    agent.edit("a.js", branchy("f", 12));
    next(agent);
    expect(agent.logged()).toEqual([entry]);
  });
});

test("the log command rebuilds the log", () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  expect(runCli(agent.root, ["log"]).stdout).toBe(".complexity-log.md was written: 1 finding in 1 file.\n");
  expect(agent.logged()).toEqual(["f 12"]);
  expect(runCli(agent.root, ["log"]).stdout).toContain("is up to date");
});
