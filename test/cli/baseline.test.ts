import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { call, checks, fn } from "../findings/compare/programs.js";
import { addFiles, commitAll, runGit } from "../project/files/temporary-folder.js";
import { branchy, projectWith, runCli, unlikeBranchy } from "./run-cli.js";

const FILE = ".complexity-baseline.json";
const LONG = Array.from({ length: 510 }, (_, at) => `export const value${at} = ${at};\n`).join("");
const fixture = (path: string) => readFileSync(new URL(`../../fixtures/${path}`, import.meta.url), "utf8");
const [A, B] = [branchy("a", 13), branchy("b", 12)];

function baselined(files: Record<string, string>) {
  const project = projectWith(files);
  expect(project.run("baseline").status).toBe(0);
  commitAll(project.root);
  const text = () => readFileSync(join(project.root, FILE), "utf8");
  const accepted = () =>
    JSON.parse(text()).entries.map((entry: any) =>
      [entry.path, entry.function, ...Object.values(entry.values)].join(" "),
    );
  const counted = (...args: string[]) =>
    project.json("check", ...args).findings.map((finding: any) => `${finding.function} ${finding.change}`);
  return { ...project, text, accepted, counted };
}

test("follows a part that was extracted, and a rename with new comments", () => {
  const comment = (topic: string) => `  // ${Array.from({ length: 150 }, (_, at) => topic + at).join(" ")}\n`;
  const tax = (name: string, topic: string) => fn(name, comment(topic) + checks(0, 12, "vat"));
  const { root, run, json, accepted } = baselined({ "a.js": fn("price", checks(0, 39)), "b.js": tax("tax", "cat") });
  addFiles(root, {
    "a.js": fn("price", checks(0, 24) + call("rest")) + fn("rest", checks(24, 39)),
    "b.js": tax("vat", "dog"),
  });
  const { gate, tolerated, resolved } = json("check");
  expect([gate.passed, resolved]).toEqual([true, []]);
  expect(tolerated).toContainEqual(
    expect.objectContaining({
      function: "rest",
      change: "better",
      from: [{ path: "a.js", function: "price", value: 40 }],
    }),
  );
  expect(run("baseline").status).toBe(0);
  expect(accepted()).toEqual(["a.js price 25 24", "a.js rest 16", "b.js vat 13"]);
});

test("--only significant lets two decisions on an accepted finding pass, and not three", () => {
  const deep = (count: number) => ({ "a.js": fn("f", `${"if (order.a) {".repeat(6)}\n${checks(0, count)}}}}}}}\n`) });
  const { root, run } = baselined(deep(0));
  addFiles(root, deep(2));
  expect(run("check").status).toBe(1);
  expect(run("check", "--only", "significant")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("2 new or worse but not significant"),
  });
  addFiles(root, deep(3));
  expect(run("check", "--only", "significant").status).toBe(1);
});

test("accepts what is there, sorted, and a line shift leaves the file as it is", () => {
  const { root, run, text, accepted } = baselined({ "z.js": B + A, "long.js": LONG });
  expect(accepted()).toEqual(["long.js  510", "z.js a 13", "z.js b 12"]);
  const before = text();
  addFiles(root, { "z.js": `\n\n${A}\n${B}` });
  expect([run("check").status, run("check", "--no-baseline").status]).toEqual([0, 1]);
  expect(run("baseline").stdout).toContain("is unchanged");
  expect(text()).toBe(before);
});

test.each<[string, Record<string, string>, string[]]>([
  ["a worsening", { "a.js": branchy("a", 14) + B }, ["a worse"]],
  ["a new function", { "a.js": A + B + branchy("c", 11) }, ["c new"]],
  ["a copy", { "copy.js": A }, ["a new"]],
  ["one finding traded for another", { "a.js": branchy("c", 11) + B }, ["c new"]],
  ["a rename", { "a.js": branchy("renamed", 13, "aInput") + B }, []],
  ["a rename with an edit", { "a.js": branchy("renamed", 12, "aInput") + B }, []],
  ["a rename with a worsening", { "a.js": branchy("renamed", 14, "aInput") + B }, ["renamed worse"]],
  ["a move with an edit", { "a.js": B, "moved.js": A.replace("null", "0") }, []],
])("sees %s", (_name, files, expected) => {
  const { root, counted } = baselined({ "a.js": A + B });
  addFiles(root, files);
  expect(counted()).toEqual(expected);
  expect(counted(Object.keys(files).at(-1)!)).toEqual(expected);
  runGit(root, "add", ".");
  addFiles(root, { "a.js": "" });
  expect(counted("--staged")).toEqual(expected);
});

test("follows a long file that was moved and edited", () => {
  const { root, counted } = baselined({ "long.js": LONG });
  rmSync(join(root, "long.js"));
  addFiles(root, { "lib/values.js": LONG.replace("value7 ", "seven ") });
  expect(counted()).toEqual([]);
});

test("judges stdin as the file that it stands for", () => {
  const { root } = baselined({ "a.js": A });
  const status = (input: string) => runCli(root, ["check", "--stdin-filename", "a.js"], { input }).status;
  expect([status(`\n${A}`), status(branchy("a", 14))]).toEqual([0, 1]);
});

test("an update tightens, and loosens only when told to", () => {
  const { root, run, accepted } = baselined({ "a.js": A + B + branchy("fixed", 12) });
  addFiles(root, { "a.js": branchy("a", 11) + branchy("b", 14) + branchy("fixed", 2) + unlikeBranchy("added", 11) });
  expect(run("baseline")).toMatchObject({ status: 1, stderr: expect.stringContaining("--allow-worse") });
  expect(accepted()).toEqual(["a.js a 11", "a.js b 12"]);
  expect(run("baseline", "--allow-worse").status).toBe(0);
  expect(accepted()).toEqual(["a.js a 11", "a.js added 11", "a.js b 14"]);
});

test.each<[string, Record<string, string>]>([
  ["broken", { "a.js": A.replace(/(?:.*===.*\n){6}/, "  if ( ) = ;\n") }],
  ["without its header", { "a.js": A.replace("function a(aInput)", "funct ion a(((") }],
  ["unreadable", { "a.js": "\0\x01".repeat(99) }],
  ["moved and broken", { "b.js": A.replace("function a(aInput)", "funct ion a(((") }],
])("code that is %s keeps its entry", (_kind, files) => {
  const { root, run, json, accepted } = baselined({ "a.js": A });
  rmSync(join(root, "a.js"));
  addFiles(root, files);
  expect(json("check")).toMatchObject({ resolved: [], gate: { unchecked: 1 } });
  run("baseline");
  expect(accepted()).toEqual(["a.js a 13"]);
});

test("git merges updates of neighbouring entries", () => {
  const { root, run, accepted } = baselined({ "a.js": A, "b.js": B });
  runGit(root, "branch", "other");
  for (const name of ["a", "b"]) {
    addFiles(root, { [`${name}.js`]: branchy(name, 11) });
    run("baseline");
    commitAll(root);
    runGit(root, "checkout", name === "a" ? "other" : "-");
  }
  runGit(root, "merge", "other", "-m", "merge");
  expect(accepted()).toEqual(["a.js a 11", "b.js b 11"]);
});

test.each([
  ["<<<<<<< HEAD\n{}\n=======\n", "merge conflict"],
  ["", "not JSON"],
  ['{ "schemaVersion": 2 }', "upgrade"],
  ['{ "schemaVersion": 1, "entries": [{ "path": "../a.js" }] }', "bad entries.0.path"],
])("a baseline of %j is an error, and is not overwritten", (content, cause) => {
  const { root, run } = projectWith({ "a.js": A, [FILE]: content });
  for (const args of [["check"], ["baseline", "--allow-worse"]]) {
    expect(run(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  }
  expect(readFileSync(join(root, FILE), "utf8")).toBe(content);
});

// The fixture is what version 1 wrote for this code. It must never be written again.
test.each([
  ["as it was", (code: string) => code],
  ["renamed", (code: string) => code.replace("checkout", "pay")],
  ["renamed and edited", (code: string) => code.replace("checkout", "pay").replace("1000", "2000")],
])("a version 1 baseline knows its function %s", (_kind, change) => {
  const { json } = projectWith({
    "src/cart.ts": change(fixture("baseline/cart.ts")),
    [FILE]: fixture("baseline/version-1.json"),
  });
  expect(json("check")).toMatchObject({ findings: [], tolerated: [{ change: "unchanged", before: 12 }] });
});

test("what a sparse checkout or --exclude hides is not resolved", () => {
  const { root, run } = projectWith({ "web/a.js": branchy("a", 12), "api/b.js": branchy("b", 13) });
  run("baseline");
  const expectKept = (...flags: string[]) => {
    expect(run("check", ...flags)).toMatchObject({ status: 0, stdout: "" });
    expect(run("baseline", ...flags).stdout).toContain("is unchanged: 2 findings accepted\n");
  };
  expectKept("--exclude", "api");
  runGit(root, "sparse-checkout", "set", "web");
  expectKept();
  addFiles(root, { "web/a.js": "" });
  expect(run("baseline").stdout).toContain("1 finding accepted, 1 resolved");
});

test("a package's baseline counts from the root too", () => {
  const config = { "web/.plugin-config/hook-complexity-monitor.json": "{}" };
  const { root, run } = projectWith({ "web/a.js": branchy("a", 12), ...config });
  run("baseline", "--root", "web");
  expect([run("check").status, run("check", "--no-baseline").status]).toEqual([0, 1]);
  expect(run("baseline").stdout).toContain("0 findings accepted");
  addFiles(root, { "web/a.js": branchy("a", 13) });
  expect(run("check").stdout).toContain("(worse, was 12)");
});
