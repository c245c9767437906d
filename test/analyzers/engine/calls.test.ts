import { expect, test } from "vitest";
import { measured } from "../measured.js";

const callees = async (code: string, extension: string) =>
  (await measured(code, `a.${extension}`, "calls")).calls!.map(({ callee }) => callee).sort();

test.each([
  [
    "js",
    "function f() { g(); a.b.c(); a?.d?.(); new x.Y; super.z(); h()(); t`x`; list[0](); k().m(); this.#p(); }",
    "g a.b.c a.d x.Y super.z h t k .m this.#p",
  ],
  ["vue", "<script>\n$.ajax(_('a'), $(b));\n</script>", "$.ajax _ $"],
  ["jsx", "const f = () => <div><Cart.Row /><Total>{sum()}</Total></div>;", "Cart.Row Total sum"],
  ["ts", "function f() { g<T>(1); a!.b!(); new Map<A, B>(); }", "g a.b Map"],
  ["tsx", "const f = () => <Row>{g<T>(1)}<b /></Row>;", "Row g"],
  ["py", "def f():\n  g(h)\n  a.b.c()\n  x[0]()\n  (a\n   # why\n   .d())\n  f'{k()}'\n  'no()'\n", "g a.b.c a.d k"],
  [
    "go",
    "package a\nfunc f() { g(); a.b.C(); first[int](x); new(T); _ = []byte(s); defer h() }",
    "g a.b.C first new h",
  ],
  [
    "rs",
    '#[cfg(all(a))]\nfn f() { g(); A::new(); x.p::<T>(); println!("{}", a.h(1)); assert!(k() && y); for _ in 0..len() {} }',
    "g A::new x.p println a.h assert k len",
  ],
  [
    "java",
    "class A { A() { super(1); } void f() { g(); this.b.c(); new B<C>(); r(x -> h()); new int[2].clone(); } }",
    "super g this.b.c B r h .clone",
  ],
  ["c", "void f() { g(); a->b.c(); (*p)(); n = sizeof(x) + (int)y; }", "g a->b.c"],
  ["cpp", "void f() { A::n<int>(); new B(1); new int(1); static_cast<int>(x); int(y); this->g(); }", "A::n B this->g"],
  [
    "m",
    "@implementation A\n- (void)f { [self g:1 with:2]; [[B alloc] init]; h(@[@1]); [C new]; }\n@end",
    "self.g B.alloc .init h C.new",
  ],
  ["cs", "class A { void F() { G(); a.B<T>(); a?.D(); new E<C>(); nameof(x); base.H(); } }", "G a.B a.D E base.H"],
  [
    "rb",
    "def f(p, k: 1)\n  v = g(p)\n  v.b&.c\n  total\n  B.new\n  v.each { |e| e.ok? }\n  k\nrescue A => err\n  err\nend",
    "g v.b v.b.c total B.new v.each e.ok?",
  ],
  [
    "rb",
    "def f\n  a\n  a = 1\n  each { |b| b + a }\n  b\n  super\n  super(__FILE__)\n  class << a; end\nend",
    "a each b super super",
  ],
  [
    "php",
    "<?php function f() { g(); $a->b(); A::c(); new N\\B(); $v(); $this?->d(); echo $s . h(); }",
    "g $a->b A::c N\\B $v $this->d h",
  ],
  [
    "swift",
    "func f() {\n g(1)\n a?.b.c()\n x[1]\n B<C>()\n r { 1 }\n let s = a + k(1)\n defer { }\n return .init(1)\n}",
    "g a.b.c B r k .init",
  ],
  [
    "kt",
    '@Suppress("a")\nfun f() {\n g()\n a.b?.c()\n r(1) { x -> h() }\n a to b\n B<C>()\n z!!.y()\n}',
    "g a.b.c r h to B z.y",
  ],
  ["scala", "def f() = { g(1)(2); a.b.c[T](); new B(1); a max b; a + b }", "g a.b.c B max"],
  [
    "dart",
    "@Note(1)\nvoid f() { g(); a.b?.c<T>(); new B<T>(); const C.d(); a..e()..x = y..k(); }",
    "g a.b.c B C.d .e .k",
  ],
  ["sh", "f() {\n git-up .\n ./run.sh a\n $x a\n y=$(h)\n [ -f a ]\n return 1\n}", "git-up ./run.sh h"],
  ["vue", "<template><a @click='no()' /></template>\n<script>\ng();\n</script>", "g"],
])("the calls in %s", async (extension, code, expected) => {
  expect(await callees(code, extension)).toEqual(expected.split(" ").sort());
});

test("a function's callees are counted once each, without those of the functions in it", async () => {
  const { functions } = await measured(
    "function f() { g(); g(); a.g(); a?.g(); run(() => { h(); }); }\nfunction e() {}",
    "a.js",
  );
  expect(functions.map(({ callees: count }) => count)).toEqual([3, 1, 0]);
});

test("a call knows its caller, its line and its cell", async () => {
  const cells = ["a()", "def f():\n  b(\n    c())"].map((source) => ({ cell_type: "code", source }));
  expect((await measured(JSON.stringify({ cells }), "a.ipynb", "calls")).calls).toEqual([
    { name: "a", callee: "a", line: 1, cell: 1 },
    { name: "b", callee: "b", line: 2, cell: 2, caller: 0 },
    { name: "c", callee: "c", line: 3, cell: 2, caller: 0 },
  ]);
});
