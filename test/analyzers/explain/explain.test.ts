import { describe, expect, it } from "vitest";
import { bestSuggestion, explainChange, explainText, type Metric } from "../../../analyzers/explain/explain.js";
import javascript from "../../../analyzers/languages/javascript/javascript.js";
import { Unmeasurable } from "../../../analyzers/measurement.js";
import { addLanguage } from "../../../analyzers/registry.js";

const repeat = (times: number, line: (at: number) => string, separator = "\n") =>
  Array.from({ length: times }, (_, at) => line(at)).join(separator);
const js = (body: string, parameters = "x") => `function f(${parameters}) {\n${body}\n}\n`;
const explain = async (text: string, path = "a.js") =>
  (await explainText(text, path, { only: ({ name }) => name === "f" }))[0]!;
const messages = async (text: string, path?: string) =>
  (await explain(text, path)).suggestions.map(({ message }) => message).join("\n");

describe("increments", () => {
  it("names each construct with its line, points and level", async () => {
    const { increments } = await explain(
      js(
        "for (const a of x) {\nif (a && b && c) g();\nelse if (a ?? b) h();\nelse y = a\n? 1 : 2;\n}\ntry { g(); }\ncatch { h(); }",
      ),
    );
    expect(increments.map(Object.values)).toEqual([
      [2, "for", 1, 1, 0],
      [3, "if", 1, 2, 1],
      [3, "&&", 1, 1, 1],
      [3, "&&", 1, 0, 1],
      [4, "else if", 1, 1, 1],
      [4, "??", 1, 0, 1],
      [5, "else", 0, 1, 2],
      [6, "ternary", 1, 3, 2],
      [9, "catch", 1, 1, 0],
    ]);
  });

  it.each([
    ["a.py", "def f(x):\n  try: g([a for a in x if a])\n  except E: pass\n", ["for", "if", "except"]],
    ["a.rb", "def f(x)\n  g unless x\n  g until x or y\nend\n", ["unless", "until", "or"]],
    [
      "a.rs",
      "fn f() { let Some(a) = b else { return }; match a { 1 if c => (), _ => () } }",
      ["let else", "match", "case", "case guard"],
    ],
    ["a.c", "void f(void) { do { if (a ?: b) goto end; } while (1); end: ; }", ["do", "if", "?:", "goto"]],
    ["a.swift", "func f() {\n guard a else { return }\n}\n", ["guard"]],
  ])("uses the language's own words in %s", async (path, text, constructs) => {
    expect((await explain(text, path)).increments.map(({ construct }) => construct)).toEqual(constructs);
  });

  it("leaves out those of a nested function", async () => {
    expect((await explain(js("if (x)\nx.map((a) => a ? 1 : 2);"))).increments).toMatchObject([{ construct: "if" }]);
  });
});

const SHAPES: [string, Metric, string, string, number][] = [
  [
    "early returns",
    "cyclomatic",
    js(`${repeat(12, (at) => `if (bad${at}(x)) return ${at};`)}\nreturn x;`),
    "The code at lines 2–13 does the same thing 12 times: list what differs, and loop over it.",
    10,
  ],
  [
    "early returns on one value",
    "cyclomatic",
    js(`${repeat(12, (at) => `if (x === ${at}) return "v${at}";`)}\nreturn x;`),
    "Replace the 12 comparisons at lines 2–13 with a lookup table and one check for a missing key.",
    11,
  ],
  [
    "a big switch",
    "cyclomatic",
    js(`switch (x) {\n${repeat(12, (at) => `case ${at}: return ${at * 2};`)}\n}`),
    "Replace the 12 cases at lines 2–15 with a lookup table and one check for a missing key.",
    11,
  ],
  [
    "one giant boolean",
    "cyclomatic",
    js(`return ${repeat(13, (at) => `a${at}`, " && ")};`),
    "Move the first 7 of the 13 conditions at line 2 into a predicate that takes no variables.",
    6,
  ],
  [
    "a literal of defaults",
    "cyclomatic",
    js(`return {\n${repeat(12, (at) => `k${at}: x.k${at} ?? 0,`)}\n};`),
    "The code at lines 3–14 does the same thing 12 times: write it once, as a small function that takes what differs, and call that for each.",
    12,
  ],
  [
    "long straight code",
    "length",
    js(`${repeat(30, (at) => `a${at}();`)}\n\n${repeat(30, (at) => `b${at}();`)}`),
    "Extract lines 2–31 into a function that takes no variables.",
    29,
  ],
  [
    "many parameters",
    "parameters",
    js("", "a, b, c, d, e, g, h"),
    "Pass the 7 parameters as one object with named fields.",
    6,
  ],
  [
    "a pyramid",
    "nesting",
    js(`${repeat(5, (at) => `if (a${at}) {\ng();`)}\n}}}}}`),
    "Invert the `if`s at lines 2, 4, 6 and 8 into guard clauses and return early.",
    4,
  ],
];

describe("bestSuggestion", () => {
  it.each(SHAPES)("has an answer to %s", async (_, metric, text, message, saved) => {
    expect(bestSuggestion(await explain(text), metric)).toMatchObject({ message, saves: { [metric]: saved } });
  });

  it("begins with the first of two equally deep places, and promises no fall in depth", async () => {
    const deep = `${repeat(5, () => "while (a) {")}\ng();\n${repeat(5, () => "}")}`;
    const best = bestSuggestion(await explain(js(`${deep}\n${deep}`)), "nesting")!;
    expect([best.line <= 6, best.endLine >= 6, best.saves.nesting]).toEqual([true, true, 0]);
  });

  it("has none for a simple function", async () => {
    expect((await explain(js("if (x) return 1;\nreturn 2;"))).suggestions).toEqual([]);
  });
});

const paragraphs = (step: string) =>
  repeat(4, (at) => `if (a${at}) {\ng${"()".repeat(at + 1)};\nif (b) ${step}\nif (c) h();\n}`, "\n\nk();\n");
const inGo = (step: string) => `package p\nfunc f() {\n${paragraphs(`{ ${step} }`).replaceAll("h();", "{ h() }")}\n}`;
const cases = (line: (at: number) => string) => js(`switch (x) {\n${repeat(12, line)}\n}`);
const arms = (arm: (at: number) => string, last: string) =>
  `fn f(x: E) -> i32 {\nmatch x {\n${repeat(12, arm)}\n${last}}\n}`;
const varied = (at: number) => `E::V${at}(v) => ${"-".repeat(at)}v,`;
const branches = "if (a) g();\nwhile (b) h();";

// Each case comes with a twin that does get the suggestion, so that saying nothing at all cannot pass.
const TWINS: [string, RegExp, string, string, string][] = [
  ["moving `yield`", /Extract/, "a.js", `function* f() {\n${paragraphs("yield 1;")}\n}`, js(paragraphs("g();"))],
  ["moving `defer`", /Extract/, "a.go", inGo("defer g()"), inGo("g()")],
  [
    "moving a labelled jump out",
    /Extract/,
    "a.js",
    js(`outer: for (;;) for (;;) {\n${paragraphs("continue outer;")}\n}`),
    js(`outer: for (;;) for (;;) {\n${paragraphs("g();")}\n}`),
  ],
  [
    "a guard clause where code follows",
    /guard/,
    "a.js",
    js(`if (x) {\n${branches}\n}\ng();`),
    js(`if (x) {\n${branches}\n}`),
  ],
  [
    "a guard clause that declares a name twice",
    /guard/,
    "a.js",
    js(`const y = 1;\nif (x) {\nconst y = 2;\n${branches}\n}`),
    js(`const z = 1;\nif (x) {\nconst y = 2;\n${branches}\n}`),
  ],
  [
    "a guard clause that loses what the `if` declares",
    /guard/,
    "a.go",
    "package p\nfunc f() {\nif v := g(); v {\nfor v { h() }\n}\n}",
    "package p\nfunc f() {\nif v {\nfor v { h() }\n}\n}",
  ],
  [
    "a guard clause from the last statement, where the branch runs on into it",
    /statement after it/,
    "a.js",
    js(`if (x) {\n${branches}\n${branches}\nk();\nk(1);\n}\nthrow e;`),
    js(`if (x) {\n${branches}\n${branches}\nk();\nreturn 1;\n}\nthrow e;`),
  ],
  [
    "a function for three short `if`s",
    /same thing/,
    "a.js",
    js(repeat(3, (at) => `if (!x.a${at}) x.a${at} = ${at};`)),
    js(repeat(6, (at) => `if (!x.a${at}) x.a${at} = ${at};`)),
  ],
  [
    "a slight extraction from a function that is far over a limit",
    /Extract lines 2–6/,
    "a.js",
    js(`if (x) {\ng();\nif (x.a) h();\nk();\n}\n\nswitch (x) {\n${repeat(20, (at) => `case ${at}: g();`)}\n}`),
    js(`if (x) {\ng();\nif (x.a) h();\nk();\n}\n\nswitch (x) {\n${repeat(8, (at) => `case ${at}: g();`)}\n}`),
  ],
  [
    "a table for cases that test a class",
    /table/,
    "a.rb",
    `def f(x)\ncase x\n${repeat(12, (at) => `when K${at} then ${at}`)}\nend\nend\n`,
    `def f(x)\ncase x\n${repeat(12, (at) => `when :k${at} then ${at}`)}\nend\nend\n`,
  ],
  [
    "a table of handlers for keys that share their code",
    /handler/,
    "a.js",
    cases((at) => `case ${at}:${at % 4 === 3 ? ` g${at}(); break;` : ""}`),
    cases((at) => `case ${at}: g${at}(); break;`),
  ],
  [
    "one function for `if`s that each set another variable",
    /same thing/,
    "a.js",
    js(
      repeat(6, (at) => `if (x.a${at}) v${at} = 1;`),
      `x, ${repeat(6, (at) => `v${at}`, ", ")}`,
    ),
    js(repeat(6, (at) => `if (x.a${at}) x.v${at} = 1;`)),
  ],
  [
    "a function for one short conditional expression",
    /conditional expression/,
    "a.js",
    js(`g(x.a && x.b ? 1 : 2);\n${branches}\n${branches}`),
    js(`g(x.a ? 1 : x.b ? 2 : 3);\n${branches}\n${branches}`),
  ],
  [
    "a guard clause in a view",
    /guard/,
    "a.swift",
    "@ViewBuilder func f() -> some View {\nif a {\nif b { T() }\nU()\n}\n}",
    "func f() {\nif a {\nif b { t() }\nu()\n}\n}",
  ],
  [
    "a table for cases that fall through",
    /table/,
    "a.js",
    cases((at) => `case ${at}: g(${at});`),
    cases((at) => `case ${at}: g(${at}); break;`),
  ],
  [
    "a table of values that must be computed",
    /lookup table/,
    "a.js",
    cases((at) => `case ${at}: return g${at}();`),
    cases((at) => `case ${at}: return ${at};`),
  ],
  [
    "a table for an exhaustive switch",
    /table/,
    "a.ts",
    cases((at) => `case E.V${at}: return ${at};`),
    cases((at) => `${at === 11 ? "default" : `case E.V${at}`}: return ${at};`),
  ],
  [
    "a table for a `match`",
    /table/,
    "a.rs",
    arms((at) => `${at} => ${at},`, "_ => 0,\n"),
    `fn f(x: i32) -> i32 {\n${repeat(12, (at) => `if x == ${at} { return ${at}; }`)}\n0\n}`,
  ],
  ["a split of an exhaustive match", /Move the cases/, "a.rs", arms(varied, ""), arms(varied, "_ => 0,\n")],
  [
    "a split of like cases",
    /Move the cases/,
    "a.rs",
    arms((at) => `E::V${at}(v) => v + ${at},`, "_ => 0,\n"),
    arms(varied, "_ => 0,\n"),
  ],
  [
    "anything where lines were not parsed",
    /./,
    "a.js",
    js(`${paragraphs("g();")}\nlet = = 1;`),
    js(paragraphs("g();")),
  ],
];

describe("what is not suggested", () => {
  it.each(TWINS)("%s", async (_, suggestion, path, text, twin) => {
    expect(await messages(twin, path)).toMatch(suggestion);
    expect(await messages(text, path)).not.toMatch(suggestion);
  });

  it.each([
    ["the whole body", js(`for (const a of x) {\n${paragraphs("g();")}\n}`), /lines 2–29/],
    ["the rest of the function", js(`k();\n\n${paragraphs("g();")}`), /lines (?!24|25)\d+–29/],
    ["a part of a list of like statements", js(repeat(12, (at) => `if (x.a${at}) g(${at});`)), /Extract/],
  ])("%s", async (_, text, unwanted) => {
    expect(await messages(text)).toMatch(/lines \d/);
    expect(await messages(text)).not.toMatch(unwanted);
  });
});

describe("an extraction", () => {
  const around = (comment: string) =>
    js(
      `${repeat(6, (at) => `if (x.a) g${"(1)".repeat(at + 1)};`)}\n\n${comment}let total = 0;\nfor (const item of x) {\nif (item.paid) total += item.price;\nif (item.free) log(item);\n}\n\nreturn total;`,
    );

  it.each([
    ["", "computeTotal", 9],
    ["// Add the prices of what is paid.\n", "addPrices", 10],
    ["// This is slow, but it works.\n", "computeTotal", 10],
  ])("says what flows, and takes a name from %j or its value", async (comment, name, line) => {
    expect((await explain(around(comment))).suggestions[0]).toMatchObject({
      message: `Extract lines ${line}–${line + 4} into a function \`${name}\` that takes \`x\` and returns \`total\`.`,
      inputs: ["x"],
      outputs: ["total"],
      name,
    });
  });

  it("ends with the step that a comment heads, not with the function", async () => {
    const fee = "// Customs fee.\nlet fee = 0;\nif (x.abroad && x.dear) {\nfee = x.fast ? 12 : 8;\n}\ncents += fee;";
    const base =
      'if (x.to === "NL") {\nif (x.big || x.member) return x.fast ? 3 : 0;\ncents = x.heavy ? 6 : 3;\n} else if (x.near) {\ncents = x.heavy ? 12 : 8;\n}';
    const rest = "if (x.fast) cents *= 2;\nif (x.member && cents > 10) cents -= 2;\nreturn cents;";
    const { suggestions } = await explain(js(`let cents = 0;\n${base}\n${fee}\n${rest}`), "a.ts");
    expect(suggestions[0]).toMatchObject({ line: 10, endLine: 13, inputs: ["x"], outputs: ["fee"] });
  });

  it("takes one section of markup at a time", async () => {
    const section = (name: string) =>
      `{/* ${name} */}\n<h2>${name}</h2>\n<p>{x.a && <A />}{x.b && <B />}{x.c && <C />}</p>`;
    const { suggestions } = await explain(
      js(`return (<div>\n${["Cart", "Billing address", "Help"].map(section).join("\n")}\n</div>);`),
      "a.jsx",
    );
    expect(suggestions.slice(0, 3).map(({ line, endLine, name }) => [line, endLine, name])).toEqual([
      [4, 5, "Cart"],
      [7, 8, "BillingAddress"],
      [10, 11, "Help"],
    ]);
  });

  it.each([
    ["break", "switch (x) {\ncase 1:", "it returns to reach the break after the call"],
    ["continue", "if (x) {\nk();", "it returns to skip to the next round"],
  ])("needs no check for a `%s` that follows it anyway", async (jump, opening, ending) => {
    const step = `if (a) ${jump};\nfor (const b of x) if (b) g(b);\nif (c) ${jump};\nh();`;
    const text = js(`while (x) {\n${opening}\n${step}\n${jump};\n}\n${branches}\n${branches}\n}`);
    const found = (await explain(text)).suggestions.find(({ line, endLine }) => line <= 5 && endLine === 8);
    // Three `if`s and a loop leave, and nothing comes in their place.
    expect(found).toMatchObject({ message: expect.stringContaining(ending), saves: { cyclomatic: 4 } });
  });

  it("has the cost of a `goto` in its promise", async () => {
    const steps = "for (;;) {\nif (a()) goto out;\nif (b() && c()) goto out;\nif (d()) break;\ng();\n}";
    const { suggestions } = await explain(`int f(void) {\n${steps}\n\nh();\n${steps}\nout:\nreturn 0;\n}`, "a.c");
    // The loop's 1 + 3 + 4 + 2 points give way to an `if` and a `goto`.
    expect(suggestions.find(({ line, endLine }) => line === 2 && endLine === 7)).toMatchObject({
      message: expect.stringContaining("check its result for the `goto`"),
      saves: { cyclomatic: 4, cognitive: 8 },
    });
  });

  it("is not offered in a language that does not describe its variables", async () => {
    addLanguage({ id: "own", extensions: [".own"], load: async () => ({ default: { ...javascript, id: "own" } }) });
    const text = around("").replace("return total;", "if (a) {\nif (b) g();\n}");
    expect((await explain(text, "a.own")).suggestions.map(({ kind }) => kind)).toEqual(["merge-ifs"]);
  });
});

describe("a plan", () => {
  const limits = { cyclomatic: 10, cognitive: 15, nesting: 4, length: 50, parameters: Infinity };
  const planOf = async (text: string, given = limits) => (await explainText(text, "a.js", { limits: given }))[0]!.plan;
  const loops = js(
    repeat(
      3,
      (at) =>
        `for (const a of x) {\nif (a.b) g${"()".repeat(at + 1)};\nelse if (a.c && a.d) h();\nwhile (a.e) if (a.f) k();\n}`,
      "\n\n",
    ),
  );

  it("leaves pieces within the thresholds", async () => {
    // Each loop has 6 cyclomatic and 1 + 2 + 2 + 2 + 3 cognitive points.
    const loop = { cyclomatic: 7, cognitive: 10, nesting: 3 };
    expect(await planOf(loops)).toMatchObject({
      complete: true,
      steps: [
        { inputs: ["x"], outputs: [] },
        { inputs: ["x"], outputs: [] },
      ],
      pieces: [
        { ...loop, step: null, length: 9 },
        { ...loop, step: 0, length: 8 },
        { ...loop, step: 1, length: 8 },
      ],
    });
  });

  it("counts what is extracted from a branch that it also flattens", async () => {
    const text = js(`if (x) {\n${loops.split("\n").slice(1, -2).join("\n")}\n}`);
    const { steps, pieces } = (await planOf(text, { ...limits, cyclomatic: 8, cognitive: 11, nesting: 3 }))!;
    const total = (metric: "cyclomatic" | "cognitive") => pieces.reduce((sum, piece) => sum + piece[metric], 0);
    // However the loops are shared out, none stays under the `if`: 1 + 3 × 10 cognitive points.
    expect([total("cognitive"), total("cyclomatic") - pieces.length]).toEqual([31, 19]);
    expect(steps.map(({ kind }) => kind)).toEqual(["extract-function", "extract-function", "guard-clause"]);
  });

  it("follows the given thresholds", async () => {
    expect((await planOf(loops, { ...limits, cyclomatic: 15, cognitive: 20 }))!.steps).toHaveLength(1);
    expect(await planOf(loops, { ...limits, cyclomatic: Infinity, cognitive: 30 })).toBeUndefined();
  });

  it("says when there is none", async () => {
    expect(await planOf(js(`switch (x) {\n${repeat(12, (at) => `case ${at}: g(${at});`)}\n}`))).toMatchObject({
      complete: false,
      steps: [],
      message: "No honest plan was found that brings cyclomatic within the threshold.",
    });
  });
});

describe("explainChange", () => {
  const old = repeat(30, (at) => `for (const a of x) {\nif (a.b) g(${at});\nif (a.c) h();\n}`, "\nk();\n\n");
  const adviceFor = async (addition: string) => {
    const added = new Set(addition.split("\n").map((_, at) => 181 + at));
    const text = js(`${old}\n\n${addition}\nend();`);
    return (await explainChange(text, "a.js", { added, metric: "cognitive" }))!.suggestion;
  };

  it("takes out the added lines, and none of the others", async () => {
    expect(await adviceFor("if (x.late) {\nfor (const b of x) if (b) warn(b);\n}")).toMatchObject({
      line: 181,
      endLine: 183,
      inputs: ["x"],
    });
  });

  it("says nothing where they are too few to take out", async () => {
    expect(await adviceFor("if (x.late) warn();")).toBeUndefined();
  });
});

it.each([
  ["an empty switch", "package p\nfunc f() { switch {} }", "a.go", 1],
  ["3,000 else-ifs", js(repeat(3000, (at) => `if (a${at}) g();`, "\nelse ")), "a.js", 3000],
  ["3,000 terms", js(`return ${repeat(3000, (at) => `a${at}`, " ||\n")};`), "a.js", 2999],
  ["500 nested ifs", js(`${repeat(500, () => "if (a) {")}\ng();\n${repeat(500, () => "}")}`), "a.js", 500],
])("copes with %s", { timeout: 60_000 }, async (_, text, path, increments) => {
  expect((await explain(text, path)).increments).toHaveLength(increments);
});

it("throws for a language that it does not know", async () => {
  await expect(explainText("", "a.txt")).rejects.toBeInstanceOf(Unmeasurable);
});
