import { setTimeout as sleep } from "node:timers/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, projectWith, unlikeBranchy } from "../../cli/run-cli.js";
import { configFile } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { edit, read } from "../client/steps.js";
import { branchyPython, logged } from "../e2e/project.js";
import { CODEX, COPILOT, GEMINI } from "./dialects.js";
import { HostClient, skipUnlessOffline, type HostStep } from "./host-client.js";

skipUnlessOffline();

const HEADER = "function parse(parseInput) {\n";
const WORSE = `${HEADER}  if (!parseInput || a || b || c || d || e) return;\n`;
const [FOOTER, NEW_FOOTER] = ["// The end.\n", "// The very end.\n"];

function sharedProject() {
  return projectWith({
    "shared.js": `${branchy("parse", 12)}\nconst a = 1;\nconst b = 2;\n${FOOTER}`,
    "spare.txt": branchyPython("copied", 17),
    ...configFile({ feedback: "enforce" }),
  }).root;
}

const namesIn = (told: string[]) => [...new Set(told.join().match(/(?<=")\w+(?=\\?" in )/g))].sort();

/** Worsens the shared file with an edit and adds a file through the shell, and then ignores the block. */
const CARELESS: HostStep[] = [
  { changes: [{ path: "shared.js", from: HEADER, to: WORSE }] },
  { shell: "cp spare.txt copied.py" },
  { text: "Finished." },
  { text: "I will leave it." },
];

// In each test, one agent's whole session passes in the middle of the other's turn.
test.each([
  { outer: CODEX, inner: COPILOT },
  { outer: COPILOT, inner: GEMINI },
  { outer: GEMINI, inner: CODEX },
])("$outer.host and $inner.host each answer for their own changes, in one log", async ({ outer, inner }) => {
  const first = await new HostClient(outer).install();
  const second = await new HostClient(inner, first.home).install();
  const root = sharedProject();
  const { told } = await first.run(root, [
    { shell: "ls" },
    async () => expect(namesIn((await second.run(root, CARELESS)).told)).toEqual(["copied", "parse"]),
    () => sleep(500),
    { changes: [{ path: "shared.js", from: FOOTER, to: NEW_FOOTER }] },
    { changes: [{ path: "own.js", content: unlikeBranchy("own", 16) }] },
    { text: "Finished." },
    { text: "I will leave it." },
  ]);
  expect(namesIn(told)).toEqual(["own"]);
  expect(logged(root).sort()).toEqual(["copied 17 new", "own 16 new", "parse 18 12 → 18"]);
});

test("Claude Code is not blamed for what Codex does during its turn, and keeps Codex's marks", async () => {
  const codex = await new HostClient(CODEX).install();
  const root = sharedProject();
  const path = join(root, "shared.js");
  const { told, stops } = await new Client({}, codex.home).run(root, [
    async () => void expect(namesIn((await codex.run(root, CARELESS)).told)).toEqual(["copied", "parse"]),
    () => sleep(500),
    read(path),
    edit(path, FOOTER, NEW_FOOTER),
  ]);
  expect({ told, stops }).toEqual({ told: [], stops: ["passed"] });
  expect(logged(root).sort()).toEqual(["copied 17 new", "parse 18 12 → 18"]);
});

test("Codex is not blamed when Claude Code runs the plugin for the first time during its turn", async () => {
  const codex = await new HostClient(CODEX).install();
  const root = sharedProject();
  const path = join(root, "shared.js");
  const { told } = await codex.run(root, [
    { shell: "ls" },
    () => new Client({}, codex.home).run(root, [read(path), edit(path, HEADER, WORSE)]),
    { changes: [{ path: "shared.js", from: FOOTER, to: NEW_FOOTER }] },
    { changes: [{ path: "own.js", content: unlikeBranchy("own", 16) }] },
  ]);
  expect(namesIn(told)).toEqual(["own"]);
  expect(logged(root).sort()).toEqual(["own 16 new", expect.stringMatching(/^parse 18/)]);
});
