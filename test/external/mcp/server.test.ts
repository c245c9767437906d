import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { branchy, CLI, unlikeBranchy } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith } from "../../project/files/temporary-folder.js";
import { CHECKOUT, Client } from "../client/client.js";
import { appendWithBash, read, write } from "../client/steps.js";
import { userSaves } from "../e2e/project.js";
import { toolResults } from "./results.js";

const PREFIX = "mcp__complexity-monitor";
const ask = (tool: string, input = {}, mayFail = false) => ({ tool: `${PREFIX}__${tool}`, input, mayFail });
/** The client may add lines of its own. */
const parsed = (answer: string) => JSON.parse(answer.split("\n")[0]!);

/** Registers the server with the manual's own line. */
async function clientWithServer(root: string) {
  const bin = folderWith({ "complexity-monitor": `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n` });
  chmodSync(join(bin, "complexity-monitor"), 0o755);
  const client = new Client({ PATH: `${bin}${delimiter}${process.env["PATH"]}` });
  const [, line] = /^claude (mcp add .*)$/m.exec(readFileSync(join(CHECKOUT, "docs/mcp.md"), "utf8"))!;
  await client.command(line!.split(" "), root);
  return client;
}

test("by default the plugin starts no server and adds no tools", async () => {
  const root = folderWith();
  const [plain, withPlugin] = [await new Client().run(root, [], { pluginDir: null }), await new Client().run(root, [])];
  expect(withPlugin.init["plugins"]).toContainEqual(expect.objectContaining({ name: "complexity-monitor" }));
  expect(withPlugin.init["mcp_servers"]).toEqual([]);
  expect(withPlugin.requests[0]!.tools).toEqual(plain.requests[0]!.tools);
});

test("every tool's answer reaches the model, within the bound", async () => {
  const many = Array.from({ length: 60 }, (_, at) => [`src/f${at}.js`, branchy(`f${at}`, 12)]);
  const root = commitAll(
    folderWith({ ...Object.fromEntries(many), "lcov.info": "SF:src/f0.js\nDA:2,0\nend_of_record" }),
  );
  const steps = [
    ask("findings", { path: folderWith() }, true),
    ask("summary"),
    ask("findings"),
    ask("explain", { target: "src/f0.js:f0" }),
    ask("score_snippet", { code: branchy("a", 3), language: "javascript" }),
    ask("changes", { since: "HEAD" }),
    ask("hotspots"),
    ask("coverage_risk"),
    ask("clones"),
  ];
  const client = await clientWithServer(root);
  const { requests } = await client.run(root, steps, { pluginDir: null, args: ["--allowedTools", PREFIX] });
  const [refusal, ...answers] = toolResults(requests.at(-1)!);
  expect(refusal).toContain("outside the project");
  expect(Math.max(...answers.map(({ length }) => length))).toBeLessThan(4000);
  expect(answers.map(parsed)).toMatchObject([
    { files: 60 },
    { total: 60 },
    { cyclomatic: 12 },
    { functions: [{ cyclomatic: 3 }] },
    { regressions: [] },
    { commits: 1 },
    { functions: [{ crap: 156 }] },
    { searchedFiles: 60 },
  ]);
});

test("in the middle of a turn, changes knows the agent's edits, through the shell too, from the user's", async () => {
  const root = commitAll(folderWith({ "a.js": branchy("a", 11), "b.js": "", "mine.js": "" }));
  addFiles(root, { "mine.js": branchy("mine", 14) });
  const steps = [
    read(join(root, "a.js")),
    write(join(root, "a.js"), branchy("a", 13)),
    userSaves(root, { "saved.js": branchy("saved", 15) }),
    appendWithBash(join(root, "b.js"), unlikeBranchy("b", 12)),
    ask("changes"),
  ];
  const { requests } = await (await clientWithServer(root)).run(root, steps, { args: ["--allowedTools", PREFIX] });
  expect(parsed(toolResults(requests.at(-1)!).at(-1)!).regressions).toMatchObject([
    { function: "b", value: 12 },
    { function: "a", before: 11, value: 13 },
  ]);
});
