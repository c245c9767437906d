import { expect, test } from "vitest";
import ruby from "../../../analyzers/languages/ruby/ruby.js";
import { measured } from "../measured.js";
import { testGaps, testLanguage } from "./language-suite.js";
import { testScores } from "./scores.js";

const wrap = (body: string) => `def f\n${body}\nend\n`;

testLanguage({
  language: ruby,
  extension: ".rb",
  wrap,
  constructs: [
    ["if a then b end", 2, 1, 1],
    ["if a then b elsif c then d else e end", 3, 3, 1],
    ["if a then b else\nif c then d end\nend", 3, 4, 2],
    ["unless a then b else c end", 2, 2, 1],
    ["(b if a) unless c", 3, 3, 2],
    ["if (a ? b : c) then d end", 3, 2, 1],
    ["a ? b : c ? d : e", 3, 3, 0],
    ["while a do until b do c end end", 3, 3, 2],
    ["for a in b do c end while d", 3, 3, 2],
    ["begin a end until b", 2, 1, 1],
    ["case a when 1, 2 then b when 3 then c else d end", 3, 1, 1],
    ["case\nwhen a then b if c\nend", 3, 3, 2],
    ["case a\nin [b] | 1 then c\nin {d:} if e then g\nin h unless i then j\nin _ then k\nend", 5, 1, 1],
    ["begin a; rescue B, C => e then d; rescue; g; else h; ensure i end", 3, 2, 1],
    ["a\nrescue B\nc if d", 3, 3, 2],
    ["begin a if b; ensure c end", 2, 1, 2],
    ["x = a rescue b", 2, 1, 1],
    ["a rescue (b ? c : d)", 3, 3, 1],
    ["a && b and c || d && e", 5, 3, 0],
    ["a ||= b; c &&= d", 3, 0, 0],
    ["a.each { |b| c if b }", 2, 2, 1],
    ["a.each do |b| b.map { c if d } end", 2, 3, 1],
    ["a.each do b; rescue C; d end", 2, 2, 1],
    ['"#{a ? b : c}"', 2, 1, 0],
    ["<<~A\n  #{b && c}\nA", 2, 1, 0],
    ["if a\n  && b\n  c\nend", 3, 2, 1],
  ],
  lookAlikes: [
    "a&.b; a & b | c; a ^ b",
    "a.if; { if: 1, while: 2 }; :unless",
    "'a if b' + \"c && d\" # e unless g",
    "<<~A\n  if a && b\nA",
    "=begin\nif a\n=end",
    "%w[if a]; /a || b/; ?a",
    "begin a end; defined?(a); not a",
    "a in [b]; a => {c:}",
    "g = -> { a if b }; h = lambda { a if b }; i = proc do a if b end",
    "def g = a ? b : c",
    "a.each { next; break 2; redo }",
  ],
  units: [
    [
      "module A\nclass B::C\ndef d(a, b = 1, *c, d:, **e, &g) end\ndef self.e(**nil) end\ndef x=(v) end\n" +
        "def <=>(o) end\nend\nend",
      [
        { qualifiedName: "A.B.C.d", name: "d", line: 3, parameters: 6 },
        { qualifiedName: "A.B.C.e", parameters: 0 },
        { qualifiedName: "A.B.C.x=", name: "x=" },
        { qualifiedName: "A.B.C.<=>", parameters: 1 },
      ],
    ],
    [
      "class A\nclass << self\nprivate def b; end\nend\nend\ndef A.c(...) end",
      [
        { qualifiedName: "A.b", line: 3 },
        { qualifiedName: "A.c", name: "c", parameters: 1 },
      ],
    ],
    [
      "class A\nB = c ? 1 : 2\ndef d; end\nend\ne if g",
      [
        { qualifiedName: "<module>", cyclomatic: 2 },
        { qualifiedName: "A.<initializer>", line: 1, cyclomatic: 2 },
        { qualifiedName: "A.d", cyclomatic: 1 },
      ],
    ],
    [
      'describe "cart" do\nlet(:a) { b || c }\nit "sums" do |d, (e, g); h|\ni if j\nend\nend',
      [
        { qualifiedName: 'describe("cart") callback', cyclomatic: 1, length: 5 },
        { qualifiedName: 'describe("cart") callback > let(:a) callback', cyclomatic: 2 },
        { qualifiedName: 'describe("cart") callback > it("sums") callback', cyclomatic: 2, parameters: 2 },
      ],
    ],
    [
      "a = ->(b) { b.each { c if d } }\nE = lambda { |g, h| g }\ni = { j: proc { } }\nk(if: -> { })",
      [
        { qualifiedName: "a", cyclomatic: 2, cognitive: 2, parameters: 1 },
        { qualifiedName: "E", parameters: 2 },
        { qualifiedName: "j" },
        { qualifiedName: "k callback" },
      ],
    ],
    ["def a\n  # note\n\n  b\n=begin\nc\n=end\nend", [{ qualifiedName: "a", endLine: 8, length: 3 }]],
    [
      "def a(b) = puts b ? 1 : 2,\n  c || d # note\ndef e = 1",
      [
        { qualifiedName: "a", cyclomatic: 3, endLine: 2 },
        { qualifiedName: "e", line: 3 },
      ],
    ],
  ],
  unscored: [...["do", "method_parameters", "lambda_parameters", "match_pattern", "setter"]],
});

testGaps(".rb", "\ndef last(a)\n  b if a\nend\n", [
  'def a = fail "b"',
  'private def self.a(b) = raise C, "d #{b}"',
  "def a = puts [1,\n  2]; c",
  "->(a; b) { a }",
  "a = b\n  # note\n  || c\n  and d",
  "a = [:$', :$:]",
  "def a(*, **, &) = b(*, **, &)",
  "a(b:, c:)",
]);

test("counts logical lines", async () => {
  const code = "class A\ndef b\nc = <<~D; e\ntext\nD\nif g then h else i end\nrescue\nj\nend\nend";
  expect((await measured(code, "a.rb")).lines?.logical).toBe(8);
});

test("counts magic numbers outside constants", async () => {
  const code = 'LIMIT = 24 * 60\ndef f\n  a(0, 1, -1, 1.0, 2, 0x10, 3.5, "4")\nend';
  const { functions } = await measured(code, "a.rb");
  expect(functions.map((unit) => unit.magicNumbers)).toEqual([3]);
});

test.each([
  "# complexity-monitor: ignore\ndef a; end\ndef b; end",
  "=begin\ncomplexity-monitor: ignore\n=end\ndef a; end\ndef b; end",
  "def a(c) # complexity-monitor: ignore\nend\ndef b; end",
  "# complexity-monitor: ignore\na = lambda do\nend\ndef b; end",
])("applies the directive of %j to its first unit alone", async (code) => {
  const { functions } = await measured(code, "a.rb");
  expect(functions.map((unit) => unit.directives)).toEqual([[{ kind: "ignore", rules: [] }], undefined]);
});

test("doubts all from the method that an `end` too many cuts short", async () => {
  const code = "class A\n  def b\n  end\n\n  def c\n    d\n    end\n    e if g\n  end\nend\n";
  expect(await measured(code, "a.rb")).toMatchObject({ status: "partial", unparsed: [{ line: 5, endLine: 10 }] });
});

// Recent and rare syntax.
testScores(".rb", (body) => `def f(*, **, &)\n${body}\nend\n`, [
  ["a(\n1,\n&\n) if b\nc(*, **, &)", 2, 1],
  ["case a in [b] then 1\nin {c:} unless d then 2\nend", 4, 1],
  ["case a\nin b:, c:\nif d then e end\nend", 3, 3],
  ["a.map { it ?1:2 }", 2, 2],
  ['def g(a) = puts "b" if c\ndef [](a) = b(1)&.c d', 2, 1],
]);
