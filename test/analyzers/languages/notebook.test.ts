import { expect, test } from "vitest";
import { measureText } from "../../../analyzers/measure.js";
import { measured } from "../measured.js";

const code = (source: string) => ({ cell_type: "code", source: source.split(/(?<=\n)/) });
const notebook = (cells: unknown[], metadata = {}) => JSON.stringify({ nbformat: 4, metadata, cells }, null, 1);
const F = "def f(a):\n    return 1 if a else 2";

test("names the cell, counted over all cells, and the line within it", async () => {
  const cells = [{ cell_type: "markdown", source: "def no(): pass" }, code("import os"), code(`# f\r\n${F}`)];
  expect(await measured(notebook(cells), "a.ipynb")).toMatchObject({
    language: "jupyter",
    status: "ok",
    length: 4,
    functions: [{ name: "f", cell: 3, line: 2, cyclomatic: 2 }],
  });
});

test("reads format 3", async () => {
  const cells = [{ cell_type: "heading" }, { cell_type: "code", language: "python", input: F }];
  const text = JSON.stringify({ nbformat: 3, worksheets: [{ cells }] });
  expect((await measured(text, "a.ipynb")).functions).toMatchObject([{ name: "f", cell: 2, line: 1 }]);
});

test.each([
  "%matplotlib inline",
  "%%time",
  "!ls (a && b || it's",
  "!pip install a \\\n  b || c",
  "files = !ls *.py || true",
  "t = %timeit -o g(a or b)",
  "os.path?",
  "??os.path",
  "pip install numpy",
  "with a:\n    !echo {a}",
])("ignores %j", async (magic) => {
  const line = magic.split("\n").length + 1;
  expect(await measured(notebook([code(`${magic}\n${F}`)]), "a.ipynb")).toMatchObject({
    status: "ok",
    functions: [{ name: "f", line, cyclomatic: 2 }],
  });
});

test("leaves operators and strings that start a line alone", async () => {
  const source = 'def f(a):\n    s = """\n%d"""\n    return (a\n        % 2 or a\n        != 3 and a)';
  expect(await measured(notebook([code(source)]), "a.ipynb")).toMatchObject({
    status: "ok",
    functions: [{ cyclomatic: 3 }],
  });
});

test("passes over a cell in another language, and keeps a broken cell's fault to itself", async () => {
  const cells = [code("%%bash\nif a; then b; fi"), code("x = = 1"), code(F)];
  const { unparsed, functions } = await measured(notebook(cells), "a.ipynb");
  expect(unparsed).toEqual([{ cell: 2, line: 1, endLine: 1 }]);
  expect(functions.map(({ name, partial }) => [name, partial])).toEqual([["f", undefined]]);
});

test("takes the language from the kernel", async () => {
  const text = notebook([code("%use x\nfunction f(a: A) { return a ?? 1 }")], {
    kernelspec: { language: "TypeScript" },
  });
  expect(await measured(text, "a.ipynb")).toMatchObject({ status: "ok", functions: [{ name: "f", cyclomatic: 2 }] });
});

test("measures an empty notebook, and cells of the wrong shape as empty", async () => {
  expect(await measured(notebook([]), "a.ipynb")).toMatchObject({ status: "ok", length: 0 });
  expect(await measured(notebook([null, 1, { cell_type: "code", source: [2] }]), "a.ipynb")).toMatchObject({
    length: 0,
  });
});

test.each([
  ['{"cells": [', "not a notebook: its JSON is broken"],
  ["null", "not a notebook: it has no list of cells"],
  [notebook([], { language_info: { name: "R" } }), "a notebook in R, which is not supported"],
])("skips %j", async (text, skipped) => {
  expect(await measureText(text, "a.ipynb")).toEqual({ skipped });
});
