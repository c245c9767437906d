import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { branchy } from "../cli/run-cli.js";
import { addFiles, commitAll, folderWith, runGit } from "../project/files/temporary-folder.js";
import { Agent, configFile } from "./agent.js";

const GAP = "\n// one\n// two\n// three\n\n";
const pair = (first: number, second: number) => branchy("first", first) + GAP + branchy("second", second);

describe.each([{ git: true }, { git: false }])("with git: $git", (options) => {
  test("edits and shell changes are compared with the session's start", () => {
    const agent = Agent.in({ "a.js": pair(12, 15), "b.js": branchy("low", 8) }, options);
    agent.edit("a.js", pair(13, 15));
    agent.edit("a.js", pair(14, 13));
    agent.shell({ "b.js": branchy("low", 11) });
    expect(agent.finish()).toEqual(["first 14 12 → 14", "second 13", "low 11 new"]);
  });

  test("a shell change before an edit of the same file is the session's too", () => {
    const agent = Agent.in({ "a.js": pair(12, 12) }, options);
    agent.prompt();
    agent.shell({ "a.js": pair(14, 12) });
    agent.edit("a.js", pair(14, 13));
    expect(agent.finish()).toEqual(["first 14 12 → 14", "second 13 12 → 13"]);
  });

  test("what the user changes between turns is not the session's, even in a file that it changed", () => {
    const agent = Agent.in({ "a.js": pair(12, 12) }, options);
    agent.edit("a.js", pair(13, 12));
    agent.stop();
    addFiles(agent.root, { "a.js": pair(13, 15), "mine.js": branchy("mine", 12) });
    agent.prompt();
    agent.shell({ "a.js": pair(14, 15) });
    expect(agent.finish()).toEqual(["first 14 12 → 14", "second 15", "mine 12"]);
  });

  test("a moved folder, a renamed function and one moved to another file are old code", () => {
    const agent = Agent.in({ "src/a.js": pair(12, 13), "b.js": branchy("old", 14, "x") }, options);
    renameSync(join(agent.root, "src"), join(agent.root, "lib"));
    agent.edit("c.js", branchy("second", 13));
    agent.edit("lib/a.js", branchy("first", 12));
    agent.edit("b.js", branchy("renamed", 14, "x"));
    expect(agent.finish()).toEqual(["renamed 14", "second 13", "first 12"]);
  });

  test("the baseline survives compact, the session's end and resume", () => {
    const agent = Agent.in({ "a.js": pair(12, 12) }, options);
    agent.shell({ "a.js": pair(13, 12) });
    agent.start("compact");
    agent.stop();
    agent.end();
    addFiles(agent.root, { "a.js": pair(13, 14) });
    agent.start("resume");
    agent.edit("a.js", pair(15, 14));
    expect(agent.finish()).toEqual(["first 15 12 → 15", "second 14"]);
  });
});

test("the user's uncommitted work is the baseline", () => {
  const root = commitAll(folderWith({ "a.js": pair(2, 12) }));
  addFiles(root, { "a.js": pair(15, 12), "untracked.js": branchy("draft", 12) });
  const agent = new Agent(root);
  agent.start();
  agent.shell({ "a.js": pair(15, 13), "untracked.js": `// note\n${branchy("draft", 12)}` });
  expect(agent.finish()).toEqual(["first 15", "second 13 12 → 13", "draft 12"]);
});

test("hooks that finish out of order, or after Stop, change nothing", async () => {
  const agent = Agent.in({ "a.js": branchy("f", 12) });
  const inputs = [agent.writeOnly("a.js", branchy("f", 13)), agent.writeOnly("a.js", branchy("f", 14))];
  agent.run("check-complexity", inputs[1]);
  expect(agent.finish()).toEqual(["f 14 12 → 14"]);
  agent.run("check-complexity", inputs[0]);
  agent.edit("b.js", branchy("g", 11));
  expect(agent.finish()).toEqual(["f 14 12 → 14", "g 11 new"]);
});

test("with no SessionStart, only an edit's old text is a baseline", () => {
  const agent = new Agent(folderWith({ "a.js": branchy("f", 12) }));
  agent.shell({ "b.js": branchy("g", 12) });
  agent.edit("a.js", branchy("f", 13));
  expect(agent.finish()).toEqual(["f 13 12 → 13", "g 12"]);
});

describe("git", () => {
  /** The branch `theirs` worsens `second` and adds a file. */
  function withBranch() {
    const root = commitAll(folderWith({ "a.js": pair(12, 12) }));
    runGit(root, "checkout", "-b", "theirs");
    addFiles(root, { "a.js": pair(12, 16), "b.js": branchy("added", 12) });
    runGit(root, "add", "-A");
    runGit(root, "commit", "-m", "theirs");
    runGit(root, "checkout", "-b", "ours", "HEAD~");
    const agent = new Agent(root);
    agent.start();
    return agent;
  }

  test("the session's own commits stay its own", () => {
    const agent = withBranch();
    agent.shell({ "a.js": pair(13, 12) });
    runGit(agent.root, "checkout", "-b", "work");
    runGit(agent.root, "commit", "-am", "work");
    expect(agent.finish()).toEqual(["first 13 12 → 13", "second 12"]);
    agent.shell({ "a.js": pair(14, 12) });
    runGit(agent.root, "commit", "--amend", "-am", "work");
    expect(agent.finish()).toEqual(["first 14 12 → 14", "second 12"]);
  });

  test.each(["checkout theirs", "merge theirs", "reset --hard theirs", "checkout theirs -- .", "cherry-pick theirs"])(
    "what `%s` brings in is not the session's",
    (command) => {
      const agent = withBranch();
      runGit(agent.root, ...command.split(" "));
      expect(agent.finish()).toEqual(["first 12", "second 16", "added 12"]);
    },
  );

  test.each(["rebase theirs", "merge theirs", "merge --no-commit theirs"])(
    "`%s` leaves the session its own part",
    (command) => {
      const agent = withBranch();
      agent.edit("a.js", pair(13, 12));
      runGit(agent.root, "commit", "-am", "work");
      runGit(agent.root, ...command.split(" "));
      expect(agent.finish()).toEqual(["first 13 12 → 13", "second 16", "added 12"]);
    },
  );

  test("a change after a checkout is compared with what was checked out", () => {
    const agent = withBranch();
    runGit(agent.root, "checkout", "theirs");
    agent.shell({ "a.js": pair(12, 17) });
    expect(agent.finish()).toEqual(["first 12", "second 17 16 → 17", "added 12"]);
  });

  test("undoing the user's commit, or popping their stash, does not make it the session's", () => {
    const agent = withBranch();
    runGit(agent.root, "checkout", "theirs");
    addFiles(agent.root, { "a.js": pair(15, 16) });
    runGit(agent.root, "stash");
    agent.prompt();
    runGit(agent.root, "reset", "--soft", "HEAD~");
    runGit(agent.root, "stash", "pop");
    expect(agent.finish()).toEqual(["first 15", "second 16", "added 12"]);
  });

  test("a repository with no commits, and one made during the session", () => {
    for (const initFirst of [true, false]) {
      const agent = new Agent(folderWith({ "a.js": pair(12, 12) }));
      if (initFirst) runGit(agent.root, "init");
      agent.start();
      agent.shell({ "a.js": pair(12, 13) });
      commitAll(agent.root);
      expect(agent.finish()).toEqual(["first 12", "second 13 12 → 13"]);
    }
  });

  test("a shallow clone", () => {
    const clone = folderWith();
    runGit(clone, "clone", "--depth=1", "--no-local", "--branch=theirs", withBranch().root, ".");
    const agent = new Agent(clone);
    agent.start();
    rmSync(join(clone, "b.js"));
    agent.shell({ "a.js": pair(13, 16) });
    expect(agent.finish()).toEqual(["first 13 12 → 13", "second 16"]);
    expect(agent.read(".complexity-log.md")).toMatch(/\b1 (?:finding )?resolved/);
  });
});

describe("sessions side by side", () => {
  const blamed = (agent: Agent) => agent.stop()?.reason.match(/(?<=^- ")\w+/gm) ?? [];
  const enforcing = { ".plugin-config/hook-complexity-monitor.json": '{"feedback":"enforce","feedbackOn":"all"}' };

  test("each answers for its own edits, also within one file", () => {
    const one = Agent.in({ "a.js": pair(12, 12), ...enforcing });
    const [two, idle] = [one.another("two"), one.another("idle")];
    one.edit("a.js", pair(13, 12));
    two.edit("a.js", pair(13, 13));
    one.edit("a.js", pair(14, 13));
    expect([blamed(two), blamed(one), blamed(idle)]).toEqual([["second"], ["first"], []]);
    idle.edit("b.js", branchy("third", 11));
    expect(idle.finish()).toEqual(["first 14 12 → 14", "second 13 12 → 13", "third 11 new"]);
  });
});

test("a change made while no tool ran is the user's", async () => {
  const agent = Agent.in({ "a.js": "", "b.js": "" });
  const entries: object[] = [];
  const say = (type: string, block: object) =>
    entries.push({ type, timestamp: new Date().toISOString(), message: { content: [block] } });
  agent.prompt();
  say("assistant", { type: "tool_use", id: "1", name: "Bash", input: { command: "sed" } });
  agent.shell({ "a.js": branchy("agents", 12) });
  say("user", { type: "tool_result", tool_use_id: "1" });
  await pause(400);
  addFiles(agent.root, { "b.js": branchy("users", 12) });
  await pause(400);
  say("assistant", { type: "text", text: "Done." });
  agent.transcript = join(
    folderWith({ "t.jsonl": entries.map((entry) => JSON.stringify(entry)).join("\n") }),
    "t.jsonl",
  );
  expect(agent.finish()).toEqual(["agents 12 new", "users 12"]);
});

test("the client's old text is read as the file would be: CR CR LF is one line end", () => {
  const lines = (count: number) => "use();\r\r\n".repeat(count);
  const agent = new Agent(folderWith({ "a.js": lines(300), ...configFile({ feedback: "advise" }) }));
  expect(agent.edit("a.js", lines(510))).toContain("file length 300 → 510");
});
