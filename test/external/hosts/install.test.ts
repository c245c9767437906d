import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { branchy, projectWith } from "../../cli/run-cli.js";
import { folderWith } from "../../project/files/temporary-folder.js";
import { CHECKOUT } from "../client/client.js";
import { logged } from "../e2e/project.js";
import { npm } from "../packaging/routes.js";
import { CODEX, COPILOT, GEMINI } from "./dialects.js";
import { HostClient, skipUnlessOffline } from "./host-client.js";

skipUnlessOffline();

/** A project that has the packed package as a dependency. */
async function projectWithPackage() {
  const folder = folderWith({ "package.json": "{}" });
  const tarball = (await npm(CHECKOUT, "pack", "--ignore-scripts", "--silent", "--pack-destination", folder)).trim();
  await npm(folder, "install", "--offline", "--no-audit", `./${tarball}`);
  return folder;
}

const settingsIn = (path: string, text: string) => (path.endsWith(".json") ? JSON.parse(text) : { text });

test.each([CODEX, COPILOT, GEMINI])(
  "$host: installs from the npm package, twice, and is taken back",
  async (dialect) => {
    const home = join(folderWith(), "o'brien $HOME");
    const client = new HostClient(dialect, home);
    const { host } = dialect;
    const project = await projectWithPackage();
    const program = join(project, "node_modules/.bin/complexity-monitor");
    for (let round = 0; round < 2; round++) {
      const { stdout, stderr } = await client.command([program, "install", host], project);
      expect(stdout).toMatch(/^Copied .*\n(?:(?:Ran|Not needed): .*\n)+\nThe plugin is installed in .*\n.+\n$/);
      expect(stderr).toBe("");
    }
    expect(await client.plugins()).toContain("complexity-monitor");
    expect(existsSync(join(home, ".gemini/trustedFolders.json"))).toBe(false);

    rmSync(join(project, "node_modules"), { recursive: true });
    const { root } = projectWith({ "README.md": "" });
    await client.run(root, [{ changes: [{ path: "a.js", content: branchy("a", 12) }] }]);
    expect(logged(root)).toEqual(["a 12 new"]);

    for (let round = 0; round < 2; round++) await client.cli(["uninstall", host]);
    expect(await client.plugins()).not.toContain("complexity-monitor");
    expect(readdirSync(join(home, ".local/share/complexity-monitor-plugins"))).toEqual([]);
    for (const [path, before] of Object.entries(dialect.settings)) {
      const after = readFileSync(join(home, path), "utf8");
      // Copilot notes that the plugin is off.
      expect(after.replace(/"complexity-monitor@[\w-]+": false/, "")).not.toContain("complexity-monitor");
      expect(settingsIn(path, after)).toMatchObject(settingsIn(path, before));
    }
  },
);
