import { utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addFiles } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli } from "./run-cli.js";

/** `hits` has a character a line: 1, 0, or a dash where nothing is executable. */
function lcov(path: string, hits: string) {
  const lines = [...hits].flatMap((hit, at) => (hit === "-" ? [] : [`DA:${at + 1},${hit}\n`]));
  return `SF:${path}\n${lines.join("")}end_of_record\n`;
}

function shop() {
  return projectWith({
    "src/a.js": branchy("half", 4) + branchy("none", 5),
    "src/unknown.js": branchy("unknown", 9),
    "unit.info": lcov("src/a.js", "-1100--00000-"),
    "e2e.info": lcov("/ci/shop/src/a.js", "-1010--00000-"),
  });
}

test("functions are listed by CRAP score, and a file that the report lacks is not 0%", () => {
  const { status, stdout } = shop().run("coverage", "unit.info");
  expect(status).toBe(0);
  expect(stdout).toMatch(/30\.00 +5 +0% +none +src\/a\.js:7 +8-12\n +6\.00 +4 +50\.0% +half +src\/a\.js:1 +4-5\n/);
  expect(stdout).toContain(
    "Covered: 22.2%, 2 of 9 lines in 1 file\nNot in the report, so not counted: src/unknown.js\n",
  );
});

test("reports are merged, and named from the working folder", () => {
  const args = ["coverage", "../unit.info", "../e2e.info", "--format", "json"];
  const result = JSON.parse(runCli(join(shop().root, "src"), args).stdout);
  expect(result).toMatchObject({ schemaVersion: 1, reports: [{ path: "unit.info" }, { path: "e2e.info" }] });
  expect(result.files[0].functions[0]).toMatchObject({ coverage: 0.75, uncoveredLines: [5], crap: 4.25 });
});

test.each([
  ["--max-crap", "30", 0],
  ["--max-crap", "29.9", 1],
  ["--min-coverage", "22.2", 0],
  ["--min-coverage", "23%", 1],
  ["--min-coverage", "101", 2],
  ["--max-crap", "high", 2],
  ["--since", "no-such-ref", 2],
])("%s %s exits %i", (flag, value, status) => {
  expect(shop().run("coverage", "unit.info", flag, value).status).toBe(status);
});

test("--since lists and gates only what changed", () => {
  const { root, run, json } = shop();
  const edited = branchy("half", 4).replace("v0", "w0").replace("v2", "w2").replace("}", "} // end");
  addFiles(root, { "src/a.js": edited + branchy("none", 5), "src/new.js": "f();\n" });
  addFiles(root, { "unit.info": lcov("src/a.js", "-1100--00000-") });
  const since = ["coverage", "unit.info", "--since", "HEAD"];
  expect(json(...since, "--max-crap", "6", "--min-coverage", "50")).toMatchObject({
    changed: { covered: 1, total: 2 },
    files: [{ changed: { uncoveredLines: [4] }, functions: [{ name: "half" }] }],
    notInReport: ["src/new.js"],
    gate: { passed: true },
  });
  const { status, stdout } = run(...since, "--min-coverage", "51");
  expect(status).toBe(1);
  expect(stdout).toContain("Changed lines that no test covers:\n  src/a.js: 4\n");
});

test("a report is stale if it is older than the source, or has lines that the source lacks", () => {
  const { root, run, json } = shop();
  expect(json("coverage", "e2e.info").files[0].stale).toBe(false);
  utimesSync(join(root, "unit.info"), new Date(2020, 0), new Date(2020, 0));
  expect(run("coverage", "e2e.info", "unit.info").stdout).toMatch(/^Stale.*: src\/a\.js$/m);
  addFiles(root, { "e2e.info": lcov("src/a.js", "1".repeat(40)) });
  expect(json("coverage", "e2e.info").files[0].stale).toBe(true);
});

test("an ambiguous path is named, and covers neither file", () => {
  const files = { "p/x.js": "f();\n", "q/x.js": "f();\n", "y.js": "f();\n" };
  const { run } = projectWith({ ...files, "lcov.info": lcov("x.js", "1") + lcov("y.js", "0") });
  const { stdout } = run("coverage", "lcov.info");
  expect(stdout).toContain("Ambiguous in lcov.info: x.js could be p/x.js, q/x.js");
  expect(stdout).toContain("0 of 1 lines");
});

test("another project's report never passes a gate", () => {
  const { run } = projectWith({ "a.js": "f();\n", "lcov.info": lcov("/other/b.js", "1") });
  const { status, stderr } = run("coverage", "lcov.info", "--min-coverage", "80");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^[^\n]*no path in the report \(such as '\/other\/b\.js'\)[^\n]*\n$/);
});
