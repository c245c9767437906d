import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { VERSION } from "../../project/version.js";
import { folderWith, isWindows } from "../project/files/temporary-folder.js";

const json = (path: string) => JSON.parse(readFileSync(path, "utf8"));
const NOBODY = 65_534;

test("the package has the version of project/version.ts", () => {
  const lock = json("package-lock.json");
  const versions = [json("package.json"), lock, lock.packages[""]].map(({ version }) => version);
  expect(versions).toEqual(Array(3).fill(VERSION));
});

// With a number, `claude plugin update` delivers nothing until it changes. With none, strict validation fails.
test("the plugin's manifests pin no version", () => {
  expect(json(".claude-plugin/plugin.json").version).toBe("unknown");
  expect(json(".claude-plugin/marketplace.json").plugins[0]).not.toHaveProperty("version");
});

test.skipIf(isWindows)("bin/ holds the CLI", () => {
  const run = (...args: string[]) =>
    spawnSync(resolve("bin/complexity-monitor"), args, { cwd: folderWith(), encoding: "utf8" });
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  expect(run("no such")).toMatchObject({ status: 2, stderr: expect.stringContaining("'no such'") });
});

test.skipIf(isWindows)("an unbuilt plugin in a read-only folder says what to do", () => {
  const plugin = folderWith({ "package-lock.json": "{}" });
  for (const part of ["hooks", "tools/build"]) cpSync(part, join(plugin, part), { recursive: true });
  // Root may write anywhere, so another user runs it, with a Node that this user can reach.
  const user = process.getuid!() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  cpSync(process.execPath, join(plugin, "node"));
  chmodSync(plugin, 0o555);
  onTestFinished(() => chmodSync(plugin, 0o755));
  const { status, stdout } = spawnSync(join(plugin, "node"), ["hooks/launch.cjs", "init-config"], {
    ...user,
    cwd: plugin,
    env: {},
    input: "{}",
    encoding: "utf8",
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout).systemMessage).toMatch(
    /read-only folder; install the tarball.* owner: npm ci .* npm run build/,
  );
  expect(stdout).toContain(plugin);
});
