import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../../project/files/temporary-folder.js";
import { Client } from "../client/client.js";
import { expectWorkingPlugin, npm, repositoryIn, SCANNED, scanWith } from "./routes.js";

test.each([".", ".claude-plugin/plugin.json"])("claude plugin validate --strict %s passes", async (target) => {
  const output = await new Client().command(["plugin", "validate", "--strict", target], repositoryIn(folderWith()));
  expect(output).toContain("Validation passed");
});

test("the client installs the plugin from a git URL, and the first start builds it", async () => {
  const source = { source: "url", url: pathToFileURL(repositoryIn(folderWith())).href };
  const listing = { name: "trial", owner: { name: "test" }, plugins: [{ name: "complexity-monitor", source }] };
  const marketplace = folderWith({ ".claude-plugin/marketplace.json": JSON.stringify(listing) });
  // The client's own `npm ci` would otherwise download every package again.
  const cache = (await npm(marketplace, "config", "get", "cache")).trim();
  const client = new Client({ npm_config_cache: cache, npm_config_prefer_offline: "true" });
  await client.command(["plugin", "marketplace", "add", marketplace]);
  await client.command(["plugin", "install", "complexity-monitor@trial"]);
  const [{ installPath }] = JSON.parse(await client.command(["plugin", "list", "--json"]));
  const holds = () => ["node_modules", "dist"].filter((name) => existsSync(join(installPath, name)));
  expect(holds()).toEqual(["node_modules"]);

  await expectWorkingPlugin(client, null);
  expect(holds()).toEqual(["node_modules", "dist"]);
});

test("npm install from a git URL gives a working CLI", async () => {
  const consumer = folderWith({ "package.json": "{}" });
  await npm(consumer, "install", `git+file://${repositoryIn(folderWith())}`);
  expect(scanWith(join(consumer, "node_modules/.bin/complexity-monitor"))).toEqual(SCANNED);
});
