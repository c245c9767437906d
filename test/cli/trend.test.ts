import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { addFiles, commitAll, folderWith, runGit } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli } from "./run-cli.js";

/** Five commits, in which `grows` has complexity 8 to 12 and `steady` 3. */
function history() {
  const project = projectWith({
    "src/a.js": branchy("grows", 8),
    "lib/b.js": branchy("steady", 3),
    "dist/c.js": branchy("built", 30),
  });
  for (const cyclomatic of [9, 10, 11, 12]) {
    addFiles(project.root, { "src/a.js": branchy("grows", cyclomatic) });
    commitAll(project.root);
  }
  return project;
}

const totals = ({ points }: any) => points.map((point: any) => point.cyclomatic.total);

test("measures evenly spaced commits, and leaves uncommitted work alone", () => {
  const { root, json } = history();
  addFiles(root, { "src/a.js": "unsaved" });
  const trend = json("trend", "--points", "3", "--top", "1");
  expect(totals(trend)).toEqual([11, 13, 15]);
  expect(trend.points.map((point: any) => point.summary.findings)).toEqual([0, 0, 1]);
  expect(trend.points[2].worst).toEqual([
    { path: "src/a.js", line: 1, function: "grows", cyclomatic: 12, cognitive: 11 },
  ]);
  expect(readFileSync(join(root, "src/a.js"), "utf8")).toBe("unsaved");
});

test.each([
  ["--points 99", [11, 12, 13, 14, 15]],
  ["--points 1", [15]],
  ["--since HEAD~3 --until HEAD~1", [12, 13, 14]],
  ["lib", [3]],
  ["--root src --points 2", [8, 12]],
])("%s", (options, expected) => {
  expect(totals(history().json("trend", ...options.split(" ")))).toEqual(expected);
});

test("text and CSV have a row per point", () => {
  const { run } = history();
  expect(run("trend").stdout.match(/ \d+ grows$/gm)).toHaveLength(5);
  expect(run("trend", "-f", "csv").stdout.match(/,grows,src\/a\.js,[\d.]+,[\d.]+\r\n/g)).toHaveLength(5);
});

test("says when history is shallow or absent", () => {
  const clone = folderWith();
  expect(runCli(clone, ["trend"]).status).toBe(2);
  runGit(clone, "clone", "--depth=2", pathToFileURL(history().root).href, ".");
  expect(runCli(clone, ["trend"])).toMatchObject({ status: 0, stderr: expect.stringContaining("shallow") });
});
