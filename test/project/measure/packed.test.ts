import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fromPackedJson, toPackedJson } from "../../../project/measure/packed.js";
import { measured } from "../../analyzers/measured.js";

const FIXTURES = readdirSync("fixtures/equivalent").map((name) => `fixtures/equivalent/${name}`);
const NOTEBOOK = JSON.stringify({ cells: [{ cell_type: "code", source: "def a(b):\n  return b\n" }] });

/** As text, since reports print the keys in their order. */
const throughJson = (outcome: any) => JSON.stringify(fromPackedJson(toPackedJson(outcome)));

test.each(["core", "full"] as const)("a %s measurement comes back whole, from a shorter text", async (detail) => {
  const files = [];
  for (const path of FIXTURES) files.push(await measured(readFileSync(path, "utf8"), path, detail));
  const plain = files.map((file) => JSON.stringify(file));
  expect(files.map(throughJson)).toEqual(plain);
  expect(files.map(toPackedJson).join().length).toBeLessThan(plain.join().length / 2);
});

test.each([
  ["partial", "a.js", "function a() { if (b) { c(§ ; } }\nfunction d() {}\n"],
  ["cell", "a.ipynb", NOTEBOOK],
  ["directives", "a.js", "// complexity-monitor: ignore\nfunction a() {}\n"],
])("a function keeps its `%s`", async (key, path, text) => {
  for (const detail of ["core", "full"] as const) {
    const file = await measured(text, path, detail);
    expect(file.functions[0]).toHaveProperty(key);
    expect(throughJson(file)).toBe(JSON.stringify(file));
  }
});

test("a skipped file keeps its reason", () => {
  expect(throughJson({ skipped: "binary" })).toBe('{"skipped":"binary"}');
});

test.each(["core", "full"] as const)("a %s measurement keeps keys that the packing does not know", async (detail) => {
  const file = await measured("function a() {}\nfunction b() {}\n", "a.js", detail);
  Object.assign(file, { future: 1 });
  Object.assign(file.functions[0]!, { test: true, flat: true, layout: { cognitive: 9 } });
  expect(throughJson(file)).toBe(JSON.stringify(file));
});
