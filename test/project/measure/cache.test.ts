import { spawnSync } from "node:child_process";
import {
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { MAX_SHARD_BYTES, MeasurementCache } from "../../../project/measure/cache.js";
import { engineId } from "../../../tools/build/grammars.mjs";
import { branchy, cliEnvironment, runCli } from "../../cli/run-cli.js";
import { addFiles, commitAll, folderWith, isWindows } from "../files/temporary-folder.js";

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());

function scanner(files: Record<string, string>) {
  const [root, home] = [folderWith(files), folderWith()];
  const scan = (...flags: string[]) =>
    JSON.parse(runCli(root, ["scan", "--format", "json", ...flags], { env: { CLAUDE_PLUGIN_DATA: home } }).stdout);
  return { root, home, scan };
}

test("a file changed with its size and time kept is measured again", () => {
  const { root, scan } = scanner({ "a.js": "function f(a, b) { return a && b; }" });
  const path = join(root, "a.js");
  const { mtime } = statSync(path);
  expect(scan().files[0].functions[0].cyclomatic).toBe(2);
  writeFileSync(path, "function f(a, b) { return a == b; }");
  utimesSync(path, mtime, mtime);
  expect(scan().files[0].functions[0].cyclomatic).toBe(1);
});

test("a large scan sees such a change too, and files that come and go", () => {
  const clean = "function f(a, b) { return a == b; }";
  const { root, scan } = scanner(Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`f${at + 10}.js`, clean])));
  const complex = () => scan().files.flatMap(({ path, functions }: any) => (functions[0].cyclomatic > 1 ? path : []));
  expect([complex(), complex()]).toEqual([[], []]);
  const path = join(root, "f20.js");
  const { mtime } = statSync(path);
  writeFileSync(path, clean.replace("==", "&&"));
  utimesSync(path, mtime, mtime);
  expect(complex()).toEqual(["f20.js"]);
  renameSync(path, join(root, "f21.js"));
  expect(complex()).toEqual(["f21.js"]);
});

test("a damaged entry is not served, and --no-cache writes none", () => {
  const { home, scan } = scanner({ "a.js": branchy("f", 7) });
  const uncached = scan("--no-cache");
  expect(filesIn(home)).toEqual([]);
  expect(scan()).toEqual(uncached);
  const [entry] = filesIn(home);
  expect(readFileSync(entry!, "utf8")).toContain('"function",1,9,7,');
  writeFileSync(entry!, readFileSync(entry!, "utf8").replace('"function",1,9,7,', '"function",1,9,8,'));
  expect(scan()).toEqual(uncached);
});

test("the key differs by text, language, detail and engine", () => {
  const [cache, newer] = [new MeasurementCache("", "1"), new MeasurementCache("", "2")];
  const keys = [
    cache.keyFor("a.js", "x", "core"),
    cache.keyFor("a.js", "y", "core"),
    cache.keyFor("a.py", "x", "core"),
    cache.keyFor("a.js", "x", "full"),
    newer.keyFor("a.js", "x", "core"),
  ];
  expect(new Set(keys).size).toBe(5);
  expect(cache.keyFor("src/b.JS", "x", "core")).toBe(keys[0]);
});

test("the engine's id changes with its code and with a grammar", () => {
  const paths = [
    "analyzers/languages/a.ts",
    "project/files/a.ts",
    "project/selection/a.ts",
    "project/measure/a.ts",
    "insights/clones/a.ts",
    "grammars/g.wasm",
  ];
  const root = folderWith(Object.fromEntries(paths.map((path) => [path, "1"])));
  const ids = [{}, ...paths.map((path) => ({ [path]: "2" }))].map((change) => {
    addFiles(root, change);
    return engineId(root, join(root, "grammars"));
  });
  expect(new Set(ids).size).toBe(paths.length + 1);
});

test("a shard is kept within its size", () => {
  const folder = folderWith();
  const cache = new MeasurementCache(folder);
  for (let at = 0; at <= 160; at++) cache.set(`aa${at.toString(16)}`, { skipped: "x".repeat(20_000) });
  const total = filesIn(folder).reduce((sum, path) => sum + statSync(path).size, 0);
  expect(total).toBeLessThanOrEqual(MAX_SHARD_BYTES);
  expect(total).toBeGreaterThan(MAX_SHARD_BYTES / 2);
});

test("a scan large enough for worker threads gives every file its own result", () => {
  const cyclomatics = Array.from({ length: 40 }, (_, at) => at + 2);
  const { scan } = scanner(
    Object.fromEntries(cyclomatics.map((value) => [`f${value + 100}.js`, branchy("f", value).repeat(60)])),
  );
  const { files } = scan("--no-cache");
  expect(files.map(({ functions }: any) => [functions.length, functions[59].cyclomatic])).toEqual(
    cyclomatics.map((value) => [60, value]),
  );
});

/** 250 files of 11 kB: enough for a record, a worker thread and JSON in pieces. */
const BULK = Object.fromEntries(
  Array.from({ length: 250 }, (_, at) => [
    `src/f${at + 100}.js`,
    `${branchy("名", 2 + (at % 9)).repeat(9)}${"use(a, b);\n".repeat(900)}`,
  ]),
);

test("a bulk scan gives the same cold, again, from the content alone, and with no cache", () => {
  const { root, scan } = scanner(BULK);
  const cold = scan();
  expect(cold.files.map(({ functions }: any) => functions[8].cyclomatic)).toEqual(
    Object.keys(BULK).map((_, at) => 2 + (at % 9)),
  );
  expect(Object.keys(cold)).toEqual(["schemaVersion", "files", "findings", "skipped", "summary"]);
  expect(scan()).toEqual(cold);
  addFiles(root, BULK);
  expect(scan()).toEqual(cold);
  expect(scan("--no-cache")).toEqual(cold);
});

test("a worker thread does not outlive a scan that fails", () => {
  const { root, home } = scanner(BULK);
  const script = `require(${JSON.stringify(resolve("dist/index.cjs"))})
    .analyzeProject(".", { onProgress() { throw new Error("stop"); } })
    .catch(({ message }) => console.log(message))`;
  const options = {
    cwd: root,
    env: cliEnvironment({ CLAUDE_PLUGIN_DATA: home }),
    encoding: "utf8",
    timeout: 60_000,
  } as const;
  expect(spawnSync(process.execPath, ["-e", script], options)).toMatchObject({ status: 0, stdout: "stop\n" });
});

test("after a bulk scan, a new checkout, a copy and a single file are answered with no grammar", () => {
  const { root, home, scan } = scanner(BULK);
  const cold = scan();
  const preload = join(folderWith({ "no-grammar.cjs": "delete globalThis.WebAssembly.Module;" }), "no-grammar.cjs");
  const env = { CLAUDE_PLUGIN_DATA: home, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  for (let checkout = 0; checkout < 3; checkout++) {
    addFiles(root, BULK);
    expect(JSON.parse(runCli(root, ["scan", "--format", "json"], { env }).stdout).summary).toEqual(cold.summary);
  }
  const copy = folderWith({ ...BULK, "new.js": "new Thing();" });
  const scanCopy = (path: string) => JSON.parse(runCli(copy, ["scan", path, "--format", "json"], { env }).stdout);
  expect(scanCopy("src").files).toEqual(cold.files);
  expect(scanCopy("src/f100.js").files).toEqual(cold.files.slice(0, 1));
  expect(scanCopy("new.js").skipped).toMatchObject([{ reason: expect.stringContaining("internal error") }]);
});

test.skipIf(isWindows)("a recorded scan reads nothing through a link out of the project", () => {
  const files = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`f${at}.js`, branchy("f", 2)]));
  const { root, scan } = scanner({ ...files, "lib/a.js": "", "b.js": "" });
  commitAll(root);
  const outside = folderWith({ "a.js": branchy("secret", 3) });
  for (const [path, target] of [
    ["lib", outside],
    ["b.js", join(outside, "a.js")],
  ] as const) {
    rmSync(join(root, path), { recursive: true });
    symlinkSync(target, join(root, path));
  }
  expect(scan().skipped).toEqual(["b.js", "lib/a.js"].map((path) => ({ path, reason: "a link out of the project" })));
});
