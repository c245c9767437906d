import { describe, expect, test } from "vitest";
import { measured } from "../measured.js";
import { testScores } from "./scores.js";

const inFunction = (body: string) => `fun f() {\n${body}\n}\n`;

describe("statements over several lines", () => {
  testScores(".kt", inFunction, [
    ["for (a in b)\nif (c) d()", 3, 3],
    ["while (a) // why\n// and how\nif (c) d()", 3, 3],
    ["for (a in b)\nfor (c in d)\nwhile (e)\ng()\nif (h) i()", 5, 7],
    ["do\nif (a) b()\nwhile (c)\nif (d) e()", 4, 4],
    ['if (a) @B("c") for (d in e) g()', 3, 3],
    ['"${a.map { for (b in it)\nif (b) c() }} ${when (d) { is E if g -> 1; else -> 2 }}"', 5, 6],
    ["if (a) { (b) } else c.map { (d) -> (d) }", 2, 2],
    ["do return while (a)", 2, 1],
    ["if (a) do { if (b) c() } while (d)", 4, 6],
    ["if (a)\ndo\nb()\nwhile (c)\nelse\nl@ while (d)\nif (e) break@l", 5, 10],
    ["if (a) for (b in c) if (d) e() else g()", 4, 7],
    ["if (a) for (b in c) { d() } else if (e) g()", 4, 4],
    ["if (a)\nb();\nelse\nc()", 2, 2],
    ["if (a) b(); // why\nelse if (c) d();\nelse e()", 3, 3],
    ["when (a) { 1 -> if (b) c(); else -> d() }", 3, 3],
    ["when (a) {\n1 ->\nfor (b in c)\nif (d) e()\n-g ->\nh\n+g -> i\n::j -> k\n}", 7, 6],
    ["a()\n/* why */ if (b) { if (c) d() }", 3, 3],
    ["try { }\ncatch (a: B) { }\ncatch (c: D) { }\nfinally { if (e) g() }", 4, 3],
    ['val a =\n@Suppress("b")\nc.find { if (d) e else g } as H?', 2, 3],
  ]);
});

describe("recent syntax", () => {
  testScores(".kt", inFunction, [
    ["when (a) {\nis B if c.any { it } -> 1\nis D\nif e >= 1 -> 2\nelse if g == h -> 3\nelse -> 4\n}", 6, 1],
    ["when (a) { 1 -> b(); else if c -> d(); else -> e() }", 3, 1],
    ["val [a, b] = c ?: d\nfor ([k, v] in m) m.map { [x, y] -> if (x) y }", 4, 4],
    ["(val a, var b = c) = d ?: e\nval (g = h) = i\nfor ((val k) in m) n()", 3, 1],
    ["val a: context(B, C) suspend D.(E) -> Unit = g ?: h\ncontext(i) { if (j) k() }", 3, 2],
    ["val a = suspend fun() { }\nval b = fun(c) = c\nif (d) e()", 2, 1],
    ['try { } catch (\n@Suppress("a") e: E,\n) { b() }', 2, 1],
    ["val a: List<B,> = []\ntry { a[1, 2,] } catch (e: E,) { };; C?::d", 2, 1],
    ['val a = """b""""" + 1__0 + 1e1_0 ?: c', 2, 0],
  ]);

  test.each([
    "internal actual class A<in T>\n@B(1)\ninternal actual constructor(\nval c: Int\n) : D<T> {",
    "class A(@all:B val c: Int) {\nval d: E\nfield = g\nval h: I field: J = k\ntypealias L = M",
    'class A {\nval b: Int\n@C\n@D(\n"e"\n)\nactual get() = 1\ncontext(g: H)',
    "@B(C, D)\n@E\npublic expect annotation class A() {",
  ])("finds the method after %j", async (head) => {
    const { status, functions } = await measured(`${head}\nfun f() { if (a) b() }\n}\n`, "a.kt");
    const line = head.split("\n").length + 1;
    expect([status, functions.at(-1)]).toMatchObject(["ok", { qualifiedName: "A.f", line, cyclomatic: 2 }]);
  });

  test("takes no class for a lambda after an annotation class", async () => {
    const code = "@A(B, C)\npublic annotation class D\nclass E { fun f() = 1 }\n";
    expect(await measured(code, "a.kt")).toMatchObject({ status: "ok", functions: [{ qualifiedName: "E.f" }] });
  });

  test("keeps a function's length when a bracket is moved", async () => {
    const { functions } = await measured(inFunction("for (\na in b\n)\n// why\nc()"), "a.kt");
    expect(functions[0]?.length).toBe(6);
  });
});

const SOFT_KEYWORDS = `abstract actual annotation by catch companion const constructor context crossinline data delegate
  dynamic enum expect external field file final finally get import infix init inline inner internal lateinit noinline open
  operator out override param private property protected public receiver reified sealed set setparam suspend tailrec value
  vararg where in1 is_ok inside important`.split(/\s+/);

test.each(SOFT_KEYWORDS)("takes %s for a name", async (name) => {
  const code = `class A(val N: Int) {
    val b = N
    fun N(N: N) {
      val c = N
      N(N = N) { if (N) N.d else "\${N}" }
      N = N ?: N
      N@ for (N in N) when (N) {
        N -> break@N
        !N -> e < N
      }
    }
  }`.replaceAll("N", name);
  const functions = [{ qualifiedName: `A.${name}`, parameters: 1, cyclomatic: 6, cognitive: 7 }];
  expect(await measured(code, "a.kt")).toMatchObject({ status: "ok", functions });
});
