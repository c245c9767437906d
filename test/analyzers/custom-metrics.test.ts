import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type { MetricRecipe } from "../../analyzers/custom-metric.js";
import { measureText } from "../../analyzers/measure.js";
import type { FileMeasurement } from "../../analyzers/measurement.js";

const measure = async (text: string, path: string, recipe: MetricRecipe) =>
  (await measureText(text, path, { metrics: { own: recipe } })) as FileMeasurement;
const byName = ({ functions }: FileMeasurement) =>
  Object.fromEntries(functions.map((unit) => [unit.qualifiedName, unit.custom?.own]));
const totals = (text: string, path: string, pattern = "hit") =>
  Promise.all(
    (["code", "comments", "strings"] as const).map(
      async (kind) => (await measure(text, path, { pattern, in: kind })).custom?.own,
    ),
  );

test.each([
  ["a.js", "hit(`hit ${hit('hit')}`, /hit/); // hit 'hit'\n/* hit\nhit */", [2, 4, 3]],
  ["a.py", 'def f():\n  """hit"""\n  hit(f"hit {hit}", "# hit")  # hit\n', [2, 2, 2]],
  ["a.rb", 'hit "hit #{hit}" # hit\nx = <<~A\n  hit\nA\n', [2, 1, 2]],
  ["a.sh", 'hit "hit $(hit)" # hit\n', [2, 1, 1]],
  ["a.php", "hit <?php hit('hit'); # hit\n", [1, 1, 2]],
  ["a.vue", "<template>hit</template>\n<script>\nhit('hit') // hit\n</script>", [1, 1, 1]],
  ["a.js", "const é = '😀hit'; hit() // 😀 hit", [1, 1, 1]],
  // A branch that is left out before parsing.
  ["a.c", 'void f() {\n#if 0\n  hit("hit"); // hit\n#endif\n  hit();\n}', [2, 1, 1]],
])("code, comments and strings are told apart in %s", async (path, text, expected) => {
  expect(await totals(text, path)).toEqual(expected);
});

test.each([
  ["a.rs", 'fn f() {\n  assert!(a && b, "assert!(");\n}', "assert!\\(", [1, 0, 1]],
  [
    "a.m",
    '@implementation A\n- (void)f {\n  [a release]; g(@"[b release]"); // [c release]\n}\n@end',
    "\\[\\w release\\]",
    [1, 1, 1],
  ],
  ["a.go", "package a\nfunc f() { new(a + 1) }", "\\bnew\\(", [1, 0, 0]],
])("a pattern sees %s as it is written, not as it was repaired", async (path, text, pattern, expected) => {
  expect(await totals(text, path, pattern)).toEqual(expected);
  expect(Object.values(byName(await measure(text, path, { pattern })))).toEqual([1]);
});

test.each(readdirSync("fixtures/equivalent"))(
  "each letter of %s is in code, a comment or a string, once",
  async (name) => {
    const text = readFileSync(`fixtures/equivalent/${name}`, "utf8");
    const counts = await totals(text, name, "[a-z]");
    expect(counts.reduce((sum, count) => sum! + count!)).toBe(text.match(/[a-z]/g)!.length);
  },
);

test("a match belongs to the innermost function, and top-level code is listed for its own", async () => {
  const text =
    "log(1);\nfunction a() { log(); each(() => log() + log()); log(); }\nfunction b() {}\nclass C { d = log(); e = 1; }";
  const file = await measure(text, "a.js", { pattern: "log\\(" });
  expect(byName(file)).toEqual({ "<module>": 1, a: 2, "a > each callback": 2, b: 0, "C.<initializer>": 1 });
  expect(file.custom).toEqual({ own: 6 });
  expect(byName(await measure(text, "a.js", { pattern: "log\\(", per: "file" }))).toEqual({
    a: undefined,
    "a > each callback": undefined,
    b: undefined,
  });
});

test("a notebook's cells add up", async () => {
  const cells = ["print(1)", "def f():\n  print(2)\n  print(3)"].map((source) => ({ cell_type: "code", source }));
  const file = await measure(JSON.stringify({ cells }), "a.ipynb", { pattern: "print\\(", languages: ["python"] });
  expect([byName(file), file.custom]).toEqual([{ "<module>": 1, f: 2 }, { own: 3 }]);
});

test.each<[MetricRecipe, number | undefined]>([
  [{ nodes: ["if"] }, 1],
  [{ nodes: ["if", "integer"] }, 3],
  [{ nodes: ["end"] }, 2],
  [{ nodes: ["goto_statement"] }, undefined],
  [{ pattern: "x*" }, 0],
  [{ pattern: "DEF" }, 0],
  [{ pattern: "DEF", ignoreCase: true }, 1],
  [{ pattern: "^\\s*end$" }, 2],
  [{ pattern: "\\p{Nd}" }, 2],
  [{ pattern: "\\-|1" }, 1],
  [{ pattern: "def", languages: ["python"] }, undefined],
])("%j counts %s", async (recipe, count) => {
  expect((await measure("def f\n  if a\n    1 + 2\n  end\nend\n", "a.rb", recipe)).custom?.own).toBe(count);
});

test("a pattern that backtracks without end is stopped, and the other metrics are counted", async () => {
  const metrics = { runaway: { pattern: "(a+)+b" }, calls: { pattern: "\\(" } };
  const file = await measureText(`function f() { ${"a".repeat(60)}(); }`, "a.js", { metrics });
  expect(file).toMatchObject({ stoppedMetrics: ["runaway"], functions: [{ cyclomatic: 1 }] });
  expect((file as FileMeasurement).custom).toEqual({ calls: 2 });
});
