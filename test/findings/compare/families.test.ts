import { describe, expect, test } from "vitest";
import { call, checks, compareFiles, fn, type Files } from "./programs.js";

/** One rule's findings as `name change value`, with `!` if significant and `<` before each origin. */
async function outcome(before: Files, after: Files, rule = "cyclomaticComplexity") {
  const { traced, resolved } = await compareFiles(before, after);
  const lines = traced
    .map(({ finding }) => finding)
    .filter((finding) => finding.rule === rule)
    .map((finding) => {
      const origins = finding.from?.map((origin) => ` <${origin.function ?? origin.path}`).join("") ?? "";
      return `${finding.function ?? finding.path} ${finding.change} ${finding.value}${finding.significant ? "!" : ""}${origins}`;
    });
  return [
    ...lines,
    ...resolved.filter((old) => old.rule === rule).map((old) => `${old.function ?? old.path} resolved`),
  ];
}

const price = (decisions: number) => ({ "a.js": fn("price", checks(0, decisions)) });

describe("functions", () => {
  test("40 → 26 + 15 is better, and says where the part came from", async () => {
    const after = { "a.js": fn("price", checks(0, 25) + call("tax")), "b.js": fn("tax", checks(25, 39)) };
    expect(await outcome(price(39), after)).toEqual(["price better 26", "tax better 15 <price"]);
    expect((await compareFiles(price(39), after)).traced.at(-1)!.finding).toMatchObject({
      before: 40,
      from: [{ path: "a.js", function: "price", line: 1, value: 40 }],
      excess: { before: 30, after: 21 },
    });
  });

  test("a finding that went into a helper is not resolved", async () => {
    const after = { "a.js": fn("price", checks(0, 8) + call("tax") + checks(20, 21)) + fn("tax", checks(8, 20)) };
    expect(await outcome(price(21), after)).toEqual(["tax better 13 <price"]);
  });

  test("a split does not excuse what was added with it", async () => {
    const after = {
      "a.js": fn("price", checks(0, 14) + checks(0, 21, "new")) + fn("tax", checks(14, 39) + checks(0, 10, "more")),
    };
    const findings = (await compareFiles(price(39), after)).traced.map(({ finding }) => finding);
    expect(findings.filter(({ significant, rule }) => significant && rule === "cyclomaticComplexity")).toMatchObject([
      { change: "worse", value: 36, excess: { before: 30, after: 52 } },
    ]);
  });

  test("new code beside a fix is new", async () => {
    const after = { "a.js": fn("price", checks(0, 3)) + fn("ship", checks(0, 14, "zone")) };
    expect(await outcome(price(39), after)).toEqual(["ship new 15!", "price resolved"]);
  });

  test("a copy is new, since no code left the original", async () => {
    expect(await outcome(price(14), { ...price(14), "b.js": fn("copy", checks(0, 14)) })).toEqual([
      "price unchanged 15",
      "copy new 15!",
    ]);
  });

  test("duplicates that are merged may take a few more branches along", async () => {
    const before = { "a.js": fn("net", checks(0, 14)), "b.js": fn("gross", checks(0, 14)) };
    const after = { "a.js": fn("net", checks(0, 14) + checks(0, 4, "vat")), "b.js": "" };
    expect(await outcome(before, after)).toEqual(["net better 19 <gross"]);
  });

  test("branches that move from one function to another are no news", async () => {
    const tax = (more: string) => fn("tax", checks(0, 20, "vat") + more);
    const after = { "a.js": fn("price", checks(0, 20)) + tax(checks(20, 26)) };
    expect(await outcome({ "a.js": fn("price", checks(0, 26)) + tax("") }, after)).toEqual([
      "price better 21",
      "tax unchanged 27 <price",
    ]);
  });

  test("a move with new names for the function and its variables", async () => {
    const renamed = fn("cost", checks(0, 14)).replaceAll("order", "cart").replaceAll("total", "sum");
    expect(await outcome(price(14), { "a.js": "run();\n", "lib/b.js": `${checks(0, 0)}${renamed}` })).toEqual([
      "cost unchanged 15 <price",
    ]);
  });

  test("a function moved out of a closure", async () => {
    const before = { "a.js": `app.get("/", ${fn("", checks(0, 14))});\n` };
    expect(await outcome(before, { "a.js": `${fn("show", checks(0, 14))}app.get("/", show);\n` })).toEqual([
      expect.stringMatching(/^show unchanged 15 <app\.get/),
    ]);
  });

  test("comments and docstrings play no part", async () => {
    const prose = (topic: string, mark: string) =>
      Array.from({ length: 30 }, (_, at) => `    ${mark}${topic} ${at} is a ${topic}${at} of note`).join("\n");
    const ifs = Array.from({ length: 12 }, (_, at) => `    if x == ${at}: return ${at}\n`).join("");
    const python = (name: string, topic: string) => ({
      "a.py": `def ${name}(x):\n    """\n${prose(topic, "")}\n    """\n${prose(topic, "# ")}\n${ifs}`,
    });
    expect(await outcome(python("f", "cat"), python("g", "dog"))).toEqual(["g unchanged 13 <f"]);
    expect((await compareFiles(python("f", "cat"), python("f", "dog"))).traced).toMatchObject([{ touched: false }]);
  });

  test("two depths do not add up", async () => {
    const deep = (topic: string) => `${checks(0, 6, topic).replaceAll(/total.*;/g, "{")}${checks(6, 7, topic)}}}}}}}\n`;
    const after = { "a.js": fn("f", deep("a") + call("g")) + fn("g", deep("b")) };
    expect(await outcome({ "a.js": fn("f", deep("a") + deep("b")) }, after, "nesting")).toEqual([
      "f unchanged 7",
      "g unchanged 7 <f",
    ]);
  });
});

describe("files", () => {
  /** Five lines each. */
  const many = (from: number, to: number) =>
    Array.from({ length: to - from }, (_, at) => fn(`f${from + at}`, checks(from + at, from + at + 1))).join("");

  test("a split is better, however long the parts still are", async () => {
    const after = { "a.js": many(0, 130), "b.js": many(130, 240) };
    expect(await outcome({ "a.js": many(0, 240) }, after, "fileLength")).toEqual([
      "a.js better 650",
      "b.js better 550 <a.js",
    ]);
  });

  test("two short files joined into a long one", async () => {
    const [line] = await outcome(
      { "a.js": many(0, 60), "b.js": many(60, 120) },
      { "a.js": many(0, 120) },
      "fileLength",
    );
    expect(line).toBe("a.js new 600! <b.js");
  });

  test.each([
    [120, 132, "worse 660"],
    [120, 133, "worse 665!"],
    [98, 102, "new 510"],
    [80, 102, "new 510!"],
  ])("%i → %i functions of five lines is %s", async (before, after, expected) => {
    expect(await outcome({ "a.js": many(0, before) }, { "a.js": many(0, after) }, "fileLength")).toEqual([
      `a.js ${expected}`,
    ]);
  });

  test("tests that are added to a long file are not significant", async () => {
    const lines = (count: number) => Array.from({ length: count }, (_, at) => `fn f${at}() {}\n`).join("");
    const file = (tests: number) => ({ "a.rs": `${lines(600)}#[cfg(test)]\nmod tests {\n${lines(tests)}}\n` });
    expect(await outcome(file(7), file(297), "fileLength")).toEqual(["a.rs worse 900"]);
  });
});

describe("significance", () => {
  test.each([
    [9, 10, "new 11!"],
    [14, 16, "worse 17"],
    [14, 17, "worse 18!"],
  ])("%i → %i decisions is %s", async (before, after, expected) => {
    expect(await outcome(price(before), price(after))).toEqual([`price ${expected}`]);
  });

  test("it goes by decisions, not by what their depth costs", async () => {
    const deep = (count: number) => ({ "a.js": fn("f", `${"if (order.a) {".repeat(6)}\n${checks(0, count)}}}}}}}\n`) });
    expect(await outcome(deep(0), deep(2), "cognitiveComplexity")).toEqual(["f worse 35"]);
    expect(await outcome(deep(0), deep(3), "cognitiveComplexity")).toEqual(["f worse 42!"]);
  });

  test("a finding with a context never is significant", async () => {
    expect(await outcome({}, { "a.test.js": fn("f", checks(0, 30)) })).toEqual(["f new 31"]);
  });
});
