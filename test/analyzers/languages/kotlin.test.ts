import { expect, test } from "vitest";
import kotlin from "../../../analyzers/languages/kotlin/kotlin.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";

const wrap = (body: string) => `fun f() {\n${body}\n}\n`;

testLanguage({
  language: kotlin,
  extension: ".kt",
  wrap,
  constructs: [
    ["if (a) b()", 2, 1, 1],
    ["if (a) b() else if (c) d() else e()", 3, 3, 1],
    ["if (a) { } else { if (b) { } }", 3, 4, 2],
    ["if (if (a) b else c) d()", 3, 3, 1],
    ["for (a in b) { while (c) { } }", 3, 3, 2],
    ["do { } while (a)", 2, 1, 1],
    ["if (a) for (b in c) { if (d) e() }", 4, 6, 3],
    ["if (a) b() else while (c) { d() }", 3, 4, 2],
    ['@Suppress("a")\nfor (b in c) { if (d) e() }', 3, 3, 2],
    ["when (a) { 1, 2 -> b\nis C -> d\nelse -> e }", 3, 1, 1],
    ["when { a -> if (b) c\nelse -> d }", 3, 3, 2],
    ["when (a) {\nis B if c && d -> e\n1 if (g) -> h\nelse -> i }", 6, 2, 1],
    ["when (a) {\nelse if b -> c\nelse -> d }", 2, 1, 1],
    ["when (a) {\n1 ->\nif (b) c\nelse if (d) e\n2 -> return if (g) 1 else 2\n}", 6, 7, 2],
    ["when (a) {\nis B if c &&\nd -> e\n}", 4, 2, 1],
    ["try { } catch (a: B) { } catch (c: D) { } finally { }", 3, 2, 1],
    ["a@ for (b in c) { break@a; continue@a; break; return@f }", 2, 3, 1],
    ["a && b || c && d", 4, 3, 0],
    ["val a = b ?: c ?: return", 3, 0, 0],
    ["a.forEach { if (it) b() }", 2, 2, 1],
    ["a?.let { b.run<C> { if (d) e() } }", 2, 3, 1],
    ['"${a && b}"', 2, 1, 0],
    ['$$"${a && b} $${c || d}"', 2, 1, 0],
  ],
  lookAlikes: [
    "val a: Int? = b?.c!! as? Int",
    '"if (a) b" + """ c && d """ // while (e)',
    "/* if /* a */ && b */",
    "a and b or c; `if`(d)",
    "forEach(a); whileActive(b)",
    "val g = { if (a) b() }; h(fun() = a && b)",
    "fun g() = if (a) 1 else 2",
  ],
  units: [
    [
      "class A(val a: Int) {\n@B\nconstructor(a: Int, vararg b: Int) : this(a ?: 1) {}\nabstract fun c()\n" +
        "companion object { fun d() = 1 }\n}",
      [
        { qualifiedName: "A.constructor", line: 3, cyclomatic: 2, parameters: 2, length: 1 },
        { qualifiedName: "A.d", line: 5 },
      ],
    ],
    [
      "fun <T> List<T>?.a(b: Int = 1, c: (Int) -> Int) = b\nfun `sums a cart`() {}",
      [{ qualifiedName: "List.a", name: "a", parameters: 2 }, { qualifiedName: "sums a cart" }],
    ],
    [
      "class A {\nvar b: Int = 1\nget() = c ?: 1\nset(d) { }\nval e by lazy { g || h }\n}",
      [
        { qualifiedName: "A.b.get", name: "b", line: 3, cyclomatic: 2 },
        { qualifiedName: "A.b.set", line: 4, parameters: 1 },
        { qualifiedName: "A.e.lazy callback", cyclomatic: 2 },
      ],
    ],
    [
      "class A(a: Int = b ?: 1) : C(d ?: 1) {\nval e = g ?: 1\ninit { if (h) i() }\n}",
      [
        { qualifiedName: "A.<initializer>", line: 1 },
        { qualifiedName: "A.<initializer>", line: 1 },
        { qualifiedName: "A.<initializer>", line: 2 },
        { qualifiedName: "A.<initializer>", line: 3 },
      ],
    ],
    [
      'val a = { b: Int, (c, d): E -> b }\ntasks.register("g") { if (h) i() }\ntasks.withType<J> { }',
      [
        { qualifiedName: "a", parameters: 2 },
        { qualifiedName: 'tasks.register("g") callback', cyclomatic: 2 },
        { qualifiedName: "tasks.withType callback" },
      ],
    ],
    [
      "val a = object : B { override fun c() {} }\nenum class D { E { fun g() {} } }",
      [{ qualifiedName: "a.c" }, { qualifiedName: "D.E.g" }],
    ],
    ['@A("b")\n@C\npublic actual open class D {\nfun e() {}\n}', [{ qualifiedName: "D.e", line: 4 }]],
    [
      "class A(val b: B) : B by b, C<D<E>> by G(h) {\nval i: Map<J, K<L>> by lazy { }\nfun m() {}\n}",
      [{ qualifiedName: "A.i.lazy callback" }, { qualifiedName: "A.m" }],
    ],
    ["class A { fun open(b: Int) { open.close() } }", [{ qualifiedName: "A.open", name: "open" }]],
  ],
  unscored: [
    ...["function_value_parameters", "function_body", "function_modifier", "function_type"],
    ...["function_type_parameters", "lambda_parameters", "annotated_lambda", "when_subject"],
    ...["primary_constructor", "constructor_invocation"],
  ],
});

testGaps(".kt", "\nfun last(a: Boolean) { if (a) b() }\n", [
  "sealed interface A { data class B(val c: Int) : A }",
  "context(a: A) fun b() {}",
  "class A {\nval b: List<C>\n  field = mutableListOf()\n  typealias D = E\nvar g = 1; private set\n}",
  "fun a() { if (b) c(); else d() }",
  'fun a() {\nval b = suspend { dynamic.type }\nget("c") { }\nin1()\n(d)(e)\n}',
  "fun a() { if (b) for (c in d) e(c) }",
  'class A\n@B("c")\ninternal constructor() {\n}',
  'val a = $$"""${ $${b}"""',
]);

test("counts logical lines", async () => {
  const code = "import a.B\nclass C {\nval d = 1\nfun e() { for (g in h) { i.map { j -> j } } }\n}";
  expect((await measured(code, "a.kt")).lines?.logical).toBe(7);
});

test("counts magic numbers outside constants", async () => {
  const code = "const val a = 7\nfun f() { val day = 24 * 60; val tax = sum * 0.2; g(0L, 1.0f, -1, 2, 0x10) }";
  const { functions } = await measured(code, "a.kt");
  expect(functions.map((unit) => unit.magicNumbers)).toEqual([3]);
});

test.each([
  "// complexity-monitor: ignore\n@C\nfun a() {}\nfun b() {}",
  "/**\n * complexity-monitor: ignore\n */\nval a = { }\nfun b() {}",
  "fun a() { // complexity-monitor: ignore\n}\nfun b() {}",
])("applies the directive of %j to its first unit alone", async (code) => {
  const { functions } = await measured(code, "a.kt");
  expect(functions.map((unit) => unit.directives)).toEqual([[{ kind: "ignore", rules: [] }], undefined]);
});
