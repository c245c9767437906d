import { expect, test } from "vitest";
import go from "../../../analyzers/languages/go/go.js";
import { measured } from "../measured.js";
import { testLanguage } from "./language-suite.js";
import { testScores } from "./scores.js";

testLanguage({
  language: go,
  extension: ".go",
  wrap: (body) => `package p\nfunc f() {\n${body}\n}\n`,
  constructs: [
    ["if a { x() }", 2, 1, 1],
    ["if a { x() } else { y() }", 2, 2, 1],
    ["if a { x() } else if b { y() } else { z() }", 3, 3, 1],
    ["if a { x() } else { if b { y() } }", 3, 4, 2],
    ["if v, ok := m[k]; ok && v { x() }", 3, 2, 1],
    ["for { x() }", 2, 1, 1],
    ["for i := 0; i < n || a; i++ { if b { x() } }", 4, 4, 2],
    ["for range 10 { x() }", 2, 1, 1],
    ["switch a { case 1, 2: x()\ncase 3: fallthrough\ndefault: y() }", 3, 1, 1],
    ["switch { case a && b: if c { x() } }", 4, 4, 2],
    ["switch v := a.(type) { case int, bool: x(v)\ndefault: }", 2, 1, 1],
    ["select { case v := <-c: x(v)\ncase d <- 1:\ndefault: }", 3, 1, 1],
    ["outer:\nfor { for { continue outer } }", 3, 4, 2],
    ["for { break }\ngoto done\ndone: x()", 2, 2, 1],
    ["x(a && (b && c) || d)", 4, 2, 0],
    ["p := new(a && b)", 2, 1, 0],
    ["const ( A = iota; B )\nif a { x() }", 2, 1, 1],
  ],
  lookAlikes: [
    "x(\"if a && b\", `for {\n}`, '{') // if a { }",
    "x(a & b, a | b, a &^ b)",
    "defer func() { if a { x() } }()",
    "var g func(a int) bool",
  ],
  units: [
    [
      "package p\nfunc (c *Cart[T]) Total(a, b int, rest ...int) {}\nfunc (Cart) Size(int, string) {}\nfunc external()",
      [
        { name: "Total", qualifiedName: "Cart.Total", line: 2, parameters: 3 },
        { qualifiedName: "Cart.Size", parameters: 2 },
      ],
    ],
    ["package p\nfunc (c Cart) Map[T any](x T) {}", [{ qualifiedName: "Cart.Map", parameters: 1 }]],
    [
      'package p\nfunc f() {\na, b := func() {}, func(x int) {}\nt.Run("adds", func(t *T) {})\n_ = C{Run: func() {}}\n}',
      ["f", "f > a", "f > b", 'f > t.Run("adds") callback', "f > Run"].map((qualifiedName) => ({ qualifiedName })),
    ],
    ["package p\nvar on = a || b\nvar g = func() {}", [{ name: "<module>", cyclomatic: 2 }, { name: "g" }]],
    ["package p\ntype Shape interface { Area() int }", []],
  ],
  unscored: ["default_case", "for_clause", "function_type", "method_elem"],
});

test("counts lines, statements and magic numbers, and reads exceptions", async () => {
  const code = `package p

const limit = 40

/* complexity-monitor: ignore */
func f(n int) int {
	// TODO: name it
	n += 7

	return n * limit * 1
}
`;
  expect(await measured(code, "a.go")).toMatchObject({
    lines: { total: 11, code: 6, comment: 2, blank: 3, logical: 5 },
    todos: 1,
    functions: [{ length: 4, magicNumbers: 1, directives: [{ kind: "ignore" }] }],
  });
});

// Recent and rare syntax.
testScores(".go", (body) => `func f() {\n${body}\n}\n`, [
  ["type A[T any] = map[T]bool\nfor i := range 10 { for range seq { p := new(a && b) } }", 4, 4],
  ["const ( a = 1 ); var ( b = g(2) ); if c { }", 2, 1],
  ["if ; a { };; switch ; { case b: }\nfor ;; { }", 4, 3],
]);
