import { expect, test } from "vitest";
import dart from "../../../analyzers/languages/dart/dart.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";

const wrap = (body: string) => `void f() {\n${body}\n}\n`;

testLanguage({
  language: dart,
  extension: ".dart",
  wrap,
  constructs: [
    ["if (a) b();", 2, 1, 1],
    ["if (a) {} else if (b) {} else {}", 3, 3, 1],
    ["if (a) {} else { if (b) {} }", 3, 4, 2],
    ["if (a case > 1 && < 5 when b) {}", 3, 1, 1],
    ["if (a ? b : c) {}", 3, 2, 1],
    ["x = a ? b : c ? d : e;", 3, 3, 0],
    ["for (final a in b) { while (c) { do {} while (d); } }", 4, 6, 3],
    ["switch (a) { case 1: case 2 || 3: break; case int b: break; default: }", 4, 1, 1],
    ["x = switch (a) { B(:var c) when c > 1 => 1, final d when e => 2, _ => 3 };", 4, 1, 1],
    ["try {} on A catch (b) {} on C {} catch (d) {} finally {}", 4, 3, 1],
    ["try {} on A { if (b) c(); }", 3, 3, 2],
    ["a: while (b) { break a; continue a; break; }", 2, 3, 1],
    ["x = [if (a) b else if (c) d else e, for (final g in h) g];", 4, 4, 0],
    ["x = a && b + 1 > 2 && c is D && e;", 4, 1, 0],
    ["x = a && b || c && d;", 4, 3, 0],
    ["x = (a && b) == (c && d);", 3, 2, 0],
    ["a ??= b ?? c; d..e ??= 1;", 4, 0, 0],
    ["x = '${a ? b : c}';", 2, 1, 0],
  ],
  lookAlikes: [
    "int? a = b?.c!; d?..e(); x = [...?g, ?h];",
    "x = 'if (a) b' r'${c && d}'; // while (e)",
    "/* if /* a */ && b */",
    "assert(a); x = b & c | d;",
    "final g = (a) => a ?? b; h(() { if (a) b(); });",
    "int g() => a ? 1 : 2;",
  ],
  units: [
    [
      "class A {\nA(this.a, [b = 1]) {}\nA.c({required d}) : e = d ?? 1 { if (g) h(); }\nfactory A.i() => j;\n" +
        "void k();\n}",
      [
        { qualifiedName: "A.A", parameters: 2 },
        { qualifiedName: "A.c", line: 3, cyclomatic: 3, parameters: 1 },
        { qualifiedName: "A.i" },
      ],
    ],
    [
      "class A {\n@override\nint get b => 1;\nset b(c) {}\nbool operator ==(d) => e && g;\n}",
      [
        { qualifiedName: "A.b", line: 3, length: 1, parameters: 0 },
        { qualifiedName: "A.b", parameters: 1 },
        { qualifiedName: "A.operator==", cyclomatic: 2 },
      ],
    ],
    [
      "class A {\nfinal b = c ? 1 : 2;\nconst A(d) : e = d ?? 1;\nfinal g = (h) => h;\n}",
      [
        { qualifiedName: "A.<initializer>", line: 2, cyclomatic: 2 },
        { qualifiedName: "A.<initializer>", line: 3, cyclomatic: 2 },
        { qualifiedName: "A.g", parameters: 1 },
      ],
    ],
    [
      "mixin A { b() {} } extension on C { d() {} } extension type E(int g) { h() {} } enum I { j; k() {} }",
      [{ qualifiedName: "A.b" }, { qualifiedName: "C.d" }, { qualifiedName: "E.h" }, { qualifiedName: "I.k" }],
    ],
    [
      "main() { test('a', () {}); b.c.map((d, e) => d); G(onTap: () {}); int h(i) => i; }",
      [
        { qualifiedName: "main" },
        { qualifiedName: 'main > test("a") callback' },
        { qualifiedName: "main > b.c.map callback", parameters: 2 },
        { qualifiedName: "main > onTap callback" },
        { qualifiedName: "main > h", parameters: 1 },
      ],
    ],
    [
      "Future<Map<A, B>>\n    c(\n  void d(int e, int g),\n) async {\n}",
      [{ qualifiedName: "c", line: 2, parameters: 1, length: 5 }],
    ],
    [
      "class A {\n@override\n({int b, int c}) d() => e;\n@override\n(int, int) g() => h;\n}",
      [
        { qualifiedName: "A.d", line: 3, parameters: 0 },
        { qualifiedName: "A.g", line: 5, parameters: 0 },
      ],
    ],
  ],
  unscored: [
    ...["lambda_expression", "constructor_invocation", "constructor_tearoff", "local_function_declaration"],
    ...["switch_block", "switch_statement_default", "catch_clause", "catch_parameters", "for_loop_parts"],
    ...["conditional_assignable_selector", "initializer_list_entry", "field_initializer"],
    ...["factory_constructor_signature", "redirecting_factory_constructor_signature", "constructor_signature"],
    ...["constant_constructor_signature", "function_type", "function_body", "function_expression_body"],
    ...["constructor_param", "case_builtin"],
  ],
});

testGaps(".dart", "\nvoid last(bool a) { if (a) b(); }\n", [
  "library;",
  "import 'a' deferred as b;",
  "abstract class A { abstract final int b; }",
  "var a = (), b = {?c: ?d};",
  "int a() => switch (b) { .c => 1, .d || .e => 2 };",
  "class A(final int b) {}\nclass const C(var int d);",
]);

test("counts logical lines", async () => {
  const code = "import 'a';\nclass B { int c = 1; void d() { var e = 1; for (;;) { g(); } } }";
  expect((await measured(code, "a.dart")).lines?.logical).toBe(7);
});

test("counts magic numbers outside constants", async () => {
  const code = "void f() { const a = b * 7; final day = 24 * 60; final tax = sum * 0.2; g(0, 1.0, -1, 2, 0x10); }";
  const { functions } = await measured(code, "a.dart");
  expect(functions.map((unit) => unit.magicNumbers)).toEqual([3]);
});

test.each([
  "// complexity-monitor: ignore\n@deprecated\nvoid a() {}\nvoid b() {}",
  "/// complexity-monitor: ignore\nfinal a = () {};\nvoid b() {}",
  "void a(\n  int c,\n) { /* complexity-monitor: ignore */\n}\nvoid b() {}",
])("applies the directive of %j to its first unit alone", async (code) => {
  const { functions } = await measured(code, "a.dart");
  expect(functions.map((unit) => unit.directives)).toEqual([[{ kind: "ignore", rules: [] }], undefined]);
});
