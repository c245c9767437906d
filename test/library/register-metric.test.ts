// A file of its own, since a metric stays registered for the rest of the process.
import { expect, test } from "vitest";
import { analyzeProject, analyzeText, compare, registerMetric, UserError } from "../../library/index.js";
import { projectWith } from "../cli/run-cli.js";

const TEXT = "async function f() { await a; await b(async () => await c); }";

test("a function is a metric and a rule, and no earlier result hides it", async () => {
  const { root } = projectWith({ "a.js": TEXT });
  expect((await analyzeProject(root)).findings).toEqual([]);
  registerMetric({
    name: "awaits",
    threshold: 1,
    measure: ({ nodes }) => nodes().filter(({ type }) => type === "await_expression").length,
  });
  const { findings, files, config } = await analyzeProject(root);
  expect(findings).toMatchObject([{ rule: "awaits", function: "f", value: 2, severity: "warning" }]);
  expect(files[0]!.functions.map(({ custom }) => custom)).toEqual([{ awaits: 2 }, { awaits: 1 }]);
  const before = await analyzeText("async function f() { await a; }", { filename: "a.js", config });
  const after = await analyzeText(TEXT, { filename: "a.js" });
  expect(compare(before, after).findings).toMatchObject([{ rule: "awaits", change: "new", before: 1 }]);
  expect((await analyzeText(TEXT, { filename: "a.js", config: { thresholds: { awaits: 2 } } })).findings).toEqual([]);
});

test("a metric per file is asked once, about the whole file", async () => {
  registerMetric({
    name: "size",
    per: "file",
    languages: ["go"],
    threshold: 5,
    measure: ({ node }) => node.text.length,
  });
  const { findings } = await analyzeText("package a\nfunc f() {}\n", { language: "go" });
  expect(findings).toMatchObject([{ rule: "size", function: null, value: 22 }]);
});

test.each([
  [() => Number.NaN, "the metric 'broken' returned NaN, and not a number of 0 or more"],
  [() => JSON.parse("{"), "the metric 'broken' threw: "],
])("a function that fails is named", async (measure, reason) => {
  registerMetric({ name: "broken", languages: ["ruby"], measure });
  expect((await analyzeText("a", { language: "ruby" })).skipped[0]!.reason).toContain(reason);
});

test.each([{ name: "nesting" }, { measure: "1" }, { per: "class" }, { threshold: -1 }, { languages: ["perl"] }])(
  "%j is refused",
  (bad) => {
    expect(() => registerMetric({ name: "a", measure: () => 1, ...(bad as object) })).toThrow(UserError);
  },
);
