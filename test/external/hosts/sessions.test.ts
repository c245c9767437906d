import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { branchy, projectWith, unlikeBranchy } from "../../cli/run-cli.js";
import { addFiles } from "../../project/files/temporary-folder.js";
import { configFile } from "../../scripts/agent.js";
import { branchyPython, changedPaths, logged } from "../e2e/project.js";
import { CODEX, COPILOT, COPILOT_WITH_PATCHES, GEMINI } from "./dialects.js";
import { patchOf } from "./dialect.js";
import { expectTold, HostClient, skipUnlessOffline } from "./host-client.js";

skipUnlessOffline();

const HEADER = "function parse(parseInput) {\n";
const GUARD = "  if (!parseInput || a || b || c || d || e) return;\n";
const WORSEN = { path: "legacy.js", from: HEADER, to: HEADER + GUARD };
const FIX = { path: "legacy.js", from: HEADER + GUARD, to: HEADER };
const HARMLESS = { path: "legacy.js", from: "// Legacy.\n", to: "// Legacy.\nconst LIMIT = 3;\n" };
const NEW_FILE = { path: "src/new file.py", content: branchyPython("fresh", 16) };
const SHELL_EDIT = { shell: "cp spare.txt copied.js" };

function legacyProject(feedback?: string) {
  return projectWith({
    "legacy.js": `// Legacy.\n${branchy("parse", 12)}${branchy("render", 14)}`,
    "spare.txt": unlikeBranchy("copied", 17),
    "src/README.md": "",
    ...(feedback && configFile({ feedback })),
  }).root;
}

describe.each(Object.entries({ CODEX, COPILOT, COPILOT_WITH_PATCHES, GEMINI }))("%s", (_name, dialect) => {
  test("by default it keeps the log, marks what the agent did, and says nothing", async () => {
    const client = await new HostClient(dialect).install();
    const root = legacyProject();
    const { told, printed } = await client.run(root, [
      { changes: [WORSEN, NEW_FILE] },
      SHELL_EDIT,
      async () => {
        await sleep(1000);
        addFiles(root, { "users.js": branchy("users", 19) });
        await sleep(1000);
      },
    ]);
    expect(told).toEqual([]);
    expect(printed).not.toMatch(/complexity-monitor|hook.*(?:fail|error|timed out|invalid|clamp)/i);
    expect(logged(root).sort()).toEqual(["copied 17 new", "fresh 16 new", "parse 18 12 → 18", "render 14", "users 19"]);
    expect(changedPaths(root)).toEqual(["copied.js", "legacy.js", "src/new file.py", "users.js"]);
  });

  test("advise: the next request names what got worse in each file, once", async () => {
    const client = await new HostClient(dialect).install();
    const { told } = await client.run(legacyProject("advise"), [
      { changes: [HARMLESS] },
      expectTold(),
      { changes: [WORSEN, NEW_FILE] },
      (heard) => expect(heard.join()).toMatch(/"parse" in "legacy.js", line 3: .*12 → 18/),
      (heard) => expect(heard.join()).toMatch(/"fresh" in "src\/new file.py"/),
      SHELL_EDIT,
      (heard) => expect(heard.at(-1)).toMatch(/"copied" in "copied.js"/),
      { changes: [{ path: "legacy.js", from: "const LIMIT = 3;\n", to: "const LIMIT = 4;\n" }] },
    ]);
    const named = told.join().match(/"\w+"(?= in ")/g);
    expect(named?.sort()).toEqual(['"copied"', '"fresh"', '"parse"']);
  });

  test("enforce: it blocks once, and lets go after the fix", async () => {
    const client = await new HostClient(dialect).install();
    const root = legacyProject("enforce");
    const { told, requests, printed } = await client.run(root, [
      { changes: [WORSEN] },
      { text: "Finished." },
      (heard) => expect(heard.at(-1)).toMatch(/Before you finish.*parse.*12 → 18/s),
      { changes: [FIX] },
      { text: "Fixed." },
    ]);
    expect(told.filter((message) => message.includes("Before you finish"))).toHaveLength(1);
    expect(requests).toHaveLength(4);
    expect(printed).not.toContain("the agent left");
    expect(logged(root)).toEqual(["parse 12", "render 14"]);
  });

  test("enforce: an agent that leaves it is not blocked again", async () => {
    const client = await new HostClient(dialect).install();
    const root = legacyProject("enforce");
    const { requests } = await client.run(root, [SHELL_EDIT, { text: "Finished." }, { text: "I will leave it." }]);
    expect(requests).toHaveLength(3);
    expect(logged(root)).toContain("copied 17 new");
  });
});

test("Codex, started in a subfolder, keeps the log at the project's root", async () => {
  const client = await new HostClient(CODEX).install();
  const root = legacyProject();
  await client.run(join(root, "src"), [{ changes: [{ path: "a.js", content: unlikeBranchy("a", 15) }] }]);
  expect(logged(root)).toContain("a 15 new");
  expect(changedPaths(root)).toEqual(["src/a.js"]);
});

test("Codex gets advice on a patch that it gives to the shell, after a cd", async () => {
  const client = await new HostClient(CODEX).install();
  const patch = patchOf([{ path: "a.js", content: unlikeBranchy("a", 15) }]);
  const { told } = await client.run(legacyProject("advise"), [{ shell: `cd src && apply_patch <<'END'\n${patch}END` }]);
  expect(told).toEqual([expect.stringContaining('"a" in "src/a.js"')]);
});
