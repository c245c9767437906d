import { describe, expect, it } from "vitest";
import { loadConfig } from "../../project/config/load.js";
import { explainTarget } from "../../findings/explain/explain-file.js";
import { splitTarget } from "../../findings/explain/target.js";
import { branchy } from "../cli/run-cli.js";
import { folderWith } from "../project/files/temporary-folder.js";

const cell = (source: string) => ({ cell_type: "code", source });
const FILES = {
  "cart.ts":
    "class Cart {\n  total() {\n    if (this.items.some((item) => item.free)) return 0;\n  }\n}\nclass Order {\n  total() {}\n}\n",
  "cart.cpp": "int Cart::total(int a) { return a; }\nint Cart::total() { return 0; }\nint Cart::size() { return 1; }\n",
  "many.js": branchy("small", 2) + branchy("big", 12) + branchy("medium", 5) + branchy("tiny", 1),
  "crlf.py": "\ufeffdef f(a):\r\n    return a or 1\r\n",
  "book.ipynb": JSON.stringify({
    cells: [{ cell_type: "markdown" }, cell("def a():\n  pass"), cell("def b(x):\n  return x or 1")],
  }),
  "empty.js": "",
  "notes.txt": "words",
};

function explain(target: string, top?: number) {
  const root = folderWith(FILES);
  return explainTarget({ root, config: loadConfig(root).config }, target, top);
}

describe("splitTarget", () => {
  it.each([
    ["src/a.ts", "src/a.ts", undefined],
    ["src/a.ts:", "src/a.ts", undefined],
    ["C:\\src\\a.cpp", "C:\\src\\a.cpp", undefined],
    ["C:\\src\\a.cpp:Cart::total", "C:\\src\\a.cpp", "Cart::total"],
    ["a.js:load.js:12", "a.js", "load.js:12"],
    ["odd.js:1/b.py:12", "odd.js:1/b.py", "12"],
  ])("takes %s apart", (target, file, selector) => {
    expect(splitTarget(target, (path) => path === "odd.js:1/b.py")).toEqual({ file, selector });
  });
});

describe("explainTarget", () => {
  it.each([
    ["cart.ts:Cart.total", "Cart.total"],
    ["cart.ts:Order#total", "Order.total"],
    ["cart.ts:3", "Cart.total"],
    ["cart.ts:7:3", "Order.total"],
    ["cart.cpp:size()", "Cart.size"],
    ["cart.cpp:shop::Cart::size", "Cart.size"],
    ["book.ipynb:b", "b"],
    ["book.ipynb:cell 2:1", "a"],
    ["book.ipynb:cell3:2", "b"],
  ])("finds %s", async (target, qualifiedName) => {
    expect((await explain(target)).functions).toMatchObject([{ qualifiedName }]);
  });

  it("explains the most complex functions of a file alone, with their findings", async () => {
    const { functions, totalFunctions } = await explain("many.js", 2);
    expect(totalFunctions).toBe(4);
    expect(functions).toMatchObject([
      { name: "big", findings: [{ rule: "cyclomaticComplexity", value: 12, threshold: 10 }] },
      { name: "medium", findings: [], increments: { length: 4 } },
    ]);
  });

  it.each([
    ["crlf.py:f", ["def f(a):", "    return a or 1"]],
    ["book.ipynb:b", ["def b(x):", "  return x or 1"]],
  ])("gives the source lines of %s", async (target, source) => {
    expect((await explain(target)).functions[0]!.source).toEqual(source);
  });

  it.each([
    ["cart.ts:total", "choose one of cart.ts:2 (Cart.total), cart.ts:7 (Order.total)"],
    ["cart.cpp:Cart::total", "fits 2 functions"],
    ["book.ipynb:1", "book.ipynb:cell2:1 (a), book.ipynb:cell3:1 (b)"],
    ["many.js:meduim", "did you mean 'medium'?"],
    ["cart.ts:99", "the nearest is cart.ts:7 (Order.total)"],
    ["empty.js:f", "has no functions"],
    ["gone.js:f", "cannot explain 'gone.js': no such file"],
    ["notes.txt:1", "not a supported language"],
    ["../other.js", "is not a file in the project"],
  ])("refuses %s with the cause", async (target, message) => {
    await expect(explain(target)).rejects.toThrow(message);
  });
});
