// When advice arrives. feedback.test.ts is about what it says.
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { addFiles } from "../../project/files/temporary-folder.js";
import { configFile } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { appendWithBash, bash, inBackground, read, say, write } from "../client/steps.js";
import { expectTold } from "./project.js";

const projectIn = (feedback: string) => projectWith({ "a.js": "", ...configFile({ feedback }) }).root;
const APPEND = appendWithBash("a.js", branchy("byShell", 14));

test("advice comes before the next step: after Write, a shell edit, a failing command and a turn's last edit", async () => {
  const root = projectIn("advise");
  const failing = bash(`${appendWithBash("c.js", branchy("failing", 15)).input.command}\nexit 3`);
  const { told } = await new Client().run(root, [
    write(join(root, "b.js"), branchy("byTool", 13)),
    expectTold(/"byTool"/),
    APPEND,
    expectTold(/"byTool"/, /"byShell"/),
    { ...failing, mayFail: true },
    expectTold(/"byTool"/, /"byShell"/, /"failing"/),
  ]);
  expect(told).toHaveLength(3);
});

test("in silent mode, no Node is started for the hook that the agent waits for", async () => {
  const [root, client] = [projectIn("silent"), new Client()];
  const { hookEvents, told } = await client.run(root, [write(join(root, "b.js"), branchy("b", 13)), APPEND]);
  expect(told).toEqual([]);
  expect(hookEvents).toContain("PostToolBatch");
  expect(client.nodeRuns()).toContain("begin-turn  0");
  expect(client.nodeRuns().filter((run) => run.includes("--if-advising"))).toEqual([]);
});

test("a background command's change is advised when the command ends", async () => {
  const root = projectIn("advise");
  addFiles(root, { "job.txt": `sleep 2\n${APPEND.input.command}\n` });
  const steps = [inBackground("sh job.txt"), say("Started."), expectTold(/"byShell"/)];
  const { told } = await new Client().run(root, steps, { afterwards: (user) => user.waitsForTurns(2) });
  expect(told).toHaveLength(1);
});

test("a finding that is undone, by the agent or by a rewind, is advised again when it comes back", async () => {
  const root = projectIn("advise");
  const path = join(root, "a.js");
  const worsen = [read(path), write(path, branchy("back", 14))];
  const steps = [
    ...worsen,
    bash("git checkout a.js"),
    ...worsen,
    expectTold(/"back"/, /"back"/),
    say("Finished."),
    ...worsen,
    expectTold(/"back"/, /"back"/, /"back"/),
  ];
  const { told } = await new Client().run(root, steps, {
    afterwards: (user) => {
      // All that a rewind does to the project.
      addFiles(root, { "a.js": "" });
      return user.types("Again.");
    },
  });
  expect(told).toHaveLength(3);
});
