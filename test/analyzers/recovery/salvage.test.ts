import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { classify } from "../../../analyzers/engine/roles.js";
import { scoreUnits } from "../../../analyzers/engine/score.js";
import javascript from "../../../analyzers/languages/javascript/javascript.js";
import { withoutRolesInErrors } from "../../../analyzers/recovery/error-roles.js";
import { parseSource } from "../../../analyzers/recovery/parse-source.js";
import { Unmeasurable } from "../../../analyzers/measurement.js";
import { loadGrammar } from "../../../analyzers/parser/grammar.js";
import { measured } from "../measured.js";

/** `name=cyclomatic`, with `?` for a partial unit; then the unparsed lines. */
async function outcome(extension: string, ...lines: string[]) {
  const { functions, unparsed = [] } = await measured(lines.join("\n"), `a.${extension}`);
  const units = functions.map((unit) => `${unit.qualifiedName}=${unit.cyclomatic}${unit.partial ? "?" : ""}`);
  return `${units.join(" ")} | ${unparsed.map(({ line, endLine }) => `${line}-${endLine}`).join(" ")}`;
}

const method = (header: string, statement = "go();") => [
  `  ${header}`,
  "    if (a) {",
  `      ${statement}`,
  "    }",
  "  }",
];
const def = (header: string, statement = "go()") => [`    ${header}`, "        if a:", `            ${statement}`];

test("cuts out the statement alone, and keeps the functions beside it in their function", async () => {
  const lines = ["function f() {", "  const g = () => a || b;", "  x = = 1;", "  return a && b;", "}"];
  expect(await outcome("js", ...lines)).toBe("f=2? f > g=2 | 3-3");
});

test("keeps the body of a condition that is half written", async () => {
  const lines = ["function f() {", "  if (a && ) {", "    while (b) go();", "  }", "}"];
  expect(await outcome("js", ...lines)).toBe("f=3? | 2-2");
  expect(await outcome("py", "def f():", "    for in:", "        while b:", "            go()")).toBe("f=2? | 2-2");
});

test("keeps the extent of an indented function whose last line is cut", async () => {
  const { functions } = await measured("def f():\n    go()\n    x = = 1\n", "a.py");
  expect(functions).toMatchObject([{ endLine: 3, length: 3, partial: true }]);
});

test.each(["class Cart extends {", "class Cart (", "class Cart", "clas Cart {", "export class Cart implements<, {"])(
  "keeps the methods under the header %j",
  async (header) => {
    expect(await outcome("ts", header, ...method("a() {"), ...method("b() {"), "}")).toBe("Cart.a=2 Cart.b=2 | 1-1");
  },
);

test.each(["class Cart(Base:", "class Cart", "class Cart(=):", "clas Cart:"])(
  "keeps the methods under %j",
  async (header) => {
    expect(await outcome("py", header, ...def("def a():"), ...def("def b():"))).toBe("Cart.a=2 Cart.b=2 | 1-1");
  },
);

test("keeps the methods of a class that is not closed", async () => {
  expect(await outcome("java", "class Cart {", ...method("void a() {"))).toBe("Cart.a=2 | 1-1");
});

test.each(["", "= ) {", "(a, {"])("charges nobody with the body of a method whose header is %j", async (header) => {
  const lines = ["class Cart {", ...method("a() {"), "", ...method(header), ...method("c() {"), "}"];
  expect(await outcome("js", ...lines)).toMatch(/^Cart.a=2 Cart.c=2 \| [89]-12$/);
});

test("charges nobody with the body of an indented function whose header is lost", async () => {
  const lines = ["def a():", "    go()", "", "def (:", "    if a:", "        go()", "", "def c():", "    go()"];
  expect(await outcome("py", ...lines)).toBe("a=1 c=1 | 4-6");
});

test("keeps a function whose parameters are half written", async () => {
  expect(await outcome("java", "class Cart {", ...method("void a(int b, {"), "}")).toBe("Cart.a=2? | 2-2");
});

test("does not let a brace in the first column end the class", async () => {
  const lines = ["class Cart {", "  a() {", "    go();", "}", "    go();", "  }", ...method("b() {"), "}"];
  expect(await outcome("js", ...lines)).toBe("Cart.a=1? Cart.b=2 | 4-4");
});

test("finds the one docstring that is not closed", async () => {
  const documented = (name: string, end: string) => [
    `def ${name}():`,
    `    """Does it.${end}`,
    "    return a or b",
    "",
  ];
  const lines = [
    ...documented("a", '"""'),
    ...documented("b", ""),
    ...documented("c", '"""'),
    ...documented("d", '"""'),
  ];
  expect(await outcome("py", ...lines)).toBe("a=2 b=2? c=2 d=2 | 6-6");
});

test("does not let an open comment run to the end of the next", async () => {
  const lines = ["class Cart {", ...method("a() {", "/* why"), "  /** Adds. */", ...method("b() {"), "}"];
  expect(await outcome("js", ...lines)).toBe("Cart.a=2? Cart.b=2 | 4-4");
});

test("keeps the methods of an enum, which need its constants before them", async () => {
  const lines = ["enum Size {", "  S,", "  L;", ...method("void a() {", "if (b) {"), ...method("void b() {"), "}"];
  expect(await outcome("java", ...lines)).toBe("Size.a=3? Size.b=2 | 6-6");
});

test("keeps a return type on a line of its own with its function", async () => {
  const lines = ["static int", "a(int b)", "{", "  x = = 1;", "  return b || x;", "}"];
  expect(await outcome("c", ...lines)).toBe("a=2? | 4-4");
});

test("keeps a function on one line, and several faults apart", async () => {
  const lines = ["function a() { if (x { }", "function b() { return x || y; }", "function c() {", "  go(;", "}"];
  expect(await outcome("js", ...lines)).toBe("a=1? b=2 c=1? | 1-1 4-4");
});

test("makes no method of an else whose if is gone", async () => {
  const lines = [
    "class Cart {",
    "  int a(int b) && c) {",
    "    } else if (d > 1) {",
    "    }",
    "  }",
    ...method("void e() {"),
    "}",
  ];
  expect(await outcome("java", ...lines)).toMatch(/^(?:Cart.a=\d\? )?Cart.e=2 /);
});

test("keeps the methods after a Ruby header that is cut short", async () => {
  const lines = ["class Cart", "  def a(", "    go if b", "  end", "", "  def c", "    go if d", "  end", "end"];
  expect(await outcome("rb", ...lines)).toBe("Cart.a=2? Cart.c=2 | 2-2");
});

test("does not close a parenthesis with a pattern of the shell", async () => {
  const lines = ["a( {", "  go", "}", "b() {", "  case $1 in", "  x) go ;;", "  y)", "    go", "  ;;", "  esac", "}"];
  expect(await outcome("sh", ...lines)).toBe("a=1? b=3 | 1-1");
});

test("gets past text on which the parser makes no progress", async () => {
  const text = readFileSync("fixtures/equivalent/shipping.kt", "utf8").replace("return total", " ]  total");
  expect(await outcome("kt", text)).toBe("grade=5 tally=4? label=4 plain=1 | 22-22");
});

test("makes no method of a condition among the members of a class", async () => {
  const lines = ["class Cart {", "  if (a &&", "  {", "    Go();", "  }", ...method("void B() {"), "}"];
  expect(await outcome("cs", ...lines)).toBe("Cart.B=2 | 2-5");
});

test("finds the function that lacks its opener in a namespace that is not indented", async () => {
  const lines = ["namespace n {", "void a()", "  if (b) go();", "}", "void c() {", "  go();", "}", "}"];
  expect(await outcome("cpp", ...lines)).toBe("a=2? c=1 | 2-2");
});

test("closes a method of an object literal", async () => {
  expect(await outcome("js", "const o = {", "  a() {", "    go();", "", ...method("b() {"), "};")).toBe(
    "o.a=1? o.b=2 | 2-2",
  );
});

test("does not take an indented private section into the Ruby method that lacks its end", async () => {
  const lines = ["class Cart", "  def a", "    go", "", "  private", "    def b", "      go", "    end", "end"];
  expect(await outcome("rb", ...lines)).toBe("Cart.a=1? Cart.b=1 | 2-2");
});

test("measures the first side of a merge conflict", async () => {
  const conflict = ["<<<<<<< HEAD", "  if (a) {", "||||||| base", "  {", "=======", "  if (a || b) {", ">>>>>>> topic"];
  const lines = ["function f() {", ...conflict, "    go();", "  }", "}", "function g() {}"];
  expect(await outcome("js", ...lines)).toBe("f=2? g=1 | 2-8");
  expect(await outcome("js", "function f() {", "  return `", ...conflict, "`;", "}")).toBe("f=1 | ");
});

test("parses a bounded multiple of a file that is broken throughout", async () => {
  const grammar = await loadGrammar(javascript.grammar);
  const text = Array.from({ length: 1000 }, (_, n) => `function f${n}() {\n  if (${n} {\n    x = = (;\n}\n`).join("");
  let parsed = 0;
  const counting = {
    ...grammar,
    parse: (part: string) => ((parsed += part.length), grammar.parse(part)),
    accepts: (part: string) => ((parsed += part.length), grammar.accepts(part)),
  };
  expect(parseSource(text, javascript.recovery, counting, Infinity).unparsed).not.toEqual([]);
  expect(parsed / text.length).toBeLessThan(50);
}, 60_000);

test("scores nothing that the parser guessed at, in a tree that keeps its faults", async () => {
  const tree = (await loadGrammar(javascript.grammar)).parse("function a() {}\nfunction b() c d { if (e) go(); }\n");
  const units = scoreUnits(withoutRolesInErrors(classify(tree, javascript)));
  expect(units.map(({ name, increments }) => [name, increments.length])).toEqual([
    ["<module>", 0],
    ["a", 0],
  ]);
});

test("gives what it has when the time for the search runs out", async () => {
  const grammar = await loadGrammar(javascript.grammar);
  const late = (): never => {
    throw new Unmeasurable("parsing took too long", true);
  };
  const text = "function a() {\n  go();\n}\nfunction b() {\n  x = = 1;\n}\n";
  const { tree, unparsed } = parseSource(text, javascript.recovery, { ...grammar, accepts: late }, Infinity);
  expect([tree.text.trim(), unparsed]).toEqual(["function a() {\n  go();\n}", [{ line: 4, endLine: 6 }]]);
});
