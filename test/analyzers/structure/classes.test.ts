import { expect, test } from "vitest";
import { measureText } from "../../../analyzers/measure.js";
import type { FileMeasurement } from "../../../analyzers/measurement.js";

async function classesOf(path: string, text: string) {
  return ((await measureText(text, path, { detail: "structure" })) as FileMeasurement).structure!.classes;
}

// One class in each language: `f` and `g` share the field `a`, `g` has one `if`, and `h` uses only `b`, though its
// parameter is called `a`. It names the types Item and Tax.
test.each(
  Object.entries({
    "a.js":
      "class Cart { f() { return new Item(this.a); } g() { if (this.a) Tax.due(); } h(a) { return this.b + Math.abs(a); } }",
    "a.ts":
      "class Cart<T> { a: Item; b: T; f(): Cart<T> { return this.a; } g = () => { const { a } = this; if (a) go(); }; h(a: Tax): Promise<T> { return this.b; } }",
    "a.py":
      "class Cart:\n    def f(self): return Item(self.a)\n    def g(me):\n        if me.a: rules.Tax()\n    def h(self, a): return self.b + a.a + LIMIT\n",
    "a.go":
      "package p\ntype Cart struct { a Item; b int }\nfunc (c *Cart) f() { use(c.a) }\nfunc (k Cart) g() { if k.a.ok { } }\nfunc (c Cart) h(a Tax) int { return c.b }\n",
    "a.rs":
      "struct Cart { a: Item, b: u8 }\nimpl Cart { fn f(&self) { self.a; } fn g(&self) { if self.a.ok { } } }\nimpl Cart { fn h(&self, a: Option<Tax>) -> u8 { self.b } }\n",
    "A.java":
      "class Cart { Item a; int b; Item f() { return a; } void g() { if (this.a.ok) go(); } @Override int h(Tax a, String s) { return b + a.x; } }",
    "a.cs":
      "class Cart { Item a; int b; Item F() { return a; } void G() { if (this.a.Ok) Go(); } int H(Tax a) { return b + a.X; } }",
    "a.kt":
      "class Cart(val a: Item) {\n  val b = 1\n  fun f() = a\n  fun g() { if (this.a.ok) go() }\n  fun h(a: Tax): Int = b + a.x\n}\n",
    "a.scala":
      "class Cart(a: Item) {\n  val b = 1\n  def f() = a\n  def g() = { if (this.a.ok) go() }\n  def h(a: Tax): Int = b + a.x\n}\n",
    "a.swift":
      "class Cart {\n  var a: Item\n  var b = 1\n  func f() { use(a) }\n  func g() { if self.a.ok { go() } }\n  func h(a: Tax) -> Int { return b + a.x }\n}\n",
    "a.dart":
      "class Cart {\n  Item a;\n  int b = 1;\n  f() { return a; }\n  g() { if (this.a.ok) go(); }\n  int h(Tax a) { return b + a.x; }\n}\n",
    "a.php":
      "<?php class Cart { function f() { return new Item($this->a); } function g() { if ($this->a) go(); } function h(Tax $a) { return $this->b + $a; } }",
    "a.rb": "class Cart\n  def f; Item.new(@a); end\n  def g; Tax.due if @a; end\n  def h(a); @b + a; end\nend\n",
    "a.cpp":
      "class Cart { Item a; int b; void f() { use(a); } void g(); int h(Tax a) { return b + a.x; } };\nvoid Cart::g() { if (this->a.ok) go(); }\n",
  }),
)("%s", async (path, text) => {
  expect(await classesOf(path, text)).toMatchObject([
    { name: "Cart", methods: 3, cyclomatic: 4, cognitive: 1, cbo: 2, lcom4: 2 },
  ]);
});

test("a call joins two methods; a constructor or a static method is a method, but joins none and is no group", async () => {
  const text = `class A { constructor() { this.a = this.b = 0; } static make() {} f() { this.g(); } g() { this.a.map((x) => x && 1); } h() { this.b++; } }`;
  expect(await classesOf("a.js", text)).toMatchObject([{ methods: 5, cyclomatic: 7, lcom4: 2 }]);
});

test("an inner class has its own methods", async () => {
  const classes = await classesOf("A.java", "class A {\n void f() {}\n class B { void g() {} void h() {} }\n}");
  expect(classes).toMatchObject([
    { name: "A", methods: 1, line: 1, endLine: 4 },
    { name: "A.B", methods: 2, line: 3 },
  ]);
});
