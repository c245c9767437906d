import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { branchy, cliEnvironment } from "../../cli/run-cli.js";
import { addFiles } from "../../project/files/temporary-folder.js";
import { CHECKOUT, Client } from "../client/client.js";
import { expectWorkingPlugin, npm, repositoryIn, SCANNED, scanWith } from "./routes.js";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "complexity tarball ")));
const consumer = join(scratch, "a consumer");
const unpacked = join(scratch, "package");
let tarball: string;

beforeAll(async () => {
  const source = join(scratch, "source");
  mkdirSync(source);
  repositoryIn(source);
  symlinkSync(realpathSync(join(CHECKOUT, "node_modules")), join(source, "node_modules"));
  await npm(source, "pack", "--pack-destination", scratch);
  rmSync(source, { recursive: true });
  tarball = join(scratch, readdirSync(scratch)[0]!);
  execFileSync("tar", ["-xzf", tarball], { cwd: scratch });
  addFiles(consumer, { "package.json": "{}" });
  await npm(consumer, "install", "--offline", "--ignore-scripts", tarball);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("is at most 6 MB, and brings no other package", () => {
  expect(statSync(tarball).size).toBeLessThanOrEqual(6_000_000);
  expect(readdirSync(join(consumer, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["complexity-monitor"]);
});

test("works as a CLI", () => {
  expect(scanWith(join(consumer, "node_modules/.bin/complexity-monitor"))).toEqual(SCANNED);
});

test("is a valid plugin, and works as --plugin-dir", async () => {
  const client = new Client();
  expect(await client.command(["plugin", "validate", "--strict", unpacked])).toContain("Validation passed");
  await expectWorkingPlugin(client, unpacked);
});

const USE = `
async function main() {
  const [before, after] = await Promise.all(
    [${JSON.stringify(branchy("a", 11))}, ${JSON.stringify(branchy("a", 13))}].map((text) =>
      analyzeText(text, { filename: "a.js" }),
    ),
  );
  const project = await analyzeProject("project");
  console.log(JSON.stringify([...compare(before, after).findings, ...project.findings]));
}
main();
`;
const NAMES = "{ analyzeProject, analyzeText, compare }";

test.each([
  ["use.mjs", `import ${NAMES} from "complexity-monitor";`],
  ["use.cjs", `const ${NAMES} = require("complexity-monitor");`],
])("works as a library from %s", (name, opening) => {
  addFiles(consumer, { [name]: opening + USE, "project/b.ts": branchy("b", 12) });
  const output = execFileSync(process.execPath, [name], { cwd: consumer, env: cliEnvironment(), encoding: "utf8" });
  expect(JSON.parse(output)).toMatchObject([
    { function: "a", value: 13, change: "worse" },
    { path: "b.ts", value: 12 },
  ]);
});

const TYPED_USE = `
import { analyzeText, compare, UserError, type Finding } from "complexity-monitor";

export async function findings(): Promise<Finding[]> {
  const result = await analyzeText("", { language: "python", config: { thresholds: { nesting: 3 } } });
  if (result.skipped.length > 0) throw new UserError("skipped", "mend it");
  // @ts-expect-error A value is a number.
  result.findings[0].value.length;
  // @ts-expect-error A threshold is a number.
  await analyzeText("", { language: "python", config: { thresholds: { nesting: "3" } } });
  return compare(result, result).findings;
}
`;

test.each([
  ["TypeScript 5", "test/external", "node16", "node16"],
  ["TypeScript 5", "test/external", "esnext", "bundler"],
  ["our TypeScript", ".", "nodenext", "nodenext"],
])("has types that %s (%s) checks with module %s, with no other package's", (_, owner, module, moduleResolution) => {
  const compilerOptions = {
    module,
    moduleResolution,
    target: "es2022",
    strict: true,
    noEmit: true,
    types: [],
    lib: ["es2022"],
  };
  const tsconfig = JSON.stringify({ compilerOptions, files: ["typed.mts", "typed.cts"] });
  addFiles(consumer, { "typed.mts": TYPED_USE, "typed.cts": TYPED_USE, "tsconfig.json": tsconfig });
  const tsc = join(CHECKOUT, owner, "node_modules/typescript/bin/tsc");
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: consumer, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
