import { describe, expect, test } from "vitest";
import { judgeFile } from "../../findings/judge.js";
import { defaultConfig } from "../../project/config/schema.js";
import { isTestFile } from "../../project/selection/test-files.js";
import { measured } from "../analyzers/measured.js";

const times = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");

/** The findings of one rule, as `name context`. */
async function contexts(path: string, text: string, rule = "cyclomaticComplexity", config = {}) {
  const { findings } = judgeFile(path, await measured(text, path), { ...defaultConfig(), ...config });
  return findings.filter((finding) => finding.rule === rule).map((one) => `${one.function} ${one.context ?? "-"}`);
}

describe("test files", () => {
  test.each([
    "test/a.js",
    "src/__tests__/a.tsx",
    "a.test.ts",
    "a.spec.jsx",
    "app.e2e-spec.ts",
    "cypress/e2e/a.cy.js",
    "pkg/a_test.go",
    "pkg/testdata/a.go",
    "test_a.py",
    "a_test.py",
    "conftest.py",
    "shop/tests.py",
    "spec/models/a.rb",
    "lib/a_spec.rb",
    "src/test/java/A.java",
    "CartTest.java",
    "CartIT.java",
    "app/src/androidTest/A.kt",
    "src/commonTest/kotlin/A.kt",
    "CartSpec.scala",
    "Shop.Tests/Cart.cs",
    "Shop.UnitTests/Cart.cs",
    "Tests/ShopTests/A.swift",
    "ShopUITests/A.swift",
    "CartTests.m",
    "CartTest.php",
    "integration_test/a.dart",
    "cart_test.dart",
    "src/tests.rs",
    "cart_unittest.cc",
    "deploy_test.sh",
  ])("%s is a test file", (path) => expect(isTestFile(defaultConfig(), path)).toBe(true));

  test.each([
    "latest.go",
    "contest/a.py",
    "Contest.java",
    "attest.rs",
    "protests/a.js",
    "inspect.ts",
    "spec/schema.go",
    "testing/tools.py",
    "src/main/java/org/test/LoadTest.java",
    "src/commonMain/kotlin/TypeSpec.kt",
    "test_helpers.go",
    "AUDIT.java",
    "src/testimonials.js",
  ])("%s is not", (path) => expect(isTestFile(defaultConfig(), path)).toBe(false));
});

describe("test code", () => {
  const ifs = times(11, (at) => `if (x == ${at}) { go(); }`);
  const pythonIfs = times(11, (at) => `    if x == ${at}: go()`);
  test.each([
    ["a.rs", `fn f() {${ifs}}\n#[cfg(test)]\n#[allow(x)]\nmod checks { fn g() {${ifs}} }`, "g"],
    ["a.rs", `#[cfg(not(test))]\nfn f() {${ifs}}\n#[tokio::test]\nasync fn g() {${ifs}}`, "g"],
    ["a.rs", `// #[test]\nfn f() { let s = "#[test]"; ${ifs}}\nmod m { #![cfg(test)]\nfn g() {${ifs}} }`, "g"],
    ["A.java", `class A { void f() {${ifs}}\n@Test void g() {${ifs}} }`, "g"],
    ["A.kt", `class A { fun f() {${ifs}}\n@Test fun g() {${ifs}} }`, "g"],
    ["A.cs", `class A { void f() { y = a[Test]; ${ifs}}\n  [Fact]\nvoid g() {${ifs}} }`, "g"],
    ["A.swift", `func f() {${ifs}}\nclass B: XCTestCase { func g() {${ifs}} }`, "g"],
    ["a.php", `<?php function f() {${ifs}}\nclass B extends TestCase { function g() {${ifs}} }`, "g"],
    ["a.py", `def f():\n${pythonIfs}\nclass B(unittest.TestCase):\n  def g(self):\n${pythonIfs}\n`, "g"],
    ["a.cc", `void f() {${ifs}}\nTEST(Cart, Adds) {${ifs}}`, "TEST"],
    ["a.ts", `function f() {${ifs}}\nif (import.meta.vitest) { function g() {${ifs}} }`, "g"],
  ])("a marker in %s shows it", async (path, text, name) => {
    expect(await contexts(path, text)).toEqual([
      expect.stringMatching(/f -$/),
      expect.stringMatching(`${name}.* test$`),
    ]);
  });

  test("testFiles adds and takes away, markers too", async () => {
    const config = { testFiles: ["checks/", "!test/harness.js", "!lib.rs"] };
    const f = `function f() {${ifs}}`;
    expect(await contexts("checks/a.js", f, undefined, config)).toEqual(["f test"]);
    expect(await contexts("test/a.js", f, undefined, config)).toEqual(["f test"]);
    expect(await contexts("test/harness.js", f, undefined, config)).toEqual(["f -"]);
    expect(await contexts("lib.rs", `#[test]\nfn f() {${ifs}}`, undefined, config)).toEqual(["f -"]);
  });

  test("a file that only its tests make too long", async () => {
    const file = (code: number) =>
      `${times(code, (at) => `fn f${at}() {}`)}\n#[cfg(test)]\nmod t {\n${times(200, (at) => `fn g${at}() {}`)}\n}\n`;
    expect(await contexts("a.rs", file(500), "fileLength")).toEqual(["null test"]);
    expect(await contexts("a.rs", file(501), "fileLength")).toEqual(["null -"]);
  });
});

describe("flat code", () => {
  const cases = (body: string) => times(20, (at) => `case ${at}: ${body}`);
  const chain = (word: string) =>
    `if (x == 99) { go(); } ${times(19, (at) => `${word} (x == ${at}) { go(); }`).replaceAll("\n", " ")}`;
  test.each([
    ["a.js", `function f(x) { if (!x) return; switch (x) { ${cases("return 1;")} } }`],
    ["a.js", `function f(x) { ${chain("else if")} }`],
    ["a.c", `int f(int x) { switch (x) { ${cases("return 1;")} } }`],
    ["a.go", `package a\nfunc f(x int) { switch x {\n${cases("g()")}\n} }`],
    ["a.rs", `fn f(x: u8) { match x { ${times(20, (at) => `${at} => g(),`)} _ => h() } }`],
    ["a.py", `def f(x):\n  if x: g()\n${times(19, (at) => `  elif x == ${at}: g()`)}\n`],
    ["a.py", `def f(x):\n  match x:\n${times(20, (at) => `    case ${at}: g()`)}\n`],
    ["a.rb", `def f(x)\ncase x\n${times(20, (at) => `when ${at} then g`)}\nend\nend\n`],
    ["a.rb", `def f(x)\nif x then g\n${times(20, (at) => `elsif x == ${at} then g`)}\nend\nend\n`],
    ["a.kt", `fun f(x: Int) = when (x) {\n${times(20, (at) => `${at} -> g()`)}\nelse -> h()\n}`],
    ["a.kt", `fun f(x: Int) { ${chain("else if")} }`],
    ["a.swift", `func f(x: Int) { switch x {\n${cases("g()")}\ndefault: h()\n} }`],
    ["a.swift", `func f(x: Int) { ${chain("else if")} }`],
    ["a.scala", `def f(x: Int) = x match {\n${times(20, (at) => `case ${at} => g()`)}\n}`],
    ["a.dart", `void f(int x) { switch (x) { ${cases("return;")} } }`],
    ["a.php", `<?php function f() { ${chain("elseif")} }`],
    ["a.sh", `f() {\ncase $1 in\n${times(20, (at) => `${at}) g ;;`)}\nesac\n}\n`],
  ])("in %s", async (path, text) => expect(await contexts(path, text)).toEqual(["f flat"]));

  test.each([
    ["arms that branch", `switch (x) { ${cases("if (y) return 1;")} }`],
    ["ifs in a row", chain("if")],
    ["two switches", `switch (x) { ${cases("break;")} } switch (y) { ${cases("break;")} }`],
  ])("%s are not flat", async (_what, body) => {
    expect(await contexts("a.js", `function f(x) { ${body} }`)).toEqual(["f -"]);
  });

  test("a chain explains its cognitive score, but not that of the code beside it", async () => {
    const deep = `${"if (y) {".repeat(6)}${"}".repeat(6)}`;
    const long = `switch (x) { ${times(40, (at) => `case ${at}: break;`)} }`;
    expect(await contexts("a.js", `function f(x) { ${chain("else if")} }`, "cognitiveComplexity")).toEqual(["f flat"]);
    expect(await contexts("a.js", `function f(x) { ${deep} ${long} }`, "cognitiveComplexity")).toEqual(["f -"]);
  });
});

describe("layout", () => {
  const rows = times(9, (at) => `if (a${at}) { Text("x") }`);
  const nested = (body: string) => `Screen { Column { Card { Row {\n${body}\n} } } }`;
  const cognitive = (path: string, text: string) => contexts(path, text, "cognitiveComplexity");

  test.each([
    ["a.swift", `struct A: View { var body: some View { ${nested(rows)} } }`],
    ["a.swift", `@ViewBuilder\nfunc rows() -> Rows { ${nested(rows)} }`],
    ["a.kt", `@Composable\nfun Rows() { ${nested(rows)} }`],
    ["a.kt", `@Preview(x = 1)\n@Composable\nprivate fun Rows() { ${nested(rows)} }`],
    ["a.kt", `class A { override fun onCreate() { setContent { ${nested(rows)} } } }`],
  ])("nine simple ifs in the blocks of %s", async (path, text) => {
    expect(await cognitive(path, text)).toEqual([expect.stringMatching(/ layout$/)]);
  });

  test.each([
    ["logic that is deep by itself", `@Composable\nfun f() { ${nested(`${"if (y) {".repeat(6)}${"}".repeat(6)}`)} }`],
    ["loops written as blocks", `@Composable\nfun f() { Row { a.forEach { b.forEach {\n${rows}\n} } } }`],
    ["blocks outside an interface", `fun f() { ${nested(rows)} }`],
  ])("is not %s", async (_what, text) => expect(await cognitive("a.kt", text)).toEqual(["f -"]));
});

test("a file of type declarations is as long as its API", async () => {
  const text = times(501, (at) => `declare const a${at}: number;`);
  expect(await contexts("index.d.ts", text, "fileLength")).toEqual(["null flat"]);
  expect(await contexts("index.ts", text, "fileLength")).toEqual(["null -"]);
});

test("the arms of a flat switch explain as many returns as there are arms", async () => {
  const config = { thresholds: { ...defaultConfig().thresholds, returns: 1 } };
  const arms = `switch (a) {\n${times(6, (at) => `case ${at}: return ${at};`)}\n}`;
  const text = `function table(a) { ${arms} return 0; }\nfunction more(a) { if (b) return; ${arms} return 0; }`;
  expect(await contexts("a.js", text, "returns", config)).toEqual(["table flat", "more -"]);
});
