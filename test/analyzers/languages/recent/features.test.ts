import { describe, expect, test } from "vitest";
import { measured } from "../../measured.js";
import { ALL_FEATURES, filesOf, unitsOf } from "./all-features.js";
import { INNERMOST, LAYOUTS, nested } from "./scala-layouts.js";
import { testSoftKeywords } from "./soft-keywords.js";

describe.each(ALL_FEATURES)(".$extension", (features) => {
  const files = filesOf(features);

  test.each(files)("scores %j", async (text, units) => {
    expect(await unitsOf(text, features.extension)).toBe(units);
  });

  test("scores them all in one file", async () => {
    const parts = files.filter(([, units]) => !units.includes("<module>"));
    const text = parts.map(([code]) => code).join("\n");
    expect(await unitsOf(text, features.extension)).toBe(parts.map(([, units]) => units).join(", "));
  });
});

testSoftKeywords(13);

test("names the newer accessors of Swift by their own keywords", async () => {
  const { functions } = await measured("struct A { var b: Int {\ninit(c) { }\n_read { }\nset { }\n} }", "a.swift");
  expect(functions).toMatchObject([
    { qualifiedName: "A.b.init", parameters: 1 },
    { qualifiedName: "A.b._read" },
    { qualifiedName: "A.b.set" },
  ]);
});

test.each(LAYOUTS)("scores a block in Scala's %j", async (...layout) => {
  for (const [text, units] of INNERMOST.map((last) => nested([LAYOUTS[0]!, layout, last]))) {
    expect(await unitsOf(text, "scala")).toBe(units);
  }
});
