import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { configFile } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { toldIn } from "../client/outcome.js";
import { bash, edit, hearHooks, read, say, type Step } from "../client/steps.js";
import { changedPaths, logged } from "./project.js";

const HEADER = "function parse(parseInput) {\n";
/** Three decisions: fewer would be too small a step for advice. */
const GUARD = "  if (!parseInput || parseInput.isEmpty || parseInput.isBad) return;\n";

/** A file with two old problems, and edits to it. */
function legacyProject(feedback: string) {
  const source = `// Legacy.\n${branchy("parse", 12)}${branchy("render", 14)}`;
  const { root } = projectWith({ "legacy.js": source, ...configFile({ feedback }) });
  const path = join(root, "legacy.js");
  const heard = (from: string, to: string) => [edit(path, from, to), ...hearHooks];
  return {
    root,
    path,
    harmless: [
      read(path),
      ...heard("// Legacy.\n", "// Legacy.\nconst LIMIT = 3;\n\n"),
      ...heard("function render(", "function draw("),
    ],
    worsen: heard(HEADER, HEADER + GUARD),
    shift: heard("const LIMIT = 3;\n", "const LIMIT = 3;\nconst STEP = 1;\n"),
    fix: heard(GUARD, ""),
  };
}

const expectNothingTold: Step = ({ request }) => expect(toldIn(request)).toEqual([]);
const blocksIn = ({ events }: { events: Record<string, any>[] }) =>
  events.filter(({ hook_event, stdout }) => hook_event === "Stop" && stdout && JSON.parse(stdout).decision === "block");

test("silent: a worsening is marked in the log, and the model hears nothing", async () => {
  const { root, harmless, worsen } = legacyProject("silent");
  const { told, notices } = await new Client().run(root, [...harmless, ...worsen]);
  expect([...told, ...notices]).toEqual([]);
  expect(logged(root)).toEqual(["parse 15 12 → 15", "draw 14"]);
});

test("advise: a harmless edit and a rename draw no word, and a worsening is named exactly once", async () => {
  const { root, harmless, worsen, shift } = legacyProject("advise");
  const outcome = await new Client().run(root, [...harmless, expectNothingTold, ...worsen, ...shift]);
  expect(outcome.told).toEqual([expect.stringMatching(/"parse" in "legacy.js", line 4: .*12 → 15.*10.*line 5 /)]);
  expect(outcome.told[0]).toContain("Suggestion: ");
  expect(outcome.told[0]).not.toContain("draw");
  expect(blocksIn(outcome)).toEqual([]);
  expect(changedPaths(root)).toEqual(["legacy.js"]);
});

test("enforce: old problems, a harmless edit and a rename do not block", async () => {
  const { root, harmless } = legacyProject("enforce");
  const outcome = await new Client().run(root, harmless);
  expect([...outcome.told, ...outcome.notices, ...blocksIn(outcome)]).toEqual([]);
  expect(logged(root)).toEqual(["parse 12", "draw 14"]);
});

test("enforce: blocks a worsening, and lets go after the fix", async () => {
  const { root, harmless, worsen, fix } = legacyProject("enforce");
  const outcome = await new Client().run(root, [
    ...harmless,
    ...worsen,
    say("Finished."),
    ({ request }) => expect(toldIn(request).at(-1)).toMatch(/Before you finish.*"parse".*12 → 15/s),
    ...fix,
  ]);
  expect(blocksIn(outcome)).toHaveLength(1);
  expect(outcome.notices).toEqual([]);
  expect(logged(root)).toEqual(["parse 12", "draw 14"]);
});

test("enforce: blocks a Bash edit once, then tells the user what was left", async () => {
  const { root } = legacyProject("enforce");
  const outcome = await new Client().run(root, [
    bash("perl -pi -e 's/parseInput === 0/parseInput === 0 || a || b || c/' legacy.js"),
    say("Finished."),
    say("I will leave it."),
  ]);
  expect(blocksIn(outcome)).toHaveLength(1);
  expect(outcome.notices).toEqual([expect.stringMatching(/left 1 new or worse warning: "parse".*12 → 15/)]);
});

test("enforce: blocks the last edit, without waiting for its hook", async () => {
  const { root, path } = legacyProject("enforce");
  const outcome = await new Client().run(root, [
    read(path),
    edit(path, HEADER, HEADER + GUARD),
    say("Finished."),
    edit(path, GUARD, ""),
  ]);
  expect(blocksIn(outcome)).toHaveLength(1);
  expect(outcome.notices).toEqual([]);
});
