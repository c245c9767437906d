import { expect, test } from "vitest";
import rust from "../../../analyzers/languages/rust/rust.js";
import { measured } from "../measured.js";
import { testLanguage } from "./language-suite.js";
import { testScores } from "./scores.js";

testLanguage({
  language: rust,
  extension: ".rs",
  wrap: (body) => `fn f() {\n${body}\n}\n`,
  constructs: [
    ["if a { x() } else if b { y() } else { z() }", 3, 3, 1],
    ["if a { x() } else { if b { y() } }", 3, 4, 2],
    ["if let Some(a) = b && c && let Ok(d) = e { x() }", 4, 2, 1],
    ["let Some(a) = b else { if c { return } };", 3, 3, 2],
    ["let Some(a) = (if b { c } else { d }) else { return };", 3, 3, 1],
    ["loop { while a { for b in c { x() } } }", 4, 6, 3],
    ["'a: loop { loop { break 'a; } break 1; }", 3, 4, 2],
    ["match a { 1 | 2 => x(), None => y(), _ => z() }", 3, 1, 1],
    ["match a { MAX => x(), n if n > 1 && b => y(), ref other => z() }", 4, 2, 1],
    ["match a { 1 | _ => x(), n @ _ => y(), n @ 1..=2 => z() }", 2, 1, 1],
    ["match if a { b } else { c } { 1 => if d { x() }, _ => {} }", 4, 5, 2],
    ["x(a && (b && c) || d);", 4, 2, 0],
    ['println!("{}", if a { 1 } else { 2 });', 2, 2, 1],
    ['assert!(a && b, "if {}", c || d);', 3, 2, 0],
    ["let v = vec![if a { 1 } else { 2 }; n];", 2, 2, 1],
    ['if a { assert!(b, "{}", format!("{}", c && d)); }', 3, 2, 1],
    ["assert!(matches!(a, Some(B { .. }) | None if b && c));", 2, 1, 0],
    ['json!({ "a": if b { 1 } else { 2 }, "c": [d || e] });', 3, 3, 1],
    ['info!(target: "x", %id, ok = a && b, "done");', 2, 1, 0],
    ["select! { v = a.recv() => { if v { x() } } _ = b => for c in d { y() }, }\nz();", 3, 2, 1],
    ["cfg_if! { if #[cfg(unix)] { if a { x() } } else { y() } }", 2, 1, 1],
    ["if g(&raw) { try!(a || b); }", 3, 2, 1],
    ["if a.peek(Token![~], Token![const]) { let S { #[cfg(x)] b, .. } = s; }", 2, 1, 1],
  ],
  lookAlikes: [
    'x("if a && b", r#"while " {"#, \'{\'); /* if /* a */ { } */',
    "let a = b()?; let c: &&u8 = &&d; let e = a | b & c;",
    "let g = || a && b; assert!(v.iter().any(|| c || d));",
    "quote! { if #a && b { x() } }; stringify!(a || b);",
    "macro_rules! m { ($a:expr) => { if $a && b { x() } }; }",
    "assert!(matches!(a, 1 | 2)); let g: Box<dyn for<'a> Fn(&'a u8)> = h;",
  ],
  units: [
    [
      "impl<T> fmt::Show for &a::Cart<T> {\n#[inline]\nfn total(&self, a: u8, _: u8) {}\nfn pin(self: Pin<&mut Self>) {}\n}",
      [
        { name: "total", qualifiedName: "Cart.total", line: 3, parameters: 2, length: 1 },
        { qualifiedName: "Cart.pin", parameters: 0 },
      ],
    ],
    ["mod m { trait Shape { fn area(&self); fn big(&self) {} } }", [{ qualifiedName: "Shape.big" }]],
    [
      "fn f() { let g = |a, _| a; v.map::<u8>(|| 1); fn inner() {} }",
      [{ name: "f" }, { name: "g", parameters: 2 }, { qualifiedName: "f > v.map callback" }, { name: "inner" }],
    ],
    ["impl A { const B: u8 = if C { 1 } else { 2 }; }", [{ qualifiedName: "A.<initializer>", cyclomatic: 2 }]],
    [
      "cfg_if! {\nif #[cfg(unix)] {\nfn a() { if b {} }\n} else {\nfn c() {}\n}\n}\nimpl D { cfg_rt! {\nfn e() {} } }",
      [
        { name: "a", line: 3, cyclomatic: 2 },
        { name: "c", line: 5 },
        { qualifiedName: "D.e", line: 9 },
      ],
    ],
    [
      'unsafe extern "C" { pub safe fn a(); }\nauto trait B {}\nstruct C where D: E;\nfn g() where (): H {}',
      [{ name: "g" }],
    ],
  ],
  unscored: [
    "else_clause",
    "for_lifetimes",
    "function_modifiers",
    "function_signature_item",
    "function_type",
    "generic_function",
    "closure_parameters",
    "match_block",
    "match_pattern",
    "try_expression",
    "field_initializer",
    "field_initializer_list",
    "base_field_initializer",
    "shorthand_field_initializer",
  ],
});

test("counts lines, statements and magic numbers, and reads exceptions", async () => {
  const code = `const LIMIT: u8 = 40;

/// complexity-monitor: allow cyclomatic=20
#[inline]
fn f(n: Triple) -> u8 {
    // FIXME: name it
    let m = n.2 + 7u8;
    assert!(
        m > 1 && m < 9,
    );
    m * LIMIT
}
`;
  expect(await measured(code, "a.rs")).toMatchObject({
    lines: { total: 12, code: 9, comment: 2, blank: 1, logical: 5 },
    todos: 1,
    functions: [{ length: 7, magicNumbers: 2, directives: [{ kind: "allow", ceilings: { cyclomatic: 20 } }] }],
  });
});

// Recent and rare syntax.
testScores(".rs", (body) => `fn f() {\n${body}\n}\n`, [
  ["if let Some(a) = b && let C(d) = e || g { let h = &raw const a; }", 4, 3],
  ['unsafe extern "C" { pub safe fn a(); unsafe static B: i32; pub type C; }\nif d { }', 2, 1],
  ["cfg_select! { unix => { if a { } } _ => { while b { } } }", 3, 2],
  ["Point { x, .. } = if a { b } else { c };\nlet Pair { 0: d } = e;", 2, 2],
  ["fn g<T:>(a: impl async Fn(), b: &(dyn 'a + C)) where [(); N]:, T: D + { }\nif h::<-1, _>() { }", 2, 1],
  ["const trait A: [const] b::C { type D: E = F; }\nimpl const g::H for I { default type J = K; }\nif l { }", 2, 1],
  ["pub macro a($b:expr) { if $b { } }\nmacro_rules! c { () => { ${count($d)} } }\nif e { }", 2, 1],
  ['m! { unsafe extern "C" { safe fn a(); } if b { } }', 2, 1],
]);
