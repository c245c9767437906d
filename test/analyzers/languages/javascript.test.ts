import { describe, expect, test } from "vitest";
import language from "../../../analyzers/languages/javascript/javascript.js";
import { measured } from "../measured.js";
import { ecmascriptSuite, JSX_GAPS, SHARED_GAPS } from "./ecmascript-suite.js";
import { testGaps, testLanguage } from "./language-suite.js";

testLanguage({
  ...ecmascriptSuite,
  language,
  extension: ".js",
  constructs: [
    ...ecmascriptSuite.constructs,
    ["return <a>{b && <c />}{d ? 1 : 2}</a>;", 3, 2, 0],
    ["with (a) { if (b) c(); }", 2, 1, 1],
  ],
});

const AFTER = "\nfunction last(a) { if (a) b(); }\n";

testGaps(".js", AFTER, [
  ...SHARED_GAPS,
  ...JSX_GAPS,
  'x = <label class="a" for="b" in={1} default />;',
  'export { a as if, null as b } from "a"; import { class as c } from "a";',
  'export { a, function, default } from "a";',
  'export a from "a";',
  'import.defer("a");',
]);

describe("Flow", () => {
  testGaps(".js", `\n// @flow${AFTER}`, [
    "function f(a: string, b?: ?number): void {}",
    'import typeof A from "a"; import { typeof B, type C } from "b";',
    "export type A = {|\n  +a: ?string,\n  ...B,\n|};\nopaque type C: D = string => void;",
    "declare class A { b(string): void }\ndeclare var c: { [string]: 1, ... };",
    "function f<T: A, U: B>(a: {| +b: T |}, c: ?(string, number) => void, d: T => U) {}",
    "x = (a: any);",
  ]);

  test("is not assumed where a string mentions it", async () => {
    expect((await measured('x = "// @flow";', "a.js")).language).toBe("javascript");
  });
});

test.each([".jsx", ".mjs", ".cjs", ".JS"])("reads %s", async (extension) => {
  expect((await measured(AFTER, `a${extension}`)).functions).toMatchObject([{ name: "last", cyclomatic: 2 }]);
});

test("leaves names and strings alone while it repairs another line", async () => {
  const code = 'import a from "a" assert { type: "json" };\nit("a & b accessor c", () => {});\nfunction using() {}';
  const { status, functions } = await measured(code, "a.js");
  expect([status, ...functions.map((unit) => unit.qualifiedName)]).toEqual([
    "ok",
    'it("a & b accessor c") callback',
    "using",
  ]);
});
