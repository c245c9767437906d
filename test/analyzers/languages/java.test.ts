import { expect, test } from "vitest";
import language from "../../../analyzers/languages/java/java.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";

const wrap = (body: string) => `class A {\nvoid f() {\n${body}\n}\n}\n`;
const named = (...names: string[]) => names.map((qualifiedName) => ({ qualifiedName }));

testLanguage({
  language,
  extension: ".java",
  wrap,
  constructs: [
    ["if (a) b(); else if (c) d(); else e();", 3, 3, 1],
    ["if (a) b(); else { if (c) d(); }", 3, 4, 2],
    ["x = a ? b : c ? d : e;", 3, 3, 0],
    ["for (int i = a ? 0 : 1; b ? c : d; i += e ? 1 : 2) {}", 5, 4, 1],
    ["for (A a : b ? c : d) while (e) do g(); while (h);", 5, 7, 3],
    ["switch (a) { case 1: case 2: break; case 3, 4: default: if (b) c(); }", 5, 3, 2],
    ["x = switch (a) { case 1, 2 -> 3; case 4 -> { yield b ? 5 : 6; } default -> 7; };", 4, 3, 1],
    ["switch (a) { case B b when b.c() && d -> {} case E(int g) -> {} case null, default -> {} }", 5, 2, 1],
    ["switch (a) { case B.C(var d) when d > 1 -> {} case E _, G _ -> {} case final H h -> {} }", 5, 1, 1],
    ["try { a(); } catch (B | C e) { if (d) g(); } catch (H e) {} finally {}", 4, 4, 2],
    ["try (A a = b()) { if (c) d(); }", 2, 1, 2],
    ["outer: for (;;) { if (a) continue outer; if (b) break; break outer; }", 4, 7, 2],
    ["synchronized (a) { if (b) c(); }", 2, 1, 1],
    ["x = a && (b && c) || d;", 4, 2, 0],
    ["assert a || b;", 2, 1, 0],
  ],
  lookAlikes: [
    '// if (a)\n/* && */ x = "a || b" + \'?\' + """\n  if (a) b\n  """;',
    "List<? extends B> a = c & d | e;",
    "assert a;",
    "a.b(C::d);",
    "x = a instanceof B b;",
  ],
  units: [
    [
      "class A {\n@Inject\nA(int b) {}\n@Override\npublic\n<T> T c(A this, T d, int... e) {}\nnative void f();\n}",
      [
        { qualifiedName: "A.A", line: 3, length: 1, parameters: 1 },
        { qualifiedName: "A.c", line: 6, length: 2, parameters: 2 },
      ],
    ],
    ["interface A { void b(); default void c() {} @interface D { int e() default 1; } }", named("A.c")],
    ["record A(int b) { A { if (b < 0) c(); } }", [{ qualifiedName: "A.A", cyclomatic: 2, parameters: 0 }]],
    [
      "class A {\nint b = 1;\n@C\nint d = e ? 1 : 2;\nstatic { if (f) g(); }\n{ if (h) i(); }\n{ j(); }\n}",
      [4, 5, 6].map((line) => ({ qualifiedName: "A.<initializer>", line, cyclomatic: 2 })),
    ],
    [
      "enum A { B(c ? 1 : 2) { void d() {} }; { if (e) f(); } }",
      named("A.B.<initializer>", "A.B.d", "A.<initializer>"),
    ],
    [
      "class A { B c = d -> d; void e() { f.map((g, h) -> g || h); new Thread(() -> {}); } }",
      [
        { qualifiedName: "A.c", kind: "lambda", parameters: 1 },
        { qualifiedName: "A.e", cyclomatic: 1 },
        { qualifiedName: "A.e > f.map callback", cyclomatic: 2, parameters: 2 },
        { qualifiedName: "A.e > Thread callback", parameters: 0 },
      ],
    ],
    [
      "class A { B c = new B() { void d() {} }; void e() { f(new G<H>() { int i = j ? 1 : 2; void k() {} }); } }",
      [...named("A.c.d"), { name: "e", cyclomatic: 1 }, ...named("A.e > G.<initializer>", "A.e > G.k")],
    ],
    ["void main() { if (a) b(); }", [{ qualifiedName: "main", cyclomatic: 2 }]],
  ],
  unscored: [
    ...["switch_block", "switch_block_statement_group", "switch_rule", "catch_formal_parameter", "catch_type"],
    ...["method_invocation", "method_reference", "constructor_body", "explicit_constructor_invocation"],
    ...["array_initializer", "element_value_array_initializer"],
  ],
});

testGaps(".java", "\nclass Z { void last() { if (a) b(); } }\n", [
  wrap("if (a instanceof B.C(D.E(var g), final var h)) {}"),
  wrap("for (Instant when : a) {}"),
  "import module java.base;",
  "class A { A(int b) { if (b < 0) c(); super(b); } A() { int d = 1; this(d); } }",
  "class A { void b(@C Object @C ... d) {} }",
  "class A { int b = 0_7; }",
]);

test("counts logical lines, a for header once", async () => {
  const code = "package a;\nimport b.C;\nclass D { int e; D() { super(); for (int i = 0; i < e; i++) { f(); g(); } } }";
  expect((await measured(code, "A.java")).lines?.logical).toBe(9);
});

test("counts magic numbers outside constants", async () => {
  const body = "final int day = 24 * 60; final double tax = sum * 0.2; return 0L + 1.0f + 0x1 + 2 + '3';";
  expect((await measured(wrap(body), "A.java")).functions[0]?.magicNumbers).toBe(2);
});

test("reads a directive above annotations, but not that of an annotated line above", async () => {
  const code = "class A {\n/* complexity-monitor: ignore */\n@B\n@C void d() {}\nvoid e() {}\n}";
  const { functions } = await measured(code, "A.java");
  expect(functions.map((unit) => unit.directives?.length)).toEqual([1, undefined]);
});
