import { expect, test } from "vitest";
import swift from "../../../analyzers/languages/swift/swift.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";

const wrap = (body: string) => `func f() {\n${body}\n}\n`;

testLanguage({
  language: swift,
  extension: ".swift",
  wrap,
  constructs: [
    ["if let a = b, c, case .d = e { }", 2, 1, 1],
    ["if a { } else if b { } else { }", 3, 3, 1],
    ["if a { } else { if b { } }", 3, 4, 2],
    ["guard a, let b else { if c { }; return }", 3, 3, 2],
    ["if a ? b : c { }", 3, 2, 1],
    ["let a = if b { 1 } else { 2 }", 2, 2, 1],
    ["a ? b : c ? d : e", 3, 3, 0],
    ["for a in b where c { }", 3, 1, 1],
    ["while a { repeat { } while b }", 3, 3, 2],
    ["switch a { case 1, 2: b()\ncase (let c, 3): break\n@unknown default: break }", 3, 1, 1],
    ["switch a { case .b where c: break\ncase let d where e: break\ncase _: break }", 4, 1, 1],
    ["switch a { case .b where c, .d where e: break }", 4, 1, 1],
    ["switch a { case .b, .c(let d) where d > 1: break }", 3, 1, 1],
    ["do { try a() } catch B.c where d { } catch { }", 4, 2, 1],
    ["a: while b { continue a; break a; break }", 2, 3, 1],
    ["a == 1 && b.c() > 2 && !d.e() && g is H", 4, 1, 0],
    ["a && b || c && d", 4, 3, 0],
    ["(a && b) == (c && d)", 3, 2, 0],
    ["a && b ?? false && c", 4, 1, 0],
    ["a ?? b ?? c", 3, 0, 0],
    ["a.forEach { if $0 { } }", 2, 2, 1],
    ["Task<A, B> { if c { } }", 2, 2, 1],
    ["a { if b { } } c: { if d { } }", 3, 4, 1],
    ["defer { if a { } }", 2, 1, 1],
    ["do { if a { } }", 2, 1, 1],
    ['"\\(a ? b : c)"', 2, 1, 0],
    ['#"\\(a && b) "quoted" \\#(c || d)"#', 2, 1, 0],
    ["#if A && B\nif a { }\n#else\nif b { }\n#endif", 3, 2, 1],
    ["if #available(iOS 15.0, *) { }", 2, 1, 1],
    ["#expect(a && b)", 2, 1, 0],
  ],
  lookAlikes: [
    "let a: Int? = b?.c!; try? d(); e as? G",
    '"if a && b" // guard c',
    '"""\nif a { }\n"""',
    "/* if /* a */ && b */",
    "#if os(iOS) || os(macOS)\na()\n#elseif B && C\n#endif",
    "a(where: b, for: c)",
    "let g = { if a { } }; h({ a && b })",
    "func g<T>(a: T) where T: B { if a { } }",
    "let a = /b|c && d/",
  ],
  units: [
    [
      "class A {\n@objc\ninit?(a: Int, _ b: Int = 2) {}\ndeinit {}\nstatic func == (a: A, b: A) -> Bool { true }\n}",
      [
        { qualifiedName: "A.init", line: 3, parameters: 2, length: 1 },
        { qualifiedName: "A.deinit", line: 4 },
        { qualifiedName: "A.==", parameters: 2 },
      ],
    ],
    [
      "protocol A { func b()\nvar c: Int { get set } }\nextension D.E { func g() {} }",
      [{ qualifiedName: "D.E.g", name: "g" }],
    ],
    [
      "struct A {\nvar b: Int {\nc ? 1 : 2\n}\nvar d: Int {\nget { 1 }\nset(e) { }\n}\n" +
        "var g = 1 { didSet { if h { } } }\n}",
      [
        { qualifiedName: "A.b", line: 2, cyclomatic: 2, length: 3 },
        { qualifiedName: "A.d.get", name: "d", line: 6 },
        { qualifiedName: "A.d.set", line: 7, parameters: 1 },
        { qualifiedName: "A.g.didSet", cyclomatic: 2 },
      ],
    ],
    [
      "enum A { subscript(b: Int) -> Int { c ?? 1 }\nstatic let d = e ? 1 : 2\nstatic let g = { h || i }() }",
      [
        { qualifiedName: "A.subscript", cyclomatic: 2, parameters: 1 },
        { qualifiedName: "A.<initializer>", line: 2, cyclomatic: 2 },
        { qualifiedName: "A.g.<anonymous>", cyclomatic: 2 },
      ],
    ],
    [
      'let a = { (b: Int, c: Int) -> Int in b }\ndescribe("cart") { d in }\nfunc e() { g.sort(by: { $0 < $1 }) }',
      [
        { qualifiedName: "a", parameters: 2 },
        { qualifiedName: 'describe("cart") callback', parameters: 1 },
        { qualifiedName: "e" },
        { qualifiedName: "e > g.sort callback", parameters: 0 },
      ],
    ],
    [
      '@Test func `sums "a" cart`() {}\n#Preview { A() }',
      [{ qualifiedName: 'sums "a" cart' }, { qualifiedName: "#Preview callback" }],
    ],
  ],
  unscored: [
    ...["function_type", "lambda_function_type", "lambda_function_type_parameters", "lambda_parameter"],
    ...["function_body", "function_modifier", "protocol_function_declaration", "switch_pattern", "try_operator"],
    ...["constructor_expression", "constructor_suffix", "getter_specifier", "setter_specifier", "catch_keyword"],
  ],
});

testGaps(".swift", "\nfunc last(a: Bool) { if a { b() } }\n", [
  "func a() throws(B) { do throws(B) { try c() } catch B.d, B.e { } }",
  "func a(b: sending B, c: isolated C) -> sending D { e(consume b, copy c, unsafe g()) }",
  "actor A { nonisolated(unsafe) var b = 1\nisolated deinit {} }",
  "func a() async { if let b = try? await c() { } }",
  "func a() { b(.success(())); return () }",
  "func a(b: @escaping (_: C) -> Void, @D @E g: () -> H) {}",
  "func a() { B { c() }\nlabel: { d() } }",
  "class A {\n  #Index<A>([\\.b])\n  func c() { unowned = false; open.d() }\n}",
  "protocol A { associatedtype B: C, D }",
  "struct A<let n: Int> { var b: [3 of Int] }",
  'class A {\n#warning("b")\n#if C\nfunc d() {}\n#endif\n}',
  'let a = #"b"#, c = ##"""\nd "# \\(\n"""##, e = #/g/h/#, i = "\\(#function)"',
  "let a = #selector(b(_:c:)), d = [~E.self]",
]);

test.each([
  ["func a(b: sending B) -> sending C { d(consume b, copy e, unsafe f()) }", "func a(b: B) -> C { d( b, e, f()) }"],
  ["nonisolated(unsafe) var a = 1\ndiscard self", " var a = 1\n self"],
])("a keyword newer than the grammar is taken out before the first parse: %s", (code, expected) => {
  const prepared = swift.recovery!.prepare!(code);
  expect([prepared.length, prepared.replace(/ +/g, " ")]).toEqual([code.length, expected]);
});

test.each([
  "func a(copy b: Int, sending c : Int) {}",
  "for copy in a where copy is B { guard let copy else { c(copy as D) } }",
  "@unsafe func a() { b.copy { copy in $copy } }",
  'let photocopy = "copy a" // consume b',
])("a name that looks like such a keyword stays: %s", (code) => {
  expect(swift.recovery!.prepare!(code)).toBe(code);
});

test("counts logical lines", async () => {
  const code = "import A\nstruct B { let c = 1\nfunc d() { o: for e in g { h(); i() } } }";
  expect((await measured(code, "a.swift")).lines?.logical).toBe(7);
});

test("counts magic numbers outside constants", async () => {
  const code = "func f() { let day = 24 * 60; let tax = sum * 0.2; var a = [0, 1, -1, 1.0, 2, 0x10] }";
  const { functions } = await measured(code, "a.swift");
  expect(functions.map((unit) => unit.magicNumbers)).toEqual([3]);
});

test.each([
  "// complexity-monitor: ignore\n@inlinable\nfunc a() {}\nfunc b() {}",
  "/* complexity-monitor: ignore */\nvar a: Int { 1 }\nfunc b() {}",
  "/// complexity-monitor: ignore\nlet a = { }\nfunc b() {}",
])("applies the directive of %j to its first unit alone", async (code) => {
  const { functions } = await measured(code, "a.swift");
  expect(functions.map((unit) => unit.directives)).toEqual([[{ kind: "ignore", rules: [] }], undefined]);
});
