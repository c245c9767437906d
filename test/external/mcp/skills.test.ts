import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith } from "../../project/files/temporary-folder.js";
import { CHECKOUT, Client } from "../client/client.js";
import { ScriptedModel } from "../client/model.js";
import { textsIn } from "../client/outcome.js";
import { bash, type ModelRequest, type Step } from "../client/steps.js";
import { toolResults } from "./results.js";

const SKILLS = {
  report: "worse, was 11",
  refactor: "cyclomatic 14 (over 10)",
  configure: "p99",
  doctor: "The hooks have logged no errors.",
};
const FILLED_IN = {
  "FILE:LINE": "'src/a.js:1'",
  "FILE:NAME": "'src/a.js:a'",
  " FILE ": " 'src/a.js' ",
  " BASE ": " 'HEAD' ",
  "RULE=N,RULE=N": "'nesting=3,cognitiveComplexity=20'",
};
const FAILURE = /^Exit code (?!1$)|^\s+at |approval|permission/im;

const source = (skill: string) => readFileSync(join(CHECKOUT, "skills", skill, "SKILL.md"), "utf8");
const commandsIn = (text: string) => text.match(/^node .*$/gm) ?? [];
const promptOf = (request: ModelRequest) => textsIn(request.messages).join("\n");

/** What the package holds of the plugin, in a folder whose name has spaces. */
function installedPlugin() {
  const folder = folderWith();
  for (const part of [".claude-plugin", "bin", "dist", "hooks", "skills"]) {
    cpSync(join(CHECKOUT, part), join(folder, part), { recursive: true });
  }
  return folder;
}

/** Runs a command as the model was told it. */
function runCommand(at: number): Step {
  return ({ request }) => {
    const told = commandsIn(promptOf(request))[at]!;
    return bash(Object.entries(FILLED_IN).reduce((line, [from, to]) => line.replace(from, to), told));
  };
}

/** Allows no tool, so that only the skill's own permission lets a command run. */
async function invoke(prompt: string, steps: Step[], root: string, plugin: string) {
  const model = new ScriptedModel(steps, {}, async () => {});
  const args = ["-p", prompt, "--permission-mode", "default", "--plugin-dir", plugin];
  await new Client().command(args, root, { ANTHROPIC_BASE_URL: await model.listen() }).finally(() => model.close());
  return { told: promptOf(model.requests[0]!), results: toolResults(model.requests.at(-1)!) };
}

test("the plugin passes strict validation", async () => {
  for (const path of [CHECKOUT, join(CHECKOUT, ".claude-plugin/plugin.json")]) {
    expect(await new Client().command(["plugin", "validate", "--strict", path])).toContain("Validation passed");
  }
});

test("the user is offered the skills, and the model hears nothing of them", async () => {
  const { init, requests } = await new Client().run(folderWith(), []);
  for (const skill of Object.keys(SKILLS)) {
    expect(init["slash_commands"]).toContain(`complexity-monitor:${skill}`);
    expect(JSON.stringify(requests)).not.toContain(`complexity-monitor:${skill}`);
    expect(JSON.stringify(requests)).not.toContain(/^description: (.*)$/m.exec(source(skill))![1]);
  }
});

test.each(Object.entries(SKILLS))("every command of %s runs as the model is told it", async (skill, expected) => {
  const root = commitAll(folderWith({ "src/a.js": branchy("a", 11) }));
  addFiles(root, { "src/a.js": branchy("a", 14) });
  const plugin = installedPlugin();
  const steps = [...commandsIn(source(skill)).map((_, at) => runCommand(at)), bash("node src/a.js")];
  const { told, results } = await invoke(`/complexity-monitor:${skill} my own words`, steps, root, plugin);
  expect(told).toContain("asked for: my own words");
  expect(told).not.toContain("CLAUDE_PLUGIN_ROOT");
  expect(commandsIn(told)[0]).toContain(`node "${plugin}/hooks/launch.cjs" cli `);
  expect(results).toHaveLength(steps.length);
  expect(results.pop(), "a command that the skill does not allow").toMatch(FAILURE);
  for (const result of results) expect(result).not.toMatch(FAILURE);
  expect(results.join("\n")).toContain(expected);
});

test("the agent's shell has the CLI on its PATH", async () => {
  const steps = [bash("complexity-monitor doctor")];
  const { requests } = await new Client().run(folderWith(), steps, { pluginDir: installedPlugin() });
  expect(toolResults(requests.at(-1)!)).toEqual([expect.stringContaining("The hooks have logged no errors.")]);
});
