import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { folderWith } from "../../project/files/temporary-folder.js";
import { CONFIG, configFile, LOG } from "../../scripts/agent.js";
import { Client } from "../client/client.js";
import { textsIn } from "../client/outcome.js";
import { appendWithBash, bash, hearHooks, read, write } from "../client/steps.js";
import { branchyPython, changedPaths, linkedLines, logged } from "./project.js";

test("logs a written file and a Bash edit after a cd, drops what is fixed, and tells the model nothing", async () => {
  const { root } = projectWith({ "src/price list.py": "RATE = 2\n" });
  const client = new Client();
  const router = join(root, "router.js");

  const first = await client.run(root, [
    write(router, `// Routes.\n${branchy("route", 12)}`),
    ...hearHooks,
    bash("cd src"),
    appendWithBash("price list.py", `\n${branchyPython("price", 14)}`),
  ]);
  expect(logged(root)).toEqual(["route 12 new", "price 14 new"]);
  expect(linkedLines(root)).toEqual(["function route(routeInput) {", "def price(code):"]);
  expect(JSON.parse(readFileSync(join(root, CONFIG), "utf8")).thresholds.cyclomaticComplexity).toBe(10);

  const second = await client.run(root, [read(router), write(router, branchy("route", 3)), ...hearHooks]);
  expect(logged(root)).toEqual(["price 14"]);
  expect(readFileSync(join(root, LOG), "utf8")).not.toContain("router.js");

  for (const { hookEvents, notices, told, requests } of [first, second]) {
    expect(hookEvents).toEqual(expect.arrayContaining(["SessionStart", "UserPromptSubmit", "PostToolUse", "Stop"]));
    expect([...notices, ...told]).toEqual([]);
    expect(textsIn(requests).filter((text) => /cyclomatic|threshold: |hook additional context/.test(text))).toEqual([]);
  }
  expect(changedPaths(root)).toEqual(["router.js", "src/price list.py"]);
});

test("adds no tool and starts no MCP server", async () => {
  const { root } = projectWith({ "a.js": "" });
  const [withPlugin, without] = [
    await new Client().run(root, []),
    await new Client().run(root, [], { pluginDir: null }),
  ];
  expect(withPlugin.init["plugins"]).toContainEqual(expect.objectContaining({ name: "complexity-monitor" }));
  expect(withPlugin.init["mcp_servers"]).toEqual([]);
  expect(withPlugin.init["tools"]).toEqual(without.init["tools"]);
});

test("logs the last edit of a run, whose async hook Stop may overtake, in a project without git", async () => {
  const root = folderWith({ "old.js": branchy("old", 11), ...configFile({ showLogs: true }) });
  const { notices, told } = await new Client().run(root, [write(join(root, "last.js"), branchy("last", 13))]);
  expect(logged(root)).toEqual(["last 13 new", "old 11"]);
  expect(notices).toEqual([expect.stringContaining("2 findings in 2 files (1 new)")]);
  expect(told).toEqual([]);
});

test("names the cell that NotebookEdit made worse", async () => {
  const cell = (id: string, source: string) => ({ id, cell_type: "code", metadata: {}, outputs: [], source });
  const cells = [cell("setup", "%matplotlib inline\n"), cell("grading", branchyPython("grade", 11))];
  const notebook = { cells, metadata: { language_info: { name: "python" } }, nbformat: 4, nbformat_minor: 5 };
  const { root } = projectWith({ "marks.ipynb": JSON.stringify(notebook), ...configFile({ feedback: "advise" }) });
  const path = join(root, "marks.ipynb");
  const { told } = await new Client().run(root, [
    read(path),
    { tool: "ToolSearch", input: { query: "select:NotebookEdit" } },
    {
      tool: "NotebookEdit",
      input: { notebook_path: path, cell_id: "grading", new_source: branchyPython("grade", 14) },
    },
    ...hearHooks,
  ]);
  expect(logged(root)).toEqual(["grade 14 11 → 14"]);
  expect(readFileSync(join(root, LOG), "utf8")).toContain("cell 2, line 1");
  expect(told).toEqual([expect.stringMatching(/"grade" in "marks.ipynb", cell 2.*11 → 14/)]);
});
