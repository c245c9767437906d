// Changes whose time alone does not tell whose they are: at a permission dialog, and beside a background command.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";
import { configFile } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { appendWithBash, bash, delegate, edit, inBackground, read } from "../client/steps.js";
import { logged } from "./project.js";

const OLD = { "old.js": branchy("old", 12) };
const APPEND = appendWithBash("agent.js", branchy("agent", 13));

/** A user who saves old.js while the first dialog is open, and then answers. */
function userAtDialog(root: string, behavior: "allow" | "deny") {
  const answer = { hookSpecificOutput: { hookEventName: "PermissionRequest", decision: { behavior } } };
  const folder = folderWith({ text: `// Old.\n${branchy("old", 15)}`, answer: JSON.stringify(answer) });
  const save = `sleep 1; cat '${folder}/text' > '${root}/old.js'; rm '${folder}/text'; sleep 1`;
  return `cat > /dev/null; if [ -e '${folder}/text' ]; then ${save}; fi; cat '${folder}/answer'`;
}

test.each([
  ["the main agent", "allow", ["agent 13 new", "old 15"]],
  ["the main agent", "deny", ["old 15"]],
  ["a subagent", "allow", ["agent 13 new", "old 15"]],
  ["a subagent", "deny", ["old 15"]],
] as const)("a file saved at a dialog of %s is the user's: %s", async (who, behavior, expected) => {
  const { root } = projectWith(OLD);
  const command = { ...APPEND, mayFail: behavior === "deny" };
  const [steps, subagents] = who === "a subagent" ? [[delegate("Go on")], { "Go on": [command] }] : [[command], {}];
  await new Client().run(root, steps, { subagents, dialog: userAtDialog(root, behavior) });
  expect(logged(root)).toEqual(expected);
});

test("a save at a dialog draws no advice and no block, even when the agent then edits that file", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "enforce" }) });
  const path = join(root, "old.js");
  const steps = [bash("perl -e 1 > notes.txt"), read(path), edit(path, "// Old.", "// Older.")];
  const { told, stops } = await new Client().run(root, steps, { dialog: userAtDialog(root, "allow") });
  expect([told, stops, logged(root)]).toEqual([[], ["passed"], ["old 15"]]);
});

const until = (name: string) => `until [ -e ${name} ]; do sleep 0.1; done`;

test("a background command's edit is the agent's, although the user types a prompt before it ends", async () => {
  const job = `${until("begin")}\n${APPEND.input.command}\n${until("end")}\n`;
  const { root } = projectWith({ ...OLD, "job.txt": job, ...configFile({ feedback: "enforce" }) });
  const { stops } = await new Client().run(root, [inBackground("sh job.txt")], {
    afterwards: async (user) => {
      await sleep(500);
      addFiles(root, { begin: "" });
      await vi.waitUntil(() => existsSync(join(root, "agent.js")), 60_000);
      await user.types("How is it going?");
      addFiles(root, { end: "" });
      await user.waitsForTurns(3);
    },
  });
  expect(logged(root)).toEqual(["agent 13 new", "old 12"]);
  expect(stops).toEqual(["passed", "passed", "blocked", "passed"]);
});

test("what the user saves while the agent's server runs in the background stays the user's", async () => {
  const { root } = projectWith({ ...OLD, ...configFile({ feedback: "enforce" }) });
  const stopServer = ({ request }) => ({
    tool: "TaskStop",
    input: { task_id: /with ID: (\w+)/.exec(JSON.stringify(request.messages))![1] },
  });
  const steps = [
    inBackground("tail -f old.js > /dev/null"),
    { text: "It runs." },
    { tool: "ToolSearch", input: { query: "select:TaskStop" } },
    stopServer,
  ];
  const { stops, told } = await new Client().run(root, steps, {
    afterwards: async (user) => {
      await sleep(1000);
      addFiles(root, { "old.js": branchy("old", 15) });
      await sleep(500);
      await user.types("Stop the server.");
      await user.types("Thank you.");
    },
  });
  expect([logged(root), told, stops.includes("blocked")]).toEqual([["old 15"], [], false]);
});
