import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { addFiles, folderWith, runGit } from "../../project/files/temporary-folder.js";
import { configFile } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { appendWithBash, bash, edit, hearHooks, read, write } from "../client/steps.js";
import { changedPaths, logged, userSaves } from "./project.js";

const COMMIT = "git -c user.name=agent -c user.email=agent@example.com commit -qam work";
const OLD = { "old.js": branchy("old", 12) };

test("a worktree that the agent adds with git gets a log of its own", async () => {
  const { root } = projectWith(OLD);
  const tree = join(folderWith(), "feature tree");
  const steps = [
    bash(`git worktree add -q -b feature '${tree}'`),
    write(join(tree, "feature.js"), branchy("feature", 11)),
    ...hearHooks,
    appendWithBash(join(tree, "old.js"), branchy("added", 13)),
  ];
  await new Client().run(root, steps, { args: ["--add-dir", join(tree, "..")] });
  expect(logged(tree)).toEqual(["feature 11 new", "old 12", "added 13 new"]);
  expect(logged(root)).toEqual(["old 12"]);
  expect([changedPaths(root), changedPaths(tree)]).toEqual([[], ["feature.js", "old.js"]]);
});

test("after EnterWorktree, a Bash edit is logged in that worktree", async () => {
  const { root } = projectWith(OLD);
  const steps = [
    { tool: "ToolSearch", input: { query: "select:EnterWorktree" } },
    { tool: "EnterWorktree", input: { name: "feature" } },
    appendWithBash("old.js", branchy("added", 13)),
  ];
  await new Client().run(root, steps, { args: ["--allowedTools", "EnterWorktree"] });
  expect(logged(join(root, ".claude/worktrees/feature"))).toEqual(["old 12", "added 13 new"]);
  expect(logged(root)).toEqual(["old 12"]);
});

test("a resumed session keeps its baseline, and is not blamed for the user's edit in between", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "advise" }) });
  const client = new Client();
  const path = join(root, "old.js");
  const { sessionId } = await client.run(root, [read(path), write(path, branchy("old", 13)), ...hearHooks]);
  addFiles(root, { "old.js": branchy("old", 13) + branchy("users", 15), "notes.js": branchy("notes", 11) });

  const worsen = edit(path, "  if (oldInput === 0)", "  if (!oldInput || a) return;\n  if (oldInput === 0)");
  const { told } = await client.run(root, [read(path), worsen, ...hearHooks], { args: ["--resume", sessionId] });
  expect(logged(root)).toEqual(["notes 11", "old 15 12 → 15", "users 15"]);
  expect(told.at(-1)).toMatch(/"old" in "old.js".*12 → 15/);
  expect(told.join()).not.toMatch(/"users"|"notes"/);
});

test("what the agent commits stays its own, and what a checkout brings in does not", async () => {
  const { root } = projectWith({ ...OLD, "mine.js": "", ...configFile({ feedback: "enforce" }) });
  runGit(root, "checkout", "-b", "theirs");
  addFiles(root, { "old.js": branchy("old", 15), "theirs.js": branchy("theirs", 14) });
  runGit(root, "add", "-A");
  runGit(root, "commit", "-m", "their work");
  runGit(root, "checkout", "-");
  const { told, notices } = await new Client().run(root, [
    bash("git checkout -q theirs"),
    appendWithBash("mine.js", branchy("mine", 11)),
    bash(COMMIT),
  ]);
  expect(logged(root)).toEqual(["mine 11 new", "old 15", "theirs 14"]);
  expect(notices).toEqual([expect.stringContaining('left 1 new or worse warning: "mine"')]);
  expect(told.join()).not.toMatch(/"old"|"theirs"/);
});

test("a file that the user saves while the model is thinking is not the agent's", async () => {
  const { root } = projectWith(OLD);
  await new Client().run(root, [
    userSaves(root, { "early.js": branchy("early", 11) }),
    appendWithBash("agent.js", branchy("agent", 13)),
    userSaves(root, { "old.js": branchy("old", 15) }),
    bash("true"),
    userSaves(root, { "late.js": branchy("late", 14) }),
  ]);
  expect(logged(root)).toEqual(["agent 13 new", "early 11", "late 14", "old 15"]);
});

test("the user's save draws no advice and no block, in a turn that only talks or edits elsewhere", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "enforce" }) });
  const client = new Client();
  const talking = await client.run(root, [userSaves(root, { "old.js": branchy("old", 16) })]);
  const path = join(root, "old.js");
  const editing = await client.run(root, [
    userSaves(root, { "old.js": `// Old.\n${branchy("old", 20)}`, "users.js": branchy("users", 11) }),
    read(path),
    edit(path, "// Old.", "// Older."),
    ...hearHooks,
  ]);
  expect([talking, editing].flatMap(({ told, notices }) => [...told, ...notices])).toEqual([]);
  expect(logged(root)).toEqual(["old 20", "users 11"]);
});
