import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseReport } from "../../../insights/coverage/read-report.js";
import { MalformedReport } from "../../../insights/coverage/report.js";

const hitsIn = (text: string) => parseReport(text).files[0]!.hits;

test("LCOV with checksums, end lines and two functions of one name", () => {
  const hits = hitsIn(
    "SF:a\nFN:1,3,f(a, b)\nFN:5,f(a, b)\nFNDA:0,f(a, b)\nFNDA:2,f(a, b)\nDA:2,0,xyz\nDA:6,1e+21\nend_of_record",
  );
  expect([...hits.lines]).toEqual([
    [2, false],
    [6, true],
  ]);
  expect([...hits.calls]).toEqual([
    [1, [false]],
    [5, [true]],
  ]);
});

test("LCOV 2.2 numbers its functions", () => {
  const hits = hitsIn("SF:a\nFNL:0,1,1\nFNA:0,0,f<int>\nFNA:0,3,f<char>\nFNL:1,2,2\nFNA:1,0,g\nend_of_record");
  expect([...hits.calls]).toEqual([
    [1, [true]],
    [2, [false]],
  ]);
});

test("SimpleCov's older form, and its ignored lines", () => {
  expect([...hitsIn('{"RSpec":{"coverage":{"/a.rb":[1,null,"ignored",0]}}}').lines]).toEqual([
    [1, true],
    [4, false],
  ]);
});

test("Go profiles that were joined repeat their blocks", () => {
  const hits = hitsIn("mode: count\nm/a.go:1.2,3.4 2 7\nmode: count\nm/a.go:1.2,3.4 2 0\n");
  expect([...hits.blocks.values()]).toMatchObject([{ statements: 2, hit: true }]);
});

test.each([
  ["", /empty/],
  ["hello", /no format that we read/],
  ['{"total":{"lines":{"pct":1}}}', /no format that we read/],
  ['{"/a.js":{"s"', /not valid JSON/],
  ["SF:a\nDA:1,1\n", /cut off/],
  ["SF:a\nDA:x,1\nend_of_record", /not valid LCOV/],
  ["mode: set\na.go:1.2,3", /line 2/],
  ["<coverage><packages>", /invalid XML/],
  ["<testsuites/>", /root is <testsuites>/],
  ['<coverage><project><file name="a"><line/></file></project></coverage>', /lacks its num/],
  ['{"type":"llvm.coverage.json.export","data":[{"files":[{"filename":"a"}]}]}', /only totals/],
  ['<!DOCTYPE coverage [<!ENTITY e SYSTEM "other.txt">]><coverage><source>&e;</source></coverage>', /undefined entity/],
])("%j is refused", (text, cause) => {
  expect(() => parseReport(text)).toThrow(cause);
});

test("a damaged report is read or refused, and never crashes the reader", () => {
  const folder = new URL("../../../fixtures/coverage/reports/", import.meta.url);
  const texts = fc.constantFrom(...readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8")));
  const failureOf = (text: string) => {
    try {
      return void parseReport(text);
    } catch (error) {
      return error instanceof MalformedReport ? undefined : error;
    }
  };
  const property = fc.property(texts, fc.nat(3000), fc.nat(40), fc.string(), (text, place, length, filler) => {
    const at = place % text.length;
    expect(failureOf(text.slice(0, at) + filler + text.slice(at + length))).toBeUndefined();
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});
