import { appendFileSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { branchy, projectWith, unlikeBranchy } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith } from "../../project/files/temporary-folder.js";
import { CONFIG, LOG } from "../../scripts/agent.js";
import { CHECKOUT, Client } from "../client/client.js";
import { bash, write } from "../client/steps.js";
import { logged } from "../e2e/project.js";
import { toolResults } from "../mcp/results.js";
import { npm, repositoryIn } from "./routes.js";

const PLUGIN = "complexity-monitor@complexity-monitor";
const ADDRESS = "https://example.invalid/complexity-monitor.git";

test("a new commit arrives with `plugin update`, and the state, the config and the log survive it", async () => {
  const source = repositoryIn(folderWith());
  const cache = (await npm(source, "config", "get", "cache")).trim();
  const client = new Client({ npm_config_cache: cache, npm_config_prefer_offline: "true" });
  // The manual's own commands, with git sent to the local repository.
  addFiles(client.home, { ".gitconfig": `[url "${pathToFileURL(source).href}"]\n\tinsteadOf = ${ADDRESS}\n` });
  await client.command(["plugin", "marketplace", "add", ADDRESS]);
  await client.command(["plugin", "install", PLUGIN]);
  const stored = readFileSync(join(CHECKOUT, "fixtures/released/2.0.0/project", CONFIG), "utf8");
  const config = stored.replace('"cyclomaticComplexity": 10', '"cyclomaticComplexity": 11 /* ours */');
  const { root } = projectWith({ [CONFIG]: config });
  const read = (path: string) => readFileSync(join(root, path), "utf8");
  const installed = { pluginDir: null };
  const { sessionId } = await client.run(root, [write(join(root, "a.js"), branchy("a", 12))], installed);
  const log = read(LOG);

  appendFileSync(join(source, "cli/main.ts"), 'console.log("the new commit");\n');
  commitAll(source);
  await client.command(["plugin", "marketplace", "update", "complexity-monitor"]);
  await client.command(["plugin", "update", PLUGIN]);
  expect(read(LOG)).toBe(log);

  const steps = [bash("complexity-monitor --version"), write(join(root, "b.js"), unlikeBranchy("b", 13))];
  const { requests } = await client.run(root, steps, { ...installed, args: ["--resume", sessionId] });
  expect(toolResults(requests.at(-1)!).join("\n")).toContain("the new commit");
  expect(logged(root), "only the state knows that this session wrote a").toEqual(["a 12 new", "b 13 new"]);
  expect(read(CONFIG)).toBe(config);

  const [{ installPath }] = JSON.parse(await client.command(["plugin", "list", "--json"]));
  const builtAt = () => statSync(join(installPath, "dist")).birthtimeMs;
  const built = builtAt();
  await client.run(root, [], installed);
  expect(builtAt(), "a session without an update builds nothing").toBe(built);
});
