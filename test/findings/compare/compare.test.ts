import { expect, test } from "vitest";
import { compareVersions } from "../../../findings/compare/compare.js";
import { defaultConfig } from "../../../project/config/schema.js";
import { measured } from "../../analyzers/measured.js";
import { branchy } from "../../cli/run-cli.js";

type Files = Record<string, string>;

async function compared(before: Files, after: Files, withText = true) {
  const versions = (files: Files) =>
    Promise.all(
      Object.entries(files).map(async ([path, text]) => ({
        path,
        text: withText ? text : undefined,
        measurement: await measured(text, path),
      })),
    );
  const { traced, resolved } = compareVersions(await versions(before), await versions(after), defaultConfig());
  return [
    ...traced.map(
      ({ finding }) => `${finding.function ?? finding.path} ${finding.change} ${finding.before}→${finding.value}`,
    ),
    ...resolved.map((finding) => `${finding.function ?? finding.path} resolved`),
  ];
}

const f = (cyclomatic: number, name = "f") => branchy(name, cyclomatic, "order");
const callback = (cyclomatic: number, item: string) => `items.map(${branchy("", cyclomatic, item)});\n`;
const overload = (cyclomatic: number, type: string) =>
  `int add(${type} v) {\n${`if (is${type}(v)) return of${type}(v);\n`.repeat(cyclomatic - 1)}return 0;\n}\n`;
const long = (lines: number) => Array.from({ length: lines }, (_, at) => `step(${at});\n`).join("");
const broken = f(12).replace("if (order === 5)", "if (order === 5 (");

test.each<[string, string, string, string[]]>([
  ["a line shift", f(12), `\n\n// note\n${f(12)}`, ["f unchanged 12→12"]],
  ["a threshold crossed", f(10), f(11), ["f new 10→11"]],
  ["a function rewritten under its name", f(12), branchy("f", 13, "other"), ["f worse 12→13"]],
  ["an improvement", f(14), f(12), ["f better 14→12"]],
  ["a fix", f(12), f(10), ["f resolved"]],
  ["a rename", f(12), f(12, "g"), ["g unchanged 12→12"]],
  ["a rename with a change", f(12), f(14, "g"), ["g worse 12→14"]],
  ["a rename with new line breaks", f(12), f(12, "g").replaceAll(") return", ")\n    return"), ["g unchanged 12→12"]],
  [
    "a wrapper that takes the name",
    f(12),
    `function f(x) { return inner(x); }\n${f(12, "inner")}`,
    ["inner unchanged 12→12"],
  ],
  ["a copy above the original", f(12), f(12, "copy") + f(12), ["copy new null→12", "f unchanged 12→12"]],
  ["a copy of a function that also changed", f(12), f(13) + f(12, "copy"), ["f worse 12→13", "copy new null→12"]],
  [
    "one deleted and another written",
    f(12),
    `function g(n) { return ${"n-- || ".repeat(11)}0; }`,
    ["g new null→12", "f resolved"],
  ],
  ["a function moved into a class", f(12), `class A {\n${f(12).slice(9)}}`, ["A.f unchanged 12→12"]],
  [
    "a callback added before its namesake",
    callback(12, "row"),
    callback(11, "cell") + callback(13, "row"),
    ["items.map callback new null→11", "items.map callback worse 12→13"],
  ],
  ["a function that parses again", broken, f(12), ["f unchanged 12→12"]],
])("%s", async (_what, before, after, expected) => {
  expect(await compared({ "a.js": before }, { "a.js": after })).toEqual(expected);
});

test("a function that stops parsing is neither better nor resolved", async () => {
  const outcome = await compared({ "a.js": f(12) }, { "a.js": broken });
  expect(outcome.filter((line) => /better|resolved/.test(line))).toEqual([]);
});

test("overloads keep their own values when reordered", async () => {
  const before = { "A.java": `class A {\n${overload(12, "Long")}${overload(15, "Text")}}` };
  const after = { "A.java": `class A {\n${overload(15, "Text")}${overload(13, "Long")}}` };
  expect(await compared(before, after)).toEqual(["A.add unchanged 15→15", "A.add worse 12→13"]);
});

test("a long file keeps its length through a move, and a deleted one is resolved", async () => {
  expect(await compared({ "a.js": long(600) }, { "b.js": long(601) })).toEqual(["b.js worse 600→601"]);
  expect(await compared({ "a.js": long(600) }, {})).toEqual(["a.js resolved"]);
});

test("without texts, functions are matched by name, then by their numbers", async () => {
  const outcome = await compared({ "a.js": f(12) + f(14, "g") }, { "a.js": f(13), "b.js": f(14, "h") }, false);
  expect(outcome).toEqual(["f worse 12→13", "h unchanged 14→14"]);
});
