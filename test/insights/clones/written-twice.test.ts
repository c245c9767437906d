import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { fingerprint } from "../../../insights/clones/fingerprint.js";
import { findWrittenTwice } from "../../../insights/clones/written-twice.js";
import { readInProject } from "../../../project/files/read-source.js";
import { loadConfig } from "../../../project/config/load.js";
import { addFiles, folderWith } from "../../project/files/temporary-folder.js";
import { copy, queue, repeat, steps } from "./samples.js";

vi.mock("../../../insights/clones/fingerprint.js", { spy: true });
vi.mock("../../../project/files/read-source.js", { spy: true });

type Files = Record<string, string>;

beforeEach(() => {
  vi.stubEnv("CLAUDE_PLUGIN_DATA", folderWith());
  // A file that was written a moment ago has no stamp yet.
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 60_000 });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.mocked(fingerprint).mockReset();
});

/** Makes the edits on disk, and asks about them. */
function edit(root: string, before: Files, edits: Files, deadline?: number) {
  addFiles(root, edits);
  const files = Object.entries(edits).map(([path, after]) => ({ path, before: before[path] ?? null, after }));
  return findWrittenTwice({ root, config: loadConfig(root).config }, files, { deadline });
}

async function pairs(before: Files, edits: Files) {
  const found = await edit(folderWith(before), before, edits);
  return found.map(({ copy, original }) => [copy, original].map(({ path, line }) => `${path}:${line}`).join(" = "));
}

const SMALL = "function small() {\n  return 1;\n}\n";

it("names the new function and the one that it repeats", async () => {
  const before = { "lib/money.js": copy("sumCart"), "orders.ts": SMALL };
  expect(await edit(folderWith(before), before, { "orders.ts": SMALL + copy("addUp", "row", "total", 5) })).toEqual([
    {
      copy: { path: "orders.ts", line: 4, endLine: 13, function: "addUp" },
      original: { path: "lib/money.js", line: 1, endLine: 10, function: "sumCart" },
      kind: "function",
      lines: 10,
    },
  ]);
});

it.each<[string, Files, Files, string[]]>([
  ["below its original", { "a.js": copy("a") }, { "a.js": copy("a") + copy("b") }, ["a.js:11 = a.js:1"]],
  ["above its original", { "a.js": copy("a") }, { "a.js": copy("b", "row") + copy("a") }, ["a.js:1 = a.js:11"]],
  [
    "of a block",
    { "a.js": copy("a"), "b.js": "function b() {\n  open();\n}\n" },
    { "b.js": `function b() {\n  open();\n${steps("row")}}\n` },
    ["b.js:3 = a.js:2"],
  ],
  ["of a class", { "a.js": queue("A") }, { "b.js": queue("B", "tasks") }, ["b.js:2 = a.js:2"]],
  [
    "in two files",
    { "a.js": copy("a") },
    { "b.js": copy("b"), "c.js": copy("c") },
    ["b.js:1 = a.js:1", "c.js:1 = a.js:1"],
  ],
  [
    "of one of two old copies",
    { "a.js": copy("a", "row"), "b.js": copy("b") },
    { "c.js": copy("c") },
    ["c.js:1 = b.js:1"],
  ],
  [
    "of code that moved at the same time",
    { "a.js": copy("a") },
    { "a.js": "", "b.js": copy("b", "row"), "c.js": copy("a") },
    ["b.js:1 = c.js:1"],
  ],
])("finds a copy %s", async (_, before, edits, expected) => {
  expect(await pairs(before, edits)).toEqual(expected);
});

const inRust = (name: string) =>
  `fn ${name}(source: &Source) {\n${steps().replace("for (const item of source.all())", "for item in source.all()")}}\n`;

it.each<[string, Files, Files]>([
  ["code that moved", { "a.js": copy("a") }, { "a.js": SMALL, "b.js": copy("a") }],
  ["an old copy that moved", { "a.js": copy("a"), "b.js": copy("b") }, { "b.js": "", "c.js": copy("c", "row") }],
  ["an old copy that was renamed", { "a.js": copy("a"), "b.js": copy("b") }, { "b.js": copy("c", "row", "total") }],
  ["an edit beside an old copy", { "a.js": copy("a"), "b.js": copy("b") }, { "b.js": SMALL + copy("b") }],
  ["two new copies with no original", { "a.js": SMALL }, { "b.js": copy("b"), "c.js": copy("c") }],
  ["a copy in a test", { "a.js": copy("a") }, { "b.test.js": copy("b") }],
  ["a copy of a test", { "test/a.js": copy("a") }, { "b.js": copy("b") }],
  ["a copy that is marked as a test", { "a.rs": inRust("a") }, { "b.rs": `#[test]\n${inRust("b")}` }],
  ["a copy of code that is marked as a test", { "a.rs": `#[test]\n${inRust("a")}` }, { "b.rs": inRust("b") }],
  ["a further translation", { "locale/de.js": copy("a") }, { "locale/pt-br.js": copy("b") }],
  ["a copy in a migration", { "a.js": copy("a") }, { "db/migrate/2.js": copy("b") }],
  ["a copy of a migration", { "app/migrations/1.js": copy("a") }, { "b.js": copy("b") }],
  ["a copy of excluded code", { "node_modules/x/a.js": copy("a") }, { "b.js": copy("b") }],
  ["an accepted copy", { "a.js": copy("a") }, { "b.js": `// complexity-monitor: ignore clones\n${copy("b")}` }],
])("says nothing of %s", async (_, before, edits) => {
  expect(await pairs(before, edits)).toEqual([]);
});

it("finds the same copy in Rust without the marker", async () => {
  expect(await pairs({ "a.rs": inRust("a") }, { "b.rs": inRust("b") })).toEqual(["b.rs:1 = a.rs:1"]);
});

describe("in a project of many files", () => {
  const others = Array.from({ length: 40 }, (_, at) => [`m${at}.js`, repeat(3, (line) => `use${at}(${line});`)]);
  const PROJECT = { ...Object.fromEntries(others), "z.js": copy("z"), "other.py": "x = 1\n" };
  const originals = async (root: string, edits: Files, deadline?: number) =>
    (await edit(root, {}, edits, deadline)).map(({ original }) => original.path);

  it("reads only what changed and what matches, and sees an original come and go", async () => {
    const root = folderWith(PROJECT);
    await originals(root, { "a.js": copy("a") });
    vi.mocked(readInProject).mockClear();
    addFiles(root, { "a.js": "", "z.js": "", "y.js": copy("y") });
    expect(await originals(root, { "b.js": copy("b") })).toEqual(["y.js"]);
    const read = vi.mocked(readInProject).mock.calls.map(([, path]) => path);
    expect(new Set(read)).toEqual(new Set(["a.js", "b.js", "y.js", "z.js"]));
  });

  it("reads no other file after an edit that is too small to be a copy", async () => {
    const root = folderWith(PROJECT);
    vi.mocked(readInProject).mockClear();
    expect(await originals(root, { "a.js": SMALL })).toEqual([]);
    expect(readInProject).not.toHaveBeenCalled();
  });

  it("parses the likeliest files first, stops at the deadline, and goes on next time", async () => {
    const real = await vi.importActual<{ fingerprint: typeof fingerprint }>("../../../insights/clones/fingerprint.js");
    const parsed: string[] = [];
    vi.mocked(fingerprint).mockImplementation((text, path, options) => {
      parsed.push(path);
      vi.advanceTimersByTime(10);
      return real.fingerprint(text, path, options);
    });
    const root = folderWith(PROJECT);
    expect(await originals(root, { "a.js": copy("a", "row") }, Date.now() + 50)).toEqual(["z.js"]);
    expect(parsed).toHaveLength(5);
    await originals(root, { "a.js": copy("a", "row") });
    // Each JavaScript file once, and the Python file never.
    expect(parsed.toSorted()).toEqual(["a.js", "z.js", ...others.map(([path]) => path)].sort());
  });
});
