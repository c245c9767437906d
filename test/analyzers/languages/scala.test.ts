import { expect, test } from "vitest";
import scala from "../../../analyzers/languages/scala/scala.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";

const wrap = (body: string) => `def f = {\n${body}\n}\n`;

testLanguage({
  language: scala,
  extension: ".scala",
  wrap,
  constructs: [
    ["if (a) b", 2, 1, 1],
    ['<a b="{ if }" c={d && e}>\nit\'s {{if}} // { if (g) <h/> else <i>{j || k}</i> }\n</a>\n<l/>', 4, 4, 1],
    ['if (a < b && c <d) "</e>"', 3, 2, 1],
    ["if (a || b) && c then d else e", 4, 4, 1],
    ["while (a + 1) > b\n  && c do d", 3, 2, 1],
    ["if (a) then b", 2, 1, 1],
    ["if a then b else if c then d else e", 3, 3, 1],
    ["if (a) b else { if (c) d }", 3, 4, 2],
    ["while (a) { do b while (c) }", 3, 3, 2],
    ["for (a <- b) c", 2, 1, 1],
    ["for (a <- b; c <- d if e) { if (g) h }", 5, 4, 2],
    ["for { a <- b; c = a; d <- e if g } yield d", 4, 3, 0],
    ["a match { case 1 | 2 => b; case _: C => d; case E => g; case null => h; case _ => i }", 5, 1, 1],
    ["a match { case B(c) if d => e; case g if h => i; case j @ _ => k }", 4, 1, 1],
    ["a.match { case 1 => b; case c => d }", 2, 1, 1],
    ["a match\ncase 1 => b\ncase 2 =>\n  c\ncase _ => d", 3, 1, 1],
    ["try a catch { case b: C if d => e; case _ => g } finally h", 4, 2, 1],
    ["try a\ncatch\ncase b: C => d\ncase e: G => h", 3, 2, 1],
    ["try a catch handler", 2, 1, 1],
    ["try a catch case b: C => if (d) e", 3, 3, 2],
    ["a == 1 && b > 2 && c + 1 < d && (e eq g)", 4, 1, 0],
    ["a && b || c && d", 4, 3, 0],
    ["(a && b) == (c && d)", 3, 2, 0],
    ["a && // note /*\n  b &&\n  c\n  || d", 4, 2, 0],
    ["a.map { b => if (b) c }", 2, 2, 1],
    ["a foreach { if (b) c }", 2, 2, 1],
    ["a.map: b =>\n  if b then c", 2, 2, 1],
    ["a.map:\n  b => if b then c", 2, 2, 1],
    ["a.collect { case 1 => b; case 2 => c }", 3, 2, 1],
    ["a match { case 1 ⇒ b }", 2, 1, 1],
    ['s"${a && b}"', 2, 1, 0],
  ],
  lookAlikes: [
    "a.getOrElse(b); a & b | c; a #&& b",
    '"if (a) b" + """ c && d """ // while (e)',
    "/* if /* a */ && b */",
    "val g = (a: Int) => if (a) b; h(c => c && d)",
    "val g = { a => b; if (c) d }",
    "def g = if (a) b",
  ],
  units: [
    [
      "class A(a: Int) {\n@b\ndef c[T](d: T)(implicit e: E, g: G) = 1\ndef h: Int\ndef this() = this(1)\n" +
        "def +(i: A) { }\n}",
      [
        { qualifiedName: "A.c", line: 3, parameters: 3, length: 1 },
        { qualifiedName: "A.this" },
        { qualifiedName: "A.+", parameters: 1 },
      ],
    ],
    [
      "object A:\n  val b = if c then 1 else 2\n  if d then e\n  def g = 1",
      [
        { qualifiedName: "A.<initializer>", line: 1, cyclomatic: 2 },
        { qualifiedName: "A.<initializer>", line: 2, cyclomatic: 2 },
        { qualifiedName: "A.g" },
      ],
    ],
    [
      "extension (a: List[B])\n  def c = 1\ngiven d: E with\n  def g = 1\nenum H:\n  case I\n  def j = 1",
      [{ qualifiedName: "List.c", parameters: 0 }, { qualifiedName: "d.g" }, { qualifiedName: "H.j" }],
    ],
    [
      "val a = (b: Int, c: Int) => b\nval d: E = { case 1 => 2 }\nval g = new H { def i = j.map(k => k) }",
      [
        { qualifiedName: "a", parameters: 2 },
        { qualifiedName: "d", cyclomatic: 2 },
        { qualifiedName: "g.i" },
        { qualifiedName: "g.i > j.map callback", parameters: 1 },
      ],
    ],
    [
      'class A extends B:\n  test("c"):\n    if d then e\n  "g" should "h" in { }',
      [{ qualifiedName: 'A.test("c") callback', line: 2, cyclomatic: 2 }, { qualifiedName: 'A.in("h") callback' }],
    ],
    [
      "def a =\n  def b =\n    c\n    d\n  b\n\n/** Note. */\ndef e = 1",
      [
        { qualifiedName: "a", endLine: 5, length: 3 },
        { qualifiedName: "a > b", length: 3 },
        { qualifiedName: "e", line: 8 },
      ],
    ],
    [
      "def a = b orElse\n  (if (c) d else e)\ndef g = h +\n  (if (i) 1 else 2)",
      [
        { qualifiedName: "a", cyclomatic: 2, endLine: 2 },
        { qualifiedName: "g", cyclomatic: 2, endLine: 4 },
      ],
    ],
  ],
  unscored: [
    ...["function_declaration", "function_type", "generic_function", "match_type", "type_case_clause"],
    ...["type_lambda", "case_class_pattern", "enum_case_definitions", "simple_enum_case", "full_enum_case"],
    ...["given_conditional", "repeat_pattern"],
  ],
});

testGaps(".scala", "\ndef last(a: Boolean) = if (a) b()\n", [
  "trait A {\n  def b(c: Int)\n  def d = 1\n}",
  "object A {\n    def b = 1\n  def c = 2\n}",
  "trait A { this: B =>\n}",
  "trait A {\n  _: B =>\n  val c = D(e toSeq: _*)\n}",
  "type A = B[C] forSome { type C }",
  "val a = b.map { c: Int => c }.map { d => val e = d; e }",
  "val a = b match { case C(()) => 1 }",
  "val a = b(\n  if c then\n    d\n  else\n    e,\n  g\n)",
  "given [A: B] => B[List[A]]:\n  def c = 1",
  "def a = { val open = 1; extension.b }",
]);

test("counts logical lines", async () => {
  const code = "import a.B\nclass C {\nval d = 1\ndef e = { g; h match { case 1 if i => j; k } }\n}";
  expect((await measured(code, "a.scala")).lines?.logical).toBe(8);
});

test("counts magic numbers outside constants", async () => {
  const code = "def f = { val Day = hours * 60; val week = 7; val tax = sum * 0.2; g(0L, 1.0, -1, 2, 0x10) }";
  const { functions } = await measured(code, "a.scala");
  expect(functions.map((unit) => unit.magicNumbers)).toEqual([3]);
});

test.each([
  "// complexity-monitor: ignore\n@inline\ndef a = 1\ndef b = 2",
  "/** complexity-monitor: ignore */\nval a = () => 1\ndef b = 2",
  "def a = // complexity-monitor: ignore\n  1\ndef b = 2",
])("applies the directive of %j to its first unit alone", async (code) => {
  const { functions } = await measured(code, "a.scala");
  expect(functions.map((unit) => unit.directives)).toEqual([[{ kind: "ignore", rules: [] }], undefined]);
});
