import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { branchy, cliEnvironment, projectWith } from "../../cli/run-cli.js";
import { commitAll, folderWith } from "../../project/files/temporary-folder.js";
import { CHECKOUT, type Client } from "../client/client.js";
import { appendWithBash, hearHooks, write } from "../client/steps.js";
import { branchyPython, changedPaths, logged } from "../e2e/project.js";

/** Fills `folder` with a repository of what this checkout would commit: no dist/, no node_modules. */
export function repositoryIn(folder: string) {
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const paths = execFileSync("git", list, { cwd: CHECKOUT, encoding: "utf8" }).split("\0").filter(Boolean);
  for (const path of paths.filter((path) => existsSync(join(CHECKOUT, path)))) {
    cpSync(join(CHECKOUT, path), join(folder, path));
  }
  return commitAll(folder);
}

/** As from a user's shell: without what `npm run` tells its children about this checkout. */
export async function npm(cwd: string, ...args: string[]) {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package_|lifecycle_|config_(?:local_|global_)?prefix$)/.test(name),
  );
  const PATH = process.env["PATH"]!.split(":").filter((folder) => !folder.includes("node_modules/.bin"));
  const env = { ...Object.fromEntries(kept), PATH: PATH.join(":"), npm_config_prefer_offline: "true" };
  return (await promisify(execFile)("npm", args, { cwd, env, maxBuffer: Infinity })).stdout;
}

/** The findings that an installed CLI gives for a small project. */
export function scanWith(command: string) {
  const cwd = folderWith({ "a b.js": branchy("a", 12), "b.py": branchyPython("b", 11) });
  const output = execFileSync(command, ["scan", "--format", "json"], { cwd, env: cliEnvironment(), encoding: "utf8" });
  return JSON.parse(output).findings.map(({ path, value }) => `${path} ${value}`);
}

export const SCANNED = ["a b.js 12", "b.py 11"];

export async function expectWorkingPlugin(client: Client, pluginDir: string | null) {
  const { root } = projectWith({ "b.py": "" });
  const steps = [
    write(join(root, "a.js"), branchy("a", 12)),
    ...hearHooks,
    appendWithBash("b.py", branchyPython("b", 11)),
  ];
  const outcome = await client.run(root, steps, { pluginDir });
  expect([...outcome.notices, ...outcome.told]).toEqual([]);
  expect(logged(root)).toEqual(["a 12 new", "b 11 new"]);
  expect(changedPaths(root)).toEqual(["a.js", "b.py"]);
}
