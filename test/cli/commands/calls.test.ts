import { expect, test } from "vitest";
import { projectWith } from "../run-cli.js";

const FILES = {
  "cart.js":
    "export class Cart {\n  constructor() {}\n  total() { return sum(this.items.map((i) => price(i))) + sum([]); }\n  show() { return this.total(); }\n}\n",
  "order.ts":
    "class Order {\n  total() { return 0; }\n  show() { return this.total(); }\n}\nfunction pay(x) { x.total(); Order.total(); }\nnew Cart();\n",
  "other.py": "class A:\n  def open(self):\n    open('a')\n    x.total()\ndef g(a):\n  a.open()\n",
};
const callers = (unit: any) => unit.callers.map((one: any) => [one.function, `${one.path}:${one.line}`, one.ambiguous]);

test("a function is listed with its callbacks", () => {
  expect(projectWith(FILES).run("calls", "cart.js:total")).toEqual({
    status: 0,
    stderr: "",
    stdout: [
      "Cart.total  cart.js:3\n  calls\n    sum             line 3\n    this.items.map  line 3\n",
      "Cart.total > this.items.map callback  cart.js:3\n  calls\n    price  line 3\n",
    ].join("\n"),
  });
});

test("a whole file has its top-level calls too", () => {
  const { functions } = projectWith(FILES).json("calls", "order.ts");
  expect(functions.map((unit: any) => [unit.function, unit.calls.map((call: any) => call.callee)])).toEqual([
    ["<module>", ["Cart"]],
    ["Order.total", []],
    ["Order.show", ["this.total"]],
    ["pay", ["x.total", "Order.total"]],
  ]);
});

test("a call that may mean a namesake says so, and one that surely does is left out", () => {
  const { json, run } = projectWith(FILES);
  const [total] = json("calls", "cart.js:Cart.total", "--callers").functions;
  expect(callers(total)).toEqual([
    ["Cart.show", "cart.js:4", false],
    ["pay", "order.ts:5", true],
  ]);
  expect(total.namesakes).toEqual([{ path: "order.ts", function: "Order.total", line: 2 }]);
  expect(run("calls", "cart.js:Cart.total", "--callers").stdout).toMatch(
    /perhaps called by\n +pay .* x\.total\n.*ambiguous.*\n +Order\.total +order\.ts:2/,
  );
});

test("a constructor is called by its class's name, and a Python method never by a bare name", () => {
  const { json } = projectWith(FILES);
  expect(callers(json("calls", "cart.js:constructor", "--callers").functions[0])).toEqual([
    ["<module>", "order.ts:6", false],
  ]);
  expect(callers(json("calls", "other.py:open", "--callers").functions[0])).toEqual([["g", "other.py:6", false]]);
});

test.each([
  ["cart.js:totl", "did you mean 'total'?"],
  ["notes.txt", "cannot list the calls of 'notes.txt': not a supported language"],
  ["gone.js", "no such"],
])("%s is an error", (target, message) => {
  const { run } = projectWith({ ...FILES, "notes.txt": "a" });
  expect(run("calls", target)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a file that hides callers is mentioned", () => {
  const { run } = projectWith({ ...FILES, "broken.js": "function a() { if (b) { c(§ ; } }\n" });
  expect(run("calls", "cart.js:show", "--callers").stderr).toContain("callers may be missing from 1 file");
});

test("a call to the base class is not the caller's own, and only Swift's init is a constructor", () => {
  const { json } = projectWith({
    "a.py": "class A:\n  def __init__(self): pass\nclass B(A):\n  def __init__(self):\n    super().__init__()\n",
    "b.js": "class C { init() {} }\nnew C();\n",
    "c.swift": "struct D { init() {} }\nlet d = D()\n",
  });
  const callersIn = (path: string) =>
    json("calls", path, "--callers")
      .functions.filter((unit: any) => unit.callers)
      .map(callers);
  expect(callersIn("a.py")).toEqual([[["B.__init__", "a.py:5", false]], []]);
  expect(callersIn("b.js")).toEqual([[]]);
  expect(callersIn("c.swift")).toEqual([[["<module>", "c.swift:2", false]]]);
});
