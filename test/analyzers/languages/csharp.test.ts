import csharp from "../../../analyzers/languages/csharp/csharp.js";
import { SHARED_CONSTRUCTS } from "./c-constructs.js";
import { testLanguage } from "./language-suite.js";

const inCart = (code: string) => `namespace Shop; class Cart { ${code} }`;

testLanguage({
  language: csharp,
  extension: ".cs",
  wrap: (body) => inCart(`void f() { ${body} }`),
  constructs: [
    ...SHARED_CONSTRUCTS,
    ["foreach (var a in b ? c : d) e();", 3, 2, 1],
    ["try { a(); } catch (E e) when (b) { if (c) d(); } catch {} finally {}", 5, 4, 2],
    ["x = a switch { 1 or 2 => b ? 1 : 2, > 5 when c => 3, var d when e => 4, _ => 5 };", 6, 3, 1],
    ["switch (a) { case int b when c: goto default; case var d: break; }", 3, 2, 1],
    ["a ??= b ?? c;", 3, 0, 0],
    ['x = $"{(a ? "b" : "c")} if";', 2, 1, 0],
    ["x = from a in b where c select d;", 3, 2, 0],
    ["var async = 1; if (async && b) *(int*)p = c ? [] : [d,];", 4, 4, 1],
    ["using (a) lock (b) { if (c) d(); }", 2, 1, 1],
    ["int[] a = [1, ..b]; if (a is [1, ..] && c?[0] > 1) d?.e = 1;", 3, 2, 1],
  ],
  lookAlikes: ["int? a = b?.c?[0];", 'a = @"if ""a""\n#if X\n"; b = """\n  a && b\n  """;', "a = b is not (1 or 2);"],
  units: [
    [
      inCart("[Pure]\nstatic int F(this Cart a, int b, params int[] c) => 1; abstract void G();"),
      [{ line: 2, parameters: 2 }],
    ],
    [
      inCart("int A { get; set; } int B => 1; int C { get => 1; set {} } int this[int i] => 1;"),
      [{ qualifiedName: "Cart.B" }, { name: "C", qualifiedName: "Cart.C.get" }, { name: "C" }, { parameters: 1 }],
    ],
    [
      inCart(
        "Cart() : base(a ? 1 : 2) {} ~Cart() {} static Cart operator +(Cart a) => a; static implicit operator int(Cart a) => 1;",
      ),
      [{ name: "Cart", cyclomatic: 2 }, { name: "~Cart" }, { name: "operator+" }, { name: "operator int" }],
    ],
    [
      inCart("void F() { int G() => a ?? 1; var h = x => x; items.Where(delegate (int a, int b) {}); }"),
      [
        { cyclomatic: 1 },
        { cyclomatic: 2 },
        { name: "h", parameters: 1 },
        { qualifiedName: "Cart.F > items.Where callback" },
      ],
    ],
    [
      inCart("int a = b ? 1 : 2; int C { get; } = d ?? 1; int e = 1;"),
      [{ kind: "initializer" }, { kind: "initializer" }],
    ],
    [
      inCart("\n#region Don't\n#if A\nvoid F() {}\n#else\nvoid F() {}\n#endif\n#endregion\n"),
      [{ line: 4 }, { line: 6 }],
    ],
    ["static class E { extension(string s) { public bool F() => s == a || b; } }", [{ name: "F", cyclomatic: 2 }]],
    ["#!/usr/bin/env dotnet\n#:package A@1\nif (a) b();", [{ name: "<module>", cyclomatic: 2 }]],
  ],
  unscored: [
    "constructor_constraint",
    "primary_constructor_base_type",
    "accessor_list",
    "constructor_initializer",
    "function_pointer_type",
    "function_pointer_parameter",
    "switch_body",
    "catch_declaration",
    "select_clause",
    "conditional_access_expression",
    "initializer_expression",
    "with_initializer",
    "preproc_if",
    "preproc_else",
    "preproc_elif",
    "preproc_if_in_attribute_list",
  ],
});
