// What a release wrote in a user's project opens, whole, in every later one. record.ts wrote these fixtures.
import { cpSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readLog } from "../../monitor/log/store.js";
import { loadConfig } from "../../project/config/load.js";
import { runCli } from "../cli/run-cli.js";
import { addFiles, commitAll, folderWith } from "../project/files/temporary-folder.js";
import { Agent, CONFIG, LOG } from "../scripts/agent.js";

const PROJECT = "fixtures/released/2.0.0/project";
const stored = (path: string) => readFileSync(join(PROJECT, path), "utf8");

function releasedProject(changed: Record<string, string> = {}) {
  const root = folderWith();
  cpSync(PROJECT, root, { recursive: true });
  addFiles(root, changed);
  return commitAll(root);
}

test("the config of 2.0.0 opens without a problem, and a session keeps the user's values", () => {
  const text = stored(CONFIG).replace('"nesting": 4', '"nesting": 3').replace('"silent"', '"advise"');
  const root = releasedProject({ [CONFIG]: text });
  const { thresholds, severityLevels, logFile } = JSON.parse(text);
  expect(new Agent(root).start()).toBeUndefined();
  expect(loadConfig(root)).toMatchObject({
    problems: [],
    config: { thresholds, severityLevels, logFile, feedback: "advise" },
  });
});

test("the log of 2.0.0 is read with every finding and mark", () => {
  const root = releasedProject();
  const { findings } = readLog(root, join(root, LOG))!.content;
  expect(findings.map(({ path, line, rule, value, mark }) => [`${path}:${line}`, rule, value, mark?.change])).toEqual([
    ["src/orders.ts:1", "cyclomaticComplexity", 12, undefined],
    ["src/orders.ts:1", "cognitiveComplexity", 23, undefined],
    ["src/orders.ts:7", "nesting", 5, undefined],
    ["src/stock.py:1", "cyclomaticComplexity", 11, "new"],
    ["src/stock.py:1", "cognitiveComplexity", 21, "new"],
    ["src/stock.py:7", "nesting", 5, "new"],
  ]);
});

test("a session takes over the log of 2.0.0: a fixed entry goes, and the other stays", () => {
  const agent = new Agent(releasedProject());
  agent.start();
  agent.edit("src/stock.py", "def restock():\n    return []\n");
  expect(agent.finish()).toEqual(["shippingCost 12"]);
});

const renamed = (code: string) => code.replace("shippingCost", "postage").replace("restock", "reorder");
const edited = (code: string) => code.replace("> 20", "> 25").replace("product.maximum", "shelf.capacity");

test.each([
  ["unchanged", (code: string) => code],
  ["renamed", renamed],
  ["renamed and edited", (code: string) => edited(renamed(code))],
])("the baseline of 2.0.0 knows its functions %s", (kind, change) => {
  const paths = ["src/orders.ts", "src/stock.py"];
  const root = releasedProject(Object.fromEntries(paths.map((path) => [path, change(stored(path))])));
  if (kind === "renamed") renameSync(join(root, "src/stock.py"), join(root, "moved.py"));
  const { findings, tolerated } = JSON.parse(runCli(root, ["check", "--format", "json"]).stdout);
  expect(findings).toEqual([]);
  expect(tolerated.map(({ change }) => change)).toEqual(Array(6).fill("unchanged"));
});

test("the baseline of 2.0.0 does not cover a function that got worse", () => {
  const worse = stored("src/orders.ts").replace("parcel.express", "parcel.express && order.isPaid");
  const { status, stdout } = runCli(releasedProject({ "src/orders.ts": worse }), ["check"]);
  expect(stdout).toContain("'shippingCost' has complexity 13 (threshold: 10) (worse, was 12)");
  expect(status).toBe(1);
});
