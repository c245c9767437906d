// The expected edges follow from what each language does when the code runs.
import { expect, test } from "vitest";
import { pathsIn } from "../../../analyzers/flow/flow-graph.js";
import { graphOf, outline } from "./graphs.js";

const CASES: [what: string, path: string, code: string, edges: string][] = [
  [
    "short circuits, through a negation",
    "a.js",
    "function f() { if (a || b && !(c || d)) x(); }",
    `a → no b | yes x()
     b → no end | yes c
     c → no d | yes end
     d → no x() | yes end
     x() → end`,
  ],
  [
    "a chain that the grammar nests wrongly",
    "a.scala",
    "def f = if (a || b && c) x",
    `a → no b | yes x
     b → no end | yes c
     c → no end | yes x
     x → end`,
  ],
  [
    "the shell's operators, which go from left to right",
    "a.sh",
    "f() { a || b && c; }",
    `a → no b | yes c
     b → no end | yes c
     c → end`,
  ],
  [
    "decisions within a statement",
    "a.ts",
    "function f() { return g(a ?? b, c ? d : e); }",
    `a → null b | set c
     b → c
     c → no e | yes d
     d → return g(…, …)
     e → return g(…, …)
     return g(…, …) → end`,
  ],
  [
    "Swift's chained ternary",
    "a.swift",
    "func f() { a ? b : c ? d : e }",
    `a → no c | yes b
     b → end
     c → no e | yes d
     d → end
     e → end`,
  ],
  [
    "Swift's ??, which binds tighter than &&",
    "a.swift",
    "func f() { a && b ?? c && d }",
    `a → no end | yes b
     b → null c | set b ?? c
     c → b ?? c
     b ?? c → no end | yes d
     d → end`,
  ],
  ["an annotated return", "a.kt", 'fun f() {\n @Suppress("a")\n return b\n}\n', "return b → end"],
  ["a value on the line after its return", "a.swift", "func f() {\n return\n  a\n}", "a; return → end"],
  [
    "raise as a variable and as a statement",
    "a.rb",
    "def f(raise = false)\n  g(raise)\n  raise if a\nend\n",
    `g(raise) → a
     a → no end | yes raise
     raise → end`,
  ],
  [
    "a for loop's update, and labelled jumps",
    "a.java",
    "class A { void f() { L: for (i = 0; a; i++) do { if (b) continue L; if (c) break L; } while (d); x(); } }",
    `i = 0 → a
     a → no x() | yes b
     b → no c | yes continue L
     continue L → i++
     c → no d | yes break L
     break L → x()
     d → no i++ | yes b
     i++ → a
     x() → end`,
  ],
  [
    "a label that is not in the tree",
    "a.dart",
    "f() { l: while (a) { while (b) { break l; } } x(); }",
    `a → no x() | yes b
     b → no a | yes break l
     break l → x()
     x() → end`,
  ],
  [
    "a jump by levels, in which a switch counts",
    "a.php",
    "<?php function f() { while ($a) { switch ($b) { case 1: continue 2; case 2: continue; } x(); } }",
    `$a → no end | yes $b
     $b → 1 continue 2 | 2 continue | none x()
     continue 2 → $a
     continue → x()
     x() → $a`,
  ],
  [
    "a loop's else, and a comprehension",
    "a.py",
    "def f():\n  for a in b:\n    if c: break\n  else: return [g for d in e if h]\n  x()\n",
    `a in b → done d in e | next c
     c → no a in b | yes break
     break → x()
     d in e → done return … | next h
     h → no d in e | yes g
     g → d in e
     return … → end
     x() → end`,
  ],
  [
    "cases that fall through, a default in the middle, goto and dead code",
    "a.c",
    "void f() { switch (a) { case 1: case 2: b(); default: goto out; c(); case 3: break; } d(); out: e(); }",
    `a → 1 b() | 2 b() | 3 break | default goto out
     b() → goto out
     goto out → e()
     dead: c() → break
     break → d()
     d() → e()
     e() → end`,
  ],
  [
    "cases that fall through only when told to",
    "a.go",
    "package p\nfunc f() { switch a {\ncase 1: b(); fallthrough\ncase 2: c()\ncase 3: panic(d) } }",
    `a → 1 b() | 2 c() | 3 panic(d) | none end
     b(); fallthrough → c()
     c() → end
     panic(d) → end`,
  ],
  [
    "a failed guard, which goes on to the later arms",
    "a.rs",
    "fn f() { match a { 1 if g => b(), 2 => c(), _ => d() } }",
    `a → 1 g | else a
     g → no a | yes b()
     b() → end
     a → 2 c() | _ d()
     c() → end
     d() → end`,
  ],
  [
    "goto case, and a filter that lets an exception pass",
    "a.cs",
    "class A { void f() { try { switch (a) { case 1: goto case 2; case 2: throw b; } } catch (E) when (g) { c(); } d(); } }",
    `try → a | throw catch (E)
     a → 1 goto case 2 | 2 throw b | none d()
     goto case 2 → throw b
     throw b → catch (E)
     catch (E) → g
     g → no end | yes c()
     c() → d()
     d() → end`,
  ],
  [
    "unless, next in a block, and retry",
    "a.rb",
    "def f\n  l.each do |x|\n    next unless a\n    b\n  end\nrescue E\n  retry\nend\n",
    `try → l.each do |x| | throw rescue E
     l.each do |x| → a
     a → no next | yes b
     next → end
     b → end
     rescue E; retry → try`,
  ],
  [
    "a return from a closure alone, and a break through when",
    "a.kt",
    "fun f() {\n while (a) when (b) {\n 1 -> break\n else -> l.forEach { if (c) return@forEach; d() }\n }\n}\n",
    `a → no end | yes b
     b → 1 break | else l.forEach {
     break → end
     l.forEach { → c
     c → no d() | yes return@forEach
     return@forEach → a
     d() → a`,
  ],
  [
    "an exit from a subshell",
    "a.sh",
    "f() { ( a || exit 1; b ); c; }",
    `a → no exit 1 | yes b
     exit 1 → c
     b → c
     c → end`,
  ],
  [
    "an operator after the start of a here-document",
    "a.sh",
    "f() {\ncat <<E || exit\ntext\nE\nb\n}\n",
    `cat <<E → no exit | yes b
     exit → end
     b → end`,
  ],
  ["a function declared after the return", "a.js", "function f() { return g(); function g() {} }", "return g() → end"],
  [
    "code as it is written, not as it is parsed",
    "a.m",
    "void f() { if ([a is:b] /* why */ && ![c d]) [self run:@1]; }",
    `[a is:b] → no end | yes ![c d]
     ![c d] → no end | yes [self run:@1]
     [self run:@1] → end`,
  ],
  [
    "a nested function, whose branches are its own",
    "a.js",
    "function f() { g(() => { if (a) return; }); h(); }",
    "g(() => { if (a) return; }); h() → end",
  ],
];

test.each(CASES)("%s (%s)", async (_, path, code, edges) => {
  const graph = await graphOf(code, path);
  expect(outline(graph)).toEqual(edges.split(/\n\s*/));
  expect([pathsIn(graph), graph.differences]).toEqual([graph.cyclomatic, []]);
});

test.each([
  ["endless-loop", "a.rs", "fn f() { loop { if a { break } } }", 3, 2],
  ["exhaustive-switch", "a.rs", "fn f() { match a { Some(b) => c(), None => d() } }", 3, 2],
  ["finally", "a.js", "function f() { try { if (a) return; } finally { b(); } c(); }", 2, 3],
  ["leaving-block", "a.rs", "fn f() { spawn(async { loop_once(); panic!() }); b(); }", 1, 2],
  ["leaving-block", "a.py", "def f():\n  with suppress(E):\n    raise E\n  b()\n", 1, 2],
  ["leaving-block", "a.kt", "fun f() {\n a?.let { return it }\n b()\n}\n", 1, 2],
])("the paths differ from the score at %s", async (kind, path, code, cyclomatic, paths) => {
  const graph = await graphOf(code, path);
  expect([graph.cyclomatic, pathsIn(graph)]).toEqual([cyclomatic, paths]);
  expect(graph.differences).toMatchObject([{ kind, edges: paths - cyclomatic }]);
  expect(graph.nodes.filter(({ unreachable }) => unreachable)).toEqual([]);
});

test("a decision has its construct's line, name and cognitive points", async () => {
  const code = "function f() {\n  for (a of b)\n    if (c &&\n      d) e();\n    else if (g) h();\n}";
  const { nodes, edges } = await graphOf(code, "a.js");
  const decisions = nodes.filter(({ kind }) => kind === "decision");
  expect(decisions.map(({ line, construct, cognitive, indent }) => [line, construct, cognitive, indent])).toEqual([
    [2, "for", 1, 0],
    [3, "if", 2, 1],
    [4, "&&", 1, 1],
    [5, "else if", 1, 1],
  ]);
  expect(edges.filter(({ kind }) => kind === "back").map(({ to }) => to)).toEqual([1, 1, 1]);
});

test("long chains are drawn, and nesting without end is refused", async () => {
  const chains = `function f() { if (${"a || ".repeat(3000)}a) b(); ${"else if (a) b(); ".repeat(3000)} }`;
  expect(pathsIn(await graphOf(chains, "a.js"))).toBe(6002);
  await expect(graphOf(`function f() { ${"if (a) ".repeat(3000)} b(); }`, "a.js")).rejects.toThrow("nests more than");
});
