import { describe, expect, it } from "vitest";
import { callFor } from "../../../analyzers/explain/call.js";
import { alwaysLeaves } from "../../../analyzers/explain/exits.js";
import { findFunctions } from "../../../analyzers/explain/explain.js";
import { callPhrase } from "../../../analyzers/explain/sentence.js";
import { spanOf } from "../../../analyzers/explain/span.js";
import { isValue } from "../../../analyzers/explain/values.js";
import type { SyntaxNode } from "../../../analyzers/parser/node.js";

/** What crosses the code between « and », as `inputs > outputs`, with `&` for a reference. ¶ is a line break. */
async function crossing(extension: string, marked: string) {
  const text = marked.replaceAll("¶", "\n");
  const [start, end] = [text.indexOf("«"), text.indexOf("»") - 1];
  const found = await findFunctions(text.replace(/[«»]/g, ""), `a.${extension}`, {});
  // Objective-C is rewritten before it is parsed, which keeps only its lines.
  const at = (node: SyntaxNode) => (extension === "m" ? text.split("\n", node.row).join("\n").length + 1 : node.start);
  for (const { subject, measurement } of found) {
    expect(measurement.partial).toBeUndefined();
    const list = subject!.code.lists.find((each) => each.some((statement) => at(statement) === start));
    if (!list) continue;
    const moved = list.filter((statement) => at(statement) >= start && at(statement) < end);
    const last = moved.at(-1)!;
    const site = { ...subject!.code.placeOf(last), alwaysLeaves: alwaysLeaves(subject!.code, last) };
    const isLast = last === list.at(-1);
    if (!isLast && subject!.hazards!.actsAtBlockEnd(moved)) return "stays";
    const call = callFor(subject!, spanOf(moved[0]!, last), moved, {
      ...site,
      isValue: isLast && isValue(subject!, last),
    });
    if (!call) return "stays";
    const { inputs, outputs, byReference } = call.flow;
    const names = (variables: typeof inputs) =>
      variables.map((each) => (byReference.includes(each) ? "&" : "") + each.name);
    return [...names(inputs).sort(), ">", ...names(outputs).sort()].join(" ") + callPhrase(call);
  }
  throw new Error("no statement begins at the mark");
}

const js = (body: string) => `async function f(a, b) { ${body} }`;
const py = (body: string) => `def f(a, b):¶ ${body.replaceAll("¶", "¶ ")}¶`;
const go = (body: string) => `package p¶func f(a, b int, p *T) error {¶${body}¶}`;
const rs = (body: string) => `fn f(&mut self, a: i32, b: &T) -> R { ${body} }`;
const java = (body: string) => `class A { int f(int a, int b) { ${body} } }`;
const c = (body: string) => `int f(int a, T *b) { ${body} }`;
const rb = (body: string) => `def f(a, b)¶${body}¶end¶`;
const php = (body: string) => `<?php function f($a, &$b) { ${body} }`;
const swift = (body: string) => `func f(a: Int, b: inout Int) {¶${body}¶}`;
const kt = (body: string) => `fun f(a: Int, b: T) {¶${body}¶}`;
const scala = (body: string) => `def f(a: Int, b: T): Unit = {¶${body}¶}`;
const dart = (body: string) => `void f(int a, T b) { ${body} }`;
const sh = (body: string) => `f() {¶${body}¶}¶`;

const CASES: Record<string, [what: string, code: string, expected: string][]> = {
  js: [
    [
      "a value for the round after an exception",
      js("let i = 0; while (i < a) { try { «i++; g();» } catch {} }"),
      "stays",
    ],

    ["a value made and used later", js("«const { x, k: y } = g(a.b);» h(x);"), "a > x"],
    ["a cursor", js("let i = 0; while (i < a) { «if (b) i++;» h(); }"), "b i > i"],
    ["the counter of a `for`", js("for (let i = 0; i < a; i++) { «i += b;» h(); }"), "b i > i"],
    ["the item of a loop", js("for (let x of a) { «x = g(x); h(x);» k(); }"), "x >"],
    ["a value assigned on one branch", js("let x = 1; «if (a) x = 2;» h(x);"), "a x > x"],
    ["a value assigned on all branches", js("let x = 1; «if (a) x = 2; else x = 3;» h(x);"), "a > x"],
    ["a value assigned again before its use", js("let x; «x = a; g(x);» x = 2; h(x);"), "a >"],
    ["a shadowed name", js("«{ const a = 1; g(a, { b }); }» h(a);"), "b >"],
    ["the variables of the function around", js("a.map((x) => { «g(x, b);» h(); });"), "b x >"],
    ["`await`", js("«await g(a);» h();"), "a >; await it"],
    ["a variable that a closure changes", js("let i = 0; const n = () => i++; «n(); g(i);» h();"), "stays"],
    ["a variable that a closure reads", js("let i = 0; const n = () => i; «i = 2; n();» h();"), "stays"],
    ["a closure over what changes later", js("let i = 0; «g(() => i);» i = 2;"), "stays"],
    ["a value that `catch` reads", js("let x = 0; try { «x = 1; g();» } catch { h(x); }"), "stays"],
    ["a hook", js("«const [x] = useState(a);» h(x);"), "stays"],
    ["`arguments`", js("«g(arguments);» h();"), "stays"],
    ["a hoisted function", js("k(); «function k() {}» h();"), "stays"],
    ["a changed variable and a jump", js("let i = 0; for (;;) { «i++; if (a) continue;» h(i); }"), "stays"],
  ],
  ts: [
    ["a field that a chain only tests", js('if (a.x === "p") g(); else if (b) h(); «k(a.x);» h();'), "a >"],
    [
      "a field that a later branch of a chain rules out",
      js("if (b) g(); else if (!a.x) return; «a.x.go();» h();"),
      "stays",
    ],
    ["a guard that narrows", js("«if (!a) throw e;» a.go();"), "stays"],
    ["a narrowed field", js("if (a.x) { «a.x.go();» h(); }"), "stays"],
    ["a narrowed field that is unpacked", js("if (a.x) { «const { x } = a; x.go();» h(); }"), "stays"],
    ["a narrowed variable", js("if (a) { «a.go();» h(); }"), "a >"],
    ["a local type", js("type T = 1; «const x: T = g();» h();"), "stays"],
    ["a variable without a value yet", js("let x: T; «if (a) x = 1;» h(x);"), "stays"],
    ["a field in a constructor", "class A { constructor(a) { «this.x = a;» g(); } }", "stays"],
  ],
  py: [
    [
      "a `break` in a loop's `else`",
      py("while a:¶ «for i in b: g(i)¶ else:¶  if a: break»¶ h()"),
      "a b >; check its result for the `break`",
    ],
    ["a value that is read after a `break`", py("while a:¶ «x = g()¶ if x: break»¶ h()¶k(x)"), "stays"],
    ["a value after a suppressed exception", py("x = 0¶with suppress(E):¶ «x = 1; g()»¶h(x)"), "stays"],
    ["a value made under another `with`", py("x = 0¶with open(a):¶ «x = 1; g()»¶h(x)"), "> x"],
    ["a temporary folder", py("«t = TemporaryDirectory(); n = t.name»¶h(n)"), "stays"],

    ["unpacking and `with`", py("«x, y = g(k=a.b)¶with o() as z: w = z»¶h(x, w)"), "a > w x"],
    ["a comprehension's own variable", py("«x = [a for a in b]»¶h(x, a)"), "b > x"],
    ["a name that may be unbound", py("«if a: x = 1»¶if a: h(x)"), "stays"],
    ["a value from the round before", py("x = 0¶for i in a:¶ «g(x); x = i»¶ h()"), "i x > x"],
    ["one of the branches that assign a value", py("if a:¶ «x = b»¶else: x = 2¶h(x)"), "b > x"],
    ["a global", py("global x¶«x = a»¶h()"), "stays"],
    ["`locals()`", py("«x = a»¶h(locals())"), "stays"],
  ],
  go: [
    [
      "errors of other forms",
      go("«if a > 0 {¶return &PathError{Op: a}¶}¶if b > 0 {¶return io.EOF¶}»¶return h()"),
      "a b >; it hands back any error, for one check and `return`",
    ],
    ["a count of callers", go("«log.Output(2, g(a))»¶return nil"), "stays"],
    ["a flag", go("var n int¶flag.IntVar(&n)¶«flag.Parse()¶g(n)»¶return nil"), "stays"],
    ["an address for a deferred call", go("var e error¶defer wrap(&e)¶«e = g()»¶return nil"), "stays"],
    ["an address for a plain call", go("var n int¶scan(&n)¶«g(n)»¶return nil"), "n >"],

    ["a field name", go("«x := T{a: b}»¶return g(x)"), "b > x"],
    [
      "an error",
      go("«x, err := g(a)¶if err != nil {¶return err¶}»¶return h(x)"),
      "a > x; it hands back any error, for one check and `return`",
    ],
    ["a field of a struct", go("var r T¶«r.x = a¶p.x = a»¶return g(r)"), "a p r > r"],
    ["a method of a struct", go("var w Buffer¶«w.Write(a)»¶return g(w)"), "&w a >"],
    ["a value of a local type", go("type L int¶var x []L¶«g(x)»¶return nil"), "stays"],
    ["`defer`", go("«defer g(a)»¶return nil"), "stays"],
    [
      "a result that a deferred function reads",
      "package p¶func f() (e error) {¶defer func() { g(e) }()¶«e = h()»¶return nil¶}",
      "stays",
    ],
    ["a result of a bare `return`", "package p¶func f() (n int) {¶«n = h()»¶return¶}", "> n"],
  ],
  rs: [
    ["a value that is changed and given away", rs("let mut v = g(); «v.push(a); k(Some(v));» h()"), "stays"],
    ["`?` in an async block", rs("«spawn(async move { g(a)?; Ok(()) });» h()"), "stays"],

    ["shadowing and a format string", rs('«let a = a + 1; println!("{b}");» g(a)'), "a b > a"],
    ["`?`", rs("«let x = g(a)?;» h(x)"), "a > x; pass its failure on with `?`"],
    ["a mutable value", rs("let mut v = g(); «v.push(a);» h(v)"), "&v a >"],
    ["a borrow of a local", rs("«let s = g(); let t = s.trim();» h(t)"), "stays"],
    ["a borrowed field", rs("for x in &self.items { «self.count += x;» } h()"), "stays"],
    ["a guard", rs("«let _held = m.lock();» h()"), "stays"],
    ["a macro that may return", rs("«ensure!(a > 0);» h()"), "stays"],
  ],
  java: [
    ["an anonymous class", java("var o = new Object() { int n; }; «o.n++;» return 0;"), "stays"],
    ["a constant as a case", java("final int K = 1; «switch (a) { case K: g(); }» return 0;"), "stays"],

    ["members named like variables", java("«int x = o.a + o.b(a);» return x;"), "a > x"],
    ["`try` and `catch`", java("int x; «try { x = g(a); } catch (E e) { throw e; }» return x;"), "a > x"],
    ["code that only throws", java("if (a > 0) return 1; «g(b); throw e;»"), "stays"],
    ["a final field", "class A { A(int a) { «x = a;» g(); } }", "stays"],
  ],
  c: [
    ["a local whose address is stored", c("«struct s x = {0}; b->p = &x;» return g(b);"), "stays"],
    ["a local array that is stored", c("«char s[9]; b->p = s;» return g(b);"), "stays"],
    ["an address that is registered", c("int n = 0; timer_register(&n); «n = 1; run();» return 0;"), "stays"],
    ["a macro that may assign", c("int n = 0; «INC(n);» return n;"), "n > n"],
    ["a macro that is a loop", c("T *p = 0; «LIST_FOREACH(p, b, e) { g(p); }» return h(p);"), "stays"],
    ["an array in a struct", c("struct s x = {0}; «strcpy(x.name, b);» return h(x);"), "b x > x"],

    ["an address for a call", c("int n = 0; «g(&n, b->a);» return n;"), "b n > n"],
    ["an address that is kept", c("int n = 0, *p = &n; «*p = 1; g(n);» return 0;"), "stays"],
    ["a local array", c("«char s[9]; char *p = s;» return g(p);"), "stays"],
    ["a static", c("static int n; «n++;» return 0;"), "stays"],
  ],
  cpp: [
    ["a closure over references", c("«auto l = [&] { return a; };» return l();"), "stays"],

    ["an object that a call may change", c("std::string s; «fill(s, b);» return g(s);"), "&s b >"],
    ["a lock", c("«std::lock_guard<M> l(m);» return g();"), "stays"],
    ["a reference", c("«T &r = g();» return h(r);"), "stays"],
  ],
  m: [["a message", "@implementation A¶- (void)f:(T *)a {¶«T *x = [a copy];»¶[x go];¶}¶@end¶", "a > x"]],
  cs: [
    ["an anonymous type", java("«var x = new { A = a };» return x.A;"), "stays"],

    ["`out`", java("«g(a, out var x, b: 1);» return x;"), "a > x"],
    ["`ref`", java("«g(ref a);» return a;"), "a > a"],
    ["`using`", java("«using var r = g();» return h();"), "stays"],
  ],
  rb: [
    ["a block with another `self`", rb("b.instance_eval do¶«g(a)»¶h¶end"), "stays"],
    ["a `return` of a defined method", rb("«define_method(:x) do¶return 1 if a¶end»¶h"), "stays"],
    ["the end of a block that has no result", rb("each_row(b) do¶h¶«g(a)»¶end¶k"), "a >"],

    ["a block that sums", rb("x = 0¶«a.each { |i| x += i }»¶h(x, b)"), "a x > x"],
    ["a block's own variable", rb("«a.each { |b| y = g(b:) }»¶h(y)"), "a >"],
    ["`yield`", rb("«yield a»¶h"), "stays"],
    ["the last match", rb("«a =~ /(.)/»¶h($1)"), "stays"],
  ],
  php: [
    ["a list changed through its items", php("«foreach ($a as &$v) { $v++; }» return $a;"), "$a > $a"],
    ["a variable that a call creates", php("«g($a, $found);» return $found;"), "$a > $found"],

    ["an array that grows", php('$x = []; «$x[] = "$a";» return $x;'), "$a $x > $x"],
    ["a closure's copy", php("«$x = function () use ($a) { $a = 1; };» return $x;"), "$a > $x"],
    ["an argument by reference", php("$x = 1; «f(2, $x);» return $x;"), "$x > $x"],
    ["a parameter by reference", php("«$b = 1;» g();"), "stays"],
    ["`compact`", php("«$x = 1;» return compact('x');"), "stays"],
  ],
  swift: [
    ["`async let`", swift("«async let x = g(a)»¶await h(x)"), "stays"],

    ["labels and optionals", swift("var x = 0¶«if let a { x += g(b: a) }»¶h(x)"), "a x > x"],
    ["a changed value", swift("var x = [1]¶«x.append(a)»¶h(x)"), "&x a >"],
    ["`defer`", swift("«defer { g() }»¶h()"), "stays"],
    ["a view", "struct V { var body: some View { VStack {¶«if a { T() }»¶U()¶} } }", "stays"],
  ],
  kt: [
    ["a cast that the compiler remembers", kt("«g(b as S)»¶b.go()"), "stays"],
    ["an inlined closure", "inline fun f(a: () -> Unit) {¶«a()»¶h()¶}", "stays"],

    ["a template and a named argument", kt('«val x = g(b = "$a")»¶h(x)'), "a > x"],
    ["`it`", kt("b.forEach {¶«g(it, a)»¶h()¶}"), "a it >"],
    ["a closure with a receiver", kt("b.apply {¶«g(a)»¶h()¶}"), "stays"],
    ["a composable", "@Composable¶fun V(a: Int) {¶«Text(a)»¶U()¶}", "stays"],
  ],
  scala: [
    ["an update and a pattern", scala("var x = 0¶«b match { case S(a) => x += a }»¶h(x)"), "b x > x"],
    ["an implicit", scala("implicit val c = 1¶«g(a)»¶h()"), "stays"],
  ],
  dart: [
    ["a null check that the compiler remembers", dart("«b!.go();» b.run();"), "stays"],
    ["a string and a cascade", dart('var x = 0; «x += g("$a", b: o..b());» h(x);'), "a x > x"],
  ],
  sh: [
    ["a local `IFS`", sh("«local IFS=,»¶read x y"), "stays"],

    ["variables", sh('local x=1 y¶«y="$x"»¶echo "$y"'), "x > y"],
    ["a `local` that is needed later", sh('«local x=1»¶echo "$x"'), "stays"],
    ["the arguments", sh('«echo "$1"»¶g'), "stays"],
  ],
};

describe.each(Object.entries(CASES))("what flows in and out of code in .%s", (extension, cases) => {
  it.each(cases)("%s", async (_, code, expected) => {
    expect(await crossing(extension, code)).toBe(expected);
  });
});
