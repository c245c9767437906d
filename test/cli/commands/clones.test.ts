import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { copy, queue } from "../../insights/clones/samples.js";
import { projectWith, runCli } from "../run-cli.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";

const FILES = { "src/a.js": copy("sumOrders"), "lib/b.js": copy("sumCarts", "row") };

it("lists the clones and the share of duplicated code, and gates on nothing", () => {
  expect(projectWith(FILES).run("clones")).toMatchObject({
    status: 0,
    stdout: [
      "1. 2 copies of a function of 10 lines, names or literals differ",
      "   lib/b.js:1-10  sumCarts",
      "   src/a.js:1-10  sumOrders",
      "",
      "100% duplicated: 1 clone on 20 of 20 lines of code in 2 files.",
      "",
    ].join("\n"),
  });
});

it("says which clones are methods of a class, and which are in tests", () => {
  const files = { "a.js": queue("A"), "b.js": queue("B"), "test/a.js": copy("a") + copy("b") + copy("c") };
  expect(
    projectWith(files)
      .run("clones")
      .stdout.match(/^\d\. .*/gm),
  ).toEqual([
    "1. 2 copies of 16 lines of methods, identical",
    "2. 3 copies of a function of 10 lines, identical bodies (test code)",
  ]);
});

it("gives the same again with no grammar, parses only what changed, and heeds --no-cache", () => {
  const filler = Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`${at}.js`, `use(${at});\n`]));
  const [root, home] = [folderWith({ ...FILES, ...filler, "c.js": queue("C"), "d.js": queue("D") }), folderWith()];
  const preload = join(folderWith({ "no-grammar.cjs": "delete globalThis.WebAssembly.Module;" }), "no-grammar.cjs");
  const noGrammar = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  const clones = (env = {}, ...flags: string[]) =>
    JSON.parse(
      runCli(root, ["clones", "--format", "json", ...flags], { env: { CLAUDE_PLUGIN_DATA: home, ...env } }).stdout,
    );
  const cold = clones();
  expect(cold.groups).toHaveLength(2);
  expect(clones(noGrammar)).toEqual(cold);
  expect(clones(noGrammar, "--no-cache").skipped).toHaveLength(54);
  addFiles(root, { "d.js": queue("E") });
  expect(clones(noGrammar).skipped).toMatchObject([{ path: "d.js" }]);
  expect(clones().groups[0].instances).toMatchObject([{ function: "C" }, { function: "E" }]);
});

it("searches only the paths given", () => {
  expect(projectWith(FILES).json("clones", "src")).toMatchObject({
    schemaVersion: 1,
    groups: [],
    summary: { files: 1, percentage: 0 },
  });
});

it("with --since, fails on a new copy alone", () => {
  const project = projectWith(FILES);
  expect(project.run("clones", "--since", "HEAD")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("No new clones"),
  });
  writeFileSync(join(project.root, "src/c.js"), copy("third"));
  expect(project.run("clones", "--since", "HEAD")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("src/c.js:1-10  new  third"),
  });
});

it.each([
  [["--since", "nowhere"], "unknown git ref 'nowhere'"],
  [["--min-tokens", "0"], "--min-tokens cannot be '0'"],
])("exits 2 for %s", (args, message) => {
  expect(projectWith(FILES).run("clones", ...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});
