import { expect, test } from "vitest";
import language from "../../../analyzers/languages/python/python.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";

const match = (...arms: string[]) => `match a:\n${arms.map((arm) => `  case ${arm}: pass`).join("\n")}`;

testLanguage({
  language,
  extension: ".py",
  wrap: (body) => `async def f():\n${body.replace(/^/gm, "    ")}\n`,
  constructs: [
    ["if a: b()", 2, 1, 1],
    ["if a: b()\nelif c: d()\nelif e: g()\nelse: h()", 4, 4, 1],
    ["if a: b()\nelse:\n  if c: d()", 3, 4, 2],
    ["if a: b()\nelif c:\n  if d: e()\nelse:\n  if g: h()", 5, 7, 2],
    ["if (a if b else c): d()\nelif (e if g else h): i()", 5, 4, 1],
    ["x = a if b else c if d else e", 3, 3, 0],
    ["x = a if (b if c else d) else e", 3, 2, 0],
    ["x = (a if b else c) if d else e", 3, 3, 0],
    ["for a in b if c else d: pass\nelse: e()", 3, 2, 1],
    ["while a:\n  async for b in c: break\nelse: d()", 3, 3, 2],
    ["try: a()\nexcept B: pass\nexcept (C, D) as e: pass\nexcept: pass\nelse: g()\nfinally: h()", 4, 3, 1],
    ["try:\n  if a: b()\nexcept* C:\n  if d: e()", 4, 4, 2],
    ["with a as b:\n  if c: d()", 2, 1, 1],
    ["x = [a for b in c for a in b if a if d]", 5, 4, 0],
    ["if a: x = {b: c for b, c in d}; g(e for e in h)", 4, 5, 1],
    [match("1 | 2", "[b, c]", "D(e)", "g.h", "_"), 5, 1, 1],
    [match("b if b > 1 and c", "1 if d", "other"), 5, 2, 1],
    [match("b,", "(b,)", "[b]", "b, c", "*b,", "1 as b"), 7, 1, 1],
    ...["(b)", "_ as b", "1 | _"].map((arm): [string, number, number, number] => [match(arm), 1, 1, 1]),
    ["x = a and b and c or d", 4, 2, 0],
    ["x = a and not (b and c)", 3, 2, 0],
    ["assert a or b", 2, 1, 0],
    ['x = f"{a if b else c:{d or e}}"', 3, 2, 0],
    ['f"{a or b}"', 2, 1, 0],
  ],
  lookAlikes: [
    '"""if a and b:"""\n# while c or d\nx = "for a in b"',
    "assert a",
    "x = a & b | c",
    "match = case = 1; match(case)",
    "with a: pass",
    "x = not a in b",
  ],
  units: [
    [
      "@a\n@b(\n  1)\nasync def c(d, /, e=1, *, f: int, **g): pass\ndef h(*i: int): ...",
      [
        { name: "c", line: 4, length: 1, parameters: 4 },
        { name: "h", parameters: 1 },
      ],
    ],
    [
      "class A:\n  def b(self, c): pass\n  @classmethod\n  def d(cls): pass\n  @staticmethod\n  def e(cls): pass\n" +
        "  def f(*args): pass\n  def g(this):\n    def h(self): pass\n" +
        "  class I:\n    def j(self: T): pass\ndef k(cls): pass",
      Object.entries({ "A.b": 1, "A.d": 0, "A.e": 1, "A.f": 1, "A.g": 0, "A.g > h": 1, "A.I.j": 0, k: 1 }).map(
        ([qualifiedName, parameters]) => ({ qualifiedName, parameters }),
      ),
    ],
    [
      "def a():\n  class B:\n    c = d or e\n    if f:\n      def g(self): pass\nif h: i()",
      [
        { name: "<module>", cyclomatic: 2 },
        { name: "a", cyclomatic: 1, length: 2 },
        { qualifiedName: "a > B.<initializer>", line: 2, cyclomatic: 3 },
        { qualifiedName: "a > B.g", parameters: 0 },
      ],
    ],
    [
      'a = lambda b, c=1: b or c\nsorted(d, key=lambda e: e)\nx = {"f": lambda: 1}\nself.g = lambda: 2',
      [
        { name: "a", kind: "lambda", cyclomatic: 2, parameters: 2 },
        { name: "<anonymous>", qualifiedName: "sorted callback" },
        { name: "f", parameters: 0 },
        { qualifiedName: "g" },
      ],
    ],
  ],
  unscored: ["case_pattern", "lambda_parameters"],
});

testGaps(".py", "\ndef last(a):\n    if a: b()\n", [
  "def f():\n    x = (a +\n# why\n  b.\nc)\n    return x",
  'def f():\n    x = """(\n""" % (a +\nb)\n    return x',
  "def f():\n\tif a:\n\t\tx = [b +\n    c]\n\treturn x",
  "class A:\n    @b\n# why\n    def c(self): pass",
  "def f[T = int, *Ts = *tuple[int], **P = [int]](a=1): pass\nclass A[T: (int, str) = int]: pass\ntype B[T = int] = T",
  "lazy import a\nif b:\n    lazy from c import d\n    e()",
  "x = *[1], *(2,)\ny = {**a for a in b}",
  'try: x = t"{a["b"]}"\nexcept A, B: pass',
  'print "a"\nexec "b" in c',
]);

test("leaves docstrings, comments and all but the first line of a nested function out of the length", async () => {
  const code =
    'def a():\n  """One.\n\n  Two."""\n  def b():\n    c()\n    d()\n  return b\n  # after\n\n' +
    'def e():\n  """One.\n  Two."""\n';
  expect(await measured(code, "a.py")).toMatchObject({
    functions: [
      { name: "a", endLine: 8, length: 3 },
      { name: "b", endLine: 7, length: 3 },
      { name: "e", endLine: 13, length: 1 },
    ],
    lines: { total: 13, code: 6, comment: 5, blank: 2, logical: 6 },
  });
});

test("counts logical lines", async () => {
  const code = "import a; b = (1,\n  2)\n@c\nclass D:\n  if e: pass\n  elif f: pass\n  else: pass";
  expect((await measured(code, "a.py")).lines?.logical).toBe(8);
});

test("counts magic numbers outside constants", async () => {
  const { functions } = await measured(
    "def f():\n  MAX = 5\n  a: Final[int] = 6\n  return 0, -1, 1.0, 2, 0x10, 2j",
    "a.py",
  );
  expect(functions[0]?.magicNumbers).toBe(3);
});

test("reads a directive above the decorators or on the header, and not in the body", async () => {
  const directive = "# complexity-monitor: ignore";
  const code =
    `${directive}\n@a\ndef b(): pass\ndef c(\n  d,\n):  ${directive}\n  pass\n` + `def e():\n  ${directive}\n  pass`;
  const { functions } = await measured(code, "a.py");
  expect(functions.map((unit) => unit.directives?.length)).toEqual([1, 1, undefined]);
});
