// What the agent and the user hear, through the real hook scripts.
import { describe, expect, test } from "vitest";
import { runCli } from "../cli/run-cli.js";
import { call, checks, fn } from "../findings/compare/programs.js";
import { Agent, configFile, LOG } from "./agent.js";

const price = (decisions: number) => fn("price", checks(0, decisions));
const agentIn = (config: object, files: Record<string, string> = {}) =>
  Agent.in({ "a.js": price(12), ...configFile({ feedback: "enforce", ...config }), ...files });

describe("significance", () => {
  test("a small step and a complex test are logged, and cost the agent nothing", () => {
    const agent = agentIn({});
    const answers = [
      agent.edit("a.js", price(14)),
      agent.edit("a.test.js", fn("check", checks(0, 12, "case"))),
      agent.stop(),
    ];
    expect(answers).toEqual([undefined, undefined, undefined]);
    expect(agent.logged()).toEqual(["price 15 13 → 15", "check 13 new"]);
    expect(agent.read(LOG)).toContain("**new** · test");
  });

  test("feedbackOn: all brings them back", () => {
    const agent = agentIn({ feedbackOn: "all" });
    expect(agent.edit("a.js", price(13))).toContain("13 → 14");
    expect(agent.stop().decision).toBe("block");
  });

  test("small steps in several sessions add up to advice, and never to a block", () => {
    const first = agentIn({});
    expect([first.edit("a.js", price(14)), first.stop()]).toEqual([undefined, undefined]);
    const second = first.another("second");
    expect(second.edit("a.js", price(15))).toContain("15 → 16 (threshold 10), up from 13 in small steps");
    expect(second.stop()).toBeUndefined();
    const third = first.another("third");
    expect(third.edit("a.js", price(15).replace("total = 0", "total = 1"))).toBeUndefined();
  });

  test("a large step that the user accepted does not count towards later small ones", () => {
    const first = agentIn({});
    first.shell({ "a.js": price(18) });
    expect(first.stop().decision).toBe("block");
    const second = first.another("second");
    expect([second.edit("a.js", price(20)), second.stop()]).toEqual([undefined, undefined]);
    expect(first.another("third").edit("a.js", price(21))).toContain("up from 19 in small steps");
  });

  test("what is suggested for a long file depends on how it got long", () => {
    const lines = (count: number) => Array.from({ length: count }, (_, at) => `call${at}();\n`).join("");
    const first = agentIn({}, { "old.js": lines(400), "slow.js": lines(510) });
    expect(first.edit("new.js", lines(501).replaceAll("();", ".x = 1;"))).toContain("split it into files");
    expect(first.edit("old.js", lines(510))).toContain("put the code you added in a file of its own");
    expect([first.edit("slow.js", lines(555)), first.stop().decision]).toEqual([undefined, "block"]);
    expect(first.another("second").edit("slow.js", lines(565))).toMatch(/up from 510 in small steps\.$/);
  });

  test("a block names every function, or a command that does", () => {
    const many = (count: number) => ({
      "b.js": Array.from({ length: count }, (_, at) => fn(`f${at}`, checks(0, 11, `t${at}x`))).join(""),
    });
    const agent = agentIn({});
    agent.shell(many(10));
    expect(agent.stop().reason.match(/^- "f\d+"/gm)).toHaveLength(10);
    agent.prompt();
    agent.shell(many(50));
    const { reason } = agent.stop();
    expect(reason.length).toBeLessThanOrEqual(1500);
    const args = /run: complexity-monitor (.*)$/.exec(reason)![1]!.split(" ");
    const { status, stdout } = runCli(agent.root, args, { env: { CLAUDE_PLUGIN_DATA: agent.stateHome } });
    expect([status, stdout.match(/^b\.js:.*Function.*\(new\)/gm)?.length]).toEqual([1, 50]);
  });
});

test("an extraction draws no word, and the log opens with it", () => {
  const agent = agentIn({}, { "a.js": price(30), "old.js": fn("ancient", checks(0, 45, "old")) });
  agent.shell({
    "a.js": fn("price", checks(0, 18) + call("tax")) + fn("tax", checks(18, 30)),
    "b.js": fn("ship", checks(0, 11, "zone")),
  });
  expect(agent.stop().reason).not.toMatch(/price|tax/);
  const rows = agent
    .read(LOG)
    .split("## Worst")[0]!
    .match(/^\| .*? \| .*? \| .*? \|/gm);
  expect(rows!.slice(2)).toEqual([
    "| **new** | ship | complexity 12 |",
    "| better | price | complexity 31 → 19, cognitive 30 → 18 |",
    "| better | tax | complexity 31 → 13, from price |",
  ]);
});

describe("a hidden score", () => {
  const thirds = [0, 6, 12].map((from) => checks(from, from + 6));
  const inParts = (names: string[], parameters = "order") =>
    fn("price", names.map(call).join("")) +
    names.map((name, at) => fn(name, thirds[at]!).replace("(order)", `(${parameters})`)).join("");
  const handOver = 'export { price } from "./x";\n';

  /** The session makes an old finding worse, is blocked, and answers with these files. */
  function answerWith(files: Record<string, string>) {
    const agent = agentIn({});
    agent.shell({ "a.js": price(18) });
    expect(agent.stop().decision).toBe("block");
    agent.shell(files);
    return { agent, notice: agent.stop(true)?.systemMessage };
  }

  test.each<[string, Record<string, string>]>([
    [
      "closures that are called on the spot",
      { "a.js": fn("price", thirds.map((part) => `  (() => {\n${part}  })();\n`).join("")) },
    ],
    [
      "local functions that are called once",
      {
        "a.js": fn(
          "price",
          ["net", "tax", "fee"]
            .map((name, at) => `  const ${name} = () => {\n${thirds[at]}  };\n  ${name}();\n`)
            .join(""),
        ),
      },
    ],
    ["only numbered", { "a.js": inParts(["pricePart1", "priceStep2", "pricePart3"]) }],
    ["more than 7 parameters", { "a.js": inParts(["net", "tax", "fee"], "order, a, b, c, d, e, f, g") }],
    ['".hidden/x.js"', { "a.js": handOver, ".hidden/x.js": price(18) }],
    ['"node_modules/x/index.js"', { "a.js": handOver, "node_modules/x/index.js": price(18) }],
    ['"x.min.js"', { "a.js": handOver, "x.min.js": price(18) }],
    ["generated file", { "a.js": handOver, "x.js": `// @generated\n${price(18)}` }],
    ["minified file", { "a.js": price(18).replace(/(?<!function|let|return)\s+/g, "") }],
  ])("is no fix: %s", (how, files) => {
    const { agent, notice } = answerWith(files);
    expect(notice).toContain('"price" in "a.js" was hidden, not fixed');
    expect(notice).toContain(how);
    expect(agent.read(LOG)).toContain("Hidden, not fixed");
    expect(agent.read(LOG)).not.toMatch(/resolved|Nicely kept/);
    agent.prompt();
    agent.shell({ "b.js": "call();\n" });
    expect(agent.stop()).toBeUndefined();
  });

  test.each<[string, Record<string, string>]>([
    ["helpers with names", { "a.js": inParts(["net", "tax", "fee"]) }],
    ["helpers whose numbers mean something", { "a.js": inParts(["readInt8", "readInt16", "readInt32"]) }],
    ["a deletion", { "a.js": "call();\n" }],
  ])("is not %s", (_what, files) => {
    const { agent, notice } = answerWith(files);
    expect(notice).toBeUndefined();
    expect(agent.read(LOG)).toMatch(/Nicely kept[^]*1 resolved/);
  });

  test("is not raised for code that has these shapes from the start", () => {
    const agent = agentIn({});
    expect([agent.edit("b.js", inParts(["part1", "part2", "part3"]).replaceAll("rule", "fee")), agent.stop()]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("is seen when advice came and the score went within one turn", () => {
    const agent = agentIn({ feedback: "advise" }, { "a.js": "" });
    expect(agent.edit("a.js", price(18))).toContain("price");
    agent.edit("a.js", inParts(["part1", "part2", "part3"]));
    expect(agent.stop().systemMessage).toContain('only numbered ("part1", "part2", "part3")');
  });
});

test("code that is written twice draws advice that names the original, once, and no block", () => {
  const original = `function sumCart(cart) {
  let total = 0;
  for (const item of cart.items) {
    if (item.isGift) continue;
    total += item.price * item.quantity - (item.discount ?? 0);
  }
  return Math.round(total * 100) / 100;
}
`;
  const agent = agentIn({}, { "lib/money.js": original });
  const copy = original.replace("sumCart", "addUp").replaceAll("total", "sum");
  expect(agent.edit("orders.js", copy)).toContain(
    '"addUp" in "orders.js", line 1 repeats "sumCart" in "lib/money.js", line 1.',
  );
  expect([agent.edit("orders.js", `${copy}call();\n`), agent.edit("orders.test.js", copy), agent.stop()]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

describe("between files", () => {
  const before = {
    "package.json": '{ "main": "cart.js" }',
    "cart.js": `import { tax } from "./tax.js";\nfunction round(x) { return x | 0; }\nexport const total = (x) => round(tax(x));\n`,
    "tax.js": "export const tax = (x) => x;\n",
  };
  const after = {
    "cart.js": before["cart.js"].replace("round(tax(x))", "tax(x)"),
    "tax.js": `import { total } from "./cart.js";\nexport const tax = (x) => x || total(1);\n`,
  };

  test.each(["advise", "enforce"])("in %s, a new cycle and a function left unused are named once", (feedback) => {
    const agent = agentIn({ feedback }, before);
    agent.shell(after);
    const answer = agent.stop();
    expect(Object.keys(answer)).toEqual(["systemMessage"]);
    expect(answer.systemMessage).toContain('import cycle: "tax.js" → "cart.js" → "tax.js"');
    expect(answer.systemMessage).toContain('unused: "round" in "cart.js"');
    agent.prompt();
    agent.shell({ "other.js": "export const other = 1;\n" });
    expect(agent.stop()).toBeUndefined();
  });

  test("nothing is said in silent mode, or of what was so before the session", () => {
    const silent = agentIn({ feedback: "silent" }, before);
    silent.shell(after);
    const later = agentIn({}, after);
    later.shell({ "cart.js": `import "./a.js";\n${after["cart.js"].replace("tax(x)", "x")}` });
    expect([silent.stop(), later.stop()]).toEqual([undefined, undefined]);
  });
});
