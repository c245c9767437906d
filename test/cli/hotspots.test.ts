import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { scriptedRepository, source } from "../insights/history/scripted-repository.js";
import { folderWith, runGit } from "../project/files/temporary-folder.js";
import { runCli } from "./run-cli.js";

function shop() {
  const { root, commit } = scriptedRepository();
  for (const branches of [1, 2, 3]) commit({ "src/a.js": source("pay", branches), "b.js": `f(${branches});\n` });
  return root;
}

test("the text has the ranking and the pairs", () => {
  const { status, stdout, stderr } = runCli(shop(), ["hotspots", "--before", "2024-01-10"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain("2 files changed in 3 commits before 2024-01-10\n");
  expect(stdout).toMatch(/ 12 +3 +4 +\+5 -0 +6d +src\/a\.js +pay \(4\)\n/);
  expect(stdout).toMatch(/ 3 +100% +b\.js +src\/a\.js\n/);
});

test("JSON keeps to the paths and the period, and names no person", () => {
  const { stdout } = runCli(shop(), ["hotspots", "src", "--after", "2024-01-02", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject({ schemaVersion: 1, files: [{ path: "src/a.js", commits: 2 }], pairs: [] });
  expect(stdout).not.toContain("example.com");
});

test("a shallow clone is said plainly", () => {
  const root = folderWith();
  runGit(root, "clone", "--depth=1", pathToFileURL(shop()).href, ".");
  expect(runCli(root, ["hotspots"])).toMatchObject({ status: 0, stderr: expect.stringContaining("shallow clone") });
});

test("a bad date and a missing git each get one line", () => {
  const root = shop();
  const refusal = (cause: string) => ({ status: 2, stdout: "", stderr: expect.stringMatching(`^.*${cause}.*\n$`) });
  expect(runCli(root, ["hotspots", "--after", "last spring"])).toEqual(refusal("last spring"));
  expect(runCli(root, ["hotspots"], { env: { PATH: folderWith() } })).toEqual(refusal("git was not found"));
});
