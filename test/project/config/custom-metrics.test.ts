import { expect, test } from "vitest";
import { parseConfig, resolveConfig } from "../../../project/config/load.js";

const GOOD = { pattern: "a", threshold: 2 };

test.each([
  [{ pattern: "(" }, "customMetrics.bad.pattern is not a regular expression (Unterminated group)"],
  [{ pattern: "\bprint" }, "customMetrics.bad.pattern holds a backspace (write a word boundary as \\\\b)"],
  [{ pattern: "" }, 'customMetrics.bad.pattern must be a non-empty string of at most 1000 characters, but is ""'],
  [{}, 'customMetrics.bad must have either "pattern" or "nodes"'],
  [{ pattern: "a", nodes: ["b"] }, 'customMetrics.bad must have either "pattern" or "nodes"'],
  [{ nodes: ["b"], in: "comments" }, 'customMetrics.bad.in needs a "pattern"'],
  [{ nodes: [] }, "customMetrics.bad.nodes must be a list of one or more node types, but is an empty list"],
  [{ ...GOOD, in: "comment" }, 'customMetrics.bad.in must be "code", "comments" or "strings", but is "comment"'],
  [{ ...GOOD, threshold: -1 }, "customMetrics.bad.threshold must be a number of 0 or more, or null, but is -1"],
  ["print", 'customMetrics.bad must be an object, but is "print"'],
])("%j is dropped alone", (bad, problem) => {
  const { config, problems } = resolveConfig({ customMetrics: { bad, good: GOOD } });
  expect(problems).toEqual([`${problem}; it is ignored`]);
  expect([config.customMetrics, config.thresholds.good]).toEqual([{ good: GOOD }, 2]);
});

test.each(["nesting", "unused", "lines", "constructor", "__proto__", "a b", "a--b", "1a", "a".repeat(41), "\u001b[2J"])(
  "%j is no name",
  (name) => {
    const { config, problems } = parseConfig(
      `{ "customMetrics": { ${JSON.stringify(name)}: ${JSON.stringify(GOOD)} } }`,
    );
    expect(problems).toEqual([expect.stringMatching(/^the name of customMetrics[ -~…]* must be .*; it is ignored$/)]);
    expect(config.customMetrics).toBeUndefined();
  },
);

test("a slip in a key is named", () => {
  expect(resolveConfig({ customMetric: {}, customMetrics: { a: { pattern: "a", treshold: 1 } } }).problems).toEqual([
    "customMetrics.a.treshold is not a setting and is ignored; did you mean threshold?",
    "customMetric is not a setting and is ignored; did you mean customMetrics?",
  ]);
});
